// What became of this station's latest alerts, worked out from the log.
import { airingsOf, hasAired } from '../../log/airings.ts';
import type { Entry } from '../../log/entry.ts';
import type { LogReader } from '../../log/reader.ts';
import { duplicateKey, parseHeader } from '../../same/header.ts';
import { collapse, shorten } from '../../text/words.ts';
import type { Alert } from '../../translate/alert.ts';
import type { NotifierParts } from '../parts.ts';
import { entriesAfter } from '../tail.ts';
import {
  MAX_AREAS,
  MAX_OUTLINE_POINTS,
  MAX_RECEIPTS,
  MAX_WORDS,
  REMEMBERED_MS,
  type Receipt,
} from './messages.ts';
import { areasOverlap } from './responses.ts';

/** Of each kind, how many of the latest messages are looked at when the station starts. */
const RECALLED = 300;
const TELLING_KINDS = ['queued', 'air-start', 'filtered', 'received'] as const;

export function fitted(text: string): string {
  return shorten(collapse(text), MAX_WORDS);
}

function fateOf(story: readonly Entry[]): Receipt['fate'] | null {
  // What stands by has been told as a duplicate or as filtered, and its outcome is only a note.
  const told = story.findLast(({ kind }) => kind !== 'note');
  const end = told?.result === 'standby' ? told : story.findLast(({ outcome }) => outcome);
  const last = story.findLast(({ kind }) => kind === 'air-start' || kind === 'air-end');
  if (!end) return last?.kind === 'air-start' ? 'on-air' : 'waiting';
  if (end.kind === 'received') return end.result === 'rejected' ? 'rejected' : null;
  // The version that was kept has a receipt of its own.
  if (end.kind === 'duplicate' || end.kind === 'note') return null;
  if (end.kind === 'filtered' || end.kind === 'cancelled') return 'passed';
  const airings = airingsOf(story);
  if (airings.some(hasAired)) return 'aired';
  return airings.at(-1)?.proof === 'pending' ? 'on-air' : 'missed';
}

/** Its one polygon. With more, or a very fine one, its counties stand for it. */
function outlineOf(alert: Alert | undefined): Receipt['outline'] {
  const [ring = [], ...more] = alert?.outlines ?? [];
  if (more.length > 0 || ring.length > MAX_OUTLINE_POINTS) return [];
  const round = (degrees: number) => Math.round(degrees * 1000) / 1000;
  const isOnEarth = ring.every(([x, y]) => Math.abs(x) <= 180 && Math.abs(y) <= 90);
  return isOnEarth ? ring.map(([x, y]) => [round(x), round(y)]) : [];
}

function wayOf(received: Entry, alert: Alert | undefined): Receipt['way'] {
  if (alert?.rebuilt) return 'eas-plus';
  return received.identifier ? 'cap' : 'eas';
}

/** Null for a message that is none of the group's business. */
function receiptOf(message: number, reader: LogReader, areas: readonly string[]): Receipt | null {
  const story = reader.story(message);
  const [first] = story;
  const fate = fateOf(story);
  if (!first || !fate || first.practice || !(first.header ?? first.identifier)) return null;
  const alert = reader.versions(message).find(({ id }) => id === message)?.alert;
  const reading = parseHeader(first.header ?? '');
  const header = reading.ok ? reading.header : null;
  const codes = header?.locations ?? alert?.places.codes ?? [];
  const wasQueued = story.some(({ kind }) => kind === 'queued' || kind === 'air-start');
  const isElsewhere = areas.length > 0 && !areasOverlap(codes, areas);
  if (fate !== 'rejected' && !wasQueued && (isElsewhere || fate === 'missed')) return null;
  if (!header && !first.identifier) return null;
  const start = story.findLast(({ kind }) => kind === 'air-start');
  return {
    header: header && duplicateKey(header),
    identifier: first.identifier ? fitted(first.identifier) : null,
    title: fitted(alert?.eventName ?? first.title ?? first.event ?? first.identifier ?? ''),
    places: codes.filter((code) => /^\d{2,7}$/.test(code)).slice(0, MAX_AREAS / 5),
    outline: outlineOf(alert),
    way: wayOf(first, alert),
    fate,
    doubtful: fate === 'missed' && airingsOf(story).some(({ proof }) => proof === 'doubtful'),
    damaged: first.quality === 'recovered',
    receivedAt: first.at,
    airedAt: fate === 'aired' || fate === 'on-air' ? (start?.at ?? null) : null,
  };
}

export class Receipts {
  readonly #parts: NotifierParts;
  readonly #byMessage = new Map<number, Receipt>();
  #seq: number | null = null;

  constructor(parts: NotifierParts) {
    this.#parts = parts;
  }

  /** Newest first. */
  async latest(signal: AbortSignal): Promise<Receipt[]> {
    const { reader } = this.#parts;
    this.#seq ??= this.#recall();
    for await (const { seq, message } of entriesAfter(reader, this.#seq, signal)) {
      this.#seq = seq;
      if (message !== undefined) this.#note(message);
    }
    return [...this.#byMessage].sort(([a], [b]) => b - a).map(([, receipt]) => receipt);
  }

  #recall(): number {
    const { reader, now } = this.#parts;
    const latest = TELLING_KINDS.flatMap((kind) =>
      [...reader.messagesOfKind(kind, now() - REMEMBERED_MS, now() + 1)]
        .sort((a, b) => b - a)
        .slice(0, kind === 'queued' || kind === 'air-start' ? MAX_RECEIPTS : RECALLED),
    );
    for (const message of new Set(latest)) this.#note(message);
    return reader.head().seq;
  }

  #note(message: number): void {
    const { reader, settings } = this.#parts;
    const receipt = receiptOf(message, reader, settings().station.areas);
    if (receipt) this.#byMessage.set(message, receipt);
    else this.#byMessage.delete(message);
    if (this.#byMessage.size <= MAX_RECEIPTS) return;
    // A run of bad messages must not push out the proof of what aired.
    const rejected = [...this.#byMessage].filter(([, { fate }]) => fate === 'rejected');
    const surplus = rejected.length > MAX_RECEIPTS / 3 ? rejected : [...this.#byMessage];
    this.#byMessage.delete(Math.min(...surplus.map(([number]) => number)));
  }
}
