// What an entry adds to the knowledge of whether something aired.
import { airingsOf, hasAired } from '../log/airings.ts';
import type { Entry } from '../log/entry.ts';
import type { LogReader } from '../log/reader.ts';

export interface AiringNews {
  /** With this entry it counts as aired, and before it did not. */
  readonly hasAired: boolean;
  /** Until this entry, its proof was awaited. */
  readonly wasPending: boolean;
}

/** Null for an entry that is about no airing. */
export function airingNews(entry: Entry, reader: Pick<LogReader, 'story'>): AiringNews | null {
  if (entry.kind !== 'air-end' && entry.kind !== 'proof') return null;
  const earlier = reader.story(entry.message ?? 0).filter(({ seq }) => seq < entry.seq);
  const before = entry.kind === 'proof' ? airingsOf(earlier).at(-1) : undefined;
  const after = airingsOf([...earlier, entry]).at(-1);
  if (!after) return null;
  return {
    hasAired: hasAired(after) && !(before && hasAired(before)),
    wasPending: before?.proof === 'pending' && after.proof !== 'pending',
  };
}
