// Runs the queue: each event's log entries and new state are on the disk before its effects
// are carried out, so a restart carries on where the last run stopped.
import { EventEmitter } from 'node:events';
import type { Part } from '../audio/activation.ts';
import { versionWrite } from '../log/batch.ts';
import type { EntryFields } from '../log/entry.ts';
import type { LogParts } from '../log/parts.ts';
import type { Version } from '../log/reader.ts';
import type { Write } from '../log/writer.ts';
import { nextWake } from '../queue/airing.ts';
import { nationalFromEndec } from '../queue/endec.ts';
import type {
  Arrival,
  Command,
  Effect,
  EndecSending,
  Ending,
  QueueEvent,
} from '../queue/events.ts';
import type { Item } from '../queue/item.ts';
import { reduce } from '../queue/reduce.ts';
import type { Policy, QueueState } from '../queue/state.ts';
import { entryAbout } from '../queue/step.ts';
import type { Alert } from '../translate/alert.ts';
import type { EndecPort } from './endec-port.ts';
import type { AirProof } from './proof.ts';
import { linksWrite, queueOwner, readQueue, type StoredQueue } from './stored-queue.ts';
import type { Cue, Transmitter } from './transmitter.ts';

/** Timers count elapsed time, so the wall clock is looked at this often in case it was set. */
const MAX_SLEEP_MS = 1000;

const NO_ENDEC = 'The devices are being changed, so the ENDEC cannot be reached. Try again.';

export interface RunnerParts extends LogParts {
  readonly policy: Policy;
  readonly practice: boolean;
  readonly transmitter: Transmitter;
  readonly proof?: AirProof;
}

interface RunnerEvents {
  change: [];
  aired: [Item];
  /** Messages came in, and this is what the queue did. */
  arrived: [readonly Arrival[], readonly Effect[]];
}

export class AirRunner extends EventEmitter<RunnerEvents> {
  endec: EndecPort | null = null;
  /** Silence before each first tone, in which the air relay closes. */
  leadMs = 0;
  readonly #parts: RunnerParts;
  readonly #owner: string;
  /** What the last run left, until the first event has taken it up. */
  #stored: StoredQueue | null;
  #state: QueueState;
  #lastMessageId: number;
  #progress: readonly Part[] = [];
  #firstToneDueAt: number | null = null;
  #timer: NodeJS.Timeout | undefined;

  constructor(parts: RunnerParts) {
    super();
    this.#parts = parts;
    this.#owner = queueOwner(parts.practice);
    this.#stored = readQueue(parts.reader, parts.practice, parts.policy);
    this.#state = this.#stored.state;
    // A log that took over from a damaged one may lack messages that the queue still knows.
    const lastKnown = this.#state.facts.all().at(-1)?.id ?? 0;
    this.#lastMessageId = Math.max(parts.reader.lastMessageId(), lastKnown);
  }

  get state(): QueueState {
    return this.#state;
  }

  /** The parts of the activation on air that have started, in order. */
  get progress(): readonly Part[] {
    const { onAir } = this.#state.air;
    if (!onAir?.endec) return this.#progress;
    return [{ kind: 'message', language: null, startedAt: onAir.startedAt, seconds: null }];
  }

  /** Null unless audio is going out. */
  get firstToneDueAt(): number | null {
    return this.#firstToneDueAt;
  }

  get isPractice(): boolean {
    return this.#parts.practice;
  }

  /** Closes whatever the last run left on air, and goes on with the queue, or first waits for `looked`. */
  start(outputReady: boolean, isLooking = false): void {
    const { onAir } = this.#state.air;
    const audio = onAir && this.#parts.transmitter.recordingLeftBy(onAir);
    this.#state = { ...this.#state, outputReady };
    this.dispatch({
      type: 'restart',
      audio,
      isLooking,
      fromBackup: this.#stored?.fromBackup ?? false,
    });
  }

