// The two kinds of sound input on this computer, as monitors and EAS+ sources name them.
import { z } from 'zod';

export const cardInput = z.strictObject({
  type: z.literal('card'),
  device: z.string().min(1).default('default').describe('An input\'s name, or "default".'),
  channel: z.int().min(1).max(32).default(1).describe('1 is left, and 2 is right.'),
});

export function commandInput(rateHelp: string) {
  return z.strictObject({
    type: z.literal('command'),
    command: z
      .array(z.string())
      .min(1)
      .describe('A program and its arguments, run without a shell. It writes audio to its output.'),
    rate: z.int().min(8000).max(96_000).default(22_050).describe(rateHelp),
  });
}
