// Proof of air: weighs each activation against what the air chain and the own-air monitors saw.
import type { HealthBoard } from '../health/board.ts';
import type { EntryFields } from '../log/entry.ts';
import type { LogParts } from '../log/parts.ts';
import { type Doubt, Doubts, recentAirings } from './doubts.ts';
import { ECHO_MS, isEchoOf } from './echo.ts';

/** An own-air monitor gets this long, so that the verdict is in the log within a minute. */
const LISTEN_MS = 58_000;

const NO_OUTPUT = 'The station has no sound output, so none of it went to air.';
const CUT_FOR_ENDEC = 'The voice that Tocsin played to the ENDEC was not whole.';
const STOPPED_FIRST = 'Tocsin stopped before an own-air monitor had read it.';

export type Answer = 'confirmed' | 'acknowledged' | 'resent';

const ANSWERS: Readonly<Record<Answer, string>> = {
  confirmed: 'An operator confirmed that it reached the air.',
  acknowledged: 'An operator saw the doubt, and did not confirm that it aired.',
  resent: 'An operator sent it again.',
};

export interface ProofParts extends LogParts {
  readonly health: HealthBoard;
  readonly practice: boolean;
  isSilent(): boolean;
  isBesideEndec(): boolean;
  /** The names of the own-air monitors. */
  ownAir(): readonly string[];
}

/** What an own-air monitor made of one of our headers and what followed it. */
export interface Hearing {
  readonly monitor: string;
  readonly hadEnd: boolean;
  /** Between the codes, without the attention signal. */
  readonly voiceSeconds: number;
  readonly audio: string;
}

/** An activation that an own-air monitor may still hear. */
interface Watch {
  readonly start: EntryFields;
  end?: EntryFields;
  endedAt?: number;
  /** Its message was not whole, which no hearing can mend. */
  isFlawed?: boolean;
  /** A monitor has read its header, and is listening for its end. */
  isBeingHeard?: boolean;
  hearing?: Hearing;
  deadline?: NodeJS.Timeout;
}

function aboutOf({ message, identifier, header, event, title, source }: EntryFields) {
  return { message, identifier, header, event, title, source };
}

function wordsOf({ monitor, hadEnd, voiceSeconds }: Hearing): string {
  const voice = voiceSeconds > 0 ? `${Math.round(voiceSeconds)} s of` : 'no';
  return hadEnd
    ? `${monitor} heard its header and its end-of-message on the air, with ${voice} voice between them.`
    : `${monitor} heard its header on the air, but no end-of-message.`;
}

export class AirProof {
  /** For each air relay, why it may not have held since the first tone; null if it did. */
  relayFaults: (firstToneAt: number) => readonly (string | null)[] = () => [];
  readonly #parts: ProofParts;
  readonly #doubts: Doubts;
  /** The latest first. */
  #watches: Watch[] = [];

  /** Takes up what the last run left unanswered. */
  constructor(parts: ProofParts) {
    const { reader, writer, health, practice, now } = parts;
    this.#parts = parts;
    this.#doubts = new Doubts(health);
    const airings = recentAirings(reader, now(), practice);
    for (const { start, end, proof, evidence, answer } of airings) {
      const lapse: EntryFields | null =
        proof === 'pending'
          ? { kind: 'proof', ...aboutOf(end), proof: 'doubtful', reason: STOPPED_FIRST }
          : null;
      if (lapse) writer.append(lapse);
      const endedAt = Date.parse(end.at);
      this.#follow(lapse ?? evidence, endedAt);
      if (answer) this.#follow(answer, endedAt);
      // A stream runs behind, and may bring it after a quick restart.
      const isFlawed = end.proof === 'doubtful';
      if (now() - endedAt < ECHO_MS)
        this.#watches.unshift({ start: start ?? end, end, endedAt, isFlawed });
    }
  }

  get doubts(): Doubt[] {
    return this.#doubts.open;
  }

