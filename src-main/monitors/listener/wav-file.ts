// A WAV file that is whole after every write. A disk that fails is remembered, never thrown.
import { closeSync, fdatasyncSync, ftruncateSync, mkdirSync, openSync, writeSync } from 'node:fs';
import { dirname } from 'node:path';
import { BYTES_PER_SAMPLE, WAV_HEADER_BYTES, wavHeader } from '../../audio/wav.ts';
import { sha256OfSync } from '../../log/file-hash.ts';
import { attempt } from '../../system/attempt.ts';
import { causeOf } from '../../text/words.ts';

export class WavFile {
  fault: string | null = null;
  /** In samples. */
  length = 0;
  readonly #path: string;
  readonly #rate: number;
  #descriptor: number | null = null;

  constructor(path: string, rate: number) {
    this.#path = path;
    this.#rate = rate;
  }

  append(samples: Int16Array): void {
    if (samples.length === 0 || this.fault !== null) return;
    this.#attempt(() => {
      const file = this.#descriptor ?? this.#create();
      const at = WAV_HEADER_BYTES + this.length * BYTES_PER_SAMPLE;
      if (writeSync(file, samples, 0, samples.byteLength, at) < samples.byteLength) {
        throw new Error('the disk is full');
      }
      this.#setLength(file, this.length + samples.length);
    });
  }

  /** Keeps the first `length` samples. Gives the hash of the file, if there is one to read. */
  close(length = this.length): string | undefined {
    const file = this.#descriptor;
    if (file === null) return undefined;
    this.#descriptor = null;
    this.#attempt(() => {
      this.#setLength(file, Math.min(length, this.length));
      ftruncateSync(file, WAV_HEADER_BYTES + this.length * BYTES_PER_SAMPLE);
      fdatasyncSync(file);
    });
    this.#attempt(() => closeSync(file));
    return attempt(() => sha256OfSync(this.#path)) ?? undefined;
  }

  #create(): number {
    mkdirSync(dirname(this.#path), { recursive: true });
    this.#descriptor = openSync(this.#path, 'w');
    this.#setLength(this.#descriptor, 0);
    return this.#descriptor;
  }

  #setLength(file: number, length: number): void {
    writeSync(file, wavHeader(length, this.#rate), 0, WAV_HEADER_BYTES, 0);
    this.length = length;
  }

  #attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.fault ??= causeOf(error);
    }
  }
}
