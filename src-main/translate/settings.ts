// The `station` and `rules` sections of station.json.
import { z } from 'zod';

function canonicalZone(name: string): string | null {
  try {
    return new Intl.DateTimeFormat('en-US', { timeZone: name }).resolvedOptions().timeZone;
  } catch {
    return null;
  }
}

/** Abbreviations such as EST and MST name fixed offsets, which would be an hour out all summer. */
const timeZone = z
  .string()
  .refine(
    (name) => (name.includes('/') || /^utc$/i.test(name)) && canonicalZone(name) !== null,
    'should be a time zone such as "America/Chicago"',
  )
  .transform((name) => canonicalZone(name) ?? name);

const language = z
  .string()
  .regex(/^[a-z]{2,3}([-_][a-z0-9]{2,8})*$/i, 'should be a language such as "en-US"')
  .transform((tag) => {
    const [base = '', ...rest] = tag.split(/[-_]/);
    return [
      base.toLowerCase(),
      ...rest.map((part) => (part.length === 2 ? part.toUpperCase() : part)),
    ].join('-');
  });

const AREA_FORMS = {
  US: { pattern: /^\d{6}$/, hint: 'a SAME location code of six digits, such as "040109"' },
  CA: {
    pattern: /^(\d{2}|\d{4}|\d{7})$/,
    hint: 'an SGC code of two, four or seven digits, such as "3537"',
  },
};

export const stationSettings = z
  .strictObject({
    id: z
      .string()
      .regex(/^[ -~]{1,8}$/, 'should be one to eight letters, digits or signs, such as "KXYZ/FM"')
      .default('TOCSIN')
      .transform((id) => id.toUpperCase())
      .describe('The station ID that goes into every header. A hyphen is sent as a slash.'),
    timeZone: timeZone
      .optional()
      .meta({ format: 'time-zone', description: "The zone of the times in an alert's text." }),
    country: z.enum(['US', 'CA']).default('US').describe('Whose rules the station follows.'),
    areas: z.array(z.string()).default([]).meta({
      format: 'places',
      description: 'The places that the station serves. With none, every place counts.',
    }),
    languages: z
      .array(language)
      .min(1)
      .max(8)
      .optional()
      .describe('The languages to air, the primary one first.'),
    placeList: z
      .string()
      .min(1)
      .optional()
      .describe("A file of the National Weather Service's location codes and names."),
  })
  .superRefine(({ country, areas }, context) => {
    const { pattern, hint } = AREA_FORMS[country];
    for (const [index, input] of areas.entries()) {
      if (pattern.test(input)) continue;
      context.addIssue({
        code: 'custom',
        path: ['areas', index],
        message: `should be ${hint}`,
        input,
      });
    }
  })
  .transform((station) => ({
    ...station,
    languages: station.languages ?? (station.country === 'CA' ? ['en-CA', 'fr-CA'] : ['en-US']),
  }));

export type StationSettings = z.output<typeof stationSettings>;

export const ruleSettings = z.strictObject({
  airCancels: z
    .boolean()
    .default(false)
    .describe('Air a Cancel that carries SAME codes, as the ECIG draft had it.'),
  mustCarry: z
    .boolean()
    .default(false)
    .describe("Air a governor's must-carry message whatever the forwarding rules say."),
});
