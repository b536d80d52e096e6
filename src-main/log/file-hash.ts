// The SHA-256 of a file of any size. A monitor's worker imports this, so it loads no database.
import { createHash } from 'node:crypto';
import { closeSync, createReadStream, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';

const READ_BYTES = 256 * 1024;

export async function sha256Of(path: string): Promise<string> {
  const digest = createHash('sha256');
  await pipeline(createReadStream(path), digest);
  return digest.digest('hex');
}

/** It blocks, so it is for a worker or a command. */
export function sha256OfSync(path: string): string {
  const file = openSync(path, 'r');
  try {
    const hash = createHash('sha256');
    const buffer = Buffer.alloc(READ_BYTES);
    for (let count = readSync(file, buffer); count > 0; count = readSync(file, buffer))
      hash.update(buffer.subarray(0, count));
    return hash.digest('hex');
  } finally {
    closeSync(file);
  }
}

/** Undefined if it cannot be read. `audio` is relative to the data folder. */
export function recordingHash(dataDir: string, audio: string): Promise<string | undefined> {
  return sha256Of(join(dataDir, audio)).catch(() => undefined);
}
