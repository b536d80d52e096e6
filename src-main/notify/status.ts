// The station in a few facts, for monitoring systems and the group.
import { reviewWeeks } from '../compliance/review/weeks.ts';
import { dutyName } from '../compliance/review/words.ts';
import type { Readiness } from '../health/readiness.ts';
import type { PartHealth } from '../health/report.ts';
import { DAY_MS } from '../text/durations.ts';
import type { NotifierParts } from './parts.ts';

const REVIEW_MS = 60_000;

export interface TestGap {
  readonly week: string;
  readonly name: string;
  readonly state: 'at-risk' | 'missed';
}

/** Without its messages, which may hold a path or an address. */
interface ReadinessBrief extends Pick<Readiness, 'state'> {
  readonly reasons: readonly Pick<Readiness['reasons'][number], 'code' | 'state' | 'title'>[];
}

export interface Status {
  readonly station: string;
  readonly practice: boolean;
  /** That of its worst part. */
  readonly health: 'ok' | 'warning' | 'fault';
  readonly parts: readonly PartHealth[];
  readonly readiness: ReadinessBrief;
  /** The event's name. */
  readonly onAir: string | null;
  readonly waiting: number;
  /** Of this week and the last. */
  readonly gaps: readonly TestGap[];
}

export function countGaps({ gaps }: Status, state: TestGap['state']): number {
  return gaps.filter((gap) => gap.state === state).length;
}

export class StatusReader {
  readonly #parts: NotifierParts;
  #review = { newest: 0, at: -Infinity, gaps: [] as TestGap[] };

  constructor(parts: NotifierParts) {
    this.#parts = parts;
  }

  read(): Status {
    const { settings, runner, health, readiness } = this.#parts;
    const { state: judged, reasons } = readiness();
    const { parts } = health;
    const has = (wanted: PartHealth['state']) => parts.some(({ state }) => state === wanted);
    return {
      station: settings().station.id,
      practice: runner.isPractice,
      health: (['fault', 'warning'] as const).find(has) ?? 'ok',
      parts,
      readiness: {
        state: judged,
        reasons: reasons.map(({ code, state, title }) => ({ code, state, title })),
      },
      onAir: runner.state.air.onAir?.item.alert.eventName ?? null,
      waiting: runner.state.waiting.size,
      gaps: this.#gaps(),
    };
  }

  /** A log that cannot be read is a fault on the board already, and that must still be told. */
  #gaps(): TestGap[] {
    try {
      this.#reviewIfDue();
    } catch {
      this.#review.at = -Infinity;
    }
    return this.#review.gaps;
  }

  #reviewIfDue(): void {
    const { reader, compliance, now } = this.#parts;
    const [newest, at] = [reader.lastOfKind('gap')?.seq ?? 0, now()];
    if (newest === this.#review.newest && Math.abs(at - this.#review.at) < REVIEW_MS) return;
    const weeks = reviewWeeks(compliance.reading, { start: at - 7 * DAY_MS, end: at + 1 });
    const gaps = weeks.flatMap(({ id, obligations }) =>
      obligations.flatMap((obligation): TestGap[] => {
        const { state } = obligation;
        const isGap = state === 'at-risk' || state === 'missed';
        return isGap ? [{ week: id, name: dutyName(obligation), state }] : [];
      }),
    );
    this.#review = { newest, at, gaps };
  }
}
