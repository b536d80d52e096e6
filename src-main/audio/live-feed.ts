// Live audio on its way to air: a jitter buffer in front of a worker of its own.
import { setImmediate } from 'node:timers/promises';
import { unlessAborted, within } from '../system/wait.ts';
import { causeOf } from '../text/words.ts';
import type { LiveAudio, RateChange, Reception } from './activation.ts';
import { checkRate, concatenate, type Pcm, secondsOf } from './signal/samples.ts';
import { AudioJobRunner } from './worker/job-runner.ts';

/** Gathered before the start, and again after a hitch. A quarter of it waits in the muter. */
const CUSHION_SECONDS = 1.25;
const MIN_PIECE_SECONDS = 0.1;
const MAX_PIECE_SECONDS = 2;
/** Past this, the source is left unread until there is room. */
const MAX_BUFFERED_SECONDS = 60;
const HITCH_MS = 1000;

export class LiveFeed {
  /** Why the audio ended before its time. */
  failure: string | null = null;
  hadBursts = false;
  readonly reception: Reception | undefined;
  readonly #lufs: number;
  readonly #signal: AbortSignal;
  readonly #jobRunner = new AudioJobRunner({ idleMs: 10 * 60_000 });
  readonly #chunks: AsyncIterator<Float32Array | RateChange>;
  readonly #buffer: Pcm[] = [];
  /** Of what is being read. The buffer may still hold audio at another. */
  #rate: number;
  #bufferedSeconds = 0;
  #hasStarted = false;
  #hasEnded = false;
  #isDrained = false;
  #changed = Promise.withResolvers<true>();

  /** Starts reading at once, so that nothing said during the header is lost. */
  constructor(audio: LiveAudio, lufs: number, signal: AbortSignal) {
    checkRate(audio.rate);
    this.#rate = audio.rate;
    this.reception = audio.reception;
    this.#lufs = lufs;
    this.#signal = signal;
    this.#chunks = audio.chunks[Symbol.asyncIterator]();
    if (signal.aborted) this.#close();
    else signal.addEventListener('abort', () => this.#close(), { once: true });
    void this.#read();
  }

  /** Resolves when there is enough to start on, and rejects if there never will be any. */
  async ready(): Promise<void> {
    // The worker starts now, not when the air is waiting for it.
    await this.#condition({ samples: new Float32Array(0), rate: this.#rate }, false);
    while (!this.#has(CUSHION_SECONDS)) await this.#changed.promise;
    if (this.#buffer.length === 0) throw new Error(this.failure ?? 'it was closed');
  }

  /** The next piece, ready for air. Null at the end, or after `stallMs` without any audio. */
  async next(stallMs: number): Promise<Float32Array | null> {
    if (this.#isDrained) return null;
    const asked = performance.now();
    const isFlowing = () => this.#hasStarted && performance.now() - asked < HITCH_MS;
    while (!this.#has(isFlowing() ? MIN_PIECE_SECONDS : CUSHION_SECONDS)) {
      if (await within(asked + stallMs - performance.now(), this.#changed.promise)) continue;
      this.#end(this.reception?.trouble ?? `nothing came for ${Math.round(stallMs / 1000)} s`);
    }
    const piece = this.#take();
    this.#hasStarted = true;
    this.#isDrained = this.#hasEnded && this.#buffer.length === 0;
    try {
      return await this.#condition(piece, this.#isDrained);
    } catch (error) {
      this.#signal.throwIfAborted();
      this.failure = causeOf(error);
      this.#isDrained = true;
      return null;
    }
  }

  async #condition(piece: Pcm, last: boolean): Promise<Float32Array> {
    const job = { ...piece, lufs: this.#lufs, last };
    const clip = await this.#jobRunner.run('readStream', job, this.#signal);
    this.hadBursts ||= clip.hadBursts;
    return clip.samples;
  }

  async #read(): Promise<void> {
    try {
      while (!this.#hasEnded) {
        if (this.#has(MAX_BUFFERED_SECONDS)) {
          await this.#changed.promise;
          continue;
        }
        const { done, value } = await unlessAborted(this.#signal, this.#chunks.next());
        if (done || this.#hasEnded) break;
        if (!(value instanceof Float32Array)) {
          checkRate(value.rate);
          this.#rate = value.rate;
        } else if (value.length > 0) this.#keep(value);
        else await setImmediate();
      }
      this.#end(this.#hasStarted || this.#buffer.length > 0 ? null : 'it held no audio');
    } catch (error) {
      this.#end(causeOf(error));
    }
  }

  #keep(samples: Float32Array): void {
    // Copied, because a source may fill the same array again.
    this.#buffer.push({ samples: samples.slice(), rate: this.#rate });
    this.#bufferedSeconds += secondsOf(samples, this.#rate);
    this.#announce();
  }

  #has(seconds: number): boolean {
    return this.#hasEnded || this.#bufferedSeconds >= seconds;
  }

  /** As far as the rate stays the same. */
  #take(): Pcm {
    const rate = this.#buffer[0]?.rate ?? this.#rate;
    const pieces: Float32Array[] = [];
    let room = Math.floor(MAX_PIECE_SECONDS * rate);
    for (let next = this.#buffer[0]; next?.rate === rate && room > 0; next = this.#buffer[0]) {
      const { samples } = next;
      if (samples.length > room) this.#buffer[0] = { samples: samples.subarray(room), rate };
      else this.#buffer.shift();
      pieces.push(samples.subarray(0, room));
      room -= samples.length;
    }
    const samples = concatenate(pieces);
    this.#bufferedSeconds -= secondsOf(samples, rate);
    this.#announce();
    return { samples, rate };
  }

  #announce(): void {
    this.#changed.resolve(true);
    this.#changed = Promise.withResolvers();
  }

  #end(failure: string | null): void {
    if (this.#hasEnded) return;
    this.#hasEnded = true;
    this.failure = failure;
    this.#announce();
  }

  #close(): void {
    this.#end(null);
    void this.#jobRunner.close();
    // Not awaited: a stalled source may never answer.
    Promise.try(() => this.#chunks.return?.()).catch(() => {});
  }
}
