// Keeps the recordings inside their disk budget. Entries are never deleted.
import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { isHeld } from '../system/held-files.ts';

/** A younger recording may still be wanted on air: no header is in force for longer. */
export const SPARED_MS = 5 * 24 * 3_600_000;

export interface Recording {
  /** Relative to the data folder. */
  readonly path: string;
  readonly bytes: number;
  readonly startedAt: number;
}

/** From its name. Null if Tocsin did not name it. */
export function recordingTime(path: string): number | null {
  const stamp = /^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)\d{3}Z-/.exec(basename(path));
  return stamp && Date.parse(`${stamp.slice(1, 4).join('-')}T${stamp.slice(4).join(':')}Z`);
}

/** Oldest first, by the time in their names. A file that Tocsin did not name is left alone. */
export function listRecordings(dataDir: string): Recording[] {
  const folder = join(dataDir, 'audio');
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .flatMap((file) => {
      const path = join(file.parentPath, file.name);
      const startedAt = recordingTime(path);
      if (startedAt === null || !file.isFile()) return [];
      const bytes = statSync(path, { throwIfNoEntry: false })?.size;
      if (bytes === undefined) return [];
      return [{ path: relative(dataDir, path), bytes, startedAt }];
    })
    .sort((a, b) => a.startedAt - b.startedAt);
}

export interface Pruning {
  readonly deleted: number;
  /** When the newest of those deleted began. */
  readonly upTo: number | null;
  readonly bytesLeft: number;
}

export function pruneRecordings(dataDir: string, budgetBytes: number, now: number): Pruning {
  const recordings = listRecordings(dataDir);
  let bytesLeft = recordings.reduce((sum, { bytes }) => sum + bytes, 0);
  let deleted = 0;
  let upTo: number | null = null;
  for (const { path, bytes, startedAt } of recordings) {
    if (bytesLeft <= budgetBytes || !(now - startedAt > SPARED_MS)) break;
    try {
      rmSync(join(dataDir, path), { force: true });
    } catch (error) {
      // Someone is playing it. It goes next time.
      if (isHeld(error)) continue;
      throw error;
    }
    upTo = startedAt;
    bytesLeft -= bytes;
    deleted++;
  }
  return { deleted, upTo, bytesLeft };
}
