import { createRequire } from 'node:module';
import type { ServerSerial, ServerTCP } from 'modbus-serial';
import type { ModbusRTU } from 'modbus-serial/ModbusRTU.js';

type Library = typeof ModbusRTU & {
  ServerTCP: typeof ServerTCP;
  ServerSerial: typeof ServerSerial;
};

/** Loaded at first use, so that a station without Modbus does not pay for it. */
export function modbusSerial(): Library {
  return createRequire(import.meta.url)('modbus-serial');
}
