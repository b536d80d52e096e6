// The `group` section of station.json.
import { z } from 'zod';
import { brokerFields } from '../fields.ts';

export const groupSettings = z.strictObject({
  broker: z
    .strictObject(brokerFields)
    .optional()
    .describe('The MQTT broker at which the stations of a group meet.'),
  publish: z.boolean().default(true).describe("Tell the group this station's state and receipts."),
  watch: z.boolean().default(false).describe('Show the whole group on the Group screen.'),
  name: z
    .string()
    .regex(/^\P{Cc}{1,40}$/u, 'should be a name of 1 to 40 characters')
    .optional()
    .describe('What the group calls this station, if not its ID. No two may share a name.'),
});

export type GroupSettings = z.output<typeof groupSettings>;
