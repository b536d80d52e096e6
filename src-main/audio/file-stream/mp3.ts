// MPEG audio, layers I to III, as a stream. It may start in the middle of a frame, have tags or
// damage anywhere, and change its format on the way.
import { ascii, ByteReader, type ByteStream } from '../../text/byte-reader.ts';
import { type AudioStream, UnreadableAudio } from './chunk.ts';
import {
  type FrameHeader,
  frameAt,
  isSameFormat,
  LOOK_AHEAD_BYTES,
  startsStream,
} from './mp3-frames.ts';

const MAX_BYTES_BETWEEN_FRAMES = 16 * 2 ** 20;
const MAX_BYTES_AT_A_TIME = 16 * 1024;
const FRAME_HEADER_BYTES = 4;
const ID3_HEADER_BYTES = 10;

export function isMp3(start: Uint8Array): boolean {
  return ascii(start, 0, 3) === 'ID3' || frameAt(start, 0) !== null;
}

export async function* readMp3(bytes: ByteStream): AudioStream {
  // Loaded here, as it takes longer to start than a WAV file takes to read.
  const { MPEGDecoder } = await import('mpg123-decoder');
  // Gapless playback would stop at the length in the first frame, and files get joined.
  const decoder = new MPEGDecoder({ enableGapless: false });
  await decoder.ready;
  const reader = new ByteReader(bytes);
  try {
    let previous: FrameHeader | null = null;
    for (let format = await findStream(reader); format; format = await findStream(reader)) {
      if (previous && !isSameFormat(format, previous)) await decoder.reset();
      previous = format;
      for await (const frames of framesOf(reader, format)) {
        const { channelData, samplesDecoded } = decoder.decode(frames);
        if (samplesDecoded === 0) continue;
        yield { rate: format.rate, channels: channelData.slice(0, format.channels) };
      }
    }
    if (!previous) throw new UnreadableAudio('It is neither MP3 nor WAV: it holds no MP3 audio.');
  } finally {
    decoder.free();
    await reader.close();
  }
}

/** Skips to the next run of frames. Null at the end of the stream. */
async function findStream(reader: ByteReader): Promise<FrameHeader | null> {
  await skipTag(reader);
  for (let skipped = 0; skipped < MAX_BYTES_BETWEEN_FRAMES; skipped += LOOK_AHEAD_BYTES) {
    const bytes = await reader.peek(2 * LOOK_AHEAD_BYTES);
    if (bytes.length === 0) return null;
    for (let at = 0; at < LOOK_AHEAD_BYTES; at++) {
      if (!startsStream(bytes, at)) continue;
      const format = frameAt(bytes, at);
      await reader.skip(at);
      return format;
    }
    await reader.skip(LOOK_AHEAD_BYTES);
  }
  throw new UnreadableAudio(`It has ${MAX_BYTES_BETWEEN_FRAMES / 2 ** 20} MB with no MP3 audio.`);
}

/** Whole frames, as many as have arrived, until the format changes or the frames break off. */
async function* framesOf(reader: ByteReader, format: FrameHeader): AsyncGenerator<Uint8Array> {
  for (;;) {
    const first = frameAt(await reader.peek(FRAME_HEADER_BYTES), 0);
    if (!first || !isSameFormat(format, first)) return;
    if ((await reader.peek(first.length)).length < first.length) return;
    const bytes = reader.arrived.subarray(0, MAX_BYTES_AT_A_TIME);
    let length = first.length;
    for (;;) {
      const next = frameAt(bytes, length);
      if (!next || !isSameFormat(format, next) || length + next.length > bytes.length) break;
      length += next.length;
    }
    yield await reader.take(length);
  }
}

/** An ID3 tag can hold megabytes of pictures. */
async function skipTag(reader: ByteReader): Promise<void> {
  const header = await reader.peek(ID3_HEADER_BYTES);
  if (ascii(header, 0, 3) !== 'ID3') return;
  const size = header.subarray(6).reduce((sum, byte) => sum * 128 + (byte & 127), 0);
  await reader.skip(ID3_HEADER_BYTES + size);
}
