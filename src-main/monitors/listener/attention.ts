// Recognises an attention signal: the two tones of 47 CFR 11.31(a)(2), or the NWS's 1050 Hz.

const SIGNALS = [[853, 960], [1050]];
/** A sender's clock may be 4% out, and its tones with it. */
const SPEEDS = [0.96, 0.97, 0.98, 0.99, 1, 1.01, 1.02, 1.03, 1.04];
/** Of a frame's power. The rest may be noise, down to 6 dB more than the tone. */
const MIN_SHARE = 0.2;
/** A voice passes through these pitches too, but never holds one for a second. */
export const STEADY_FRAMES = 25;
const MIN_TONAL_FRAMES = 20;
/** Against the signal's usual share of the power, which a fade leaves alone. */
const MIN_PURITY = 0.6;
/** Against its usual power, which a static crash leaves alone. */
const MAX_WOBBLE = 2;

export interface ToneFrame {
  readonly power: number;
  /** The power at the pitches of the signal that fits best. */
  readonly tonePower: number;
}

function powerAt(samples: Int16Array, hertz: number, rate: number): number {
  const twiceCos = 2 * Math.cos((2 * Math.PI * hertz) / rate);
  let last = 0;
  let beforeLast = 0;
  for (let i = 0; i < samples.length; i++) {
    const next = (samples[i] ?? 0) + twiceCos * last - beforeLast;
    beforeLast = last;
    last = next;
  }
  return (2 * (last ** 2 + beforeLast ** 2 - twiceCos * last * beforeLast)) / samples.length ** 2;
}

export function tonePowerOf(samples: Int16Array, rate: number): number {
  const fits = SPEEDS.flatMap((speed) =>
    SIGNALS.map((tones) => {
      const powers = tones.map((hertz) => powerAt(samples, hertz * speed, rate));
      // The weaker of two tones decides, so that one note of music is not taken for both.
      return tones.length * Math.min(...powers);
    }),
  );
  return Math.max(...fits);
}

function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;
}

/** Where an attention signal lies in STEADY_FRAMES frames, and its power; null if there is none. */
export function findAttention(
  frames: readonly ToneFrame[],
): { first: number; last: number; power: number } | null {
  const shareOf = ({ tonePower, power }: ToneFrame) => (power > 0 ? tonePower / power : 0);
  const share = median(frames.map(shareOf));
  if (share < MIN_SHARE) return null;
  const power = median(frames.map(({ tonePower }) => tonePower));
  const tonal = frames.map(
    (frame) =>
      shareOf(frame) > MIN_PURITY * share ||
      (frame.tonePower > power / MAX_WOBBLE && frame.tonePower < power * MAX_WOBBLE),
  );
  if (tonal.filter(Boolean).length < MIN_TONAL_FRAMES) return null;
  return { first: tonal.indexOf(true), last: tonal.lastIndexOf(true), power };
}
