// Keeps the audio as aired. The file is a whole WAV after every write, and air never waits for it.
import { type FileHandle, mkdir, open } from 'node:fs/promises';
import { dirname } from 'node:path';
import { within } from '../system/wait.ts';
import { causeOf } from '../text/words.ts';
import { AIR_RATE } from './levels.ts';
import { BYTES_PER_SAMPLE, pcm16, WAV_HEADER_BYTES, wavHeader } from './wav.ts';

/** A disk that falls this far behind is given up, so that memory stays flat. */
const MAX_BACKLOG_FRAMES = 300 * AIR_RATE;
const LOOK_MS = 50;
// Counted in looks, not in time, so that a busy engine never blames the disk.
const MAX_CLOSING_LOOKS = 60;
const TOO_SLOW = 'the disk is not keeping up';

export class Recorder {
  readonly #path: string | null;
  #file: FileHandle | null = null;
  #work: Promise<void> = Promise.resolve();
  #failure: string | null = null;
  #given = 0;
  #written = 0;

  constructor(path: string | null) {
    this.#path = path;
  }

  get isEmpty(): boolean {
    return this.#given === 0;
  }

  write(samples: Float32Array): void {
    if (samples.length === 0 || this.#path === null) return;
    this.#given += samples.length;
    if (this.#given - this.#written > MAX_BACKLOG_FRAMES) this.#failure ??= TOO_SLOW;
    if (this.#failure !== null) return;
    this.#work = this.#work
      .then(() => this.#append(samples))
      .catch((error: unknown) => {
        this.#failure ??= causeOf(error);
      });
  }

  /** Gives the reason why the recording is not whole, or null. */
  async close(): Promise<string | null> {
    const closed = this.#work
      .then(() => this.#file?.datasync().finally(() => this.#file?.close()))
      .then(() => this.#failure)
      .catch((error: unknown) => this.#failure ?? causeOf(error));
    for (let look = 0; look < MAX_CLOSING_LOOKS; look++) {
      const failure = await within(LOOK_MS, closed);
      if (failure !== undefined) return failure;
    }
    // Audio that is all written and only waits to be flushed is not lost.
    return this.#written === this.#given ? null : TOO_SLOW;
  }

  async #append(samples: Float32Array): Promise<void> {
    if (this.#failure !== null || this.#path === null) return;
    if (this.#file === null) {
      await mkdir(dirname(this.#path), { recursive: true });
      this.#file = await open(this.#path, 'w');
      await this.#file.write(wavHeader(0, AIR_RATE));
    }
    const bytes = pcm16(samples);
    const at = WAV_HEADER_BYTES + this.#written * BYTES_PER_SAMPLE;
    const { bytesWritten } = await this.#file.write(bytes, 0, bytes.length, at);
    if (bytesWritten < bytes.length) throw new Error('the disk is full');
    await this.#file.write(wavHeader(this.#written + samples.length, AIR_RATE), 0, undefined, 0);
    this.#written += samples.length;
  }
}
