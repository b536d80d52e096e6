// A listener or a connection that is started again whenever it fails.
import type { HealthBoard } from '../health/board.ts';
import { jitteredBackoffMs, pause } from '../system/wait.ts';
import { safeCause } from './secrets.ts';

const RETRY_MS = { first: 1000, longest: 30_000 };
/** One that fails sooner than this after it came up is still failing. */
const STEADY_MS = 10_000;

export interface Job {
  readonly name: string;
  /** Its secrets are kept out of the fault. */
  readonly settings: object;
  /** What a failure means, and what to do. */
  readonly meaning: string;
  /** Calls `ready` once it is up, and settles only when it has failed or been stopped. */
  run(signal: AbortSignal, ready: () => void): Promise<unknown>;
}

export function startService(job: Job, health: HealthBoard): { stop(): Promise<void> } {
  const stopping = new AbortController();
  const { signal } = stopping;

  async function keepRunning(): Promise<void> {
    let failures = 0;
    while (!signal.aborted) {
      let readyAt = Infinity;
      try {
        await job.run(signal, () => {
          readyAt = performance.now();
          health.reportTrouble(job.name, { state: 'ok', message: 'It works again.' });
        });
      } catch (error) {
        if (signal.aborted) return;
        const message = `It is not working (${safeCause(error, job.settings)}). That stops no alert. ${job.meaning}`;
        health.reportTrouble(job.name, { state: 'warning', message });
      }
      failures = performance.now() - readyAt > STEADY_MS ? 1 : failures + 1;
      await pause(jitteredBackoffMs(failures, RETRY_MS.first, RETRY_MS.longest), signal);
    }
  }

  const running = keepRunning();
  return {
    async stop() {
      stopping.abort();
      await running;
      health.remove('system', job.name);
    },
  };
}
