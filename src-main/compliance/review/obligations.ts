// The rules of 47 CFR 11.61 and 11.35(a): what one week owed, and whether it was done. Pure.
import type { Duties } from '../../log/entry.ts';
import { HOUR_MS, MINUTE_MS } from '../../text/durations.ts';
import { isWithin, monthAt, type Period, periodsOf, type Span } from '../calendar.ts';
import { isMonthlyTestHour } from '../sunset.ts';
import { type Evidence, type Fact, isActivation, REQUIRED_TESTS } from './evidence.ts';

const RELAY_MS = 60 * MINUTE_MS;
/** The queue starts a monthly test by itself at 55 minutes, so past this something is wrong. */
const RELAY_WARNING_MS = 57 * MINUTE_MS;
/** An activation that began just in time is logged as aired only when it ends. */
const SETTLING_MS = 5 * MINUTE_MS;
/** Copies of a monthly test that come within this time are one test. */
export const SAME_TEST_MS = 3 * HOUR_MS;

export interface Obligation {
  /** Unique in its week: `sent`, `from NAME`, or `monthly` with the month and an entry's number. */
  readonly duty: string;
  readonly kind: 'sent' | 'received' | 'monthly';
  /** The monitor or feed. */
  readonly source: string | null;
  /** `unjudged`: the duty began in the middle of the period, so its absence proves nothing. */
  readonly state: 'met' | 'open' | 'at-risk' | 'missed' | 'unjudged';
  /** What was wrong, if it was more than that nothing came. */
  readonly flaw: 'refused' | 'late' | 'not-relayed' | 'wrong-hour' | null;
  readonly dueAt: number;
  /** What met it, or the nearest thing. */
  readonly fact: Fact | null;
  /** Of a monthly test that was to be relayed. */
  readonly receivedAt: number | null;
  /** Why the test that came was not accepted. */
  readonly refusal: string | null;
}

export interface TestRecord {
  readonly evidence: Evidence;
  /** Oldest first. */
  readonly history: readonly { readonly at: number; readonly duties: Duties }[];
  readonly zone: string;
  readonly now: number;
  /** When the scheduler will send each test. One that is in hand is not at risk. */
  readonly planned?: { readonly weekly: number | null; readonly monthly: number | null };
}

const NOTHING = { source: null, flaw: null, fact: null, receivedAt: null, refusal: null };

/** The duties as the period began, if there were any, and all that held during it. */
function dutiesIn({ history }: TestRecord, period: Span) {
  const atStart = history.findLast(({ at }) => at <= period.start)?.duties;
  const later = history.filter(({ at }) => at > period.start && at < period.end);
  return { atStart, all: [...(atStart ? [atStart] : []), ...later.map(({ duties }) => duties)] };
}

function stateOfUnmet(now: number, dueAt: number, warnAt: number): Obligation['state'] {
  if (now >= dueAt + SETTLING_MS) return 'missed';
  return now >= warnAt ? 'at-risk' : 'open';
}

/** `owed` is undefined if the duty did not hold as the period began. */
function absence(
  record: TestRecord,
  period: Span,
  owed: Duties | undefined,
  planned?: number | null,
) {
  const dueAt = period.end;
  if (!owed) return { state: 'unjudged', dueAt } as const;
  const isInHand = isWithin(planned ?? Number.NaN, period);
  const warnAt = isInHand ? dueAt : dueAt - owed.warnHours * HOUR_MS;
  return { state: stateOfUnmet(record.now, dueAt, warnAt), dueAt };
}

/** 11.61(a)(2)(iii), (a)(3)(ii) and (a)(4). A test is named before an alert that stands for one. */
export function weeklyTestAmong<Each extends Fact>(
  facts: readonly Each[],
  week: Span,
  countsActivations: boolean,
): Each | undefined {
  const inWeek = facts.filter(({ at }) => isWithin(at, week));
  return (
    inWeek.find(({ event }) => event === 'RWT') ??
    inWeek.find(({ event }) => REQUIRED_TESTS.includes(event)) ??
    inWeek.find(({ event }) => countsActivations && isActivation(event))
  );
}

