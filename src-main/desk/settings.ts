// The `desk` section of station.json: what people may send from this station.
import { z } from 'zod';
import { CATEGORIES } from '../people/roles.ts';

const eventCodes = z
  .array(
    z
      .string()
      .regex(/^[a-z]{3}$/i, 'should be an event code such as "CEM"')
      .toUpperCase(),
  )
  .meta({ format: 'events' });

/** Only the federal government sends these. */
const NATIONAL = ['EAN', 'NPT'];

const permission = z.strictObject({
  events: eventCodes
    .refine(
      (codes) => !codes.some((code) => NATIONAL.includes(code)),
      'should not hold EAN or NPT, which no station may originate',
    )
    .describe('The real warnings that may be sent.'),
  categories: z
    .array(z.enum(CATEGORIES))
    .default(['Master Control Operator'])
    .describe('The categories of user who may send them.'),
});

const template = z.strictObject({
  name: z.string().min(1).max(60).describe('What the operator picks it by.'),
  event: z
    .string()
    .regex(/^[a-z]{3}$/i, 'should be an event code such as "RMT"')
    .toUpperCase()
    .describe('Its event code. A template for RMT replaces the built-in monthly test.'),
  locations: z
    .array(z.string().regex(/^\d{2,7}$/, 'should be a location code'))
    .max(31)
    .default([])
    .meta({ format: 'places', description: "With none, the station's own areas." }),
  minutes: z.int().min(15).max(5970).default(60).describe('How long it is in force.'),
  messages: z
    .array(
      z.strictObject({
        language: z.string().min(2).describe('Such as "en-US".'),
        text: z
          .string()
          .max(1800)
          .meta({ format: 'paragraph', description: 'What follows the required sentence.' }),
      }),
    )
    .default([])
    .describe('Its text in each language.'),
});

export const deskSettings = z.strictObject({
  permissions: z
    .array(permission)
    .prefault([{ events: ['CEM', 'CDW', 'EVI', 'FRW', 'HMW', 'LAE', 'SPW', 'TOR', 'TSW'] }])
    .describe('Who may send which real warning.'),
  secondPerson: z
    .boolean()
    .default(false)
    .describe("A real warning also needs a second user's password."),
  templates: z
    .array(template)
    .max(100)
    .default([])
    .describe('Messages that are written ahead of time.'),
  abandon: z
    .strictObject({
      loop: z
        .string()
        .min(1)
        .optional()
        .describe('A WAV or MP3 file to air between alerts, over and over.'),
      repeatEvents: eventCodes
        .default([])
        .describe('Events to air again every 15 minutes while they are in force.'),
    })
    .prefault({})
    .describe('What the station does once it has been abandoned.'),
});

export type DeskSettings = z.output<typeof deskSettings>;
