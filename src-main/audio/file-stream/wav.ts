// WAV as a stream: RIFF, big-endian RIFX, RF64 and BW64.
//
// A recorder that is still running, or crashed, leaves a length that is zero, too short or too
// long. So the audio goes on past its stated end unless a known chunk starts there.
import { ascii, ByteReader, type ByteStream, viewOf } from '../../text/byte-reader.ts';
import { type AudioStream, UnreadableAudio } from './chunk.ts';
import { readMp3 } from './mp3.ts';
import { type BlockFormat, parseFormat } from './wav-format.ts';

const FILE_HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;
const MAX_FORMAT_BYTES = 64;
const UNKNOWN_LENGTH = 0xffffffff;
const AFTER_AUDIO =
  /^(RIFF|RIFX|RF64|BW64|LIST|id3 |ID3.|TAG.|cue |smpl|inst|acid|bext|cart|levl|mext|fact|PEAK|JUNK|junk|PAD |FLLR|DISP|iXML|axml|_PMX)/s;
/** An editor's own chunk: a name, and a size under 1 MB. Aired, it would be a burst of noise. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are the high bytes of the size
const OTHER_CHUNK = /^[A-Za-z][A-Za-z0-9 ]{3}..[\0-\x0f]\0/s;

export function isWav(start: Uint8Array): boolean {
  return /^(RIFF|RIFX|RF64|BW64)$/.test(ascii(start, 0, 4)) && ascii(start, 8, 12) === 'WAVE';
}

export async function* readWav(bytes: ByteStream): AudioStream {
  const reader = new ByteReader(bytes);
  try {
    if (!isWav(await reader.peek(FILE_HEADER_BYTES))) {
      throw new UnreadableAudio('It does not start with a WAV header.');
    }
    yield* readChunks(reader);
  } finally {
    await reader.close();
  }
}

async function* readChunks(reader: ByteReader): AudioStream {
  let littleEndian = true;
  let format: BlockFormat | 'mpeg' | undefined;
  let longLength = Infinity;
  let hasAudio = false;
  for (;;) {
    // Files that were joined end to end each bring their own header.
    if (isWav(await reader.peek(FILE_HEADER_BYTES))) {
      littleEndian = ascii(await reader.take(FILE_HEADER_BYTES), 0, 4) !== 'RIFX';
    }
    const header = await reader.take(CHUNK_HEADER_BYTES);
    if (header.length < CHUNK_HEADER_BYTES) break;
    const id = ascii(header, 0, 4);
    const size = viewOf(header).getUint32(4, littleEndian);

    if (id === 'data') {
      if (!format) throw new UnreadableAudio('It is a WAV file with no format before its audio.');
      hasAudio = true;
      if (format === 'mpeg') return yield* readMp3(reader.pieces());
      yield* readSamples(reader, format, size === UNKNOWN_LENGTH ? longLength : size);
      continue;
    }
    const start = await reader.peek(Math.min(size, MAX_FORMAT_BYTES));
    if (id === 'fmt ') format = parseFormat(start, littleEndian);
    if (id === 'ds64' && start.length >= 16) {
      longLength = Number(viewOf(start).getBigUint64(8, true));
    }
    await reader.skip(size);
    await skipPadding(reader, size);
  }
  if (!hasAudio)
    throw new UnreadableAudio('It is cut short or damaged, and ends before its audio begins.');
}

/** A chunk of odd size is followed by a zero, which some writers forget. */
async function skipPadding(reader: ByteReader, size: number): Promise<void> {
  if (size % 2 === 1 && (await reader.peek(1))[0] === 0) await reader.skip(1);
}

async function* readSamples(reader: ByteReader, format: BlockFormat, size: number): AudioStream {
  const { rate, blockSize, decode } = format;
  for await (const piece of reader.pieces(size, blockSize)) yield { rate, channels: decode(piece) };

  const remainder = size % blockSize || 0;
  const next = ascii(await reader.peek(remainder + 9), remainder, remainder + 9);
  const after = next.replace(/^\0/, size % 2 === 1 ? '' : '\0');
  if (AFTER_AUDIO.test(after) || (size > 0 && OTHER_CHUNK.test(after))) {
    await reader.skip(remainder);
    await skipPadding(reader, size);
    return;
  }
  for await (const piece of reader.pieces(Infinity, blockSize)) {
    yield { rate, channels: decode(piece) };
  }
  await reader.skip(Infinity);
}
