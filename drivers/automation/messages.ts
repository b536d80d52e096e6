// What the engineer has Tocsin say to automation that takes lines of text.
import { z } from 'zod';
import { fitCharacters } from '../kit/charset.ts';
import { fill, templateSetting } from '../kit/template.ts';
import type { Status } from './breaks.ts';

export const LOSS =
  'Automation cannot pick the break: alerts air at their deadline, and at once after 30 minutes.';
export const BREAK_COMMAND = 'EAS GO';

const FIELDS = ['id', 'event', 'name', 'seconds'];
const MAX_VALUE_LENGTH = 80;

export type Messages = Readonly<Record<'waiting' | 'onAir' | 'ended' | 'idle', string>>;

export function messageSettings(usual: Messages) {
  return {
    waiting: templateSetting(FIELDS, usual.waiting, 'Sent when an alert waits for a break.'),
    onAir: templateSetting(FIELDS, usual.onAir, 'Sent when an alert goes on air.'),
    ended: templateSetting(
      FIELDS,
      usual.ended,
      'Sent when the programme can go on after an alert.',
    ),
    idle: templateSetting(FIELDS, usual.idle, 'Sent when no alert waits or is on air.'),
    breakCommand: z
      .string()
      .regex(/^[ -~]*[!-~][ -~]*$/, 'should be plain ASCII on one line')
      .default(BREAK_COMMAND)
      .describe('What automation sends when the break is now.'),
  };
}

export function isCommand(line: string, command: string): boolean {
  const plain = (text: string) => text.trim().replace(/\s+/g, ' ').toUpperCase();
  return plain(line) === plain(command);
}

/** An alert's words may land in a macro or a shell, so they keep nothing that either would obey. */
function harmless(text: string): string {
  return fitCharacters(text, () => false)
    .replace(/[^A-Za-z0-9]+/g, ' ')
    .slice(0, MAX_VALUE_LENGTH)
    .trim();
}

/** `told` is the last status that went out. */
export function messagesFor(
  messages: Messages,
  told: Status,
  status: Status,
  now: number,
): string[] {
  const say = (template: string, about: Status) =>
    about.phase === 'idle'
      ? fill(template, {})
      : fill(template, {
          id: about.id,
          event: harmless(about.event),
          name: harmless(about.eventName),
          seconds: Math.max(0, Math.floor(((about.deadline ?? now) - now) / 1000)),
        });
  const hasEnded = told.phase === 'on-air' && status.phase !== 'on-air';
  const template = messages[status.phase === 'on-air' ? 'onAir' : status.phase];
  return [hasEnded ? say(messages.ended, told) : '', say(template, status)].filter(Boolean);
}
