// Keeps the chosen output open, and says when it is not.
import { setTimeout as sleep } from 'node:timers/promises';
import { backoffMs, unlessAborted } from '../../system/wait.ts';
import { causeOf } from '../../text/words.ts';
import { type Card, silentCard } from './card.ts';
import { openSoundCard } from './sound-card.ts';

const FIRST_RETRY_MS = 500;
const MAX_RETRY_MS = 10_000;

export class CardSupervisor {
  readonly #output: string;
  readonly #onFault: (fault: string | null) => void;
  readonly #closed = new AbortController();
  readonly #keeping: Promise<void>;
  /** The open card, or the reason why there is none. */
  #attempt: Promise<Card | string>;
  #retryNow: AbortController | null = null;

  constructor(output: string, onFault: (fault: string | null) => void) {
    this.#output = output;
    this.#onFault = onFault;
    this.#attempt = this.#open();
    this.#keeping = this.#keep();
  }

  /** The outcome of the latest try. */
  settled(): Promise<Card | string> {
    return this.#attempt;
  }

  /** For an alert: a card that was missing is tried again at once. */
  card(): Promise<Card | string> {
    if (this.#retryNow) this.#retry();
    return this.#attempt;
  }

  async close(): Promise<void> {
    this.#closed.abort();
    this.#retryNow?.abort();
    this.#retryNow = null;
    await this.#keeping;
  }

  async #open(): Promise<Card | string> {
    if (this.#output === 'none') return silentCard();
    return openSoundCard(this.#output, this.#closed.signal).catch(
      (error: unknown) => `The sound card "${this.#output}" cannot be opened: ${causeOf(error)}.`,
    );
  }

  #retry(): void {
    this.#retryNow?.abort();
    this.#retryNow = null;
    this.#attempt = this.#open();
  }

  async #keep(): Promise<void> {
    const closed = this.#closed.signal;
    for (let failures = 1; ; failures++) {
      const card = await this.#attempt;
      const fault = typeof card === 'string' ? card : await this.#hold(card);
      if (closed.aborted) return;
      if (typeof card !== 'string') failures = 1;
      const retryNow = new AbortController();
      this.#retryNow = retryNow;
      this.#attempt = Promise.resolve(fault);
      this.#onFault(`${fault} No alert can air. Check the card and the audio.output setting.`);
      await sleep(backoffMs(failures, FIRST_RETRY_MS, MAX_RETRY_MS), null, retryNow).then(
        () => this.#retry(),
        () => {},
      );
    }
  }

  /** Until the card is lost, or no longer wanted. */
  async #hold(card: Card): Promise<string> {
    const over = AbortSignal.any([card.lost, this.#closed.signal]);
    if (!over.aborted) this.#onFault(null);
    const cause = await unlessAborted(over, new Promise<never>(() => {})).catch(causeOf);
    void card.close();
    return `The sound card "${this.#output}" was lost: ${cause}.`;
  }
}
