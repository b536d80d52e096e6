// A WAV file's `fmt ` chunk: how its samples are to be decoded.
import { viewOf } from '../../text/byte-reader.ts';
import { type BlockReader, readImaBlock, readMicrosoftBlock } from './adpcm.ts';
import { type AudioChunk, UnreadableAudio } from './chunk.ts';
import { type PcmEncoding, pcmDecoder } from './pcm.ts';

const MAX_CHANNELS = 64;

const EXTENSIBLE = 0xfffe;
const PCM: Record<number, { encoding: PcmEncoding; sizes: number[] }> = {
  1: { encoding: 'integer', sizes: [1, 2, 3, 4, 8] },
  3: { encoding: 'float', sizes: [4, 8] },
  6: { encoding: 'a-law', sizes: [1] },
  7: { encoding: 'mu-law', sizes: [1] },
};
const ADPCM: Record<number, BlockReader> = { 2: readMicrosoftBlock, 17: readImaBlock };
/** Playout systems keep MPEG audio in WAV files. */
const MPEG = [0x50, 0x55];
const GSM = 0x31;

export interface BlockFormat {
  readonly rate: number;
  readonly blockSize: number;
  /** Takes whole blocks. */
  decode(bytes: Uint8Array): AudioChunk['channels'];
}

export function parseFormat(chunk: Uint8Array, littleEndian: boolean): BlockFormat | 'mpeg' {
  if (chunk.length < 16) throw new UnreadableAudio('Its WAV header is cut short or damaged.');
  const view = viewOf(chunk);
  const word = (at: number) => view.getUint16(at, littleEndian);
  const tag = word(0) === EXTENSIBLE && chunk.length >= 26 ? word(24) : word(0);
  const channels = word(2);
  const rate = view.getUint32(4, littleEndian);
  const blockSize = word(12);
  const bits = word(14);
  if (MPEG.includes(tag)) return 'mpeg';
  if (channels < 1 || channels > MAX_CHANNELS) {
    throw new UnreadableAudio(
      `Its WAV header gives ${channels} channels, not 1 to ${MAX_CHANNELS}.`,
    );
  }

  const pcm = PCM[tag];
  if (pcm) {
    // Samples may be padded, as 24 bits in 32 are. A block size that is too small is a mistake.
    const padded = blockSize / channels;
    const isPadded = 8 * padded >= bits && bits > 16 && pcm.sizes.includes(padded);
    const bytesPerSample = isPadded ? padded : Math.ceil(bits / 8);
    if (!pcm.sizes.includes(bytesPerSample)) {
      throw new UnreadableAudio(`Its WAV header gives ${bits}-bit ${pcm.encoding} samples.`);
    }
    const decode = pcmDecoder({ encoding: pcm.encoding, channels, bytesPerSample, littleEndian });
    return { rate, blockSize: channels * bytesPerSample, decode };
  }

  const readBlock = ADPCM[tag];
  if (readBlock && bits === 4 && blockSize > 0) {
    return {
      rate,
      blockSize,
      decode: (bytes) => decodeBlocks(readBlock, bytes, blockSize, channels),
    };
  }
  const name = tag === GSM ? 'GSM' : `format 0x${tag.toString(16).padStart(4, '0')}`;
  throw new UnreadableAudio(`It is a WAV file compressed as ${name}. Convert it to PCM.`);
}

function decodeBlocks(
  readBlock: BlockReader,
  bytes: Uint8Array,
  blockSize: number,
  channels: number,
): Int16Array[] {
  return Array.from({ length: channels }, (_, channel) => {
    const samples = new Int16Array(Math.ceil((2 * bytes.length) / channels));
    let length = 0;
    for (let at = 0; at < bytes.length; at += blockSize) {
      const coded = Buffer.from(bytes.buffer, bytes.byteOffset + at, blockSize);
      const block = readBlock(coded, channel, channels);
      samples.set(block, length);
      length += block.length;
    }
    return samples.subarray(0, length);
  });
}
