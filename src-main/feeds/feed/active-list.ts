// For a feed that lists just the alerts in force: the queue is told of a waiting one that has left
// the list, or is back on it. Each alert's entry is stored with it, so this outlives a restart.
import { capKey } from '../../cap/identity.ts';
import { parseCapTime } from '../../cap/time.ts';
import { type Excerpt, keyOf } from '../excerpt.ts';
import type { Mark, NetworkContext } from '../source.ts';
import type { Listing } from './second-list.ts';

const PREFIX = 'listed ';

/** An entry is known by its address, since its dates may change while it stays listed. */
export function withEntries({ links, excerpts, flaw }: Listing): Listing {
  return {
    links: links.map((link) => ({ ...link, entry: keyOf('entry', link.urls.join()) })),
    excerpts: excerpts.map((excerpt) => ({ ...excerpt, entry: excerpt.key })),
    flaw,
  };
}

export function listedMarks({ reading, entry }: Excerpt): Mark[] {
  const sent = reading.ok && parseCapTime(reading.message.sent);
  if (!reading.ok || !sent || entry === undefined) return [];
  const { sender, identifier } = reading.message;
  return [{ key: PREFIX + capKey(sender, identifier, sent.at), value: entry }];
}

/** `entries` must be all that the list holds. */
export function compareWithList(entries: ReadonlySet<string>, context: NetworkContext): void {
  const { memory, queue } = context;
  const keys = memory
    .keys()
    .filter((key) => key.startsWith(PREFIX))
    .map((key) => key.slice(PREFIX.length));
  const isListed = (key: string) => entries.has(memory.get(PREFIX + key) ?? '');
  queue.tellListed(keys.filter(isListed), true);
  queue.tellListed(
    keys.filter((key) => !isListed(key)),
    false,
  );
  memory.forget(keys.filter((key) => !queue.isOpen(key)).map((key) => PREFIX + key));
}
