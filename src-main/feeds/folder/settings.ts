import { z } from 'zod';
import { commonSourceSettings } from '../source.ts';

export const folderSettings = z.strictObject({
  type: z.literal('folder'),
  path: z.string().min(1).default('inbox').describe('The folder to watch for CAP files.'),
  ...commonSourceSettings,
});

export type FolderSettings = z.output<typeof folderSettings>;
