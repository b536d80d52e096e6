// Runs jobs one at a time in a worker that exists only while there is work.
import { once } from 'node:events';
import { extname } from 'node:path';
import { Worker } from 'node:worker_threads';
import { oneAtATime, unlessAborted, within } from '../../system/wait.ts';
import { causeOf } from '../../text/words.ts';
import type { JobInput, JobName, JobOutput, Reply } from './jobs.ts';

const THREAD = new URL(`./thread${extname(import.meta.url)}`, import.meta.url);
const IDLE_MS = 5000;
const HUNG_MS = 20_000;

export interface JobRunnerOptions {
  readonly thread?: URL;
  readonly idleMs?: number;
  readonly hungMs?: number;
}

export class AudioJobRunner {
  readonly #options: Required<JobRunnerOptions>;
  #worker: Worker | null = null;
  readonly #inTurn = oneAtATime();
  #idleTimer: NodeJS.Timeout | undefined;
  #isClosed = false;

  constructor(options: JobRunnerOptions = {}) {
    this.#options = { thread: THREAD, idleMs: IDLE_MS, hungMs: HUNG_MS, ...options };
  }

  /** A job whose worker hangs or dies gets one more try, in a new worker. */
  run<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    signal: AbortSignal,
  ): Promise<JobOutput<Name>> {
    const attempt = () => this.#attempt({ name, input }, signal);
    return this.#inTurn(async () => {
      const reply = await attempt().catch(attempt);
      if ('error' in reply) throw new Error(reply.error);
      return reply.output as JobOutput<Name>;
    });
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#end();
  }

  async #attempt(job: object, signal: AbortSignal): Promise<Reply> {
    const { hungMs } = this.#options;
    signal.throwIfAborted();
    if (this.#isClosed) throw new Error('the audio worker has been closed');
    clearTimeout(this.#idleTimer);
    const worker = this.#worker ?? this.#start();
    const settled = new AbortController();
    try {
      worker.ref();
      worker.postMessage(job);
      const reply = once(worker, 'message', settled).then(([message]) => message as Reply);
      const exit = once(worker, 'exit', settled).then(() => Promise.reject(new Error('it ended')));
      const outcome = await within(hungMs, unlessAborted(signal, Promise.race([reply, exit])));
      if (outcome === undefined) throw new Error(`no answer in ${hungMs / 1000} s`);
      worker.unref();
      this.#idleTimer = setTimeout(() => this.#end(), this.#options.idleMs).unref();
      return outcome;
    } catch (error) {
      // Also for a job that was called off: the next alert must not wait behind it.
      void this.#end();
      throw new Error(`the audio worker failed: ${causeOf(error)}`);
    } finally {
      settled.abort();
    }
  }

  #start(): Worker {
    const worker = new Worker(this.#options.thread, { execArgv: [] });
    const forget = () => {
      if (this.#worker === worker) this.#worker = null;
    };
    this.#worker = worker.on('error', forget).on('exit', forget);
    return worker;
  }

  async #end(): Promise<void> {
    clearTimeout(this.#idleTimer);
    const worker = this.#worker;
    this.#worker = null;
    await worker?.terminate();
  }
}