function weeklyObligations(record: TestRecord, week: Period): Obligation[] {
  const { atStart, all } = dutiesIn(record, week);
  const counts = all.some(({ countsActivations }) => countsActivations);
  const met = (fact: Fact | undefined) => fact && ({ state: 'met', fact } as const);

  const sent: Obligation = {
    ...NOTHING,
    duty: 'sent',
    kind: 'sent',
    ...absence(record, week, atStart?.sendsWeekly ? atStart : undefined, record.planned?.weekly),
    ...met(weeklyTestAmong(record.evidence.aired, week, counts)),
  };
  const received = [...new Set(all.flatMap(({ sources }) => sources))].map((source): Obligation => {
    const came = record.evidence.received.filter((fact) =>
      [fact.source, fact.station].includes(source),
    );
    const accepted = came.filter(({ refusal }) => refusal === null);
    // Whether its alert stood for its test was the other station's choice.
    const fact = weeklyTestAmong(accepted, week, true);
    const refused = fact ? undefined : weeklyTestAmong(came, week, false);
    return {
      ...NOTHING,
      duty: `from ${source}`,
      kind: 'received',
      source,
      ...absence(record, week, atStart?.sources.includes(source) ? atStart : undefined),
      ...met(fact),
      ...(refused && { flaw: 'refused', fact: refused, refusal: refused.refusal }),
    };
  });
  return [...(all.some(({ sendsWeekly }) => sendsWeekly) ? [sent] : []), ...received];
}

type Attempt = Pick<Obligation, 'state' | 'dueAt'> & Partial<Obligation> & { first: Fact };

function relayOf(first: Fact, { evidence, now }: TestRecord): Attempt {
  const dueAt = first.at + RELAY_MS;
  const about = { first, dueAt, source: first.source, receivedAt: first.at };
  const fact = evidence.aired.find(
    ({ event, at }) => event === 'RMT' && at >= first.at && at < first.at + SAME_TEST_MS,
  );
  if (fact && fact.at <= dueAt) return { ...about, state: 'met', fact };
  if (fact) return { ...about, state: 'missed', flaw: 'late', fact };
  const state = stateOfUnmet(now, dueAt, first.at + RELAY_WARNING_MS);
  return { ...about, state, flaw: 'not-relayed', fact: first };
}

/** Each monthly test that came or was sent, until one was good. */
function monthlyAttempts(record: TestRecord, month: Period, duties: Duties): Attempt[] {
  const { evidence, zone } = record;
  const attempts: Attempt[] = [];
  let last = -Infinity;
  for (const fact of evidence.toRelay) {
    if (fact.at - last < SAME_TEST_MS) continue;
    last = fact.at;
    attempts.push(relayOf(fact, record));
  }
  for (const fact of evidence.aired) {
    if (!isWithin(fact.at, month)) continue;
    const about = { first: fact, fact, dueAt: month.end };
    // Some ENDECs tell only of what they send, so the time of receipt is not known.
    const isUnheardRelay =
      fact.event === 'RMT' &&
      !fact.isOwn &&
      !evidence.toRelay.some(({ at }) => isWithin(fact.at, { start: at, end: at + SAME_TEST_MS }));
    if (fact.event === 'NPT' || isUnheardRelay) attempts.push({ ...about, state: 'met' });
    if (fact.event !== 'RMT' || !fact.isOwn) continue;
    const isLawful = !duties.position || isMonthlyTestHour(fact.at, zone, duties.position);
    attempts.push({ ...about, ...(isLawful ? { state: 'met' } : WRONG_HOUR) });
  }
  const inOrder = attempts
    .filter(({ first }) => isWithin(first.at, month))
    .sort((a, b) => a.first.at - b.first.at);
  const good = inOrder.findIndex(({ state }) => state === 'met');
  return good < 0 ? inOrder : inOrder.slice(0, good + 1);
}

const WRONG_HOUR = { state: 'missed', flaw: 'wrong-hour' } as const;

/** Each belongs to the week that holds its `at`: a month with no test, to its last week. */
export function monthlyObligations(
  record: TestRecord,
  month: Period,
): (Obligation & { at: number })[] {
  const { atStart, all } = dutiesIn(record, month);
  const duties = all.findLast(({ country }) => country === 'US');
  if (!duties) return [];
  const blank = { ...NOTHING, duty: `monthly ${month.id}`, kind: 'monthly' } as const;
  const attempts = monthlyAttempts(record, month, duties);
  if (attempts.length > 0) {
    return attempts.map(({ first, ...attempt }) => ({
      ...blank,
      duty: `${blank.duty} ${first.seq}`,
      at: first.at,
      ...attempt,
    }));
  }
  const owed = atStart?.country === 'US' ? atStart : undefined;
  const refused = record.evidence.received.findLast(
    ({ event, at, refusal }) => event === 'RMT' && refusal !== null && isWithin(at, month),
  );
  return [
    {
      ...blank,
      at: month.end - 1,
      ...absence(record, month, owed, record.planned?.monthly),
      ...(refused && { flaw: 'refused', fact: refused, refusal: refused.refusal }),
    },
  ];
}

export function obligationsOf(record: TestRecord, week: Period): Obligation[] {
  const monthly = periodsOf(monthAt, week, record.zone)
    .flatMap((month) => monthlyObligations(record, month))
    .flatMap(({ at, ...obligation }) => (isWithin(at, week) ? [obligation] : []));
  return [...weeklyObligations(record, week), ...monthly];
}
