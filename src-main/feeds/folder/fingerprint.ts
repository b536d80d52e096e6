import type { Stats } from 'node:fs';

/** A file with the same one is taken to have the same bytes. */
export function fingerprint(stats: Stats): string {
  return `${stats.size} ${stats.mtimeMs}`;
}
