import { isDeepStrictEqual } from 'node:util';

/**
 * `known` is undefined when the device's state is unknown, so that everything must be sent.
 * Resolves to false if it did not all go out.
 */
export type SendDifference<State> = (known: State | undefined, wanted: State) => Promise<boolean>;

/** Keeps a device in the state that is wanted. A slow one skips the states that it missed. */
export class StateSync<State> {
  readonly #send: SendDifference<State>;
  #wanted: State;
  #known: State | undefined;
  #life = 0;
  #working: Promise<void> | null = null;

  constructor(initial: State, send: SendDifference<State>) {
    this.#wanted = initial;
    this.#send = send;
  }

  want(state: State): void {
    this.#wanted = state;
    this.#wake();
  }

  /** Call when the link opens. */
  forget(): void {
    this.#known = undefined;
    this.#life++;
    this.#wake();
  }

  /** Resolves when the device is in step, or cannot be reached. */
  async settled(): Promise<void> {
    await this.#working;
  }

  #wake(): void {
    this.#working ??= this.#work();
  }

  async #work(): Promise<void> {
    await Promise.resolve();
    while (!isDeepStrictEqual(this.#known, this.#wanted)) {
      const [life, wanted] = [this.#life, this.#wanted];
      const isSent = await this.#send(this.#known, wanted).catch(() => false);
      if (life !== this.#life) continue;
      this.#known = isSent ? wanted : undefined;
      if (!isSent) break;
    }
    this.#working = null;
  }
}
