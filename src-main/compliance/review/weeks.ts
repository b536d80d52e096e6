// Weeks as the chief operator reviews them, worked out from the log and from nothing else.
import { isDeepStrictEqual } from 'node:util';
import type { Entry } from '../../log/entry.ts';
import { type Period, periodsOf, type Span, weekAt } from '../calendar.ts';
import type { TestRecord } from './evidence.ts';
import type { Obligation } from './findings.ts';
import { firstRules } from './first-rules.ts';
import { type Incident, incidentsByWeek } from './incidents.ts';
import { obligationsOf } from './obligations.ts';
import { ownEntries, type Reading, recordOf } from './record.ts';

export interface ReviewedObligation extends Obligation {
  readonly causes: readonly Entry[];
}

export interface JudgedWeek extends Period {
  /** `open` until it has ended and each of its obligations is decided. */
  readonly state: 'open' | 'complete' | 'deficient' | 'unjudged';
  readonly obligations: readonly ReviewedObligation[];
  readonly notes: readonly Entry[];
  readonly signature: Entry | null;
}

export interface ReviewedWeek extends JudgedWeek {
  /** In a week that is signed, as they were then. */
  readonly incidents: readonly Incident[];
  /** Those that the signature does not cover: they are new, or have changed since. */
  readonly addenda: readonly Incident[];
}

/** The `review` of a `signed` entry. Stored: add to it, never change it. */
export interface SignedWeek extends Span {
  readonly obligations: readonly Obligation[];
  readonly incidents: readonly Incident[];
}

function stateOf(week: Period, obligations: readonly Obligation[], now: number) {
  const has = (wanted: Obligation['state']) => obligations.some(({ state }) => state === wanted);
  if (now < week.end || has('open') || has('at-risk')) return 'open';
  if (has('missed')) return 'deficient';
  return has('unjudged') ? 'unjudged' : 'complete';
}

/** An earlier release's signature does not hold its week, which is judged again as it was then. */
function asSigned(signature: Entry, week: Period, reading: Reading): Omit<SignedWeek, 'incidents'> {
  if (signature.review) return signature.review as SignedWeek;
  const then = { ...reading, last: signature.seq, now: Date.parse(signature.at) };
  const record = recordOf(then, week);
  // Midweek, since the station may have had another zone.
  const days = weekAt((week.start + week.end) / 2, record.zone);
  return { ...days, obligations: obligationsOf(record, days, firstRules(record.entries)) };
}

function judge(record: TestRecord, reading: Reading, span: Span): JudgedWeek[] {
  const { log, practice, now } = reading;
  const begunAt = record.history.reduce((first, { at }) => Math.min(first, at), Infinity);
  const lived = { start: Math.max(span.start, begunAt), end: Math.min(span.end, now + 1) };
  const weeks = periodsOf(weekAt, lived, record.zone);
  const remarks = ownEntries(log.aboutWeeks(weeks[0]?.id ?? '', weeks.at(-1)?.id ?? ''), practice);
  return weeks.map((week) => {
    const said = (kind: Entry['kind']) =>
      remarks.filter((entry) => entry.week === week.id && entry.kind === kind);
    const signature = said('signed')[0] ?? null;
    const { start, end, obligations } = signature
      ? asSigned(signature, week, reading)
      : { ...week, obligations: obligationsOf(record, week) };
    const signedState = signature?.result as JudgedWeek['state'] | undefined;
    return {
      id: week.id,
      start,
      end,
      state: signedState ?? stateOf(week, obligations, now),
      obligations: obligations.map((obligation) => ({
        ...obligation,
        causes: said('cause').filter(({ duty }) => duty === obligation.duty),
      })),
      notes: said('note'),
      signature,
    };
  });
}

/** Oldest first. There are none before the station first ran, or after this one. */
export function reviewWeeks(reading: Reading, span: Span): JudgedWeek[] {
  return judge(recordOf(reading, span), reading, span);
}

/** The same, with all else that the chief operator must see. */
export function weeksInFull(reading: Reading, span: Span): ReviewedWeek[] {
  const record = recordOf(reading, span);
  const weeks = judge(record, reading, span);
  const found = incidentsByWeek(reading, record, weeks);
  return weeks.map((week, index) => {
    const current = found[index] ?? [];
    if (!week.signature) return { ...week, incidents: current, addenda: [] };
    const incidents = (week.signature.review as SignedWeek | undefined)?.incidents ?? [];
    const bySeq = Map.groupBy(incidents, ({ seq }) => seq);
    const isSigned = (incident: Incident) =>
      bySeq.get(incident.seq)?.some((each) => isDeepStrictEqual(each, incident));
    return { ...week, incidents, addenda: current.filter((each) => !isSigned(each)) };
  });
}

export function unexplained({ obligations }: JudgedWeek): ReviewedObligation[] {
  return obligations.filter(({ state, causes }) => state === 'missed' && causes.length === 0);
}
