// The monthly tests that came or were sent, each judged by 47 CFR 11.61(a)(1)(i). Pure.
import { hasAired } from '../../log/airings.ts';
import type { Duties } from '../../log/entry.ts';
import { MINUTE_MS } from '../../text/durations.ts';
import { isWithin, type Span } from '../calendar.ts';
import { isMonthlyTestHour } from '../sunset.ts';
import {
  type Fact,
  factOf,
  isInDoubt,
  type Sending,
  sendingOf,
  type TestRecord,
} from './evidence.ts';
import { type Finding, type Obligation, stateOfUnmet } from './findings.ts';

const RELAY_MS = 60 * MINUTE_MS;
/** The queue starts a monthly test by itself at 55 minutes, so past this something is wrong. */
const RELAY_WARNING_MS = 57 * MINUTE_MS;

export type Attempt = Pick<Obligation, 'state' | 'dueAt'> & Finding & { first: Fact };

/** If sunset is not known, no hour is found wrong. */
export function isWrongHour({ event, at }: Fact, zone: string, { position }: Duties): boolean {
  return event === 'RMT' && position !== null && !isMonthlyTestHour(at, zone, position);
}

/** `fact` is its relay, if there was one. */
export function relayOf(first: Fact, fact: Fact | undefined, now: number): Attempt {
  const dueAt = first.at + RELAY_MS;
  const about = { first, dueAt, source: first.source, receivedAt: first.at };
  if (fact && fact.at <= dueAt) return { ...about, state: 'met', fact };
  if (fact) return { ...about, state: 'missed', flaw: 'late', fact };
  const state = stateOfUnmet(now, dueAt, first.at + RELAY_WARNING_MS);
  return { ...about, state, flaw: 'not-relayed', fact: first };
}

/** A national test, the station's own, or a relay by an ENDEC that tells only of what it sends. */
export function attemptOf(fact: Sending, month: Span, zone: string, duties: Duties): Attempt {
  const isAtFault = fact.isOwn && isWrongHour(fact, zone, duties);
  const about = { first: fact, fact, dueAt: month.end };
  return isAtFault ? { ...about, state: 'missed', flaw: 'wrong-hour' } : { ...about, state: 'met' };
}

export function attemptsIn(month: Span, attempts: readonly Attempt[]): Attempt[] {
  return attempts
    .filter(({ first }) => isWithin(first.at, month))
    .sort((a, b) => a.first.at - b.first.at);
}

/** Each that came or was sent until one had aired as it should. Later ones are not owed. */
export function monthlyAttempts(record: TestRecord, month: Span, duties: Duties): Attempt[] {
  const { evidence, zone, now } = record;
  const owed = evidence.required.filter(({ event, isOwn }) => event === 'RMT' && !isOwn);
  const relays = owed.flatMap(({ queued, airings }): Attempt | [] => {
    if (!queued) return [];
    const [aired] = airings.filter(hasAired).map(sendingOf);
    const doubtful = aired ? undefined : airings.findLast(isInDoubt);
    const relay = relayOf(factOf(queued), aired, now);
    return doubtful ? { ...relay, flaw: 'doubtful', fact: sendingOf(doubtful) } : relay;
  });
  const relayed = new Set(
    owed.flatMap(({ queued, airings }) =>
      queued ? airings.map((each) => sendingOf(each).seq) : [],
    ),
  );
  const others = evidence.aired
    .filter(({ event, seq }) => event === 'NPT' || (event === 'RMT' && !relayed.has(seq)))
    .map((fact) => attemptOf(fact, month, zone, duties));

  const attempts = attemptsIn(month, [...relays, ...others]);
  const met = attempts.flatMap(({ state, fact }) => (state === 'met' && fact ? fact.at : []));
  const metAt = Math.min(...met);
  // A relay must follow within the hour, whenever it comes: its hour was the originator's choice.
  return attempts
    .filter(({ first, state, fact }) => first.at < metAt || (state === 'met' && fact?.at === metAt))
    .map((attempt) =>
      attempt.state === 'met' && attempt.fact && isWrongHour(attempt.fact, zone, duties)
        ? { ...attempt, flaw: 'wrong-hour' }
        : attempt,
    );
}
