import { z } from 'zod';
import { commonDeviceSettings, linkSettings } from '../kit/links/settings.ts';
import { RADIOTEXT_LENGTH } from './pages.ts';

export const rdsSettings = {
  ...commonDeviceSettings,
  link: linkSettings,
  normalProgrammeType: z
    .int()
    .min(0)
    .max(29)
    .describe("The station's own programme type (PTY), which is put back after an alert."),
  normalText: z
    .string()
    .max(RADIOTEXT_LENGTH)
    .optional()
    .describe("The RadioText that is put back after an alert. Without one, the station's ID."),
  trafficProgramme: z
    .boolean()
    .default(false)
    .describe('The station normally sends the traffic programme flag (TP).'),
  trafficAnnouncement: z
    .boolean()
    .default(true)
    .describe('Raise the traffic flag (TA) during an alert, which makes car radios switch to it.'),
  pageSeconds: z
    .int()
    .min(2)
    .max(60)
    .default(8)
    .describe('How long each 64 characters of text are shown.'),
  answers: z
    .boolean()
    .default(false)
    .describe('The encoder answers each command, so silence from it is a fault.'),
};

export type RdsSettings = z.output<z.ZodObject<typeof rdsSettings>>;
