// An activation as the audio that makes it up, in order: ECIG 3.2 and 3.7.
import { within } from '../system/wait.ts';
import type { AudioPlan } from '../translate/alert.ts';
import type { Activation, Note, PartKind } from './activation.ts';
import { LANGUAGE_GAP_SECONDS, messageLimit, othersFit } from './languages.ts';
import { LiveFeed } from './live-feed.ts';
import {
  BURSTS_NOTE,
  cutNote,
  type Message,
  type MessageOptions,
  type MessageTools,
  PendingMessage,
} from './message.ts';
import { cutAt, secondsOf, silence } from './signal/samples.ts';
import { ATTENTION_SECONDS, type AttentionKind, bursts } from './signal/tones.ts';

const AFTER_ATTENTION_SECONDS = 0.5;
/** Decoders need a second of silence before a burst. */
export const BEFORE_BURSTS_SECONDS = 1;
/** With no tones to hide behind, a message still gets this long to arrive. */
const MIN_WAIT_SECONDS = 8;
/** A live National Emergency Message gets this long to start (ECIG 3.5.1). */
const STREAM_START_SECONDS = 30;
/** A voice that is relayed as it is heard follows an attention signal of up to 25 s. */
const RELAY_START_SECONDS = 40;
/** A relayed station's own attention signal may last 25 s before its first word. */
const FIRST_AUDIO_STALLS = 2;
/** A National Emergency Message that is being opened again gets as long as it had to start. */
const REOPENING_STALLS = 2;

export interface Segment {
  readonly samples: Float32Array;
  /** The part that begins with it. Without one it is a pause, or more of the same part. */
  readonly opens?: { kind: PartKind; language: string | null; seconds: number | null };
  /** Once it has been heard, so has the whole of the primary message. */
  readonly completes?: boolean;
  /** Silence for the air relay. The card's own delay counts toward it. */
  readonly isLead?: true;
}

export interface Run {
  readonly signal: AbortSignal;
  /** Silence that goes out first. */
  readonly leadSeconds: number;
  /** How far into the output the next segment will start, with any gaps counted. */
  position(): number;
  readonly note: Note;
}

export interface AudioTimeouts {
  /** How long after the attention signal a recording may still arrive. */
  readonly graceMs: number;
  /** How long live audio may give nothing before the activation is closed. */
  readonly stallMs: number;
}

export interface Setup extends MessageTools {
  readonly timeouts: AudioTimeouts;
  readonly attention: Readonly<Record<AttentionKind, Float32Array>>;
  readonly endOfMessage: Float32Array;
}

export function opening(
  kind: PartKind,
  samples: Float32Array,
  language: string | null = null,
): Segment {
  return { samples, opens: { kind, language, seconds: secondsOf(samples) } };
}

/** The messages of a plan, all being made at once. */
class Programme {
  readonly #pending: PendingMessage[];
  readonly #fallback: () => PendingMessage | null;
  readonly #hasText: boolean;

