import type { Excerpt } from '../excerpt.ts';
import type { Link } from './link.ts';

/** What one list of a feed offers. */
export interface Listing {
  readonly links: readonly Link[];
  /** The messages that stand in the list itself. */
  readonly excerpts: readonly Excerpt[];
  /** What is wrong with the list. Whatever could be read of it still counts. */
  readonly flaw: string | null;
}

/** A list besides a feed's index. What it offers goes in together with what the index does. */
export interface SecondList {
  /** Asked after each poll. Null if it is not due, or has failed. Never rejects. */
  read(
    fetchList: (url: URL, accept: string) => Promise<Listing>,
    isIndexRead: boolean,
  ): Promise<Listing | null>;
  /** What `read` gave has gone in, but for links that failed. `isComplete` if none is missing of either list. */
  taken(listing: Listing | null, isComplete: boolean): void;
  /** For the panel. */
  readonly warning: string | null;
}
