// One life of a box's link: keeps its outputs in step, and samples its inputs.
import { setTimeout as sleep } from 'node:timers/promises';
import { causeOf } from '../../src-main/text/words.ts';
import { Refusal } from '../kit/exchange.ts';
import type { Box } from './box.ts';
import { Debouncer, type Settling } from './debounce.ts';
import type { GpioSettings, Input, Line } from './settings.ts';

const SAMPLE_MS = 20;
const CHECK_MS = 1000;

/** The subject of an answer from a box that does not say which command it means. */
export const ANY_COMMAND = 'a command';

export interface SessionListener {
  /** In the order in which changes should be sent. */
  wanted(): ReadonlyMap<Line, boolean>;
  /** The box took the command. */
  onSet(line: Line, isClosed: boolean): void;
  onInput(input: Input, isActive: boolean, settling: Settling): void;
  onAnswer(subject: string, refusal: string | null): void;
  onFailure(cause: string): void;
}

export class Session {
  readonly box: Box;
  readonly #listener: SessionListener;
  readonly #sent = new Map<Line, boolean>();
  #sending: Promise<void> | null = null;
  #isOver = false;
  #hasPassedCheck = false;

  constructor(box: Box, settings: GpioSettings, listener: SessionListener) {
    this.box = box;
    this.#listener = listener;
    void this.#watch(settings);
  }

  /** Resolves when the outputs are as wanted, or the box is lost. */
  send(): Promise<void> {
    this.#sending ??= this.#sendChanges();
    return this.#sending;
  }

  /** Also waits until the box has taken what was sent. */
  async flush(): Promise<void> {
    await this.send();
    await this.#check();
  }

  end(): void {
    this.#isOver = true;
  }

  async #sendChanges(): Promise<void> {
    await Promise.resolve();
    while (!this.#isOver) {
      const change = [...this.#listener.wanted()].find(
        ([line, isClosed]) => this.#sent.get(line) !== isClosed,
      );
      if (!change) break;
      this.#sent.set(...change);
      await this.#attempt(`output ${change[0]}`, async () => {
        await this.box.set(...change);
        if (!this.#isOver) this.#listener.onSet(...change);
      });
    }
    this.#sending = null;
  }

  async #watch(settings: GpioSettings): Promise<void> {
    await this.flush();
    if (settings.inputs.length > 0) void this.#sample(settings);
    for (let turn = 0; !this.#isOver; turn++) {
      await sleep(CHECK_MS, undefined, { ref: false });
      // A box can restart without its link noticing, so the outputs take turns to be sent again.
      const output = settings.outputs[turn % settings.outputs.length];
      if (output) this.#sent.delete(output.line);
      await this.flush();
    }
  }

  async #sample({ inputs, debounceMs }: GpioSettings): Promise<void> {
    const debounced = inputs.map((input) => ({ input, debouncer: new Debouncer(debounceMs) }));
    while (!this.#isOver) {
      for (const { input, debouncer } of debounced) {
        await this.#attempt(`input ${input.line}`, async () => {
          const isActive = (await this.box.read(input.line)) !== input.invert;
          const settling = debouncer.sample(isActive, performance.now());
          if (settling && !this.#isOver) this.#listener.onInput(input, isActive, settling);
        });
      }
      await sleep(SAMPLE_MS, undefined, { ref: false });
    }
  }

  async #check(): Promise<void> {
    if (!this.box.check) return;
    await this.#attempt(ANY_COMMAND, async () => {
      await this.box.check?.();
      this.#hasPassedCheck = true;
    });
  }

  async #attempt(subject: string, work: () => Promise<void>): Promise<void> {
    if (this.#isOver) return;
    try {
      await work();
      const isProof = this.#hasPassedCheck || !this.box.check;
      if (isProof && !this.#isOver) this.#listener.onAnswer(subject, null);
    } catch (error) {
      if (this.#isOver) return;
      if (error instanceof Refusal) return this.#listener.onAnswer(subject, error.message);
      this.end();
      this.#listener.onFailure(causeOf(error));
    }
  }
}
