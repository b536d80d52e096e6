// A source's Acks: one for each verdict, and a second for each alert that has aired.
import type { AirRunner } from '../../air/runner.ts';
import type { Answer } from '../../cap/ack.ts';
import type { LogReader } from '../../log/reader.ts';
import type { Write } from '../../log/writer.ts';
import type { NetworkContext } from '../source.ts';
import { answerDocument } from './answers.ts';
import type { AckOutbox } from './outbox.ts';
import { AckSender, type SenderContext } from './sender.ts';

/** Alerts that ended without airing are forgotten this often, if nothing airs meanwhile. */
const SWEEP_MS = 60_000;

interface AckParts extends SenderContext, Pick<NetworkContext, 'station' | 'now'> {
  readonly runner: AirRunner;
  readonly reader: LogReader;
}

export class Acks {
  readonly #outbox: AckOutbox;
  readonly #parts: AckParts;
  readonly #sender: AckSender;
  readonly #timer = setInterval(() => this.#sweep(), SWEEP_MS).unref();
  #onAir: number | undefined;

  constructor(url: string, outbox: AckOutbox, parts: AckParts) {
    this.#outbox = outbox;
    this.#parts = parts;
    this.#sender = new AckSender(url, outbox, parts);
    this.#onAir = parts.runner.state.air.onAir?.item.id;
    parts.runner.on('change', this.#followAir);
    this.#sweep();
  }

  /** Gives what must be stored with the message. `send` follows once that is done. */
  stage(message: number, answer: Answer, mayAir: boolean): Write[] {
    const { sender, identifier, sent } = answer.to;
    const second = mayAir ? [this.#outbox.expect(message, { sender, identifier, sent })] : [];
    return [...this.#add(answer), ...second];
  }

  send(): void {
    this.#sender.wake();
  }

  stop(): Promise<void> {
    clearInterval(this.#timer);
    this.#parts.runner.off('change', this.#followAir);
    return this.#sender.stop();
  }

  #add(answer: Answer): Write[] {
    const { station, now } = this.#parts;
    return this.#outbox.add(answerDocument([answer], station.id, now()));
  }

  readonly #followAir = (): void => {
    const before = this.#onAir;
    this.#onAir = this.#parts.runner.state.air.onAir?.item.id;
    if (before !== undefined && before !== this.#onAir) this.#sweep();
  };

  /** The log says what has aired, also while this source was not running. */
  #sweep(): void {
    const { runner, reader, writer } = this.#parts;
    const writes = [...this.#outbox.awaited].flatMap(([key, { message, to }]) => {
      const known = runner.state.facts.get(message);
      if (known?.isOpen) return [];
      const end = reader.story(message).find(({ outcome }) => outcome);
      // Its end waits for a disk that has failed.
      if (known && !end) return [];
      // A log that took over from a damaged one gives the numbers out again.
      const hasAired =
        end?.kind === 'air-end' && end.result === 'aired' && end.identifier === to.identifier;
      const second = hasAired ? this.#add({ to, result: 'aired', reason: null }) : [];
      return [this.#outbox.remove(key), ...second];
    });
    writer.write(writes);
    this.send();
  }
}
