import { z } from 'zod';
import { webAddress } from '../../net/settings.ts';
import { commonSourceSettings } from '../source.ts';

/** The settings of every source that is polled. */
export function pollingSettings(pollSeconds: { least: number; usual: number }) {
  return {
    pollSeconds: z
      .number()
      .min(pollSeconds.least)
      .max(600)
      .default(pollSeconds.usual)
      .describe('The time between two polls.'),
    timeoutSeconds: z
      .number()
      .min(1)
      .max(120)
      .default(15)
      .describe('How long the server may be silent. A whole answer may take four times as long.'),
  };
}

export const feedSettings = z.strictObject({
  type: z.literal('feed'),
  url: webAddress.describe('An Atom or RSS feed that holds CAP messages or links to them.'),
  ...pollingSettings({ least: 1, usual: 60 }),
  ...commonSourceSettings,
});
