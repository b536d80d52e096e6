// The rules of 47 CFR 11.61 and 11.35(a): what one week owed, and whether it was done. Pure.
import type { Duties } from '../../log/entry.ts';
import { HOUR_MS } from '../../text/durations.ts';
import { isWithin, monthAt, type Period, periodsOf, type Span } from '../calendar.ts';
import { type Fact, type TestRecord, weeklyTestAmong } from './evidence.ts';
import { type Finding, type Obligation, stateOfUnmet } from './findings.ts';
import { monthlyAttempts } from './monthly.ts';
import { findingsBySource } from './receivers.ts';

const RULES = { findingsBySource, monthlyAttempts };
export type Rules = typeof RULES;

const NOTHING = { source: null, flaw: null, fact: null, receivedAt: null, refusal: null };

/** The duties as the period began, if there were any, and all that held during it. */
export function dutiesIn({ history }: Pick<TestRecord, 'history'>, period: Span) {
  const atStart = history.findLast(({ at }) => at <= period.start)?.duties;
  const later = history.filter(({ at }) => at > period.start && at < period.end);
  return { atStart, all: [...(atStart ? [atStart] : []), ...later.map(({ duties }) => duties)] };
}

/** Undefined for a station that owes no monthly test. */
export function monthlyDuties(record: TestRecord, month: Span): Duties | undefined {
  return dutiesIn(record, month).all.findLast(({ country }) => country === 'US');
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

function doubt(fact: Fact | undefined): Finding {
  return fact ? { flaw: 'doubtful', fact } : {};
}

function weeklyObligations(record: TestRecord, week: Period, rules: Rules): Obligation[] {
  const { atStart, all } = dutiesIn(record, week);
  const counts = all.some(({ countsActivations }) => countsActivations);
  const { aired, doubtful } = record.evidence;
  const fact = weeklyTestAmong(aired, week, counts);
  const sent: Obligation = {
    ...NOTHING,
    duty: 'sent',
    kind: 'sent',
    ...absence(record, week, atStart?.sendsWeekly ? atStart : undefined, record.planned?.weekly),
    ...(fact ? { state: 'met', fact } : doubt(weeklyTestAmong(doubtful, week, counts))),
  };
  const sources = [...new Set(all.flatMap(({ sources }) => sources))];
  const received = [...rules.findingsBySource(sources, record, week)].map(
    ([source, finding]): Obligation => ({
      ...NOTHING,
      duty: `from ${source}`,
      kind: 'received',
      source,
      ...absence(record, week, atStart?.sources.includes(source) ? atStart : undefined),
      ...finding,
    }),
  );
  return [...(all.some(({ sendsWeekly }) => sendsWeekly) ? [sent] : []), ...received];
}

/** Each belongs to the week that holds its `at`: a month with no test, to its last week. */
export function monthlyObligations(
  record: TestRecord,
  month: Period,
  rules = RULES,
): (Obligation & { at: number })[] {
  const duties = monthlyDuties(record, month);
  if (!duties) return [];
  const blank = { ...NOTHING, duty: `monthly ${month.id}`, kind: 'monthly' } as const;
  const attempts = rules.monthlyAttempts(record, month, duties);
  if (attempts.length > 0) {
    return attempts.map(({ first, ...attempt }) => ({
      ...blank,
      duty: `${blank.duty} ${first.seq}`,
      at: first.at,
      ...attempt,
    }));
  }
  const { atStart } = dutiesIn(record, month);
  const owed = atStart?.country === 'US' ? atStart : undefined;
  const { received, doubtful } = record.evidence;
  const refused = received.findLast(
    ({ event, at, refusal }) => event === 'RMT' && refusal !== null && isWithin(at, month),
  );
  const played = doubtful.findLast(
    ({ event, at }) => ['RMT', 'NPT'].includes(event) && isWithin(at, month),
  );
  return [
    {
      ...blank,
      at: month.end - 1,
      ...absence(record, month, owed, record.planned?.monthly),
      ...(refused && !played
        ? { flaw: 'refused', fact: refused, refusal: refused.refusal }
        : doubt(played)),
    },
  ];
}

export function obligationsOf(record: TestRecord, week: Period, rules = RULES): Obligation[] {
  const monthly = periodsOf(monthAt, week, record.zone)
    .flatMap((month) => monthlyObligations(record, month, rules))
    .flatMap(({ at, ...obligation }) => (isWithin(at, week) ? [obligation] : []));
  return [...weeklyObligations(record, week, rules), ...monthly];
}
