// An alert's audio from its address: a file whole, or a live stream.
import { hash } from 'node:crypto';
import { MEGABYTE } from '../../cap/limits.ts';
import { isFinal, NetFailure, netCause } from '../../net/failure.ts';
import type { HttpClient } from '../../net/http-client.ts';
import { pause } from '../../system/wait.ts';
import type { LiveAudio, RateChange } from '../activation.ts';
import { monoOf } from '../decode/mixdown.ts';
import { type AudioStream, UnreadableAudio } from '../file-stream/chunk.ts';
import { LiveStream, RETRY_MS } from './live-stream.ts';

/** ECIG 3.5.1 (7). */
const DOWNLOAD_MS = 120_000;
export const STREAM_START_MS = 30_000;
const SILENCE_MS = 30_000;

function addressOf(uri: string): URL {
  const url = URL.parse(uri.trim());
  if (!url) throw new NetFailure('its address cannot be read');
  return url;
}

/** Senders hash the bytes or their base64, and write the SHA-1 in hexadecimal or in base64. */
function matchesDigest(bytes: Buffer, digest: string): boolean {
  const given = digest.replace(/\s/g, '');
  const matches = (content: Buffer | string) => {
    const sum = hash('sha1', content, 'buffer');
    return sum.toString('hex') === given.toLowerCase() || sum.toString('base64') === given;
  };
  return matches(bytes) || matches(bytes.toString('base64'));
}

/** The format is left to the decoder, which tells it by content. */
export async function downloadAudio(
  http: HttpClient,
  { uri, digest }: { readonly uri: string; readonly digest: string | null },
  signal: AbortSignal,
): Promise<Buffer> {
  try {
    const url = addressOf(uri);
    const answer = await http.request({ url, silenceMs: SILENCE_MS, totalMs: DOWNLOAD_MS, signal });
    const bytes = await answer.orFail().bytes(http.network.settings.maxAudioMegabytes * MEGABYTE);
    if (digest === null || matchesDigest(bytes, digest)) return bytes;
    throw new NetFailure("the file does not match the alert's digest");
  } catch (error) {
    throw new Error(netCause(error));
  }
}

/** Each stretch has a decoder of its own, since it may start anywhere and in any format. */
async function* decode(stream: LiveStream): AudioStream {
  const { readAudio } = await import('../file-stream/detect.ts');
  let hasSounded = false;
  while (!stream.isOver) {
    try {
      for await (const chunk of readAudio(stream.stretch(), true)) {
        hasSounded = true;
        yield chunk;
      }
    } catch (error) {
      if (!(error instanceof UnreadableAudio)) throw error;
      if (!hasSounded) throw new Error(error.clause);
      stream.reject(error.clause);
    }
  }
}

async function startStream(stream: LiveStream, close: () => void): Promise<LiveAudio> {
  const audio = decode(stream);
  const first = await audio.next();
  if (first.done) throw new NetFailure('the stream held no audio');
  let { rate } = first.value;
  const opening = monoOf(first.value);

  async function* chunks(): AsyncGenerator<Float32Array | RateChange, void> {
    try {
      yield opening;
      for await (const chunk of audio) {
        if (chunk.rate !== rate) yield { rate: chunk.rate };
        rate = chunk.rate;
        yield monoOf(chunk);
      }
    } finally {
      close();
      await audio.return();
    }
  }
  return { kind: 'live', rate, chunks: chunks(), reception: stream };
}

/** Resolves at the first sound. What is not audio may be so later, and is asked for again. */
export async function streamAudio(
  { network }: HttpClient,
  uri: string,
  signal: AbortSignal,
  startMs = STREAM_START_MS,
): Promise<LiveAudio> {
  const url = addressOf(uri);
  const late = new AbortController();
  const timer = setTimeout(() => late.abort(), startMs);
  const trying = AbortSignal.any([signal, late.signal]);
  let cause: string | null = null;
  try {
    while (!trying.aborted) {
      const closed = new AbortController();
      const stream = new LiveStream(url, network, AbortSignal.any([trying, closed.signal]));
      try {
        return await startStream(stream, () => closed.abort());
      } catch (error) {
        closed.abort();
        if (isFinal(error)) throw error;
        cause = trying.aborted ? (stream.refusal ?? cause) : netCause(error);
        await pause(RETRY_MS, trying);
      }
    }
    const why = cause === null ? '' : ` (${cause})`;
    throw new Error(`the stream did not start within ${startMs / 1000} s${why}`);
  } finally {
    clearTimeout(timer);
  }
}
