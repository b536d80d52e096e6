// What a chief operator must see of a week, beside its required tests.
import { CORRECTION_WORDS, correctionFate } from '../../desk/false-alert-story.ts';
import { type Airing, hasAired } from '../../log/airings.ts';
import type { Entry } from '../../log/entry.ts';
import type { LogReader } from '../../log/reader.ts';
import { NOT_OURS } from '../../log/views.ts';
import { ELSEWHERE } from '../../queue/message.ts';
import { monthAt, type Span } from '../calendar.ts';
import { type Downtime, downtimes } from './downtime.ts';
import { sendingOf, type TestRecord } from './evidence.ts';
import { isWrongHour } from './monthly.ts';
import { monthlyDuties } from './obligations.ts';
import { ownEntries, type Reading, type recordOf } from './record.ts';
import type { RequiredMessage } from './required-messages.ts';

const COPIED = [
  ...(['message', 'event', 'title', 'identifier', 'header', 'source'] as const),
  ...(['reason', 'text', 'by', 'code', 'cause'] as const),
] satisfies (keyof Entry)[];

/** Signatures hold these: add to it, never change it. */
export interface Incident extends Pick<Entry, 'seq' | (typeof COPIED)[number]> {
  /**
   * `elsewhere` is a monthly test that a feed brought for another area. `not-ours` is a header that
   * an own-air monitor heard, and that Tocsin did not send.
   */
  readonly kind:
    | 'down'
    | 'not-aired'
    | 'elsewhere'
    | 'doubtful'
    | 'wrong-hour'
    | 'unread'
    | 'not-ours'
    | 'false-alert'
    | 'waiver';
  readonly at: number;
  /** Of what lasts. Null if it had not ended by the week's end, or for `down` has not yet. */
  readonly until?: number | null;
  readonly downSince?: string;
  /** Of `down`, and of `wrong-hour`. */
  readonly how?: Downtime['how'] | 'originated' | 'relayed';
  /** What a person said of a doubtful airing, or that a false alert was reported. */
  readonly answer?: Pick<Entry, 'result' | 'by' | 'text'> & { readonly at: number };
}

const NOT_SENT = "It was heard on this station's air, and Tocsin has no record of sending it.";

const DOWN_REASONS: Readonly<Record<Downtime['how'], string>> = {
  stopped: 'Tocsin was shut down.',
  crashed: 'Tocsin stopped without warning, as in a crash or a power cut.',
  paused: 'The computer slept or stalled, or its clock was set forward.',
};

/** As the log would give it back, so that a signed one can be compared with it. */
function incidentOf(kind: Incident['kind'], entry: Entry, more: Partial<Incident>): Incident {
  const copied = Object.fromEntries(COPIED.map((key) => [key, entry[key]]));
  const own = { kind, seq: entry.seq, at: Date.parse(entry.at) };
  return JSON.parse(JSON.stringify({ ...own, ...copied, text: undefined, ...more })) as Incident;
}

function answerOf(entry: Entry | null | undefined): Incident['answer'] {
  if (!entry) return undefined;
  const { result, by, text, at } = entry;
  return { result, by, text, at: Date.parse(at) };
}

function downIncident({ entry, since, until, how }: Downtime): Incident {
  const at = Date.parse(since);
  const end = until === null ? null : Math.max(at, Date.parse(until));
  return incidentOf('down', entry, {
    at,
    until: end,
    downSince: since,
    how,
    reason: DOWN_REASONS[how],
  });
}

/** How one version ended. Null while it is on air. */
function fateOf(story: readonly Entry[]): string | null {
  const onAir = story.findLast(({ kind }) => kind.startsWith('air-'));
  if (onAir?.kind === 'air-start') return null;
  const end = story.findLast(({ outcome, kind }) => outcome && kind !== 'note');
  const last = end ?? story.findLast(({ kind, reason }) => reason && kind !== 'recorded');
  const isOver = story.some(({ outcome }) => outcome);
  const opening = last?.result === 'rejected' ? 'It was rejected.' : !isOver && 'It still waits.';
  return [opening, last?.reason].filter(Boolean).join(' ');
}

