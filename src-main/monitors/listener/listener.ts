// The engine's side of a monitor's worker. One that dies or hangs is replaced at the next bytes.
import { extname } from 'node:path';
import { Worker } from 'node:worker_threads';
import { within } from '../../system/wait.ts';
import { causeOf } from '../../text/words.ts';
import type { ListenerCommand, ListenerEvent, ListenerSetup, Report } from './protocol.ts';

const THREAD = new URL(`./thread${extname(import.meta.url)}`, import.meta.url);
const HUNG_MS = 20_000;
const YOUNG_HEAP_MB = 4;

type Answer = Exclude<Report, ListenerEvent>;

export interface ListenerOptions {
  readonly setup: ListenerSetup;
  readonly now: () => number;
  readonly onNews: (news: ListenerEvent) => void;
  readonly thread?: URL;
  readonly hungMs?: number;
}

export class Listener {
  readonly #options: Required<ListenerOptions>;
  #worker: Worker | null = null;
  #answer: (answer: Answer) => void = () => {};

  constructor(options: ListenerOptions) {
    this.#options = { thread: THREAD, hungMs: HUNG_MS, ...options };
  }

  /** Resolves when the bytes have been dealt with. Null ends the input. Never rejects. */
  async hear(bytes: Uint8Array | null): Promise<Answer> {
    const { now, hungMs } = this.#options;
    const answer = new Promise<Answer>((resolve) => {
      this.#answer = resolve;
    });
    // Copied, since a view would take the whole of its buffer along.
    const copy = bytes && new Uint8Array(bytes);
    const order: ListenerCommand = { type: 'bytes', bytes: copy, now: now() };
    this.#worker ??= this.#start();
    this.#worker.postMessage(order, copy ? [copy.buffer] : []);
    const outcome = await within(hungMs, answer);
    if (outcome) return outcome;
    void this.close();
    return { type: 'closed', fault: `its decoder gave no answer for ${hungMs / 1000} s` };
  }

  windDown(voice: string): void {
    this.#worker?.postMessage({ type: 'wind-down', voice } satisfies ListenerCommand);
  }

  async close(): Promise<void> {
    const worker = this.#worker;
    this.#worker = null;
    await worker?.terminate();
  }

  #start(): Worker {
    const { thread, setup, onNews } = this.#options;
    const worker = new Worker(thread, {
      workerData: setup,
      execArgv: [],
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MB },
    });
    const fail = (cause: string) => {
      if (this.#worker !== worker) return;
      this.#worker = null;
      this.#answer({ type: 'closed', fault: `its decoder failed: ${cause}` });
    };
    worker.on('error', (error) => fail(causeOf(error))).on('exit', () => fail('it ended'));
    return worker.on('message', (report: Report) => {
      if (this.#worker !== worker) return;
      if (report.type === 'ready' || report.type === 'closed') this.#answer(report);
      else onNews(report);
    });
  }
}
