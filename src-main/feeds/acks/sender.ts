// Posts a source's Acks and Errors to its `ackUrl`, in order. Air never waits for it.
import type { LogWriter } from '../../log/writer.ts';
import { netCause, retryAfterOf, statusFailure } from '../../net/failure.ts';
import { jitteredBackoffMs, pause, within } from '../../system/wait.ts';
import type { NetworkContext } from '../source.ts';
import type { AckOutbox } from './outbox.ts';

/** At a stop, one that is on its way gets this long to be taken, or it would be sent twice. */
const LAST_ANSWER_MS = 2000;
const TIMEOUT_MS = 15_000;
const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 5 * 60_000;
/** The server has read this one and will not have it, so it must not hold up those behind it. */
const REFUSALS = [400, 409, 413, 415, 422];

export interface SenderContext extends Pick<NetworkContext, 'http' | 'report'> {
  readonly writer: LogWriter;
}

export class AckSender {
  readonly #url: URL;
  readonly #outbox: AckOutbox;
  readonly #context: SenderContext;
  readonly #stopped = new AbortController();
  readonly #cutOff = new AbortController();
  #sending: Promise<void> | null = null;

  constructor(url: string, outbox: AckOutbox, context: SenderContext) {
    this.#url = new URL(url);
    this.#outbox = outbox;
    this.#context = context;
    this.#report(null);
  }

  wake(): void {
    if (this.#outbox.next && !this.#stopped.signal.aborted) this.#sending ??= this.#sendAll();
  }

  async stop(): Promise<void> {
    this.#stopped.abort();
    if (this.#sending) await within(LAST_ANSWER_MS, this.#sending);
    this.#cutOff.abort();
    await this.#sending;
  }

  async #sendAll(): Promise<void> {
    const { signal } = this.#stopped;
    let failures = 0;
    for (let next = this.#outbox.next; next && !signal.aborted; next = this.#outbox.next) {
      const [key, body] = next;
      try {
        const refusal = await this.#post(body);
        this.#context.writer.write([this.#outbox.remove(key)]);
        this.#report(refusal);
        failures = 0;
      } catch (error) {
        this.#report(netCause(error));
        const backoff = jitteredBackoffMs(++failures, FIRST_RETRY_MS, LONGEST_RETRY_MS);
        await pause(Math.max(backoff, retryAfterOf(error)), signal);
      }
    }
    this.#sending = null;
  }

  /** Resolves to why it was refused, or null; rejects if it is worth sending again. */
  async #post(body: string): Promise<string | null> {
    const answer = await this.#context.http.request({
      url: this.#url,
      home: this.#url,
      body,
      headers: { 'content-type': 'application/cap+xml; charset=utf-8' },
      silenceMs: TIMEOUT_MS,
      totalMs: TIMEOUT_MS,
      signal: this.#cutOff.signal,
    });
    answer.close();
    if (answer.status < 300) return null;
    if (REFUSALS.includes(answer.status)) return statusFailure(answer).message;
    throw statusFailure(answer);
  }

  #report(cause: string | null): void {
    if (this.#stopped.signal.aborted) return;
    const { host } = this.#url;
    const { dropped } = this.#outbox;
    const loss = dropped > 0 ? ` The oldest ${dropped} were dropped.` : '';
    this.#context.report(
      cause === null
        ? { state: 'ok', message: `Sending to ${host}` }
        : {
            state: 'warning',
            message: `${host} does not take the Acks: ${cause}.${loss} That stops no alert. Check the source's ackUrl.`,
          },
    );
  }
}
