// The index covers about 30 minutes. After a longer gap, the `recent` form has some of what left
// it: how far back it reaches is not established.
import { netCause, retryAfterOf } from '../../net/failure.ts';
import { MINUTE_MS } from '../../text/durations.ts';
import type { Listing, SecondList } from '../feed/second-list.ts';
import type { NetworkContext } from '../source.ts';

/** A gap this long may have outlasted the index. */
const GAP_MS = 20 * MINUTE_MS;
/** Asked from this much earlier, for clocks that differ and messages that were slow to be listed. */
const OVERLAP_MS = 5 * MINUTE_MS;
const MAX_REACH_MS = 24 * 60 * MINUTE_MS;
/** FEMA's limit on the `recent` form. */
const MIN_INTERVAL_MS = 2 * MINUTE_MS;

/** Both outlive a restart: the time up to which nothing is left to ask for, and FEMA's limit. */
const COMPLETE_AT = 'complete at';
const NEXT_RECENT_AT = 'next recent at';

function stamp(time: number): string {
  return `${new Date(time).toISOString().slice(0, 19)}Z`;
}

export class CatchUp implements SecondList {
  warning: string | null = null;
  readonly #index: URL;
  readonly #context: NetworkContext;
  /** The gap that an answer is for, until its messages are in. */
  #filling: {
    readonly listing: Listing;
    readonly from: number;
    readonly since: string;
    readonly to: number;
  } | null = null;

  constructor(index: URL, context: NetworkContext) {
    this.#index = index;
    this.#context = context;
  }

  get #completeAt(): number {
    return Number(this.#context.memory.get(COMPLETE_AT) ?? Number.NaN);
  }

  async read(
    fetchList: (url: URL, accept: string) => Promise<Listing>,
    isIndexRead: boolean,
  ): Promise<Listing | null> {
    const { memory } = this.#context;
    const [from, now] = [this.#completeAt, this.#context.now()];
    const waitMs = Number(memory.get(NEXT_RECENT_AT) ?? 0) - now;
    // A wait longer than any that is ever set means that the clock was put back.
    const isTooSoon = waitMs > 0 && waitMs <= 60 * MINUTE_MS;
    if (!isIndexRead || !(now - from > GAP_MS) || isTooSoon) return null;
    memory.set(NEXT_RECENT_AT, String(now + MIN_INTERVAL_MS));
    const since = stamp(Math.max(from - OVERLAP_MS, now - MAX_REACH_MS));
    const warn = (cause: string) => {
      this.warning = `New alerts arrive, but those sent during a gap since ${since} cannot be fetched: ${cause}. Tocsin tries every two minutes. For a system without this service, turn catchUp off.`;
    };
    try {
      const listing = await fetchList(
        new URL(`eas/recent/${since}`, this.#index),
        'application/xml, */*;q=0.1',
      );
      if (listing.flaw) warn(listing.flaw);
      else this.#filling = { listing, from, since, to: now };
      return listing;
    } catch (error) {
      const restMs = retryAfterOf(error);
      if (restMs > MIN_INTERVAL_MS) memory.set(NEXT_RECENT_AT, String(now + restMs));
      warn(netCause(error));
      return null;
    }
  }

  taken(listing: Listing | null, isComplete: boolean): void {
    const { memory, note, now } = this.#context;
    const gapMs = now() - this.#completeAt;
    if (listing && listing === this.#filling?.listing) {
      const { from, since, to } = this.#filling;
      const count = listing.links.length + listing.excerpts.length;
      this.#filling = null;
      this.warning = null;
      memory.set(COMPLETE_AT, String(to));
      note(
        `The feed had a gap from ${stamp(from)} to ${stamp(to)}. Asked for its messages since ${since}, it gave ${count}. How far back it keeps them is not known, so alerts may have been missed.`,
      );
    } else if (
      Number.isNaN(gapMs) ||
      (isComplete && gapMs <= GAP_MS && Math.abs(gapMs) >= MINUTE_MS)
    ) {
      memory.set(COMPLETE_AT, String(now()));
    }
  }
}
