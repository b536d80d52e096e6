// The bytes of an audio file to mono samples. The content decides the format, never a name.
import { UnreadableAudio } from '../file-stream/chunk.ts';
import { readAudio } from '../file-stream/detect.ts';
import { isMp3 } from '../file-stream/mp3.ts';
import { isWav } from '../file-stream/wav.ts';
import { interpolate } from '../signal/interpolate.ts';
import { checkRate, concatenate, type Pcm } from '../signal/samples.ts';
import { floatsOf, mixDown } from './mixdown.ts';

const PIECE_BYTES = 64 * 1024;

/** A stretch of one format. A file that was joined from others may have several. */
interface Run {
  readonly rate: number;
  readonly channels: readonly Float32Array[][];
}

async function* inPieces(file: Uint8Array): AsyncGenerator<Uint8Array, void> {
  for (let at = 0; at < file.length; at += PIECE_BYTES) yield file.subarray(at, at + PIECE_BYTES);
}

async function runsIn(file: Uint8Array, maxSeconds: number): Promise<Run[]> {
  const runs: Run[] = [];
  let seconds = 0;
  for await (const { rate, channels } of readAudio(inPieces(file), true)) {
    checkRate(rate);
    const last = runs.at(-1);
    const goesOn = last?.rate === rate && last.channels.length === channels.length;
    const run: Run = goesOn ? last : { rate, channels: channels.map(() => []) };
    if (!goesOn) runs.push(run);
    for (const [index, samples] of channels.entries()) run.channels[index]?.push(floatsOf(samples));
    seconds += (channels[0]?.length ?? 0) / rate;
    if (seconds > maxSeconds) break;
  }
  return runs;
}

/** Stops at `maxSeconds`, however much more the file would unpack to. */
export async function decodeAudioFile(file: Uint8Array, maxSeconds: number): Promise<Pcm> {
  const runs = await runsIn(file, maxSeconds).catch((error: unknown) => {
    throw error instanceof UnreadableAudio ? new Error(error.clause) : error;
  });
  const rate = runs[0]?.rate;
  if (rate === undefined) throw new Error('it holds no audio');
  const pieces = runs.map(({ channels, rate: ownRate }) => {
    const mono = mixDown(channels.length, (index) => concatenate(channels[index] ?? []));
    return interpolate(mono, ownRate, rate);
  });
  const samples = pieces.length === 1 && pieces[0] ? pieces[0] : concatenate(pieces);
  return { samples: samples.subarray(0, Math.ceil(maxSeconds * rate)), rate };
}

/** Throws if it is not audio that can be played. Only a file with no sure start is decoded. */
export async function checkAudioFile(file: Uint8Array): Promise<void> {
  if (!isWav(file) && !isMp3(file)) await decodeAudioFile(file, 0);
}
