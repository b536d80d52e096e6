import { realpath } from 'node:fs/promises';
import { promisify } from 'node:util';
import type { SerialPort } from 'serialport';
import { THIS_SYSTEM } from '../../../src-main/system/system.ts';
import type { Connector } from './connection.ts';
import type { LinkOf } from './settings.ts';

const HANG_UP_LOOK_MS = 500;

// These forms are read from the source of serialport 13. No USB adapter has been tried.
/** FTDI's Windows driver: "FTDIBUS\VID_0403+PID_6011+FT2XQ7B\0000" is port B. */
const FTDI_PORT = /^FTDIBUS\\.*\+[^&]+([A-H])\\/i;
/** The USB interface: "USB\VID_10C4&PID_EA70&MI_01\…", or on Linux "usb-…-if01-port0". */
const INTERFACE = /(?:&MI_|-if)(\d\d)(?:-port(\d+))?(?:\\|$)/;

export interface PortDescription {
  readonly path: string;
  readonly manufacturer?: string | undefined;
  readonly serialNumber?: string | undefined;
  readonly pnpId?: string | undefined;
}

export async function listSerialPorts(): Promise<PortDescription[]> {
  const { SerialPort } = await import('serialport');
  return SerialPort.list();
}

/** Which of its adapter's ports it is, from "A". Empty if the system does not say. */
function letterOf({ pnpId = '' }: PortDescription): string {
  const [, usbInterface, port = 0] = INTERFACE.exec(pnpId) ?? [];
  if (usbInterface === undefined) return FTDI_PORT.exec(pnpId)?.[1] ?? '';
  return String.fromCharCode('A'.charCodeAt(0) + Number(usbInterface) + Number(port));
}

/** An adapter gives all its ports one number. With a letter after it, as FTDI writes it, it is one port's. */
function portsNumbered(number: string, ports: readonly PortDescription[]): PortDescription[] {
  const isWanted = (text: string) => text.toLowerCase() === number.trim().toLowerCase();
  const exact = ports.filter(({ serialNumber }) => serialNumber && isWanted(serialNumber));
  if (exact.length > 0) return exact;
  return ports.filter((port) => port.serialNumber && isWanted(port.serialNumber + letterOf(port)));
}

/** The `serialNumber` that finds this port and no other. Null if only a path can. */
export function ownNumberOf(
  port: PortDescription,
  ports: readonly PortDescription[],
): string | null {
  if (!port.serialNumber) return null;
  const isOwn = (number: string) => portsNumbered(number, ports).every((each) => each === port);
  return [port.serialNumber, port.serialNumber + letterOf(port)].find(isOwn) ?? null;
}

export async function findSerialPath(
  { path = '', serialNumber }: LinkOf<'serial'>,
  system = THIS_SYSTEM,
): Promise<string> {
  if (serialNumber === undefined) return system.hasPortFiles ? path : system.listedPortPath(path);
  const ports = portsNumbered(serialNumber, await listSerialPorts());
  const [first] = ports;
  if (!first) throw new Error('it is not plugged in');
  if (ports.length === 1) return first.path;
  // Cheap adapters share a number too. The path chooses, and may be a link in /dev/serial.
  const real = system.hasPortFiles ? await realpath(path).catch(() => path) : path;
  const found = ports.find((port) => [path, system.listedPortPath(real)].includes(port.path));
  if (found) return found.path;
  const choices = ports.map((port) => {
    const own = ownNumberOf(port, ports);
    return own ? `"serialNumber": "${own}"` : `"path": "${port.path}"`;
  });
  throw new Error(`several ports have that number, so choose one with ${choices.join(' or ')}`);
}

/**
 * A port that is hung up in the middle of a read gives nothing for ever, and serialport goes on
 * asking. Linux then refuses any question about its settings.
 */
function watchForHangUp(port: SerialPort): void {
  if (!THIS_SYSTEM.hidesHangUps) return;
  const look = () => port.port?.getBaudRate().catch(() => port.isOpen && port.close(() => {}));
  const timer = setInterval(look, HANG_UP_LOOK_MS).unref();
  port.once('close', () => clearInterval(timer));
}

export function serialConnector(settings: LinkOf<'serial'>): Connector {
  return {
    async connect() {
      const { SerialPort } = await import('serialport');
      const { baudRate, dataBits, parity, stopBits, flowControl } = settings;
      const port = new SerialPort({
        path: await findSerialPath(settings),
        baudRate,
        dataBits,
        parity,
        stopBits,
        rtscts: flowControl === 'rts-cts',
        xon: flowControl === 'xon-xoff',
        xoff: flowControl === 'xon-xoff',
        autoOpen: false,
      });
      await promisify(port.open.bind(port))();
      watchForHangUp(port);
      const binding = () => port.port ?? Promise.reject(new Error('the port is closed'));
      return {
        stream: port,
        lines: {
          set: async (lines) => (await binding()).set(lines),
          get: async () => (await binding()).get(),
        },
        close: () => new Promise((resolve) => port.close(() => resolve())),
      };
    },
  };
}
