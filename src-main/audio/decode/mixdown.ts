// Several channels to one.
import type { AudioChunk } from '../file-stream/chunk.ts';
import { energyOf } from '../signal/samples.ts';

/** A mix with less than this share of the strongest channel's energy has cancelled itself. */
const CANCELLED_SHARE = 0.1;
/** Floating-point files may pass full scale, but not by this much. */
const MAX_FLOAT = 1e6;

/**
 * The average of the channels, or the strongest alone when one was wired in reverse and the
 * average would be silence. Channels are read one at a time.
 */
export function mixDown(count: number, channelAt: (index: number) => Float32Array): Float32Array {
  if (count === 1) return channelAt(0);
  let mix: Float32Array | null = null;
  let strongest = { index: 0, energy: 0 };
  for (let index = 0; index < count; index++) {
    const channel = channelAt(index);
    const energy = energyOf(channel);
    if (energy > strongest.energy) strongest = { index, energy };
    mix ??= new Float32Array(channel.length);
    for (let i = 0; i < mix.length; i++) mix[i] = (mix[i] ?? 0) + (channel[i] ?? 0) / count;
  }
  const least = CANCELLED_SHARE * strongest.energy;
  return mix === null || energyOf(mix) < least ? channelAt(strongest.index) : mix;
}

/** A copy, from -1 to 1. */
export function floatsOf(channel: Float32Array | Int16Array): Float32Array {
  const gain = channel instanceof Int16Array ? 1 / 32_768 : 1;
  const samples = new Float32Array(channel.length);
  for (let i = 0; i < samples.length; i++) {
    const sample = (channel[i] ?? 0) * gain;
    samples[i] = Math.abs(sample) < MAX_FLOAT ? sample : 0;
  }
  return samples;
}

export function monoOf({ channels }: AudioChunk): Float32Array {
  return mixDown(channels.length, (index) => floatsOf(channels[index] ?? new Int16Array(0)));
}
