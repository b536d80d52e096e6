// What an ENDEC says that it is sending. That is a fact, so no rule book can refuse it.
import { eventName, eventPriority } from '../same/events.ts';
import { durationMs, issuedAt, type SameHeader } from '../same/header.ts';
import { type Alert, CODES_ONLY, type LocalText } from './alert.ts';
import { crawlEvent, letters } from './crawl-event.ts';
import type { RuleContext } from './finding.ts';
import { factsOf } from './header-facts.ts';
import { textsOf } from './radio.ts';

export interface EndecMessage {
  /** Null in the generic CG format, which has a severity in its place. */
  readonly header: SameHeader | null;
  readonly text: string | null;
  readonly severity?: 'warning' | 'watch' | 'test' | undefined;
}

const UNKNOWN_LIFE_MS = 15 * 60_000;
const WEEKLY_TEST_SECONDS = 15;
/** The headers, the attention signal and the end-of-message. */
const TONES_SECONDS = 25;
const CHARACTERS_A_SECOND = 15;
const MAX_VOICE_SECONDS = 120;
const LOST_END_SECONDS = 180;

const WITHOUT_HEADER = {
  warning: { eventName: 'Warning from the ENDEC', priority: 2 },
  watch: { eventName: 'Watch from the ENDEC', priority: 6 },
  test: { eventName: 'Test from the ENDEC', priority: 9 },
};

/** A Sage words a header so, and the sentence says nothing that the header does not. */
const HEADER_IN_WORDS =
  /^[^.]{0,80} ha(s|ve) issued .{1,1500} beginning at [^.]{1,40} and ending at [^.(]{1,40}\([^()]{1,8}\)$/i;

const COMMON = {
  origin: 'radio',
  capKey: null,
  duty: null,
  holds: [],
  audio: CODES_ONLY,
} as const;

/** All that a crawl's words and severity tell of it. */
function factsOfCrawl({ text, severity = 'warning' }: EndecMessage) {
  const { event, isTest } = crawlEvent(text ?? '', severity === 'test');
  const kind = isTest ? 'test' : severity === 'test' ? 'warning' : severity;
  if (!event) return { ...WITHOUT_HEADER[kind], events: [], isTest };
  // The severity stands, as the station's choice of colour, unless the words are at odds with it.
  const keepsSeverity = kind === severity && event !== 'EAN';
  const priority = keepsSeverity ? WITHOUT_HEADER[kind].priority : eventPriority(event);
  return { eventName: eventName(event), priority, events: [event], isTest };
}

export function endecAlert(message: EndecMessage, ruleContext: RuleContext, now: number): Alert {
  const { header, text } = message;
  if (!header) {
    return {
      ...COMMON,
      ...factsOfCrawl(message),
      header,
      areaName: '',
      places: { scheme: 'same', codes: [] },
      sentAt: now,
      expiresAt: now + UNKNOWN_LIFE_MS,
      texts: [{ language: ruleContext.languages?.[0] ?? 'en-US', text: text ?? '' }],
    };
  }
  const sentAt = issuedAt(header, now) ?? now;
  return {
    ...COMMON,
    ...factsOf(header, ruleContext),
    sentAt,
    // A unit whose clock is wrong must not make the queue forget what it has aired.
    expiresAt: Math.max(sentAt + durationMs(header), now),
    texts: textsOf(header, sentAt, ruleContext),
  };
}

/** With no header to go by, only a copy's whole text, times and places included, shows it to be one. */
export function saysAllOf(aired: Alert, copy: Alert): boolean {
  const words = letters(copy.texts[0]?.text ?? '');
  return words !== '' && letters(aired.texts[0]?.text ?? '').includes(words);
}

/** The crawl must say what airs, so a copy lends its words only if the unit gave no others. */
export function crawlTexts(
  alert: Alert,
  copy: Alert | undefined,
  given: string | null,
): readonly LocalText[] {
  if (!given) return (copy ?? alert).texts;
  const isHeld = ({ text }: LocalText) => letters(text).includes(letters(given));
  if (copy && (HEADER_IN_WORDS.test(given) || copy.texts.some(isHeld))) return copy.texts;
  return [{ language: alert.texts[0]?.language ?? 'en-US', text: given }];
}

/** How long an activation counts as on air, unless its end is reported sooner. */
export function endecSeconds(alert: Alert, marksEnd: boolean): number {
  if (marksEnd) return LOST_END_SECONDS;
  if (alert.events[0] === 'RWT') return WEEKLY_TEST_SECONDS;
  const voice = (alert.texts[0]?.text.length ?? 0) / CHARACTERS_A_SECOND;
  return TONES_SECONDS + Math.min(Math.ceil(voice), MAX_VOICE_SECONDS);
}
