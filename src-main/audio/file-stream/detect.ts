// Picks the reader by the first bytes, since names and content types are often wrong.
import { ascii, ByteReader, type ByteStream } from '../../text/byte-reader.ts';
import { type AudioStream, UnreadableAudio } from './chunk.ts';
import { isMp3, readMp3 } from './mp3.ts';
import { isWav, readWav } from './wav.ts';

const OTHER_FORMATS: readonly (readonly [name: string, start: RegExp])[] = [
  ['Ogg', /^OggS/],
  ['FLAC', /^fLaC/],
  ['MP4', /^....ftyp/s],
  ['AIFF', /^FORM....AIF/s],
  ['AAC', /^\xff[\xf0\xf1\xf8\xf9]/],
];
const MARKUP = /^(\xef\xbb\xbf)?\s*<[!?a-z][-\w]{2}/i;

/** `saidToBeMp3` lets in MP3 that starts in the middle of a frame, as a live stream does. */
export async function* readAudio(bytes: ByteStream, saidToBeMp3 = false): AudioStream {
  const reader = new ByteReader(bytes);
  try {
    const start = await reader.peek(12);
    if (start.length === 0) throw new UnreadableAudio('It is empty.');
    if (isWav(start)) return yield* readWav(reader.pieces());
    const other = OTHER_FORMATS.find(([, pattern]) => pattern.test(ascii(start, 0, 12)));
    if (other) throw new UnreadableAudio(`It is ${other[0]} audio. Convert it to WAV or MP3.`);
    if (MARKUP.test(ascii(start, 0, 12))) {
      throw new UnreadableAudio('It is a web page or XML, neither WAV nor MP3.');
    }
    if (!saidToBeMp3 && !isMp3(start)) throw new UnreadableAudio('It is neither WAV nor MP3.');
    yield* readMp3(reader.pieces());
  } finally {
    await reader.close();
  }
}
