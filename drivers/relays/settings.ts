import { z } from 'zod';
import { breakSettings } from '../automation/breaks.ts';
import { speedSetting } from '../displays/display.ts';
import { commonDeviceSettings } from '../kit/links/settings.ts';

/** The most urgent first: a slow box is sent its changes in this order. */
export const SIGNALS = [
  'air',
  'video-key',
  'crawl-key',
  'language-1',
  'language-2',
  'language-3',
  'language-4',
  'channel-1',
  'channel-2',
  'channel-3',
  'channel-4',
  'endec-abort',
  'endec-hold-off',
  'endec-forward',
  'endec-weekly-test',
  'break-wanted',
  'pending',
  'fault',
  'heartbeat',
] as const;

const ACTIONS = ['weekly-test', 'forward', 'abort', 'hold-off', 'break', 'endec-on-air'] as const;
const MAX_LINES = 64;

export type Signal = (typeof SIGNALS)[number];
type Action = (typeof ACTIONS)[number];
/** As the box itself names it. */
export type Line = number | string;

interface Output {
  readonly line: Line;
  readonly signal: Signal;
  readonly invert: boolean;
}

export interface Input {
  readonly line: Line;
  readonly action: Action;
  readonly invert: boolean;
}

export interface GpioSettings {
  readonly outputs: readonly Output[];
  readonly inputs: readonly Input[];
  readonly leadMs: number;
  readonly tailMs: number;
  readonly debounceMs: number;
  readonly charactersPerSecond: number;
  readonly urgentWaitMinutes: number;
}

function usesEachLineOnce(list: readonly { readonly line: Line }[]): boolean {
  return new Set(list.map(({ line }) => line)).size === list.length;
}

/** The settings of every box, given how it names its lines. */
export function gpioSettings(outputLine: z.ZodType<Line>, inputLine = outputLine) {
  const output = z.strictObject({
    line: outputLine,
    signal: z.enum(SIGNALS).describe('What closes it.'),
    invert: z.boolean().default(false).describe('Open it for the signal, and close it otherwise.'),
  });
  const input = z.strictObject({
    line: inputLine,
    action: z.enum(ACTIONS).describe('What closing it does.'),
    invert: z.boolean().default(false).describe('Act when it opens, not when it closes.'),
  });
  const milliseconds = (most: number, usual: number) => z.int().min(0).max(most).default(usual);
  return {
    ...commonDeviceSettings,
    outputs: z
      .array(output)
      .max(MAX_LINES)
      .refine(usesEachLineOnce, 'should use each line once')
      .default([])
      .describe('The contacts that Tocsin closes.'),
    inputs: z
      .array(input)
      .max(MAX_LINES)
      .refine(usesEachLineOnce, 'should use each line once')
      .default([])
      .describe('The contacts that Tocsin obeys.'),
    leadMs: milliseconds(5000, 200).describe(
      'How long before the first tone the air relay closes.',
    ),
    tailMs: milliseconds(10_000, 500).describe('How long after the last tone the air relay opens.'),
    debounceMs: milliseconds(2000, 50).describe('How long an input must be steady to count.'),
    charactersPerSecond: speedSetting(10, "The crawl page's speed, which times the crawl key."),
    ...breakSettings,
  };
}
