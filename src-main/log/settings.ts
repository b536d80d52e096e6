// The `archive` section of station.json: backups, and how much audio is kept.
import { z } from 'zod';

export const archiveSettings = z.strictObject({
  audioGigabytes: z
    .number()
    .min(0.1)
    .max(100_000)
    .default(20)
    .describe('Past this much audio, the oldest recordings are deleted. Entries never are.'),
  backup: z
    .strictObject({
      folder: z
        .string()
        .min(1)
        .default('backups')
        .describe('Where backups go. Another disk or a memory stick is safest.'),
      everyHours: z
        .number()
        .min(0)
        .max(24 * 31)
        .default(24)
        .describe('The time between backups. With 0 they are made only when someone asks.'),
      keep: z.int().min(1).max(1000).default(7).describe('How many backups are kept.'),
      audio: z.boolean().default(false).describe('Back up the recordings too.'),
    })
    .prefault({})
    .describe('Copies of the log and the settings, made while the station runs.'),
});

export type ArchiveSettings = z.output<typeof archiveSettings>;
