// Runs the heavy jobs off the main thread, one at a time.
import { extname } from 'node:path';
import { Worker } from 'node:worker_threads';
import { oneAtATime } from '../system/wait.ts';
import type { Jobs } from './jobs.ts';

const THREAD = new URL(`./job-thread${extname(import.meta.url)}`, import.meta.url);
const MAX_WAITING = 8;
const HEAP_MB = 1024;

type Result<Name extends keyof Jobs> = Awaited<ReturnType<Jobs[Name]>>;

export class ReportJobRunner {
  readonly #inTurn = oneAtATime();
  #waiting = 0;
  #worker: Worker | undefined;
  #isStopped = false;

  run<Name extends keyof Jobs>(
    name: Name,
    order: Parameters<Jobs[Name]>[0],
  ): Promise<Result<Name>> {
    if (this.#waiting >= MAX_WAITING)
      return Promise.reject(new Error('Too many reports and backups are waiting. Try again soon'));
    this.#waiting++;
    const done = this.#inTurn(() => this.#start<Result<Name>>({ name, order }));
    return done.finally(() => this.#waiting--);
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    await this.#worker?.terminate();
  }

  #start<Answer>(workerData: object): Promise<Answer> {
    return new Promise((resolve, reject) => {
      const cutOff = () => reject(new Error('Tocsin was stopped before it was done'));
      if (this.#isStopped) return cutOff();
      const resourceLimits = { maxOldGenerationSizeMb: HEAP_MB };
      this.#worker = new Worker(THREAD, { workerData, resourceLimits })
        .once('message', (answer: { result: Answer } | { failure: string }) =>
          'failure' in answer ? reject(new Error(answer.failure)) : resolve(answer.result),
        )
        .once('error', reject)
        .once('exit', cutOff);
    });
  }
}
