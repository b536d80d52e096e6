// On Windows a virus scanner, an indexer or a copy in progress holds a file for a moment, and
// meanwhile it cannot be renamed, replaced, deleted or even read.
import { renameSync, rmSync, type WriteFileOptions, writeFileSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { THIS_SYSTEM } from './system.ts';
import { backoffMs } from './wait.ts';

/** For the station's main thread, which has alerts to air. */
export const SHORT_WAIT_MS = 250;
/** For a worker, a command, or a wait that blocks nothing. */
export const LONG_WAIT_MS = 10_000;

const FIRST_PAUSE_MS = 5;
const MAX_PAUSE_MS = 200;

export function isHeld(error: unknown, system = THIS_SYSTEM): boolean {
  return system.heldFileCodes.includes((error as NodeJS.ErrnoException | null)?.code ?? '');
}

/** Each is twice the last, and together they come to the limit. */
function* pauses(limitMs: number): Generator<number> {
  for (let left = limitMs, failures = 1; left > 0; failures++) {
    const ms = backoffMs(failures, FIRST_PAUSE_MS, MAX_PAUSE_MS);
    yield Math.min(ms, left);
    left -= ms;
  }
}

export function whenFreeSync<T>(work: () => T, limitMs: number, system = THIS_SYSTEM): T {
  for (const ms of pauses(limitMs)) {
    try {
      return work();
    } catch (error) {
      if (!isHeld(error, system)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
    }
  }
  return work();
}

export async function moveFile(from: string, to: string, limitMs = LONG_WAIT_MS): Promise<void> {
  for (const ms of pauses(limitMs)) {
    try {
      return await rename(from, to);
    } catch (error) {
      if (!isHeld(error)) throw error;
      await sleep(ms);
    }
  }
  return rename(from, to);
}

export function moveFileSync(from: string, to: string, limitMs: number): void {
  whenFreeSync(() => renameSync(from, to), limitMs);
}

/** A file, or a folder with all that is in it. It need not be there. */
export function removeSync(path: string, limitMs: number): void {
  whenFreeSync(() => rmSync(path, { recursive: true, force: true }), limitMs);
}

/** Whole or not at all. */
export function replaceFileSync(
  path: string,
  text: string,
  options: WriteFileOptions,
  limitMs = SHORT_WAIT_MS,
): void {
  const unfinished = `${path}.new`;
  let isWritten = false;
  whenFreeSync(() => {
    // Once only: each writing would bring the scanner back.
    if (!isWritten) writeFileSync(unfinished, text, options);
    isWritten = true;
    renameSync(unfinished, path);
  }, limitMs);
}
