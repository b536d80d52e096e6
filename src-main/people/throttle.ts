import { backoffMs } from '../system/wait.ts';

const FREE_TRIES = 3;
const FIRST_WAIT_MS = 2000;
const LONGEST_WAIT_MS = 60_000;
const FORGET_MS = 15 * 60_000;

/**
 * Slows guessing, address by address, so that nobody on the network can lock out the desk. The
 * wait stays short enough for an operator who mistyped to get in while a warning still matters.
 */
export class Throttle {
  readonly #tries = new Map<string, { count: number; at: number }>();

  /** Counts a try before it is judged, so that tries in parallel gain nothing. Gives the ms to wait, or 0. */
  admit(key: string, now: number): number {
    for (const [other, { at }] of this.#tries)
      if (Math.abs(now - at) > FORGET_MS) this.#tries.delete(other);
    const { count, at } = this.#tries.get(key) ?? { count: 0, at: now };
    const pause =
      count < FREE_TRIES ? 0 : backoffMs(count - FREE_TRIES + 1, FIRST_WAIT_MS, LONGEST_WAIT_MS);
    const wait = Math.min(at + pause - now, pause);
    if (wait > 0) return wait;
    this.#tries.set(key, { count: count + 1, at: now });
    return 0;
  }

  /** Takes back the one try that succeeded. Knowing one password buys no guesses at another. */
  refund(key: string): void {
    const tries = this.#tries.get(key);
    if (tries) this.#tries.set(key, { ...tries, count: tries.count - 1 });
  }
}
