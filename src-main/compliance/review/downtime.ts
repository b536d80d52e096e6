// The times when the station did not run.
import type { Entry } from '../../log/entry.ts';
import { lastSignOfLife } from '../../log/uptime.ts';
import { ownEntries, type Reading } from './record.ts';

export interface Downtime {
  /** The entry that ended it, or that began one which has not ended. */
  readonly entry: Entry;
  readonly since: string;
  readonly until: string | null;
  readonly how: 'stopped' | 'crashed' | 'paused';
}

/** Those that had not ended before `from`, oldest first. */
export function downtimes(reading: Reading, from: number): Downtime[] {
  const { log, practice } = reading;
  const entries = (['started', 'stopped', 'resumed'] as const)
    .flatMap((kind) => ownEntries(log.ofKind(kind), practice))
    .sort((a, b) => a.seq - b.seq);
  const runs = entries.filter(({ kind }) => kind !== 'resumed');
  const before = new Map(runs.map((entry, index) => [entry, runs[index - 1]]));
  return entries.flatMap((entry): Downtime | [] => {
    const { kind, at, downSince } = entry;
    if (kind === 'stopped')
      return entry === runs.at(-1) ? { entry, since: at, until: null, how: 'stopped' } : [];
    if (Date.parse(at) < from) return [];
    if (kind === 'resumed') return { entry, since: downSince ?? at, until: at, how: 'paused' };
    const last = before.get(entry);
    const stop = last?.kind === 'stopped' ? last : undefined;
    const since = downSince ?? (stop ?? (last && lastSignOfLife(log, entry.seq)))?.at;
    return since ? { entry, since, until: at, how: stop ? 'stopped' : 'crashed' } : [];
  });
}
