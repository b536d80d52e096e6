// Reads from the log all that bears on a stretch of weeks.
import type { Entry } from '../../log/entry.ts';
import type { LogReader } from '../../log/reader.ts';
import { monthAt, type Span, weekAt } from '../calendar.ts';
import { evidenceOf, type TestRecord } from './evidence.ts';
import { VERSIONS_MS } from './required-messages.ts';

/** A practice station's entries count only for a practice station. */
export interface Reading {
  readonly log: LogReader;
  readonly practice: boolean;
  readonly now: number;
  readonly planned?: TestRecord['planned'];
  /** The number of the last entry to read, for the log as it once was. */
  readonly last?: number;
}

export function ownEntries(entries: Iterable<Entry>, practice: boolean): Entry[] {
  return [...entries].filter((entry) => Boolean(entry.practice) === practice);
}

function readable(entries: readonly Entry[], reading: Omit<Reading, 'now'>): Entry[] {
  return ownEntries(entries, reading.practice).filter(({ seq }) => seq <= (reading.last ?? seq));
}

export function historyOf(reading: Omit<Reading, 'now'>): TestRecord['history'] {
  return readable(reading.log.duties(), reading).flatMap(({ at, duties }) =>
    duties ? [{ at: Date.parse(at), duties }] : [],
  );
}

/** The index of evidence lacks a National Emergency Message that came by CAP. */
function evidenceEntries(log: LogReader, from: number, to: number): Entry[] {
  const national = log
    .find({ words: 'EAN', kinds: ['received'], from, to, limit: Number.MAX_SAFE_INTEGER })
    .filter(({ event, header, identifier }) => event === 'EAN' && (identifier || !header));
  const order = (a: Entry, b: Entry) => Date.parse(a.at) - Date.parse(b.at) || a.seq - b.seq;
  const entries = log.evidence(from, to);
  return national.length > 0 ? [...entries, ...national].sort(order) : entries;
}

/** All that bears on the weeks and months that the span touches. */
export function recordOf(reading: Reading, span: Span): TestRecord & { entries: Entry[] } {
  const { log, now, planned } = reading;
  const history = historyOf(reading);
  const zone = history.at(-1)?.duties.timeZone ?? 'UTC';
  const from = monthAt(weekAt(span.start, zone).start, zone).start - VERSIONS_MS;
  const to = monthAt(weekAt(span.end - 1, zone).end - 1, zone).end + VERSIONS_MS;
  const entries = readable(evidenceEntries(log, Math.max(0, from), to), reading);
  return { entries, evidence: evidenceOf(entries, log), history, zone, now, planned };
}
