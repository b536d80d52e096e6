// What a cable system adds to every alert: its channels and its priorities.
import { z } from 'zod';

const sourceId = z.int().min(1).max(65_535);
const channel = z
  .string()
  .regex(/^\d{1,3}[.-]\d{1,3}$/, 'should be a two-part channel number such as "15.20"');
const carrier = z.strictObject({
  rfChannel: z.int().min(1).max(255).describe('The RF channel.'),
  program: z.int().min(1).max(65_535).describe('The MPEG program number.'),
});

function priority(usual: 0 | 3 | 7 | 11 | 15, description: string) {
  return z.literal([0, 3, 7, 11, 15]).default(usual).describe(description);
}

// The priorities agree with VLC's decoder, and the limits with TSDuck's.
export const plantSettings = z.strictObject({
  detailsChannel: channel.optional().describe('The channel that carries the alert, such as 15.20.'),
  detailsCarrier: carrier.optional().describe('The same channel, for boxes with no channel table.'),
  detailsSourceId: sourceId.optional().describe('The same channel, for out-of-band boxes.'),
  audioSourceId: sourceId.optional().describe("The out-of-band source of the alert's audio."),
  exceptionChannels: z
    .array(channel)
    .max(120)
    .default([])
    .describe('Channels that carry their own alerts, and are not interrupted.'),
  exceptionSourceIds: z
    .array(sourceId)
    .max(120)
    .default([])
    .describe('The same channels, for out-of-band boxes.'),
  exceptionCarriers: z
    .array(carrier)
    .max(84)
    .default([])
    .describe('The same channels, for boxes with no channel table.'),
  priorities: z
    .strictObject({
      national: priority(15, 'A National Emergency Message or the nationwide test.'),
      warning: priority(11, 'Warnings and the monthly test.'),
      watch: priority(7, 'Watches and statements.'),
      test: priority(3, 'The weekly test and demonstrations.'),
    })
    .prefault({})
    .describe('Boxes ignore 0, show 11 on every channel, and tune to the details channel at 15.'),
});

export type Plant = z.output<typeof plantSettings>;
