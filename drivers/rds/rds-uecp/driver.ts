import { z } from 'zod';
import type { Driver } from '../../contract.ts';
import { startRds } from '../device.ts';
import { rdsSettings } from '../settings.ts';
import {
  createFrameReader,
  ELEMENT,
  encodeFrame,
  fitRds,
  flagElements,
  textElement,
} from './codec.ts';
import { simulateUecp } from './simulator.ts';

const REFUSALS: Readonly<Record<number, string>> = {
  1: 'bad CRC',
  3: 'unknown message',
  4: 'no such data set',
  5: 'no such programme service',
  6: 'value out of range',
  9: 'not acceptable',
  11: 'buffer full',
};

const upTo = (most: number) => z.int().min(0).max(most).default(0);

const settings = z.strictObject({
  type: z.literal('rds-uecp'),
  ...rdsSettings,
  site: upTo(1023).describe('The site address. 0 is every site.'),
  encoder: upTo(63).describe('The encoder address. 0 is every encoder.'),
  dataSet: upTo(255).describe('The data set (DSN). 0 is the one in use.'),
  programmeService: upTo(255).describe('The programme service (PSN). 0 is the main one.'),
});

export const rdsUecp: Driver<typeof settings> = {
  title: 'RDS encoder (UECP)',
  settings,
  simulate: simulateUecp,
  start(options, context) {
    const address = (options.site << 6) | options.encoder;
    const read = createFrameReader();
    // A sequence of 0 says that frames are not counted, so none is ever taken for a repeat.
    const frame = (message: number[]) => encodeFrame({ address, sequence: 0, message });
    return startRds(options, context, {
      fit: fitRds,
      flagCommands: (flags) => flagElements(options, flags).map(frame),
      textCommands: (text, isNew) => [frame(textElement(options, text, isNew))],
      readAnswers: (bytes) =>
        read(bytes).flatMap(({ message: [element, code = 0] }) => {
          if (element !== ELEMENT.answer) return [];
          return [code === 0 ? null : (REFUSALS[code] ?? `code ${code}`)];
        }),
    });
  },
};
