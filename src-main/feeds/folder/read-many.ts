// Reads many small files in a worker. Blocking calls take a fifth of the time that others do, and
// there a share that hangs stops nothing else.
import { on } from 'node:events';
import { extname } from 'node:path';
import { Worker } from 'node:worker_threads';
import { within } from '../../system/wait.ts';
import { SLOW_NEIGHBOUR_MS } from '../look-ahead.ts';

const THREAD = new URL(`./read-thread${extname(import.meta.url)}`, import.meta.url);

export interface ReadFile {
  readonly name: string;
  readonly print: string;
  readonly bytes: Uint8Array;
}

/** Leaves out whatever is large, changing or unreadable, and gives up at a file that is slow. */
export async function* readMany(
  folder: string,
  names: readonly string[],
): AsyncGenerator<ReadFile[]> {
  const worker = new Worker(THREAD, { workerData: { folder, names } });
  worker.on('error', () => {});
  const messages = on(worker, 'message', { close: ['exit'] });
  try {
    for (;;) {
      const next = await within(
        SLOW_NEIGHBOUR_MS,
        messages.next().catch(() => undefined),
      );
      if (!next || next.done) return;
      yield next.value[0];
    }
  } finally {
    void worker.terminate();
  }
}
