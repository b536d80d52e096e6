// Gets one language's message ready: its recording if that comes in time, else its speech.
import { setImmediate } from 'node:timers/promises';
import { unlessAborted, within } from '../system/wait.ts';
import { causeOf } from '../text/words.ts';
import type { Recording, Voice } from '../translate/alert.ts';
import type { FindRecording, Note } from './activation.ts';
import { MAX_MESSAGE_SECONDS, messageLimit } from './languages.ts';
import { LiveFeed } from './live-feed.ts';
import { type Pcm, secondsOf } from './signal/samples.ts';
import { isSpeakable } from './speech/script.ts';
import type { Synthesizer } from './speech/synthesizer.ts';
import type { AudioJobRunner } from './worker/job-runner.ts';
import type { Clip } from './worker/jobs.ts';

/** A recording that takes longer than this has its speech made too, in case. */
const AT_ONCE_MS = 1500;
/** What is left of the wait for the built-in voice, when a better one has run out of time. */
const BUILT_IN_MS = 4000;
/** A file is held whole in memory, so even a National Emergency Message's has an end. */
const MAX_FILE_SECONDS = 15 * 60;
/** Live audio with no speech to give way to is counted on, unless it fails in this time. */
const LIVE_TRIAL_MS = 3000;

export const BURSTS_NOTE = 'SAME bursts inside the message were muted.';

/** What the audio renderer lends to each message. */
export interface MessageTools {
  readonly lufs: number;
  readonly findRecording: FindRecording;
  readonly synthesize: Synthesizer;
  readonly jobRunner: AudioJobRunner;
}

export interface MessageOptions {
  readonly unlimited: boolean;
  /** When a recording gives way, on the clock of `performance.now()`. */
  readonly deadline: number;
  readonly signal: AbortSignal;
  readonly note: Note;
}

export interface Message {
  readonly language: string;
  readonly audio: Float32Array | LiveFeed;
  /** Speech to follow live audio that was broken when it went on air, unless that mends. */
  readonly standby?: Promise<Clip | null>;
  /** Lets go of its source. */
  release(): void;
}

export class PendingMessage {
  readonly hasSpeech: boolean;
  /** True as soon as there is something to air; false once it is sure that there is not. */
  readonly exists: Promise<boolean>;
  readonly #voice: Voice;
  readonly #order: MessageOptions;
  readonly #tools: MessageTools;
  readonly #unwanted = { recording: new AbortController(), speech: new AbortController() };
  /** A string is the reason why there is no recording. */
  readonly #recording: Promise<Clip | LiveFeed | string> | null;
  readonly #speechNotes: Parameters<Note>[] = [];
  #speech: Promise<Clip | null> | undefined;
  #choice: Promise<Message | null> | undefined;

