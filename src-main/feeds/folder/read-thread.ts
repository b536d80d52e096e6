// The worker's entry: names in, small files out, some at a time.
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import { MEGABYTE } from '../../cap/limits.ts';
import { fingerprint } from './fingerprint.ts';
import type { ReadFile } from './read-many.ts';

const FILES_A_MESSAGE = 100;
const MAX_FILE_BYTES = MEGABYTE / 4;
/** They wait in memory until the engine has looked at them. */
const MAX_BYTES = 128 * MEGABYTE;

const { folder, names } = workerData as { folder: string; names: string[] };

function read(name: string): ReadFile[] {
  const path = join(folder, name);
  try {
    const stats = statSync(path);
    if (!stats.isFile() || stats.size > MAX_FILE_BYTES) return [];
    const [print, bytes] = [fingerprint(stats), new Uint8Array(readFileSync(path))];
    return fingerprint(statSync(path)) === print ? [{ name, print, bytes }] : [];
  } catch {
    // The engine tries it again itself, and reports why.
    return [];
  }
}

for (let at = 0, size = 0; at < names.length && size < MAX_BYTES; at += FILES_A_MESSAGE) {
  const files = names.slice(at, at + FILES_A_MESSAGE).flatMap(read);
  for (const { bytes } of files) size += bytes.length;
  parentPort?.postMessage(files);
}
