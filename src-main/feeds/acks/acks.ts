// A source's Acks: one for each verdict, and a second for each alert that is known to have aired.
import type { AirRunner } from '../../air/runner.ts';
import type { Answer } from '../../cap/ack.ts';
import { airingsOf, hasAired } from '../../log/airings.ts';
import type { LogReader } from '../../log/reader.ts';
import type { Write } from '../../log/writer.ts';
import { DAY_MS } from '../../text/durations.ts';
import type { NetworkContext } from '../source.ts';
import { answerDocument } from './answers.ts';
import type { AckOutbox } from './outbox.ts';
import { AckSender, type SenderContext } from './sender.ts';

/** Alerts that ended without airing are forgotten this often, if nothing airs meanwhile. */
const SWEEP_MS = 60_000;
/** How long a doubtful airing is given to be confirmed. */
const CONFIRM_MS = DAY_MS;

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
  #proofSeq: number | undefined;
  #isProofAwaited = false;

  constructor(url: string, outbox: AckOutbox, parts: AckParts) {
    this.#outbox = outbox;
    this.#parts = parts;
    this.#sender = new AckSender(url, outbox, parts);
    this.#onAir = parts.runner.state.air.onAir?.item.id;
    parts.runner.on('change', this.#followAir);
    parts.writer.on('written', this.#followProof);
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
    this.#parts.writer.off('written', this.#followProof);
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

  readonly #followProof = (): void => {
    if (!this.#isProofAwaited) return;
    const before = this.#proofSeq;
    this.#proofSeq = this.#parts.reader.lastOfKind('proof')?.seq;
    if (before !== this.#proofSeq) this.#sweep();
  };

  /** The log says what has aired, also while this source was not running. */
  #sweep(): void {
    const { runner, reader, writer, now } = this.#parts;
    this.#isProofAwaited = false;
    const writes = [...this.#outbox.awaited].flatMap(([key, { message, to }]) => {
      const known = runner.state.facts.get(message);
      if (known?.isOpen) return [];
      const story = reader.story(message);
      const end = story.find(({ outcome }) => outcome);
      // Its end waits for a disk that has failed.
      if (known && !end) return [];
      // A log that took over from a damaged one gives the numbers out again.
      const airings = end?.identifier === to.identifier ? airingsOf(story) : [];
      if (airings.some(hasAired))
        return [this.#outbox.remove(key), ...this.#add({ to, result: 'aired', reason: null })];
      const last = airings.at(-1);
      if (!last?.proof || now() - Date.parse(last.end.at) > CONFIRM_MS)
        return [this.#outbox.remove(key)];
      this.#isProofAwaited = true;
      return [];
    });
    writer.write(writes);
    this.send();
  }
}
