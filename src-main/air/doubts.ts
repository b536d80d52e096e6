// The doubtful airings that no person has answered yet, and the alarm that they raise.
import type { HealthBoard } from '../health/board.ts';
import { type Airing, airingsBetween } from '../log/airings.ts';
import type { EntryFields } from '../log/entry.ts';
import type { LogReader } from '../log/reader.ts';
import { DAY_MS } from '../text/durations.ts';

const PART = 'Proof of air';
/** An older doubt is left to the weekly review at a restart. */
const REMEMBER_MS = 14 * DAY_MS;

const ANSWERED = { state: 'ok', message: 'No airing is left unanswered.' } as const;
const UNPROVEN = {
  state: 'warning',
  message:
    'The last airing was doubtful, and none has been proved since, so the next may fail too. Mend the cause, and send a weekly test.',
} as const;

/** The airings for which a station that starts now may still raise the alarm. */
export function recentAirings(log: LogReader, now: number, practice: boolean): Airing[] {
  return airingsBetween(log, now - REMEMBER_MS, now + DAY_MS).filter(
    ({ end }) => Boolean(end.practice) === practice,
  );
}

export interface Doubt {
  /** The number of its message in the log. */
  readonly id: number;
  readonly header: string | null;
  readonly event: string | null;
  readonly eventName: string;
  readonly endedAt: number;
  readonly reason: string;
}

export class Doubts {
  readonly #health: HealthBoard;
  readonly #open = new Map<number, Doubt>();
  /** The last airing that was not stopped on purpose is the best evidence for the next. */
  #last = { id: 0, endedAt: -Infinity, isDoubtful: false };
  #news: 'raised' | 'changed' | null = null;

  constructor(health: HealthBoard) {
    this.#health = health;
  }

  /** The latest first. */
  get open(): Doubt[] {
    return [...this.#open.values()].reverse();
  }

  /** `entry` has the latest word on its message's airing. */
  follow(entry: EntryFields, endedAt: number): void {
    const { message: id = 0, header = null, event = null, title = 'An alert', reason = '' } = entry;
    this.#open.delete(id);
    this.#news ??= 'changed';
    const isVerdict = entry.proof && entry.proof !== 'pending' && !entry.onPurpose;
    if (isVerdict && endedAt >= this.#last.endedAt)
      this.#last = { id, endedAt, isDoubtful: entry.proof === 'doubtful' };
    else if (entry.result === 'confirmed' && id === this.#last.id) this.#last.isDoubtful = false;
    if (entry.proof !== 'doubtful' || entry.onPurpose) return;
    this.#open.set(id, { id, header, event, eventName: title, endedAt, reason });
    this.#news = 'raised';
  }

  /** Apart from `follow`, so that the log has an airing's end before the alarm about it. */
  announce(): void {
    const news = this.#news;
    if (!news) return;
    this.#news = null;
    // The board logs a fault once, and each doubtful airing is a fault of its own.
    if (news === 'raised') this.#health.remove('system', PART);
    const [latest, ...others] = this.open;
    if (!latest) {
      this.#health.reportTrouble(PART, this.#last.isDoubtful ? UNPROVEN : ANSWERED);
      return;
    }
    const more = others.length > 0 ? ` Earlier ones in doubt: ${others.length}.` : '';
    const message = `${latest.eventName} may not have reached listeners. ${latest.reason} Find out whether it did, then confirm it or send it again.${more}`;
    this.#health.reportTrouble(PART, { state: 'fault', message });
  }
}
