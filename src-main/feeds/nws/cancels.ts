// The active list has no Cancels: a cancelled alert just leaves it. They are in the list of all alerts.
import { netCause, retryAfterOf } from '../../net/failure.ts';
import { MINUTE_MS } from '../../text/durations.ts';
import type { Listing, SecondList } from '../feed/second-list.ts';
import type { NetworkContext } from '../source.ts';

export const ATOM = 'application/atom+xml';

/** Asked from this long before the last reading, or before the first. */
const OVERLAP_MS = 60 * MINUTE_MS;
const MAX_REACH_MS = 24 * 60 * MINUTE_MS;
/** The address stays the same this long, so that the Service's caches can answer. */
const STEP_MS = 10 * MINUTE_MS;
/** Outlives a restart. */
const READ_AT = 'cancels read at';

/** Narrowed as the active list is, whether by its query or by its path. */
export function cancelsAddress(active: URL, since: number): URL {
  const url = new URL(active);
  const [, base, name, code] =
    /^(.*)\/active(?:\.atom|\/(area|zone|region)\/([^/]+))?\/?$/.exec(url.pathname) ?? [];
  if (base !== undefined) url.pathname = base;
  if (name && code) url.searchParams.set(name, decodeURIComponent(code));
  url.searchParams.delete('active');
  url.searchParams.set('message_type', 'cancel');
  url.searchParams.set('start', `${new Date(since).toISOString().slice(0, 19)}Z`);
  return url;
}

export class CancelList implements SecondList {
  warning: string | null = null;
  readonly #active: URL;
  readonly #context: NetworkContext;
  /** On the clock of `performance.now()`. The active list does not share this rest. */
  #restsUntil = 0;

  constructor(active: URL, context: NetworkContext) {
    this.#active = active;
    this.#context = context;
  }

  async read(fetchList: (url: URL, accept: string) => Promise<Listing>): Promise<Listing | null> {
    if (performance.now() < this.#restsUntil) return null;
    const now = this.#context.now();
    const readAt = Math.min(Number(this.#context.memory.get(READ_AT) ?? now), now);
    const since = Math.floor(Math.max(readAt - OVERLAP_MS, now - MAX_REACH_MS) / STEP_MS) * STEP_MS;
    try {
      const listing = await fetchList(cancelsAddress(this.#active, since), ATOM);
      this.#warn(listing.flaw);
      // A relay may take no notice of `start`.
      const links = listing.links
        .filter(({ updatedAt }) => updatedAt === 0 || updatedAt >= since)
        .map((link) => ({ ...link, isCancel: true }));
      return { ...listing, links };
    } catch (error) {
      this.#restsUntil = performance.now() + retryAfterOf(error);
      this.#warn(netCause(error));
      return null;
    }
  }

  taken(listing: Listing | null, isComplete: boolean): void {
    const { memory, now } = this.#context;
    const isWorthStoring = Math.abs(now() - Number(memory.get(READ_AT) ?? 0)) >= STEP_MS;
    if (listing && isComplete && isWorthStoring) memory.set(READ_AT, String(now()));
  }

  #warn(cause: string | null): void {
    this.warning =
      cause &&
      `New alerts arrive, but the list of Cancels at ${this.#active.host} cannot be read: ${cause}. An alert that leaves the active list is still held. Tocsin keeps trying.`;
  }
}
