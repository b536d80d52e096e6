// The CAP-first rule: on hearing a header, poll IPAWS at least 10 s later for the CAP version.
import { pause } from '../../system/wait.ts';

export const CAP_FIRST_TIMING = {
  laterMs: 10_000,
  /** However many headers are heard, these polls are at least this far apart. */
  spacingMs: 2000,
};

export class CapFirst {
  readonly #poll: () => Promise<unknown>;
  readonly #signal: AbortSignal;
  readonly #timing: typeof CAP_FIRST_TIMING;
  /** Polls by their start, on the clock of `performance.now()`. */
  readonly #planned = new Map<number, Promise<void>>();

  constructor(poll: () => Promise<unknown>, signal: AbortSignal, timing = CAP_FIRST_TIMING) {
    this.#poll = poll;
    this.#signal = signal;
    this.#timing = timing;
  }

  /** Polls at once and again later. Resolves, and never rejects, when the later poll is done. */
  pollNow(): Promise<void> {
    const now = performance.now();
    for (const start of this.#planned.keys()) {
      if (start < now - this.#timing.spacingMs) this.#planned.delete(start);
    }
    void this.#pollFrom(now);
    return this.#pollFrom(now + this.#timing.laterMs);
  }

  /** The first poll at or after `earliest` that keeps the spacing, shared with whoever else asks. */
  #pollFrom(earliest: number): Promise<void> {
    const { spacingMs } = this.#timing;
    let start = earliest;
    for (const [other, poll] of [...this.#planned].sort(([a], [b]) => a - b)) {
      if (other >= start + spacingMs) break;
      if (other >= earliest) return poll;
      start = Math.max(start, other + spacingMs);
    }
    const poll = this.#pollAt(start);
    this.#planned.set(start, poll);
    return poll;
  }

  async #pollAt(start: number): Promise<void> {
    // A timer may fire a moment early, and the rule says "at least".
    while (performance.now() < start && !this.#signal.aborted) {
      await pause(start - performance.now(), this.#signal);
    }
    if (!this.#signal.aborted) await this.#poll().catch(() => {});
  }
}
