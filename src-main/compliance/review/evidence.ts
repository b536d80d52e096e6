// Log entries, boiled down to what can meet an obligation.
import { type Airing, airingsOf, hasAired } from '../../log/airings.ts';
import type { Duties, Entry } from '../../log/entry.ts';
import type { LogReader } from '../../log/reader.ts';
import { OWN_SIGNAL, OWN_SOURCE } from '../../log/views.ts';
import { isTestEvent } from '../../same/events.ts';
import { isWithin, type Span } from '../calendar.ts';
import { idOf } from './duties.ts';
import { type RequiredMessage, requiredMessages } from './required-messages.ts';

export const REQUIRED_TESTS = ['RWT', 'RMT', 'NPT'];

export interface Fact {
  readonly seq: number;
  readonly message: number | null;
  readonly at: number;
  readonly event: string;
  readonly source: string;
  /** The ID of the station whose header it was. */
  readonly station: string | null;
}

/** An activation, at the time when it began. */
export type Sending = Fact & { readonly isOwn: boolean };
/** `refusal` says why it was rejected or ignored. */
export type Reception = Fact & { readonly refusal: string | null };

export interface Evidence {
  /** Every transmission, whatever came of it. */
  readonly airings: readonly Airing[];
  /** Those that can meet a duty. */
  readonly aired: readonly Sending[];
  /** Those that are doubtful, and that nobody has confirmed. */
  readonly doubtful: readonly Sending[];
  readonly received: readonly Reception[];
  /** The sources that are known to be one receiver each. An ENDEC may not say which of its own. */
  readonly receivers: ReadonlySet<string>;
  readonly required: readonly RequiredMessage[];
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

export function isActivation(event: string): boolean {
  return !REQUIRED_TESTS.includes(event) && !isTestEvent(event);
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

export function factOf(entry: Entry): Fact {
  const { seq, message, at, event = '', source = '', sender, identifier } = entry;
  const station = sender && !identifier ? idOf(sender) : null;
  return { seq, message: message ?? null, at: Date.parse(at), event, source, station };
}

export function sendingOf({ start, end }: Airing): Sending {
  return { ...factOf(start ?? end), isOwn: end.source === OWN_SOURCE };
}

export function receptionOf(entry: Entry): Reception {
  const refusal = entry.result === 'accepted' ? null : (entry.reason ?? 'No reason was given.');
  return { ...factOf(entry), refusal };
}

export function isInDoubt(airing: Airing): boolean {
  return airing.proof === 'doubtful' && !hasAired(airing);
}

/** Only an airing that ended with a proof can have been given a later one. */
function airingsAmong(entries: readonly Entry[], log: LogReader): Airing[] {
  const onAir = entries.filter(({ kind }) => kind.startsWith('air-'));
  const seqs = new Set(onAir.map(({ seq }) => seq));
  return [...Map.groupBy(onAir, ({ message }) => message)]
    .flatMap(([message, own]) =>
      airingsOf(message && own.some(({ proof }) => proof) ? log.story(message) : own),
    )
    .filter(({ end }) => seqs.has(end.seq))
    .sort((a, b) => a.end.at.localeCompare(b.end.at) || a.end.seq - b.end.seq);
}

/** `all` are oldest first. */
export function evidenceOf(all: readonly Entry[], log: LogReader): Evidence {
  const entries = all.filter(({ reason = '' }) => !OWN_SIGNAL.includes(reason));
  const airings = airingsAmong(entries, log);
  // What a person queued again has `by`, and did not come a second time.
  const came = entries.filter(
    ({ kind, source, by }) => kind === 'received' && source !== OWN_SOURCE && !by,
  );
  const heard = came.filter(({ quality, source = '' }) => quality || / monitor \d+$/.test(source));
  const falseAlerts = new Set(log.ofKind('false-alert').map(({ message }) => message));
  // One with no proof is from an earlier release, and counts as it did then.
  const isFalse = ({ proof, end }: Airing) => proof !== null && falseAlerts.has(end.message);
  return {
    airings,
    aired: airings.filter((airing) => hasAired(airing) && !isFalse(airing)).map(sendingOf),
    doubtful: airings.filter(isInDoubt).map(sendingOf),
    received: came.map(receptionOf),
    receivers: new Set(heard.map(({ source = '' }) => source)),
    required: requiredMessages(entries, airings, log),
  };
}
