// The steps that every rule book shares.
import { capKey } from '../cap/identity.ts';
import { type CapMessage, sameWord } from '../cap/message.ts';
import { type CapTime, parseCapTime } from '../cap/time.ts';
import { quote } from '../text/words.ts';
import { ignored, type Refusal, type RuleContext, rejected } from './finding.ts';

export const DEFAULT_LIFE_MS = 60 * 60_000;
export const MAX_AHEAD_MS = 15 * 60_000;
const MAX_NAME_LENGTH = 1000;

const VOCABULARY = {
  status: ['Actual', 'Exercise', 'System', 'Test', 'Draft'],
  msgType: ['Alert', 'Update', 'Cancel', 'Ack', 'Error'],
  scope: ['Public', 'Restricted', 'Private'],
} as const;

/** A message whose required elements are all there and readable. */
export interface CompleteMessage {
  readonly message: CapMessage;
  readonly sent: CapTime;
  readonly capKey: string;
  readonly now: number;
}

export function unreadableTime(element: string, text: string): Refusal {
  return rejected(
    `Its ${element} time, ${quote(text)}, cannot be read: it needs a date, a time and a zone, ` +
      'as in 2013-05-20T14:56:00-05:00.',
  );
}

export function checkRequired(
  message: CapMessage,
  ruleContext: RuleContext,
): CompleteMessage | Refusal {
  for (const element of ['identifier', 'sender', 'sent', 'status', 'msgType', 'scope'] as const) {
    if (!message[element])
      return rejected(`The required element <${element}> is missing or empty.`);
    if (message[element].length > MAX_NAME_LENGTH) {
      return rejected(`Its <${element}> is longer than ${MAX_NAME_LENGTH} characters.`);
    }
  }
  for (const element of ['status', 'msgType', 'scope'] as const) {
    const words = VOCABULARY[element];
    if (!words.some((word) => sameWord(word, message[element]))) {
      return rejected(
        `Its <${element}> is ${quote(message[element])}, not one of ${words.join(', ')}.`,
      );
    }
  }
  const sent = parseCapTime(message.sent);
  if (!sent) return unreadableTime('sent', message.sent);
  const now = ruleContext.now === 'sent' ? sent.at : ruleContext.now;
  return { message, sent, now, capKey: capKey(message.sender, message.identifier, sent.at) };
}

export function checkForPublic(message: CapMessage): Refusal | null {
  if (!sameWord(message.status, 'Actual')) {
    return ignored(`Its status is ${message.status}, and only Actual messages go on air.`);
  }
  if (!sameWord(message.scope, 'Public')) {
    return ignored(`Its scope is ${message.scope}: it is not meant for the public.`);
  }
  return null;
}

export function checkType(message: CapMessage, airCancels: boolean): Refusal | null {
  if (sameWord(message.msgType, 'Cancel')) {
    return airCancels
      ? null
      : ignored('It is a Cancel, which withdraws an earlier alert and never airs.');
  }
  if (sameWord(message.msgType, 'Alert') || sameWord(message.msgType, 'Update')) return null;
  return ignored(`It is an ${message.msgType} message, which answers another and never airs.`);
}

export function utcWords(time: number): string {
  return `${new Date(time).toISOString().replace(/T(\d\d:\d\d).*/, ' $1')} UTC`;
}

export function checkExpiry({ sent, now }: CompleteMessage, expiresAt: number): Refusal | null {
  if (expiresAt <= sent.at) return ignored('It expires no later than it was sent.');
  if (expiresAt > now) return null;
  return { ...ignored(`It expired at ${utcWords(expiresAt)}.`), hasLapsed: true };
}
