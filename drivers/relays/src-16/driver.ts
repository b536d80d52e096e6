import { z } from 'zod';
import type { Driver } from '../../contract.ts';
import { Exchange } from '../../kit/exchange.ts';
import { createLineReader } from '../../kit/lines.ts';
import { linkSettings } from '../../kit/links/settings.ts';
import type { Box, BoxPort } from '../box.ts';
import { GpioDevice } from '../device.ts';
import { gpioSettings } from '../settings.ts';
import { LINE_COUNT, parseStatus, relayCommand, statusRequest } from './codec.ts';
import { simulateSrc16 } from './simulator.ts';

const settings = z.strictObject({
  type: z.literal('src-16'),
  link: linkSettings,
  unit: z.int().min(0).max(9).default(0).describe('The unit ID set on its switches.'),
  ...gpioSettings(z.int().min(1).max(LINE_COUNT).describe('Its number on the unit, from 1.')),
});

function openSrc16(wire: BoxPort, unit: number): Box {
  const exchange = new Exchange<boolean[]>();
  const readLines = createLineReader();
  let closed: boolean[] = [];
  return {
    // The unit also sends its status by itself, whenever an input changes.
    receive(bytes) {
      for (const line of readLines(bytes)) {
        const status = parseStatus(unit, line);
        if (!status) continue;
        closed = status;
        exchange.hear(status);
      }
    },
    set: (line, isClosed) => wire.send(relayCommand(unit, Number(line), isClosed)),
    read: async (line) => closed[Number(line) - 1] === true,
    async check() {
      await exchange.ask(() => wire.send(statusRequest(unit)));
    },
  };
}

export const src16: Driver<typeof settings> = {
  title: 'Broadcast Tools SRC-16',
  settings,
  simulate: simulateSrc16,
  start: (options, context) =>
    new GpioDevice(options, context, {
      link: options.link,
      open: (wire) => openSrc16(wire, options.unit),
    }),
};
