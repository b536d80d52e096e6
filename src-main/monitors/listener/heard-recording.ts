// All that a monitor heard from a header's first burst on, tones included. Positions are the history's.
import { join } from 'node:path';
import type { AudioHistory } from './audio-history.ts';
import type { Saved } from './protocol.ts';
import { WavFile } from './wav-file.ts';

const LEAD_SECONDS = 0.5;
/** The first end-of-message burst ends a message, and the other two are still recorded. */
const TAIL_SECONDS = 3.5;

export class HeardRecording {
  /** Relative to the data folder. */
  readonly path: string;
  readonly #history: AudioHistory;
  readonly #file: WavFile;
  #savedTo: number;
  #until = Infinity;

  /** `at` is in seconds. */
  constructor(at: number, history: AudioHistory, path: string, dataDir: string) {
    this.path = path;
    this.#history = history;
    this.#file = new WavFile(join(dataDir, path), history.rate);
    this.#savedTo = Math.max(history.lengthOf(at - LEAD_SECONDS), history.start);
  }

  get fault(): string | null {
    return this.#file.fault;
  }

  /** It ends that long from now, unless it was to end sooner. */
  endIn(seconds = TAIL_SECONDS): void {
    this.#until = Math.min(this.#until, this.#history.end + this.#history.lengthOf(seconds));
  }

  /** Saves what has come since the last call. Null until the file is finished. */
  save(): Saved | null {
    const to = Math.min(this.#history.end, this.#until);
    this.#file.append(this.#history.read(this.#savedTo, to));
    this.#savedTo = to;
    if (to < this.#until) return null;
    return { audio: this.path, audioHash: this.#file.close() };
  }
}
