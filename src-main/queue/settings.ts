// The queue's sections of station.json: `forward`, `coverage`, and its keys of `easPlus`.
import { z } from 'zod';
import { AUTHORIZATION_LEVELS } from '../easplus/events.ts';
import { coverageMap } from './coverage.ts';
import { forwardRule } from './forwarding.ts';

export const forwardSettings = z
  .array(forwardRule)
  .prefault([
    { events: ['RWT', 'DMO'], mode: 'log' },
    { events: ['*'], mode: 'manual' },
  ])
  .describe('What to do with each event. The first rule that matches decides.');

export const coverageSettings = z
  .array(coverageMap)
  .max(24)
  .default([])
  .describe(
    'Where the station is heard. An alert whose polygon lies wholly outside is only logged.',
  );

const authority = z.strictObject({
  sender: z.string().min(1).max(300).describe("The sender, as a CAP message's <sender> has it."),
  level: z
    .enum(AUTHORIZATION_LEVELS)
    .default('L')
    .describe(
      'All, master control, engineering, or local, regional, state or national government.',
    ),
  areas: z
    .array(z.string().regex(/^\d{6}$/, 'should be a SAME location code, such as "040109"'))
    .default([])
    .meta({ format: 'places', description: 'Its jurisdiction. With none, any place.' }),
});

export const easPlusQueueSettings = z.strictObject({
  queue: z
    .boolean()
    .default(false)
    .describe(
      'Run the air queue by the EAS+ priorities, waits and authorizations. An EAS+ output does not need this.',
    ),
  preempt: z
    .boolean()
    .default(false)
    .describe(
      'With that, let an alert two priorities more urgent cut an activation short. In the US only a National Emergency Message should.',
    ),
  authorities: z
    .array(authority)
    .max(500)
    .default([])
    .describe('With that, hold what these senders may not send. Others are not checked.'),
});

export type EasPlusPolicy = Omit<z.output<typeof easPlusQueueSettings>, 'queue'>;
