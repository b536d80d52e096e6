import { answerDocument, answerTo } from '../feeds/acks/answers.ts';
import { scte18Packets, scte18Section, scte162Document } from './cable-formats.ts';
import { easPlusMessages } from './easplus-format.ts';
import type { Format } from './format.ts';

export const FORMATS: ReadonlyMap<string, Format> = new Map<string, Format>([
  [
    'ack',
    async (verdict, { configuration, now }) =>
      answerDocument([answerTo(verdict)], configuration.settings.station.id, now),
  ],
  ['scte18', scte18Section],
  ['scte18-packets', scte18Packets()],
  ['scte162', scte162Document],
  ['easplus', easPlusMessages],
]);
