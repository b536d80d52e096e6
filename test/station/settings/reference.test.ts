import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { settingsReference } from '../../../scripts/settings-reference/page.ts';
import { formSchema, withTitles } from '../../../src-main/station/settings/form-schema.ts';
import { ROOT } from '../../support/needs.ts';

const PAGE = readFileSync(join(ROOT, 'docs', 'settings.md'), 'utf8');

test('the settings reference is up to date', () => {
  const advice = 'docs/settings.md is out of date. Run "npm run settings-reference".';
  expect(PAGE === settingsReference(formSchema()), advice).toBe(true);
});

test('it has every key, choice and help text of the schema', () => {
  const text = PAGE.replace(/\\(?=[\\`*_<[])/g, '');
  JSON.stringify(formSchema(), (name, value) => {
    if (name === 'description') expect(text).toContain(value);
    if (name === 'enum')
      for (const choice of value)
        expect(PAGE).toMatch(new RegExp(`\`"?${RegExp.escape(`${choice}`)}"?\``));
    if (name === 'properties')
      for (const key of Object.keys(value))
        expect(PAGE).toMatch(new RegExp(`[\`.]${key}(\\[\\])?\`|^## ${key}$`, 'm'));
    return value;
  });
});

test('what kinds share stands once, and a default that differs is told', () => {
  const name = z.string().max(60).optional().describe('Its <name>.');
  const speed = (initial) => z.number().min(2).max(40).default(initial).describe('How fast.');
  const mode = z.enum(['on', 'off']).default('off').describe('Its mode.');
  const kinds = [
    z.object({ type: z.literal('sign'), name, speed: speed(6) }).meta({ title: 'LED sign' }),
    z.object({ type: z.literal('crawl'), name, speed: speed(10), mode }),
    z.object({ type: z.literal('lamp'), name, pin: z.int().min(1).describe('Its pin.') }),
  ];
  const settings = z.object({ devices: z.array(z.discriminatedUnion('type', kinds)) });
  expect(settingsReference(withTitles(z.toJSONSchema(settings, { io: 'input' })))).toContain(
    [
      '## devices',
      'A list. Every kind has:',
      '- `name` (up to 60 characters): Its \\<name>.',
      '### sign',
      'LED sign.',
      '- `speed` (**`6`**; 2–40): How fast.',
      '### crawl',
      '- `mode` (`on`, **`off`**): Its mode.\n- Like [sign](#sign): `speed` (**`10`**)',
      '### lamp',
      '- `pin` (required; from 1): Its pin.',
    ].join('\n\n'),
  );
});
