// Forwarding rules that do not do what they seem to.
import { PLUS_EVENT_CODES } from '../../easplus/events.ts';
import type { Reason } from '../../health/readiness.ts';
import type { ForwardRule } from '../../queue/forwarding.ts';
import { isTestEvent } from '../../same/events.ts';
import type { Settings } from '../settings/schema.ts';
import { settingsReason } from './reason.ts';

type Country = Settings['station']['country'];

/** A Canadian alert has no header, and so no originator. */
const ORIGINATORS = { US: ['CIV', 'EAS', 'PEP', 'WXR'], CA: [null] } as const;

/** With the Weather Service's snow squall, and two that are retired but still passed on. */
const SAME_CODES = new Set([...PLUS_EVENT_CODES, 'SQW', 'EAT', 'NIC']);

/** CAP-CP's list is open, so only a slip in one of its gravest names can be told. */
const CANADIAN_EVENTS = `blizzard earthquake flashFlood forestFire hazmat hurricane landslide
  radiological snowSquall stormSurge terrorism thunderstorm tornado tsunami urbanFire volcano
  wildFire winterStorm`
  .toUpperCase()
  .split(/\s+/);

function withOneLetterLess(word: string): string[] {
  return [word, ...[...word].map((_, at) => word.slice(0, at) + word.slice(at + 1))];
}

function isMisspelt(event: string, country: Country): boolean {
  if (event === '*') return false;
  if (country === 'US') return !SAME_CODES.has(event);
  const forms = withOneLetterLess(event);
  const isNear = (name: string) => withOneLetterLess(name).some((form) => forms.includes(form));
  return !CANADIAN_EVENTS.includes(event) && CANADIAN_EVENTS.some(isNear);
}

function eventsOf({ events }: ForwardRule): string[] {
  return [...new Set(events.map((event) => event.toUpperCase()))];
}

interface Match {
  /** "*" stands for the events that no earlier rule names. */
  readonly event: string;
  /** The place of the rule that decides it. */
  readonly decidedBy: number;
}

/** For each rule, every pair of an event and an originator that it would match. */
function matchesOf(rules: readonly ForwardRule[], country: Country): Match[][] {
  const firsts = new Map<string, number>();
  return rules.map((rule, index) => {
    const originators = ORIGINATORS[country].filter(
      (code) => rule.originators?.some((each) => each === code) ?? true,
    );
    return eventsOf(rule).flatMap((event) =>
      originators.map((originator) => {
        const key = `${originator} ${event}`;
        const decidedBy = firsts.get(key) ?? firsts.get(`${originator} *`) ?? index;
        firsts.set(key, decidedBy);
        return { event, decidedBy };
      }),
    );
  });
}

function unreachable(rule: ForwardRule, index: number, matches: readonly Match[]): Reason[] {
  if (matches.some(({ decidedBy }) => decidedBy === index)) return [];
  const takers = [...new Set(matches.map(({ decidedBy }) => decidedBy + 1))].sort((a, b) => a - b);
  const from = rule.originators ? ` from ${rule.originators.join(', ') || 'nobody'}` : '';
  // By its content, since its number changes when another is added.
  const subject = `${eventsOf(rule).join(', ') || 'no event'}${from}: ${rule.mode}`;
  const [cause, advice] =
    takers.length > 0
      ? [
          `all that it would match is taken by rule ${takers.join(' and rule ')}`,
          'Move it up, or remove it.',
        ]
      : [
          'no alert here has its events and originators',
          'Give it an event. Remove its originators if the list is empty, or in Canada.',
        ];
  return [
    settingsReason('forward', {
      code: 'unreachable-rule',
      subject,
      title: `Forwarding rule ${index + 1}`,
      message: `Forwarding rule ${index + 1} (${subject}) never applies: ${cause}. Alerts will not air as it says. ${advice}`,
    }),
  ];
}

function misspelt(rule: ForwardRule, index: number, country: Country): Reason[] {
  return eventsOf(rule)
    .filter((event) => isMisspelt(event, country))
    .map((event) =>
      settingsReason('forward', {
        code: 'unknown-event',
        subject: event,
        title: `Forwarding rule ${index + 1}`,
        message: `Forwarding rule ${index + 1} names "${event}", which is no known event. The alert that was meant will not air as the rule says. Correct the code.`,
      }),
    );
}

export function ruleReasons({ forward, station: { country } }: Settings): Reason[] {
  const matches = matchesOf(forward, country);
  return forward.flatMap((rule, index) => [
    ...unreachable(rule, index, matches[index] ?? []),
    ...misspelt(rule, index, country),
  ]);
}

/** Tests and the national message air whatever the rules say, so they do not count. */
export function logsEveryWarning({ forward, station: { country } }: Settings): Reason[] {
  // What no rule matches waits for an operator.
  const rules = [...forward, { events: ['*'], mode: 'manual', delaySeconds: 0 } as ForwardRule];
  const isWarning = (event: string) =>
    !isTestEvent(event) && !['EAN', 'TESTMESSAGE'].includes(event) && !isMisspelt(event, country);
  const mayAir = ({ event, decidedBy }: Match) =>
    isWarning(event) && rules[decidedBy]?.mode !== 'log';
  if (matchesOf(rules, country).flat().some(mayAir)) return [];
  return [
    settingsReason('forward', {
      code: 'airs-nothing',
      state: 'fault',
      title: 'Forwarding rules',
      message:
        'The forwarding rules only log every warning, so none airs unless the law requires it. Give the warnings that you carry the mode auto, timed or manual.',
    }),
  ];
}