  constructor(voice: Voice, order: MessageOptions, tools: MessageTools) {
    this.#voice = voice;
    this.#order = order;
    this.#tools = tools;
    this.hasSpeech = voice.speech.some(({ text }) => isSpeakable(text));
    // Work starts on the next turn of the event loop, when the first tone is on its way.
    const { recording } = voice;
    const turn = setImmediate();
    this.#recording = recording && turn.then(() => this.#fetch(recording)).catch(causeOf);
    this.exists = turn.then(() => this.#prepare());
  }

  /** Asked as late as possible, which gives a slow recording the most time. */
  choose(): Promise<Message | null> {
    this.#choice ??= this.#choose();
    return this.#choice;
  }

  async #prepare(): Promise<boolean> {
    const early = this.#recording && (await within(AT_ONCE_MS, this.#recording));
    if (early instanceof LiveFeed) void this.#speak();
    if (early && typeof early !== 'string') return true;
    if (await this.#speak()) return true;
    const late = await this.#recordingInTime();
    return late !== null && typeof late !== 'string';
  }

  async #recordingInTime(): Promise<Clip | LiveFeed | string | null> {
    if (this.#recording === null) return null;
    const timeLeft = this.#order.deadline - performance.now();
    return (await within(timeLeft, this.#recording)) ?? 'it did not arrive in time';
  }

  async #choose(): Promise<Message | null> {
    const { language } = this.#voice;
    const { note } = this.#order;
    let recording = await this.#recordingInTime();
    if (recording instanceof LiveFeed) {
      const broken = recording.failure ?? recording.reception?.trouble;
      // Only a message without a limit has the time for both.
      if (broken && recording.reception && this.#order.unlimited) {
        return { ...this.#message(recording), standby: this.#speak() };
      }
      if (broken && (await this.#speak())) recording = `the live audio broke off: ${broken}`;
    }
    if (recording !== null && typeof recording !== 'string') {
      this.#unwanted.speech.abort();
      return this.#message(recording);
    }
    this.#unwanted.recording.abort();
    const speech = await this.#speak();
    if (recording !== null) {
      const outcome = speech ? ', so speech was used' : '';
      note(
        `The ${language} recording could not be played${outcome}: ${recording}.`,
        speech ? undefined : 'loss',
      );
    }
    for (const said of this.#speechNotes) note(...said);
    return speech && this.#message(speech);
  }

  #message(audio: Clip | LiveFeed): Message {
    const { language } = this.#voice;
    const release = () => this.#unwanted.recording.abort();
    if (audio instanceof LiveFeed) return { language, audio, release };
    if (audio.hadBursts) this.#order.note(BURSTS_NOTE);
    if (audio.wasCut) this.#order.note(cutNote(language, this.#maxSeconds()), 'loss');
    return { language, audio: audio.samples, release };
  }

  #maxSeconds(): number {
    return Math.min(messageLimit(this.#order.unlimited), MAX_FILE_SECONDS);
  }

  async #fetch(recording: Recording): Promise<Clip | LiveFeed> {
    const { findRecording, lufs } = this.#tools;
    const signal = AbortSignal.any([this.#order.signal, this.#unwanted.recording.signal]);
    // A feed is made even of audio that comes too late, because making it is what closes it.
    const found = findRecording(recording, signal).then((audio) =>
      audio.kind === 'live' ? new LiveFeed(audio, lufs, signal) : audio.bytes,
    );
    const source = await unlessAborted(signal, found);
    const audio = source instanceof LiveFeed ? source : await this.#read(source, signal);
    if (audio instanceof LiveFeed) {
      await (this.hasSpeech ? audio.ready() : within(LIVE_TRIAL_MS, audio.ready()));
    }
    return audio;
  }

  /** A file too long to level before the attention signal ends is levelled as it airs. */
  async #read(bytes: Uint8Array, signal: AbortSignal): Promise<Clip | LiveFeed> {
    const { jobRunner, lufs } = this.#tools;
    if (this.#order.unlimited) {
      const pcm = await jobRunner.run('decode', { bytes, maxSeconds: MAX_FILE_SECONDS }, signal);
      const seconds = secondsOf(pcm.samples, pcm.rate);
      if (seconds > MAX_FILE_SECONDS - 1) {
        this.#order.note(cutNote(this.#voice.language, MAX_FILE_SECONDS), 'loss');
      }
      if (seconds > MAX_MESSAGE_SECONDS) {
        return new LiveFeed({ kind: 'live', rate: pcm.rate, chunks: bySeconds(pcm) }, lufs, signal);
      }
    }
    return jobRunner.run('readRecording', { bytes, lufs, maxSeconds: this.#maxSeconds() }, signal);
  }

  #speak(): Promise<Clip | null> {
    const { language, speech } = this.#voice;
    this.#speech ??= this.#tools
      .synthesize({
        texts: speech,
        maxSeconds: this.#maxSeconds(),
        timeoutMs: this.#order.deadline - performance.now() - BUILT_IN_MS,
        signal: AbortSignal.any([this.#order.signal, this.#unwanted.speech.signal]),
        note: (...said) => this.#speechNotes.push(said),
      })
      .catch((error: unknown) => {
        this.#speechNotes.push([
          `The ${language} text could not be spoken: ${causeOf(error)}.`,
          'loss',
        ]);
        return null;
      });
    return this.#speech;
  }
}

async function* bySeconds({ samples, rate }: Pcm): AsyncGenerator<Float32Array> {
  for (let at = 0; at < samples.length; at += rate) yield samples.subarray(at, at + rate);
}

export function cutNote(language: string, seconds: number): string {
  return `The ${language} message was cut at ${seconds} s.`;
}
