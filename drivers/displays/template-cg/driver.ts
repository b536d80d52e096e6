import { z } from 'zod';
import { formatHeader } from '../../../src-main/same/header.ts';
import type { Driver } from '../../contract.ts';
import { charsetSetting, fitTo } from '../../kit/charset.ts';
import { commonDeviceSettings, linkSettings } from '../../kit/links/settings.ts';
import { splitAtWords } from '../../kit/split.ts';
import { speedSetting, startDisplay } from '../display.ts';
import { FIELDS, fillTemplate, unknownFields } from './codec.ts';
import { simulateTemplateCg } from './simulator.ts';

/** The last word must still cross the screen. */
const SCREEN_CHARACTERS = 50;
const FIELD_LIST = FIELDS.map((name) => `{${name}}`).join(', ');

const bytes = z
  .string()
  .max(2000)
  .refine((text) => !/[\u0100-\uFFFF]/.test(text), 'should hold only characters up to \\u00FF');

const settings = z.strictObject({
  type: z.literal('template-cg'),
  ...commonDeviceSettings,
  link: linkSettings,
  show: bytes
    .refine((text) => unknownFields(text).length === 0, `should have no fields but ${FIELD_LIST}`)
    .default('{text}\r\n')
    .meta({ format: 'verbatim', description: `What starts a crawl. It may hold ${FIELD_LIST}.` }),
  clear: bytes.default('').meta({ format: 'verbatim', description: 'What takes the crawl down.' }),
  reserved: bytes
    .default('\\')
    .describe('Characters that mean something to the device. In a field they become spaces.'),
  charset: charsetSetting,
  maxCharacters: z
    .int()
    .min(20)
    .max(10_000)
    .default(2000)
    .describe('The longest text that the device takes. A longer one is sent in parts.'),
  charactersPerSecond: speedSetting(10, 'How fast the device crawls. It sets how long text stays.'),
});

export const templateCg: Driver<typeof settings> = {
  title: 'Character generator (text template)',
  settings,
  simulate: simulateTemplateCg,

  start: (options, { report, capture, station }) =>
    startDisplay({
      link: options.link,
      report,
      capture,
      loss: 'Alerts will air without their crawl.',
      clear: Buffer.from(options.clear, 'latin1'),
      pagesOf({ texts, event, eventName, severity, header: codes }) {
        const header = codes ? formatHeader(codes) : '';
        const about = { event, eventName, severity, header, station: station.id };
        return texts.flatMap(({ language, text: whole }) =>
          splitAtWords(fitTo(options.charset, whole), options.maxCharacters).map((text) => ({
            bytes: fillTemplate(options.show, { ...about, language, text }, options),
            ms: ((text.length + SCREEN_CHARACTERS) / options.charactersPerSecond) * 1000,
          })),
        );
      },
    }),
};
