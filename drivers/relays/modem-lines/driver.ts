import { z } from 'zod';
import type { Driver } from '../../contract.ts';
import { serialLinkSettings } from '../../kit/links/settings.ts';
import type { Box, BoxPort } from '../box.ts';
import { GpioDevice } from '../device.ts';
import { gpioSettings } from '../settings.ts';
import { simulateModemLines } from './simulator.ts';

const inputLine = z.enum(['cts', 'dsr', 'dcd']).describe("The port's input pin.");

const settings = z.strictObject({
  type: z.literal('modem-lines'),
  link: serialLinkSettings
    .refine((link) => link.flowControl !== 'rts-cts', 'cannot use RTS and CTS for flow control too')
    .describe('The serial port.'),
  ...gpioSettings(z.enum(['rts', 'dtr']).describe("The port's output pin."), inputLine),
});

function openModemLines({ lines }: BoxPort): Box {
  if (!lines) throw new Error('the port has no modem lines');
  let levels = { rts: false, dtr: false };
  // The system raises both pins as the port opens, and one that is not an output must fall too.
  const lowered = lines.set(levels);
  lowered.catch(() => {});
  return {
    async set(line, isClosed) {
      await lowered;
      levels = { ...levels, [line]: isClosed };
      await lines.set(levels);
    },
    read: async (line) => (await lines.get())[inputLine.parse(line)],
  };
}

export const modemLines: Driver<typeof settings> = {
  title: "A serial port's modem lines",
  settings,
  simulate: simulateModemLines,
  start: (options, context) =>
    new GpioDevice(options, context, { link: options.link, open: openModemLines }),
};
