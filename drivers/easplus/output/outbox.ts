import { preempts } from '../../../src-main/easplus/events.ts';
import { pause } from '../../../src-main/system/wait.ts';

const RETRY_MS = 500;
/** Past this, the least urgent is dropped. */
const MAX_WAITING = 500;

/** One piece of a message, after which it can be broken off. Resolves to false if it failed. */
export type Piece = () => Promise<boolean>;

export interface Sending {
  readonly priority: number;
  /** Asked before each piece. Once it is false, the message is dropped. */
  isWanted(): boolean;
  onEnd(isSent: boolean): void;
}

interface Queued extends Sending {
  readonly pieces: readonly Piece[];
}

export class Outbox {
  readonly #closed = new AbortController();
  #waiting: Queued[] = [];
  #working: Promise<void> | null = null;

  get isEmpty(): boolean {
    return this.#waiting.length === 0;
  }

  add(pieces: readonly Piece[], sending: Sending): void {
    this.#waiting.push({ ...sending, pieces });
    this.#waiting.sort((a, b) => a.priority - b.priority);
    for (const extra of this.#waiting.slice(MAX_WAITING)) this.#end(extra, false);
    this.#working ??= this.#work();
  }

  async close(): Promise<void> {
    this.#closed.abort();
    await this.#working;
    for (const queued of this.#waiting) this.#end(queued, false);
  }

  #end(queued: Queued, isSent: boolean): void {
    if (!this.#waiting.includes(queued)) return;
    this.#waiting = this.#waiting.filter((each) => each !== queued);
    queued.onEnd(isSent);
  }

  async #work(): Promise<void> {
    const { signal } = this.#closed;
    await Promise.resolve();
    for (let next = this.#waiting[0]; next && !signal.aborted; next = this.#waiting[0]) {
      if (!(await this.#send(next))) await pause(RETRY_MS, signal);
    }
    this.#working = null;
  }

  /** False if the way out is down. What gives way to a more urgent message starts again later. */
  async #send(queued: Queued): Promise<boolean> {
    for (const piece of queued.pieces) {
      const first = this.#waiting[0] ?? queued;
      if (this.#closed.signal.aborted || preempts(first.priority, queued.priority)) return true;
      if (!queued.isWanted()) {
        this.#end(queued, false);
        return true;
      }
      if (!(await piece())) return false;
    }
    this.#end(queued, true);
    return true;
  }
}
