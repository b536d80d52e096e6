// Messages that come together are all looked at before any goes in, since one may withdraw another.
import { within } from '../system/wait.ts';

/** No message waits longer for one neighbour that is slow. */
export const SLOW_NEIGHBOUR_MS = 2000;

export interface LookAhead {
  readonly atOnce: number;
  /** On the clock of `performance.now()`. */
  readonly deadline: number;
  isEnough(): boolean;
}

/**
 * Starts `look` for each item that `next` gives, and resolves when each is done or has proved
 * slow. Those go on by themselves. Past the deadline, or with enough, the rest are left with `next`.
 */
export async function lookAhead<Item>(
  next: () => Item | undefined,
  look: (item: Item) => Promise<unknown>,
  { atOnce, deadline, isEnough }: LookAhead,
): Promise<void> {
  const leftMs = () => deadline - performance.now();
  async function work(): Promise<void> {
    while (leftMs() > 0 && !isEnough()) {
      const item = next();
      if (item === undefined) return;
      await within(Math.min(SLOW_NEIGHBOUR_MS, leftMs()), look(item));
    }
  }
  await Promise.all(Array.from({ length: atOnce }, work));
}
