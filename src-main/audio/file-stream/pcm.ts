// Interleaved samples to one array a channel: integers, floats, and the two laws of ITU-T G.711.
import { viewOf } from '../../text/byte-reader.ts';
import type { AudioChunk } from './chunk.ts';

export type PcmEncoding = 'integer' | 'float' | 'mu-law' | 'a-law';

export interface PcmLayout {
  readonly encoding: PcmEncoding;
  readonly channels: number;
  readonly bytesPerSample: number;
  readonly littleEndian: boolean;
}

type SampleReader = (view: DataView, at: number) => number;

function muLaw(byte: number): number {
  const code = ~byte;
  const size = ((((code & 15) << 3) + 132) << ((code >> 4) & 7)) - 132;
  return (code & 128 ? -size : size) / 32768;
}

function aLaw(byte: number): number {
  const code = byte ^ 0x55;
  const segment = (code >> 4) & 7;
  const step = ((code & 15) << 4) + 8;
  const size = segment === 0 ? step : (step + 256) << (segment - 1);
  return (code & 128 ? size : -size) / 32768;
}

function sampleReader({ encoding, bytesPerSample, littleEndian }: PcmLayout): SampleReader {
  if (encoding === 'mu-law') return (view, at) => muLaw(view.getUint8(at));
  if (encoding === 'a-law') return (view, at) => aLaw(view.getUint8(at));
  if (encoding === 'float') {
    return bytesPerSample === 4
      ? (view, at) => view.getFloat32(at, littleEndian)
      : (view, at) => view.getFloat64(at, littleEndian);
  }
  if (bytesPerSample === 1) return (view, at) => (view.getUint8(at) - 128) / 128;
  if (bytesPerSample === 2) return (view, at) => view.getInt16(at, littleEndian) / 32768;
  // The top 24 bits are all that a 32-bit float holds.
  const high = littleEndian ? bytesPerSample - 2 : 0;
  const low = littleEndian ? bytesPerSample - 3 : 2;
  return (view, at) =>
    (view.getInt16(at + high, littleEndian) * 256 + view.getUint8(at + low)) / 2 ** 23;
}

/** The decoder takes whole frames. */
export function pcmDecoder(layout: PcmLayout): (bytes: Uint8Array) => AudioChunk['channels'] {
  const { channels, bytesPerSample } = layout;
  if (layout.encoding === 'integer' && bytesPerSample === 2 && layout.littleEndian) {
    return (bytes) => splitSixteenBit(bytes, channels);
  }
  const read = sampleReader(layout);
  const frameSize = channels * bytesPerSample;
  return (bytes) => {
    const view = viewOf(bytes);
    return Array.from({ length: channels }, (_, channel) => {
      const samples = new Float32Array(bytes.length / frameSize);
      for (let i = 0; i < samples.length; i++) {
        samples[i] = read(view, i * frameSize + channel * bytesPerSample);
      }
      return samples;
    });
  };
}

/** The usual case. Mono needs no copy, since every processor Tocsin runs on is little-endian. */
function splitSixteenBit(bytes: Uint8Array, channels: number): Int16Array[] {
  const aligned = bytes.byteOffset % 2 === 0 ? bytes : new Uint8Array(bytes);
  const all = new Int16Array(aligned.buffer, aligned.byteOffset, aligned.length / 2);
  if (channels === 1) return [all];
  return Array.from({ length: channels }, (_, channel) => {
    const samples = new Int16Array(all.length / channels);
    for (let i = 0; i < samples.length; i++) samples[i] = all[i * channels + channel] ?? 0;
    return samples;
  });
}