  stop(): void {
    for (const { deadline } of this.#watches) clearTimeout(deadline);
  }

  /** What the log is to say in place of one of the queue's entries. Then call `announce`. */
  weigh(entry: EntryFields, firstToneAt: number): EntryFields[] {
    const now = this.#parts.now();
    if (entry.kind === 'air-start') {
      const recent = this.#watches.filter(({ endedAt = now }) => now - endedAt < ECHO_MS);
      this.#watches = [{ start: entry }, ...recent];
    }
    if (entry.kind !== 'air-end') return [entry];
    const watch = this.#watchOf(entry.message) ?? { start: entry };
    const end = { ...entry, ...this.#verdict(entry, watch, firstToneAt) };
    watch.isFlawed ||= entry.proof === 'doubtful';
    watch.end = end;
    watch.endedAt = now;
    this.#follow(end, now);
    if (end.proof !== 'doubtful' && end.proof !== 'heard' && this.#canHear(end))
      watch.deadline = setTimeout(() => this.#giveUp(watch), LISTEN_MS).unref();
    return watch.hearing ? [end, this.#entryOf(watch, watch.hearing)] : [end];
  }

  announce(): void {
    this.#doubts.announce();
  }

  /** For a header that an own-air monitor has heard. Null if it is none of ours. */
  listenFor(header: Parameters<typeof isEchoOf>[0]) {
    const { isBesideEndec, now } = this.#parts;
    const watch = this.#watches.find(
      ({ start, end = start, endedAt = now() }) =>
        now() - endedAt < ECHO_MS && isEchoOf(header, end.header, isBesideEndec()),
    );
    if (!watch) return null;
    watch.isBeingHeard = true;
    return {
      message: watch.start.message,
      heard: (hearing: Hearing) => this.#hear(watch, hearing),
    };
  }

  voiceWasCut(message: number): void {
    const watch = this.#watchOf(message);
    if (!watch || watch.isFlawed) return;
    watch.isFlawed = true;
    if (watch.end) this.#tell(watch, this.#doubtOf(watch, CUT_FOR_ENDEC));
  }

  /** A person's word on a doubtful airing. `end` is its `air-end` entry. */
  answer(end: EntryFields, result: Answer, by: string, text: string | undefined): void {
    const reason = ANSWERS[result];
    const entry = { kind: 'proof', ...aboutOf(end), result, reason, text, by } as const;
    this.#parts.writer.append(entry);
    this.#follow(entry, this.#parts.now());
    this.announce();
  }

  #watchOf(message: number | undefined): Watch | undefined {
    return this.#watches.find(({ start }) => start.message === message);
  }

  #canHear({ header }: EntryFields): boolean {
    return header !== undefined && this.#parts.ownAir().length > 0;
  }

  #verdict(entry: EntryFields, watch: Watch, firstToneAt: number) {
    const says = (proof: EntryFields['proof'], ...sentences: readonly string[]) => ({
      proof,
      reason: [entry.reason, ...sentences].join(' '),
    });
    const silence = this.#parts.isSilent() && !this.#parts.isBesideEndec() ? [NO_OUTPUT] : [];
    if (entry.proof === 'doubtful') return says('doubtful', ...silence);
    if (watch.isFlawed) return says('doubtful', CUT_FOR_ENDEC);
    if (watch.hearing?.hadEnd) return says('heard', wordsOf(watch.hearing));
    if (entry.proof === 'reported') return says('reported');

    const relays = this.relayFaults(firstToneAt);
    const faults = [...silence, ...relays.flatMap((fault) => fault ?? [])];
    if (faults.length > 0) return says('doubtful', ...faults);
    const played = `The sound card took all of it${relays.length > 0 ? ', and the air relay answered' : ''}.`;
    return this.#canHear(entry)
      ? says('pending', played, 'No own-air monitor has read it yet.')
      : says('played', played, 'No own-air monitor can confirm it.');
  }

  #hear(watch: Watch, hearing: Hearing): void {
    watch.isBeingHeard = false;
    // A second monitor adds its recording, and takes nothing from what the first has proved.
    if (!watch.hearing?.hadEnd) watch.hearing = hearing;
    if (watch.end) this.#tell(watch, this.#entryOf(watch, hearing));
  }

  /** A hearing that proves nothing is kept all the same, for its recording. */
  #entryOf({ start, isFlawed }: Watch, hearing: Hearing): EntryFields {
    const { monitor: from, hadEnd, audio } = hearing;
    const entry = { ...aboutOf(start), reason: wordsOf(hearing), from, audio };
    return hadEnd && !isFlawed
      ? { kind: 'proof', ...entry, proof: 'heard' }
      : { kind: 'confirmed', ...entry };
  }

  #giveUp(watch: Watch): void {
    // The end of an ENDEC's alert may be an estimate, and too early.
    if (watch.isBeingHeard && watch.end?.proof === 'reported') {
      watch.deadline?.refresh();
      return;
    }
    const monitors = this.#parts.ownAir().join(' and ') || 'The own-air monitor';
    const heard =
      watch.isBeingHeard || watch.hearing ? 'its header, but no end-of-message,' : 'nothing of it';
    const reason = `${monitors} heard ${heard} on the air within a minute.`;
    this.#tell(watch, this.#doubtOf(watch, reason));
  }

  #doubtOf({ start }: Watch, reason: string): EntryFields {
    return { kind: 'proof', ...aboutOf(start), proof: 'doubtful', reason };
  }

  #tell(watch: Watch, entry: EntryFields): void {
    this.#parts.writer.append(entry);
    if (!entry.proof) return;
    clearTimeout(watch.deadline);
    this.#follow(entry, watch.endedAt ?? this.#parts.now());
    this.announce();
  }

  /** A practice station is meant to go nowhere. */
  #follow(entry: EntryFields, endedAt: number): void {
    if (!this.#parts.practice) this.#doubts.follow(entry, endedAt);
  }
}
