import { z } from 'zod';
import type { Driver } from '../../contract.ts';
import { linkSettings } from '../../kit/links/settings.ts';
import { GpioDevice } from '../device.ts';
import { gpioSettings } from '../settings.ts';
import { openModbus } from './box.ts';
import { rtuFraming, tcpFraming } from './codec.ts';
import { simulateModbus } from './simulator.ts';

/** RTU frames are parted by three and a half characters of eleven bits, and by 2 ms at least. */
const GAP_BITS = 38.5;
const SHORTEST_GAP_MS = 2;

const address = z.int().min(0).max(65_535);

const settings = z.strictObject({
  type: z.literal('modbus'),
  link: linkSettings,
  unit: z.int().min(1).max(255).default(1).describe('Its Modbus unit address.'),
  rtuOverTcp: z
    .boolean()
    .default(false)
    .describe('The network link leads to a plain serial server, not to a Modbus TCP device.'),
  ...gpioSettings(
    address.describe("The coil's address, from 0."),
    address.describe("The discrete input's address, from 0."),
  ),
});

export const modbus: Driver<typeof settings> = {
  title: 'Modbus TCP or RTU relay box',
  settings,
  simulate: simulateModbus,
  start(options, context) {
    const { link, unit, rtuOverTcp } = options;
    const isSerial = link.type === 'serial';
    const framing = isSerial || rtuOverTcp ? rtuFraming : tcpFraming;
    const gapMs = isSerial
      ? Math.max(SHORTEST_GAP_MS, Math.ceil((GAP_BITS * 1000) / link.baudRate))
      : 0;
    return new GpioDevice(options, context, {
      link,
      // Modbus TCP numbers each transaction.
      counterBytes: framing === tcpFraming ? 2 : 0,
      open: (wire) => openModbus(wire, { unit, gapMs, framing: framing() }),
    });
  },
};
