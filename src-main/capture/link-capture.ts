// One link's last bytes: the latest just as they passed, and the older ones in its history.
import { crc32 } from 'node:zlib';
import type { Tap } from '../../drivers/kit/links/tap.ts';
import type { LinkEntry } from './format.ts';
import { History, sizeOf } from './history.ts';
import type { Mask } from './mask.ts';

export const MAX_ENTRY_BYTES = 4096;
const LATEST_ENTRIES = 40;
const LATEST_BYTES = 32 * 1024;
/** A serial port gives a message a few bytes at a time. Closer than this, they are one entry. */
const JOIN_MS = 50;
/** What comes this soon after Tocsin's bytes is taken as their answer. */
const ANSWER_MS = 2000;
const MAX_KNOWN = 1000;

type Direction = 'sent' | 'received';

export interface Timeline {
  readonly now: () => number;
  nextSeq(): number;
}

interface Latest {
  entry: LinkEntry;
  /** When its last byte passed. */
  endedAt: number;
  readonly isTurningPoint: boolean;
}

function bytesOf({ kind, data, answer }: LinkEntry, direction: Direction): string {
  return kind === direction ? data : (answer?.data ?? '');
}

export class LinkCapture implements Tap {
  readonly history: History;
  readonly #mask: Mask;
  readonly #timeline: Timeline;
  /** Not yet masked, since the rest of a secret may still come. */
  readonly #latest: Latest[] = [];
  /** The end of what has gone into the history, as it was before masking. */
  readonly #tails = { sent: '', received: '' };
  readonly #known = new Set<number>();
  #news = 0;
  #isTurningPoint = false;

  constructor(mask: Mask, timeline: Timeline, counterBytes = 0) {
    this.history = new History(counterBytes);
    this.#mask = mask;
    this.#timeline = timeline;
  }

  get entries(): LinkEntry[] {
    const tails = { ...this.#tails };
    const latest = this.#latest.map(({ entry }, index) => this.#masked(entry, tails, index + 1));
    return [...this.history.entries, ...latest];
  }

  /** Rises with each exchange that is unlike those before it, so not with polling. */
  get news(): number {
    const isUnderWay =
      Math.abs(this.#timeline.now() - (this.#latest.at(-1)?.endedAt ?? 0)) < ANSWER_MS;
    for (const { entry } of this.#latest.slice(0, isUnderWay ? -1 : undefined)) this.#notice(entry);
    return this.#news;
  }

  /** The station has asked something new of the device. */
  markTurningPoint(): void {
    this.#isTurningPoint = true;
  }

  opened(): void {
    this.#begin('opened', '');
  }

  closed(cause: string): void {
    const data = this.#mask.hide(cause.slice(0, MAX_ENTRY_BYTES));
    const last = this.#latest.at(-1);
    if (last?.entry.kind !== 'closed' || last.entry.data !== data) {
      this.#begin('closed', data);
      return;
    }
    const count = (last.entry.repeats?.count ?? 0) + 1;
    last.entry = { ...last.entry, repeats: { count, until: this.#timeline.now() } };
  }

  sent(bytes: Uint8Array, isAnswer = false): void {
    this.#take('sent', bytes, isAnswer);
  }

  received(bytes: Uint8Array): void {
    this.#take('received', bytes, true);
  }

  #take(direction: Direction, bytes: Uint8Array, mayJoin: boolean): void {
    for (let at = 0; at < bytes.length; at += MAX_ENTRY_BYTES) {
      const data = Buffer.from(bytes.subarray(at, at + MAX_ENTRY_BYTES)).toString('latin1');
      if (!mayJoin || !this.#join(direction, data)) this.#begin(direction, data);
    }
  }

  /** False if the bytes neither go on with the last entry nor answer it. */
  #join(direction: Direction, data: string): boolean {
    const last = this.#latest.at(-1);
    if (!last || last.entry.kind === 'opened' || last.entry.kind === 'closed') return false;
    const { entry } = last;
    const now = this.#timeline.now();
    const isAnswer = entry.kind !== direction;
    const joined = bytesOf(entry, direction) + data;
    const limitMs = isAnswer && !entry.answer ? ANSWER_MS : JOIN_MS;
    if (Math.abs(now - last.endedAt) > limitMs || joined.length > MAX_ENTRY_BYTES) return false;
    if (!isAnswer && entry.answer) return false;
    last.entry = isAnswer
      ? { ...entry, answer: { at: entry.answer?.at ?? now, data: joined } }
      : { ...entry, data: joined };
    last.endedAt = now;
    return true;
  }

  #begin(kind: LinkEntry['kind'], data: string): void {
    const at = this.#timeline.now();
    const entry = { seq: this.#timeline.nextSeq(), at, kind, data };
    this.#latest.push({ entry, endedAt: at, isTurningPoint: this.#isTurningPoint });
    this.#isTurningPoint = false;
    const size = () => this.#latest.reduce((sum, each) => sum + sizeOf(each.entry), 0);
    while (this.#latest.length > LATEST_ENTRIES || size() > LATEST_BYTES) {
      const oldest = this.#latest.shift() as Latest;
      this.#notice(oldest.entry);
      this.history.add(this.#masked(oldest.entry, this.#tails, 0), oldest.isTurningPoint);
    }
  }

  #notice(entry: LinkEntry): void {
    const gist = crc32(this.history.gistOf(entry));
    if (this.#known.has(gist)) return;
    if (this.#known.size >= MAX_KNOWN) this.#known.clear();
    this.#known.add(gist);
    this.#news++;
  }

  /** `tails` is what came before, and is moved on. The latest entries from `next` on come after. */
  #masked(entry: LinkEntry, tails: Record<Direction, string>, next: number): LinkEntry {
    const { reach } = this.#mask;
    const { kind, answer } = entry;
    if (reach === 0 || kind === 'opened' || kind === 'closed') return entry;
    const hide = (direction: Direction) => {
      const [before, own] = [tails[direction], bytesOf(entry, direction)];
      const after = this.#latest.slice(next).map((each) => bytesOf(each.entry, direction));
      tails[direction] = (before + own).slice(-reach);
      return this.#mask.hide(own, before, after.join('').slice(0, reach));
    };
    const other = kind === 'sent' ? 'received' : 'sent';
    return {
      ...entry,
      data: hide(kind),
      ...(answer && { answer: { ...answer, data: hide(other) } }),
    };
  }
}