  /** The sources have had their first look since the start. */
  stopLooking(): void {
    if (!this.#state.shuttingDown) this.dispatch({ type: 'looked' });
  }

  /** Resolves when the air is clear. What was cut short airs again at the next start. */
  async stop(): Promise<void> {
    this.dispatch({ type: 'shutdown' });
    const isSounding = ({ air, closing }: QueueState) => closing || (air.onAir && !air.onAir.endec);
    while (isSounding(this.#state)) await EventEmitter.once(this, 'change');
    clearTimeout(this.#timer);
  }

  nextMessageId(): number {
    return ++this.#lastMessageId;
  }

  /** `writes` holds the messages' `received` entries, and whatever must be stored with them. */
  receive(arrivals: readonly Arrival[], writes: readonly Write[]): void {
    const receivedAt = this.#parts.now();
    const kept = arrivals.flatMap(({ id, identifier, source, trust, alert, lineage }) => [
      ...(alert ? [versionWrite({ id, identifier, source, trust, receivedAt, alert })] : []),
      linksWrite(id, alert, lineage),
    ]);
    const effects = this.#run({ type: 'arrivals', arrivals }, [...writes, ...kept]);
    this.emit('arrived', arrivals, effects);
  }

  /** Queues an earlier message again, in place of its copies, to wait for Send. Gives its number. */
  requeue(version: Version, source: string, by: string, entry: Partial<EntryFields>): number {
    const { identifier, trust, alert } = version;
    const id = this.nextMessageId();
    const received = {
      kind: 'received',
      result: 'accepted',
      ...entryAbout({ id, identifier, source, alert }),
      ...entry,
    } as const;
    const lineage = this.#state.facts.get(version.id)?.lineage ?? null;
    const arrival = { id, identifier, source, trust, alert, lineage, chosenBy: by };
    this.receive([arrival], [{ type: 'entry', entry: received }]);
    return id;
  }

  /** What the ENDEC sends is kept like any message, if it is not one that the queue already has. */
  followEndec(sending: EndecSending): void {
    this.dispatch(sending);
    const item = this.#state.air.onAir?.item;
    if (item?.id !== sending.id) return;
    this.#parts.writer.write([versionWrite(item), linksWrite(item.id, item.alert, null)]);
  }

  /** The voice alone, for the ENDEC's audio input. */
  async playVoice(item: Item): Promise<Ending> {
    const ending = await this.#parts.transmitter.playVoice(item, this.#parts.now());
    if (ending.result === 'failed' || ending.hasLoss) this.#parts.proof?.voiceWasCut(item.id);
    return ending;
  }

  stopVoice(): void {
    if (this.#firstToneDueAt === null) this.#parts.transmitter.stop();
  }

  /** Why an alert that is sent now could not air; null if it could. */
  refusalOf(alert: Alert): string | null {
    if (!this.#state.policy.besideEndec) return null;
    return this.endec ? this.endec.refusal(alert) : NO_ENDEC;
  }

  #endecRefusal({ type, id }: Command): string | null {
    const { waiting, air } = this.#state;
    if (type === 'abort' && air.onAir?.endec && air.onAir.item.id === id)
      return this.endec ? this.endec.abortRefusal() : NO_ENDEC;
    const item = type === 'send' && waiting.get(id);
    return item ? this.refusalOf(item.alert) : null;
  }

  /** Null if it was carried out, or else why not. */
  command(command: Command): string | null {
    const refusal = this.#endecRefusal(command);
    // Nothing else may ever end a national message, so Abort does even if the unit cannot be told.
    const isEnd = refusal && command.type === 'abort' && nationalFromEndec(this.#state);
    if (refusal && !isEnd) return refusal;
    const effects = this.#run(isEnd ? { ...command, type: 'end' } : command, []);
    return effects.find((effect) => effect.type === 'refuse')?.reason ?? null;
  }

  /** `writes` are stored with what the event leads to. */
  dispatch(event: QueueEvent, writes: readonly Write[] = []): void {
    this.#run(event, writes);
  }

  #run(event: QueueEvent, first: readonly Write[]): readonly Effect[] {
    const now = this.#parts.now();
    const { state, effects } = reduce(this.#state, event, now);
    const changed = state !== this.#state;
    this.#state = state;
    const upgrade = this.#stored?.writes ?? [];
    this.#stored = null;
    this.#parts.writer.write([...upgrade, ...first, ...this.#writesOf(effects)]);
    for (const effect of effects) this.#carryOut(effect);
    this.#parts.proof?.announce();

    clearTimeout(this.#timer);
    const wake = state.shuttingDown ? null : nextWake(state, now);
    if (wake !== null) {
      const sleep = Math.min(wake - this.#parts.now(), MAX_SLEEP_MS);
      this.#timer = setTimeout(() => this.dispatch({ type: 'tick' }), Math.max(sleep, 1));
    }
    if (changed) this.emit('change');
    return effects;
  }

  #writesOf(effects: readonly Effect[]): Write[] {
    return effects.flatMap((effect): Write[] => {
      if (effect.type === 'log') {
        const firstToneAt = this.#progress[0]?.startedAt ?? this.#parts.now();
        const entries = this.#parts.proof?.weigh(effect.entry, firstToneAt) ?? [effect.entry];
        return entries.map((entry) => ({ type: 'entry', entry }));
      }
      if (effect.type !== 'store') return [];
      return [{ type: 'state', owner: this.#owner, key: effect.key, value: effect.value }];
    });
  }

  #carryOut(effect: Effect): void {
    const { transmitter, now } = this.#parts;
    const { onAir } = this.#state.air;
    if (effect.type === 'play' && onAir) {
      this.#transmit('ended', (cue) => transmitter.play(onAir, cue));
    } else if (effect.type === 'close') {
      this.#transmit('closed', (cue) => transmitter.close(now(), cue));
    } else if (effect.type === 'stop') {
      transmitter.stop();
    } else if (effect.type === 'endec-hand') {
      if (this.endec) this.endec.hand(effect.item);
      else queueMicrotask(() => this.dispatch({ type: 'endec-failed', reason: NO_ENDEC }));
    } else if (effect.type === 'endec-abort') {
      this.endec?.abort();
    } else if (effect.type === 'endec-aired') {
      this.emit('aired', effect.item);
    } else if (effect.type === 'log') {
      void this.#hashLate(effect.entry);
    }
  }

  /** A recording that a crash left, or one too long to be read back at once. */
  async #hashLate({ message, audio, audioHash: known }: EntryFields): Promise<void> {
    if (!audio || known) return;
    const audioHash = await this.#parts.transmitter.hashOf(audio);
    if (audioHash && !this.#state.shuttingDown)
      this.#parts.writer.append({ kind: 'saved', message, audio, audioHash });
  }

  #transmit(answer: 'ended' | 'closed', send: (cue: Cue) => Promise<Ending>): void {
    const { leadMs } = this;
    this.#progress = [];
    this.#firstToneDueAt = this.#parts.now() + leadMs;
    const onPart = (part: Part) => queueMicrotask(() => this.#partStarted(part));
    void send({ leadMs, onPart }).then((ending) => {
      const item = this.#state.air.onAir?.item;
      if (item && ending.messageComplete) this.emit('aired', item);
      this.#firstToneDueAt = null;
      this.dispatch({ type: answer, ending });
    });
  }

  #partStarted(part: Part): void {
    // The audio goes by the computer's clock, which after a jump is not the station's.
    const startedAt = this.#parts.now() - (Date.now() - part.startedAt);
    this.#progress = [...this.#progress, { ...part, startedAt }];
    if (part.kind === 'end-of-message') this.dispatch({ type: 'heard' });
    this.emit('change');
  }
}
