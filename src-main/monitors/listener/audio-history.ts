// The last stretch of a monitor's audio. A header is only known well after its first burst.

/** Three of the longest bursts, their gaps, and the receiver's wait for one that was lost. */
const TAPE_SECONDS = 32;

export class AudioHistory {
  readonly rate: number;
  /** How many samples there have been. */
  end = 0;
  readonly #ring: Int16Array;

  constructor(rate: number) {
    this.rate = rate;
    this.#ring = new Int16Array(TAPE_SECONDS * rate);
  }

  get start(): number {
    return Math.max(0, this.end - this.#ring.length);
  }

  /** In samples. */
  lengthOf(seconds: number): number {
    return Math.round(seconds * this.rate);
  }

  append(samples: Int16Array): void {
    const at = this.end % this.#ring.length;
    const first = samples.subarray(0, this.#ring.length - at);
    this.#ring.set(first, at);
    this.#ring.set(samples.subarray(first.length));
    this.end += samples.length;
  }

  /** What is no longer, or not yet, in the history is silence. */
  read(from: number, to: number): Int16Array {
    const samples = new Int16Array(Math.max(0, to - from));
    const last = Math.min(to, this.end);
    for (let at = Math.max(from, this.start); at < last; ) {
      const offset = at % this.#ring.length;
      const piece = this.#ring.subarray(offset, offset + last - at);
      samples.set(piece, at - from);
      at += piece.length;
    }
    return samples;
  }
}