  constructor(plan: AudioPlan, order: MessageOptions, tools: MessageTools) {
    const { voices, fallback } = plan;
    let english: PendingMessage | undefined;
    this.#pending = voices.map((voice) => new PendingMessage(voice, order, tools));
    this.#hasText = this.#pending.some((message) => message.hasSpeech);
    this.#fallback = () => {
      if (fallback === null || voices.length === 0) return null;
      english ??= new PendingMessage(fallback, order, tools);
      return english;
    };
  }

  /** Text that is still being read after `waitMs` is trusted to become speech. */
  async hasMessage(waitMs: number): Promise<boolean> {
    if (this.#hasText && waitMs <= 0) return true;
    const exists = Promise.any(
      this.#pending.map(async (message) => (await message.exists) || Promise.reject()),
    ).catch(() => this.#fallback()?.exists ?? false);
    return this.#hasText ? ((await within(waitMs, exists)) ?? true) : exists;
  }

  /** The first language that has any audio. */
  async primary(): Promise<Message | null> {
    for (let next = this.#pending.shift(); next; next = this.#pending.shift()) {
      const message = await next.choose();
      if (message) return message;
    }
    return (await this.#fallback()?.choose()) ?? null;
  }

  async others(): Promise<Message[]> {
    const messages = await Promise.all(this.#pending.map((message) => message.choose()));
    return messages.filter((message) => message !== null);
  }
}

export async function* sequence(
  { header, audio: plan }: Activation,
  run: Run,
  setup: Setup,
): AsyncGenerator<Segment> {
  const started = performance.now();
  const headerAudio = header === null ? null : bursts(header, setup.lufs);
  const attention = plan.attention === 'none' ? null : setup.attention[plan.attention];
  const headerSeconds = headerAudio ? secondsOf(headerAudio) : 0;
  const toneSeconds = headerSeconds + (attention ? ATTENTION_SECONDS : 0);
  const after = (seconds: number) => started + 1000 * (run.leadSeconds + seconds);
  const isLive = plan.voices.some(
    ({ recording }) => recording?.kind === 'link' && recording.streaming,
  );
  const isRelay = plan.voices.some(({ recording }) => recording?.kind === 'relay');
  const capSeconds = plan.unlimited && isLive ? STREAM_START_SECONDS : MIN_WAIT_SECONDS;
  const waitSeconds = isRelay ? RELAY_START_SECONDS : capSeconds;
  const deadline = after(Math.max(toneSeconds, waitSeconds)) + setup.timeouts.graceMs;
  const order = { unlimited: plan.unlimited, deadline, signal: run.signal, note: run.note };

  if (run.leadSeconds > 0) yield { samples: silence(run.leadSeconds), isLead: true };
  if (headerAudio) yield { ...opening('header', headerAudio), completes: plan.voices.length === 0 };
  const programme = new Programme(plan, order, setup);
  // The answer is needed a moment before the header ends, for the next tone to join it.
  const hasMessage = await programme.hasMessage(after(headerSeconds - 1) - performance.now());
  if (attention && hasMessage) {
    yield opening('attention', attention);
    yield { samples: silence(AFTER_ATTENTION_SECONDS) };
  }

  let others: Message[] = [];
  const primary = await programme.primary();
  if (primary) {
    const start = run.position();
    if (yield* air(primary, plan, run, setup)) yield { samples: silence(0), completes: true };
    others = await programme.others();
    const lengths = others.map(({ audio }) =>
      audio instanceof LiveFeed ? null : secondsOf(audio),
    );
    if (header === null || othersFit(run.position() - start, lengths, plan.unlimited)) {
      for (const message of others.splice(0)) {
        yield { samples: silence(LANGUAGE_GAP_SECONDS) };
        yield* air(message, plan, run, setup);
      }
    }
    yield { samples: silence(BEFORE_BURSTS_SECONDS) };
  } else if (plan.voices.length > 0) {
    const outcome = header === null ? '' : ', so only the codes went out';
    run.note(`There was no message to air${outcome}.`, 'loss');
    if (attention && hasMessage) yield { samples: silence(BEFORE_BURSTS_SECONDS) };
  }

  if (header !== null) yield opening('end-of-message', setup.endOfMessage);
  for (const message of others) {
    yield* air(message, plan, run, setup);
    yield { samples: silence(LANGUAGE_GAP_SECONDS) };
  }
}

/** Returns false if the message broke off. */
async function* air(
  { audio, language, standby, release }: Message,
  plan: AudioPlan,
  run: Run,
  { timeouts }: Setup,
): AsyncGenerator<Segment, boolean> {
  if (!(audio instanceof LiveFeed)) {
    yield opening('message', audio, language);
    return true;
  }
  const limit = messageLimit(plan.unlimited);
  const end = run.position() + limit;
  let opens: Segment['opens'] = { kind: 'message', language, seconds: null };
  let wasCut = false;
  const stalls = plan.unlimited && audio.reception ? REOPENING_STALLS : 1;
  while (!wasCut) {
    const stallMs = (opens ? FIRST_AUDIO_STALLS : stalls) * timeouts.stallMs;
    const piece = await audio.next(Math.min(stallMs, 1000 * (end - run.position() + 1)));
    if (piece === null) break;
    const samples = cutAt(piece, end - run.position());
    yield { samples, opens };
    opens = undefined;
    wasCut = samples !== piece || run.position() >= end;
  }
  release();
  if (audio.hadBursts) run.note(BURSTS_NOTE);
  for (const text of audio.reception?.notes ?? [])
    run.note(`The ${language} live audio ${text}.`, audio.reception?.hasGap ? 'loss' : undefined);
  if (wasCut) run.note(cutNote(language, limit), 'loss');
  else if (audio.failure)
    run.note(`The ${language} live audio broke off: ${audio.failure}.`, 'loss');
  if (wasCut || audio.failure === null) return true;
  const speech = await standby;
  if (!speech) return false;
  run.note(`The ${language} text was spoken after it.`);
  yield { samples: speech.samples, opens };
  return true;
}
