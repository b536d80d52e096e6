// The recording of one header and what follows it. Positions are the history's.
import { join } from 'node:path';
import { MAX_MESSAGE_SECONDS } from '../../audio/languages.ts';
import type { HeaderEvent } from '../../same/receiver/receiver.ts';
import type { Copy } from '../copy.ts';
import type { AudioHistory } from './audio-history.ts';
import { HeardRecording } from './heard-recording.ts';
import type { Recorded, RecordingFiles } from './protocol.ts';
import { frameLength, VoiceGate } from './voice-gate.ts';
import { WavFile } from './wav-file.ts';

const MIN_VOICE_SECONDS = 0.8;
/** An end-of-message may come this long after a full two minutes of voice. */
const END_ALLOWANCE_SECONDS = 3;
/** The longest attention signal is 25 s. */
const MAX_WAIT_FOR_VOICE_SECONDS = 45;
/** A National Emergency Message is passed through from then on, even if it is dead air. */
const NATIONAL_OPENS_SECONDS = 30;

export interface Span {
  readonly from: number;
  readonly to: number;
}

export class MessageRecording {
  readonly event: HeaderEvent;
  readonly files: RecordingFiles;
  readonly heard: HeardRecording;
  readonly #history: AudioHistory;
  readonly #gate: VoiceGate;
  readonly #voice: WavFile;
  /** The end of the header, where the gate starts. */
  readonly #start: number;
  #gatedTo: number;
  /** Null for an ordinary message, whose two minutes run from its first word. */
  #nationalUntil: number | null;

  constructor(event: HeaderEvent, history: AudioHistory, files: RecordingFiles, dataDir: string) {
    const from = Math.max(history.lengthOf(event.at), history.start);
    this.event = event;
    this.files = files;
    this.#history = history;
    this.#start = history.lengthOf(event.endsAt);
    this.#gate = new VoiceGate(history.rate, history.read(from, this.#start));
    this.heard = new HeardRecording(event.at, history, files.heard, dataDir);
    this.#voice = new WavFile(join(dataDir, files.voice), history.rate);
    this.#gatedTo = this.#start;
    this.#nationalUntil = event.header.event === 'EAN' ? Infinity : null;
  }

  /** How much voice there has been, in samples. */
  get voiceLength(): number {
    return this.#gate.voiceLength;
  }

  get hasVoice(): boolean {
    return this.voiceLength >= this.#history.lengthOf(MIN_VOICE_SECONDS);
  }

  get hadAttention(): boolean {
    return this.#gate.attentionUntil > 0;
  }

  get secondsJudged(): number {
    return this.#gate.position / this.#history.rate;
  }

  /** Where the latest word, attention signal or its own header ended. */
  get busyUntil(): number {
    return this.#start + Math.max(this.#gate.soundUntil, this.#gate.attentionUntil);
  }

  /** It has run for as long as a message may. */
  get isOverdue(): boolean {
    const { openedAt, position } = this.#gate;
    if (this.#nationalUntil !== null) return position > this.#nationalUntil;
    if (openedAt === null) return this.secondsJudged > MAX_WAIT_FOR_VOICE_SECONDS;
    return (
      position - openedAt > this.#history.lengthOf(MAX_MESSAGE_SECONDS + END_ALLOWANCE_SECONDS)
    );
  }

  /** Gives a National Emergency Message two more minutes at most. */
  windDown(): void {
    if (this.#nationalUntil !== Infinity) return;
    this.#nationalUntil = this.#gate.position + this.#history.lengthOf(MAX_MESSAGE_SECONDS);
  }

  /** Takes in the voice up to `to`, without the bursts. */
  advance(to: number, bursts: readonly Span[]): void {
    const length = frameLength(this.#history.rate);
    for (; this.#gatedTo + length <= to; this.#gatedTo += length) {
      const at = this.#gatedTo;
      const frame = this.#history.read(at, at + length);
      for (const span of bursts)
        frame.fill(0, Math.max(0, span.from - at), Math.max(0, span.to - at));
      this.#keep(this.#gate.push(frame));
    }
    const isNational = this.#nationalUntil !== null;
    if (isNational && this.secondsJudged > NATIONAL_OPENS_SECONDS) this.#keep(this.#gate.open());
  }

  /** Keeps at most `voiceLength` samples of the voice. */
  close(copy: Copy, voiceLength = Infinity): Recorded {
    const { rate } = this.#history;
    this.heard.endIn();
    this.#keep(this.#gate.flush());
    const limit = this.#nationalUntil === null ? MAX_MESSAGE_SECONDS * rate : Infinity;
    const wanted = Math.min(this.voiceLength, voiceLength, limit, this.#voice.length);
    const kept = wanted < MIN_VOICE_SECONDS * rate ? 0 : wanted;
    const voiceHash = this.#voice.close(kept);
    const diskFault = this.#voice.fault ?? this.heard.fault;
    const isCut = this.#voice.fault !== null;
    return {
      files: this.files,
      copy: kept === 0 ? 'no-voice' : isCut ? 'cut' : copy,
      hadEnd: copy === 'whole',
      voiceSeconds: kept / rate,
      voiceHash,
      diskFault,
    };
  }

  #keep(frames: readonly Int16Array[]): void {
    for (const frame of frames) this.#voice.append(frame);
  }
}
