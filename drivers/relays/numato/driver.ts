import { z } from 'zod';
import type { Driver } from '../../contract.ts';
import { linkSettings } from '../../kit/links/settings.ts';
import { GpioDevice } from '../device.ts';
import { gpioSettings } from '../settings.ts';
import { openNumato } from './box.ts';
import { NUMATO_RADIX } from './codec.ts';
import { numatoSimulator } from './simulator.ts';

const settings = z.strictObject({
  type: z.literal('numato'),
  link: linkSettings,
  ...gpioSettings(z.int().min(0).max(31).describe('Its number on the board, from 0.')),
});

export const numato: Driver<typeof settings> = {
  title: 'Numato USB relay module',
  settings,
  simulate: numatoSimulator(NUMATO_RADIX),
  start: (options, context) =>
    new GpioDevice(options, context, {
      link: options.link,
      open: (wire) => openNumato(wire, NUMATO_RADIX),
    }),
};
