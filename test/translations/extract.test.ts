import { expect, test } from 'vitest';
import { z } from 'zod';
import { messagesOf, usesInCode, usesInSchema } from '../../scripts/translations/extract.ts';
import { withTitles } from '../../src-main/station/settings/form-schema.ts';

const IMPORT = "import { t } from '../i18n/t.ts';\n";

test('a message is found once, with each screen that shows it and no line number', () => {
  const uses = [
    ...usesInCode('src-renderer/panel/A.tsx', `${IMPORT}<p title={t('Send')}>{t("It's {n}")}</p>;`),
    ...usesInCode('src-renderer\\log\\B.ts', "import { t as say } from './t.ts'; say('Send');"),
    ...usesInCode('src-main/desktop/main.ts', `${IMPORT}t('Send');`),
  ];
  expect(messagesOf(uses)).toEqual([
    { context: 'console', english: "It's {n}", notes: ['Front panel'] },
    { context: 'console', english: 'Send', notes: ['Front panel', 'Log screen'] },
    { context: 'desktop', english: 'Send', notes: [expect.stringContaining('Desktop app')] },
  ]);
});

test.for([
  't(name)',
  't(`Send ` + name)',
  "t(isTest ? 'Test' : 'Warning')",
  'names.map(t)',
  'const say = t',
])('%s is refused, since its message cannot be extracted', (code) => {
  expect(() => usesInCode('src-renderer/log/A.ts', IMPORT + code)).toThrow(
    /A\.ts, line 2: this message cannot be extracted\. Call t with a literal/,
  );
});

test('English whose braces cannot be read is refused', () => {
  expect(() => usesInCode('src-renderer/log/A.ts', `${IMPORT}t('Send {name')`)).toThrow(
    /line 2: these braces cannot be read/,
  );
});

test("a new device's title, labels, help and choices come from its schema, and codes do not", () => {
  const lamp = z
    .object({
      type: z.literal('lamp'),
      flashMs: z.number().describe('How long it is lit.'),
      dmx: z.enum(['steady', 'RGB']).meta({ title: 'DMX mode' }),
    })
    .meta({ title: 'Studio lamp' });
  const settings = z.object({ devices: z.array(z.discriminatedUnion('type', [lamp])) });
  const messages = messagesOf(usesInSchema(withTitles(z.toJSONSchema(settings))));
  expect(Object.fromEntries(messages.map(({ english, notes }) => [english, notes]))).toEqual({
    Devices: ['Settings: label of devices'],
    'Studio lamp': ['Settings: choice for devices'],
    Type: ['Settings: label of devices(lamp).type'],
    'Flash, in ms': ['Settings: label of devices(lamp).flashMs'],
    'How long it is lit.': ['Settings: help for devices(lamp).flashMs'],
    'DMX mode': ['Settings: label of devices(lamp).dmx'],
    steady: ['Settings: choice for devices(lamp).dmx'],
  });
});
