// Questions to a device, one at a time, each with a time limit.
import { oneAtATime } from '../../src-main/system/wait.ts';

const ANSWER_MS = 2000;

/** The device answered, and said no. The link itself is well. */
export class Refusal extends Error {}

export class Exchange<Answer> {
  readonly #inTurn = oneAtATime();
  #listener: ((answer: Answer) => void) | null = null;

  /** Resolves to the first answer that `fits`. Rejects if none comes. */
  ask(send: () => Promise<unknown>, fits: (answer: Answer) => boolean = () => true) {
    return this.#inTurn(() => this.#ask(send, fits));
  }

  /** An answer that nobody waits for is dropped. */
  hear(answer: Answer): void {
    this.#listener?.(answer);
  }

  async #ask(send: () => Promise<unknown>, fits: (answer: Answer) => boolean): Promise<Answer> {
    const { promise, resolve, reject } = Promise.withResolvers<Answer>();
    // After a stall, timers run before input is read: the answer may be there already.
    const giveUp = () => setImmediate(() => reject(new Error('it does not answer')));
    const timer = setTimeout(giveUp, ANSWER_MS).unref();
    this.#listener = (answer) => void (fits(answer) && resolve(answer));
    send().catch(reject);
    try {
      return await promise;
    } finally {
      clearTimeout(timer);
      this.#listener = null;
    }
  }
}
