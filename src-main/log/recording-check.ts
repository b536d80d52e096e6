// A recording's hash is in an entry, and so in the chain: a file that was changed since shows.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type LogDatabase, selectOne } from './database.ts';
import { sha256OfSync } from './file-hash.ts';
import { listRecordings, recordingTime, SPARED_MS } from './prune.ts';

export interface RecordingCheck {
  readonly alteration: string | null;
  readonly checked: number;
  /** Those that were pruned, or that a backup or a copy of the log left out. */
  readonly absent: number;
}

/** Whether Tocsin itself explains why an entry's recording is gone. */
function excuser(db: LogDatabase, dataDir: string): (seq: number, audio: string) => boolean {
  if (!existsSync(join(dataDir, 'audio'))) return () => true;
  const restoredAt = selectOne<number>(db, `max(seq) FROM entries WHERE kind = 'restored'`) ?? 0;
  const query = `max(fields ->> 'upTo') FROM entries WHERE kind = 'pruned'`;
  const prunedUpTo = Date.parse(selectOne<string>(db, query) ?? '1970');
  // Pruning takes the oldest first, and a stop may have come before its entry.
  const oldest = Math.min(
    listRecordings(dataDir)[0]?.startedAt ?? Infinity,
    Date.now() - SPARED_MS,
  );
  return (seq, audio) => {
    const startedAt = recordingTime(audio) ?? Infinity;
    return seq < restoredAt || startedAt <= prunedUpTo || startedAt < oldest;
  };
}

export function checkRecordings(db: LogDatabase, dataDir: string): RecordingCheck {
  const named = db
    .prepare<[], { seq: number; audio: string; audioHash: string }>(
      `SELECT seq, fields ->> 'audio' AS audio, fields ->> 'audioHash' AS audioHash FROM entries
        WHERE kind IN ('air-end', 'end-of-message', 'recorded', 'saved', 'note') AND audioHash IS NOT NULL
        ORDER BY seq`,
    )
    .all();
  const isExcused = excuser(db, dataDir);
  const count = { checked: 0, absent: 0 };
  for (const { seq, audio, audioHash } of named) {
    const path = join(dataDir, audio);
    const altered = (how: string) => ({
      ...count,
      alteration: `The recording of entry ${seq}, ${audio}, ${how}.`,
    });
    if (existsSync(path)) {
      if (sha256OfSync(path) !== audioHash) return altered('was changed');
      count.checked++;
    } else {
      if (!isExcused(seq, audio)) return altered('is missing');
      count.absent++;
    }
  }
  return { ...count, alteration: null };
}
