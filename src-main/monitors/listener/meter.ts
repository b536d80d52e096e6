// A monitor's level, and how long it has been silent or clipping. It keeps the audio's own time.
import type { Reading } from './protocol.ts';

export const FLOOR_DB = -100;

const FULL_SCALE = 32_768;
const STEPS_PER_SECOND = 10;
/** The 0.3 s of a VU meter. */
const STEPS_SHOWN = 3;
const CLIPPED_SAMPLE = 0.99 * FULL_SCALE;
const CLIPPED_SHARE = 0.002;
/** A static crash clips a step now and then. A level that is too high clips many. */
const CLIPPING_WINDOW_STEPS = 10 * STEPS_PER_SECOND;
const MIN_CLIPPED_STEPS = 15;

/** Without the offset that a cheap card or an FM detector adds. */
export function powerOf(samples: Int16Array): number {
  let sum = 0;
  let squares = 0;
  for (let i = 0; i < samples.length; i++) {
    const sample = samples[i] ?? 0;
    sum += sample;
    squares += sample * sample;
  }
  return Math.max(0, squares / samples.length - (sum / samples.length) ** 2) || 0;
}

function decibels(power: number): number {
  return Math.max(FLOOR_DB, 10 * Math.log10(power / FULL_SCALE ** 2));
}

export class Meter {
  readonly #silenceDb: number;
  readonly #step: Int16Array;
  readonly #steps: { power: number; peak: number; isClipped: boolean }[] = [];
  #filled = 0;
  #silentSteps = 0;
  #isClipping = false;

  constructor(rate: number, silenceDb: number) {
    this.#silenceDb = silenceDb;
    this.#step = new Int16Array(Math.round(rate / STEPS_PER_SECOND));
  }

  get reading(): Omit<Reading, 'isReceiving'> {
    const shown = this.#steps.slice(-STEPS_SHOWN);
    return {
      levelDb: decibels(shown.reduce((sum, { power }) => sum + power / shown.length, 0)),
      peakDb: decibels(Math.max(0, ...shown.map(({ peak }) => peak)) ** 2),
      silentSeconds: this.#silentSteps / STEPS_PER_SECOND,
      isClipping: this.#isClipping,
    };
  }

  push(samples: Int16Array): void {
    for (let at = 0; at < samples.length; ) {
      const piece = samples.subarray(at, at + this.#step.length - this.#filled);
      this.#step.set(piece, this.#filled);
      this.#filled += piece.length;
      at += piece.length;
      if (this.#filled === this.#step.length) this.#endStep();
    }
  }

  #endStep(): void {
    const step = this.#step;
    let peak = 0;
    let clipped = 0;
    for (let i = 0; i < step.length; i++) {
      const size = Math.abs(step[i] ?? 0);
      if (size > peak) peak = size;
      if (size >= CLIPPED_SAMPLE) clipped++;
    }
    const power = powerOf(step);
    this.#filled = 0;
    this.#silentSteps = decibels(power) < this.#silenceDb ? this.#silentSteps + 1 : 0;
    this.#steps.push({ power, peak, isClipped: clipped > CLIPPED_SHARE * step.length });
    if (this.#steps.length > CLIPPING_WINDOW_STEPS) this.#steps.shift();
    const clippedSteps = this.#steps.filter(({ isClipped }) => isClipped).length;
    this.#isClipping = clippedSteps >= (this.#isClipping ? 1 : MIN_CLIPPED_STEPS);
  }
}