function notAired(required: RequiredMessage, log: LogReader): Incident | [] {
  const { first, queued, isOwn, messages, airings } = required;
  // One that ran to its end may have aired, and is shown as doubtful if that is not sure.
  if (isOwn || airings.some((each) => hasAired(each) || each.end.result === 'aired')) return [];
  const stories = messages.length > 0 ? messages.map((each) => log.story(each)) : [[first]];
  const fates = stories.map(fateOf);
  if (fates.includes(null)) return [];
  const reason = [...new Set(fates)].join(' ');
  const isElsewhere = first.event === 'RMT' && first.identifier && !queued && reason === ELSEWHERE;
  const by = stories.flat().find(({ kind }) => kind === 'dismissed')?.by;
  return incidentOf(isElsewhere ? 'elsewhere' : 'not-aired', first, { reason, by });
}

function airingIncidents(airing: Airing, record: TestRecord): Incident[] {
  const { end, proof, evidence, answer } = airing;
  const sending = sendingOf(airing);
  const duties = monthlyDuties(record, monthAt(sending.at, record.zone));
  const about = { at: sending.at, by: undefined };
  const found: Incident[] = [];
  if (proof === 'doubtful') {
    const again = record.evidence.aired.find(
      ({ message, seq }) => message === end.message && seq > end.seq,
    );
    const text = again && `It then aired from the start, as No. ${again.seq}.`;
    const said = { reason: evidence.reason, answer: answerOf(answer), text };
    found.push(incidentOf('doubtful', end, { ...about, ...said }));
  }
  if (duties && isWrongHour(sending, record.zone, duties)) {
    const how = sending.isOwn ? 'originated' : 'relayed';
    const reason = `It was ${how} outside the hours of its month.`;
    found.push(incidentOf('wrong-hour', end, { ...about, how, reason }));
  }
  return found;
}

function falseAlerts(entries: readonly Entry[], log: LogReader): Incident[] {
  return [...Map.groupBy(entries, ({ message }) => message).values()].flatMap((story) => {
    const causes = new Set(story.flatMap(({ cause }) => cause ?? []));
    const answer = answerOf(story.find(({ result }) => result === 'reported'));
    const text = CORRECTION_WORDS[correctionFate(log, story)];
    const cause = [...causes].join(' ') || undefined;
    return story[0] ? incidentOf('false-alert', story[0], { cause, answer, text }) : [];
  });
}

/** Each stands until the next word on the same reason. */
function waivers(entries: readonly Entry[]): Incident[] {
  const byReason = Map.groupBy(entries, ({ code, source }) => `${code} ${source}`);
  return [...byReason.values()].flatMap((story) =>
    story.flatMap((entry, index) => {
      const next = story[index + 1];
      const until = next ? Date.parse(next.at) : null;
      return entry.result === 'accepted'
        ? incidentOf('waiver', entry, { text: entry.text, until })
        : [];
    }),
  );
}

function within(week: Span, incident: Incident): Incident | [] {
  const { kind, at, until = at } = incident;
  if (at >= week.end || (until ?? Infinity) < week.start) return [];
  // That it was withdrawn in a later week is no news about this one.
  return kind === 'waiver' && (until ?? 0) >= week.end ? { ...incident, until: null } : incident;
}

/** For each of the weeks, by time. What lasts is in every week that it touches. */
export function incidentsByWeek(
  reading: Reading,
  record: ReturnType<typeof recordOf>,
  weeks: readonly Span[],
): Incident[][] {
  const { log, practice } = reading;
  const [from, to] = [weeks[0]?.start ?? 0, weeks.at(-1)?.end ?? 0];
  const { airings, required } = record.evidence;
  const unread = ownEntries(log.ofKindBetween('unread', from, to), practice);
  const all = [
    ...downtimes(reading, from).map(downIncident),
    ...required.flatMap((each) => notAired(each, log)),
    ...airings.flatMap((airing) => airingIncidents(airing, record)),
    ...unread.map((entry) => incidentOf('unread', entry, { text: entry.text })),
    ...record.entries
      .filter(({ reason }) => reason === NOT_OURS)
      .map((entry) => incidentOf('not-ours', entry, { reason: NOT_SENT })),
    ...falseAlerts(ownEntries(log.ofKind('false-alert'), practice), log),
    ...waivers(ownEntries(log.ofKind('waiver'), practice)),
  ].sort((a, b) => a.at - b.at);
  return weeks.map((week) => all.flatMap((incident) => within(week, incident)));
}
