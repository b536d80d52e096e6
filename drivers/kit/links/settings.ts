import { z } from 'zod';

export const portNumber = z.int().min(1).max(65535);

export const serialLinkSettings = z
  .strictObject({
    type: z.literal('serial'),
    path: z.string().min(1).optional().meta({
      format: 'serial-port',
      description:
        "Such as /dev/ttyUSB0 or COM3. A USB adapter's can change, so give its serial number instead.",
    }),
    serialNumber: z
      .string()
      .min(1)
      .optional()
      .describe("A USB adapter's serial number, which finds it again under any path."),
    baudRate: z.int().min(50).max(4_000_000).default(9600).describe('Bits a second.'),
    dataBits: z.literal([7, 8]).default(8).describe('Bits in a character.'),
    parity: z.enum(['none', 'even', 'odd']).default('none').describe('The parity bit.'),
    stopBits: z.literal([1, 2]).default(1).describe('Stop bits.'),
    flowControl: z
      .enum(['none', 'rts-cts', 'xon-xoff'])
      .default('none')
      .describe('How the device asks for a pause.'),
  })
  .refine((link) => link.path ?? link.serialNumber, 'should have a "path" or a "serialNumber"');

export const tcpLinkSettings = z.strictObject({
  type: z.literal('tcp'),
  host: z.string().min(1).describe("The device's name or address."),
  port: portNumber.describe("The device's port."),
});

export const tcpServerLinkSettings = z.strictObject({
  type: z.literal('tcp-server'),
  host: z
    .string()
    .min(1)
    .default('127.0.0.1')
    .describe(
      "This computer's address to listen on. Anyone who can reach it can act as the device.",
    ),
  port: portNumber.describe('The port that the device connects to.'),
});

export const udpLinkSettings = z
  .strictObject({
    type: z.literal('udp'),
    host: z
      .string()
      .min(1)
      .default('127.0.0.1')
      .describe("The device's address; with no port, this computer's address to listen on."),
    port: portNumber
      .optional()
      .describe("The device's port. Without one, answers go to whoever sent last."),
    localPort: portNumber.optional().describe("This computer's port."),
    multicastInterface: z
      .ipv4()
      .optional()
      .describe("For a multicast group: the address of this computer's network port to use."),
    multicastHops: z
      .int()
      .min(0)
      .max(255)
      .optional()
      .describe('For a multicast group: its time to live. The usual 1 crosses no router.'),
  })
  .refine((link) => link.port ?? link.localPort, 'should have a "port" or a "localPort"');

export const linkSettings = z
  .discriminatedUnion('type', [
    serialLinkSettings,
    tcpLinkSettings,
    tcpServerLinkSettings,
    udpLinkSettings,
  ])
  .describe('How the device is connected.');

export type LinkSettings = z.output<typeof linkSettings>;
export type LinkOf<Type extends LinkSettings['type']> = Extract<LinkSettings, { type: Type }>;

/** The settings that every device has. */
export const commonDeviceSettings = {
  name: z.string().min(1).max(60).optional().describe('What the panel and the log call it.'),
};

export function describeLink(link: LinkSettings): string {
  if (link.type === 'serial')
    return link.serialNumber ? `adapter ${link.serialNumber}` : `${link.path}`;
  return `${link.host}:${link.port ?? (link.type === 'udp' ? link.localPort : '')}`;
}
