// Mono audio in memory, and the plain edits made to it.
import { AIR_RATE } from '../levels.ts';

export interface Pcm {
  readonly samples: Float32Array;
  readonly rate: number;
}

const MIN_RATE = 4000;
const MAX_RATE = 384_000;
const FADE_SECONDS = 0.01;
/** Quieter than this, against the peak, counts as silence: 50 dB. */
const SILENCE_RATIO = 0.003;

export function checkRate(rate: number): void {
  if (rate >= MIN_RATE && rate <= MAX_RATE) return;
  throw new Error(`its sample rate is ${rate} Hz, outside ${MIN_RATE} to ${MAX_RATE} Hz`);
}

export function framesIn(seconds: number): number {
  return Math.round(seconds * AIR_RATE);
}

export function secondsOf(samples: Float32Array, rate = AIR_RATE): number {
  return samples.length / rate;
}

export function silence(seconds: number): Float32Array {
  return new Float32Array(framesIn(seconds));
}

export function concatenate(pieces: readonly Float32Array[]): Float32Array {
  const whole = new Float32Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

export function peakOf(samples: Float32Array, from = 0, to = samples.length): number {
  let peak = 0;
  for (let i = from; i < to; i++) peak = Math.max(peak, Math.abs(samples[i] ?? 0));
  return peak;
}

/** Without the silence at either end. */
export function trim({ samples, rate }: Pcm): Pcm {
  const floor = peakOf(samples) * SILENCE_RATIO;
  const isSound = (sample: number) => Math.abs(sample) > floor;
  const first = Math.max(0, samples.findIndex(isSound));
  return { samples: samples.subarray(first, samples.findLastIndex(isSound) + 1), rate };
}

/** At most `seconds`, faded so that a cut does not click. */
export function cutAt(samples: Float32Array, seconds: number): Float32Array {
  if (secondsOf(samples) <= seconds) return samples;
  const kept = samples.slice(0, Math.max(0, Math.floor(seconds * AIR_RATE)));
  const fade = Math.min(kept.length, framesIn(FADE_SECONDS));
  for (let i = 0; i < fade; i++) {
    const at = kept.length - 1 - i;
    kept[at] = ((kept[at] ?? 0) * i) / fade;
  }
  return kept;
}

export function energyOf(samples: Float32Array): number {
  let energy = 0;
  for (let i = 0; i < samples.length; i++) energy += (samples[i] ?? 0) ** 2;
  return energy;
}
