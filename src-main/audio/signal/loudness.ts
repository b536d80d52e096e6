// Loudness of mono audio at the air rate: ITU-R BS.1770.
import { AIR_RATE } from '../levels.ts';
import { Biquad, type Coefficients } from './biquad.ts';
import { energyOf } from './samples.ts';

// K-weighting at 48 kHz.
const SHELF: Coefficients = [
  1.53512485958697, -2.69169618940638, 1.19839281085285, -1.69065929318241, 0.73248077421585,
];
const HIGH_PASS: Coefficients = [1, -2, 1, -1.99004745483398, 0.99007225036621];

export const STEPS_PER_SECOND = 10;
const STEP_FRAMES = AIR_RATE / STEPS_PER_SECOND;
const STEPS_PER_BLOCK = 4;
const ABSOLUTE_GATE_LUFS = -70;
const RELATIVE_GATE_LU = -10;

/** Turns a stream into the weighted power of each 400 ms block, ten blocks a second. */
export class LoudnessMeter {
  readonly #filters = [new Biquad(SHELF), new Biquad(HIGH_PASS)];
  readonly #step = new Float32Array(STEP_FRAMES);
  readonly #recent: number[] = [];
  #filled = 0;

  push(samples: Float32Array): number[] {
    const blocks: number[] = [];
    for (let at = 0; at < samples.length; ) {
      const piece = samples.subarray(at, at + STEP_FRAMES - this.#filled);
      this.#step.set(piece, this.#filled);
      this.#filled += piece.length;
      at += piece.length;
      if (this.#filled < STEP_FRAMES) break;
      this.#filled = 0;
      this.#recent.push(this.#stepPower());
      if (this.#recent.length < STEPS_PER_BLOCK) continue;
      blocks.push(mean(this.#recent));
      this.#recent.shift();
    }
    return blocks;
  }

  #stepPower(): number {
    const step = this.#step;
    for (const stage of this.#filters) stage.filter(step);
    return energyOf(step) / step.length;
  }
}

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / Math.max(1, values.length);
}

export function lufsOf(power: number): number {
  return -0.691 + 10 * Math.log10(power);
}

/** -Infinity for silence. */
export function gatedLoudness(blocks: readonly number[]): number {
  const audible = blocks.filter((power) => lufsOf(power) > ABSOLUTE_GATE_LUFS);
  const gate = lufsOf(mean(audible)) + RELATIVE_GATE_LU;
  return lufsOf(mean(audible.filter((power) => lufsOf(power) > gate)));
}

/** In LUFS. A sound shorter than one block is measured as if repeated to fill it. */
export function loudness(samples: Float32Array): number {
  const meter = new LoudnessMeter();
  let blocks: number[] = [];
  while (blocks.length === 0 && samples.length > 0) blocks = meter.push(samples);
  return gatedLoudness(blocks);
}
