// From an address to its audio, through redirects and playlists: for monitors and for live alerts.
import { ascii, type ByteReader } from '../text/byte-reader.ts';
import { REDIRECTS } from './address.ts';
import { NetFailure, statusFailure } from './failure.ts';
import { firstOf } from './first-of.ts';
import { isPlaylist, playlistEntries } from './playlist.ts';
import { requestStream, type StreamRequest } from './stream-request.ts';

/** Redirects and playlists together. */
const MAX_REQUESTS = 12;
const MAX_PLAYLIST_BYTES = 64 * 1024;
/** An entry of a playlist that has given nothing in this time has the next tried beside it. */
const HEAD_START_MS = 2000;

const OTHER_TYPES: readonly (readonly [type: RegExp, name: string])[] = [
  [/aac|mp4|m4a/, 'AAC audio'],
  [/ogg|opus|vorbis/, 'Ogg audio'],
  [/flac/, 'FLAC audio'],
  [/webm/, 'WebM audio'],
  [/asf|wma/, 'Windows Media audio'],
];

export interface AudioStreamRequest extends StreamRequest {
  /** How many entries of a playlist go to the back of it. */
  readonly passOver?: number;
}

export interface OpenedStream {
  readonly body: ByteReader;
  /** The server gave its length, so its end is certain. */
  readonly isFile: boolean;
}

interface Visit extends AudioStreamRequest {
  readonly count: { requests: number };
}

function checkRedirect(from: URL, to: URL, { home }: Visit): void {
  if (home || from.protocol !== 'https:' || to.protocol !== 'http:') return;
  throw new NetFailure('the server redirects from https to http', { isFinal: true });
}

function firstThatPlays(entries: readonly URL[], visit: Visit): Promise<OpenedStream> {
  const first = (visit.passOver ?? 0) % entries.length;
  return firstOf(
    [...entries.slice(first), ...entries.slice(0, first)],
    { headStartMs: HEAD_START_MS, signal: visit.signal },
    (entry, signal) => open(entry, { ...visit, signal }),
  );
}

async function open(url: URL, visit: Visit): Promise<OpenedStream> {
  if (++visit.count.requests > MAX_REQUESTS) {
    throw new Error('its redirects or playlists never end');
  }
  if (!/^https?:$/.test(url.protocol)) {
    throw new NetFailure('it redirects away from http and https', { isFinal: true });
  }
  const answer = await requestStream(url, visit);
  const { status, header, body } = answer;
  const next =
    REDIRECTS.includes(status) && header('location') && URL.parse(header('location'), url);
  if (next) {
    answer.close();
    checkRedirect(url, next, visit);
    return open(next, visit);
  }
  if (status !== 200) throw statusFailure(answer);

  const type = header('content-type').toLowerCase();
  const start = await body.peek(24);
  if (start.length === 0) throw new Error('the server ended the stream');
  if (isPlaylist(start, type, url)) {
    const list = await body.take(MAX_PLAYLIST_BYTES);
    answer.close();
    return firstThatPlays(playlistEntries(list, url), visit);
  }
  const isPage = /^\s*<(!doctype|html|\?xml)/i.test(ascii(start, 0, start.length));
  const other = isPage ? 'a web page' : OTHER_TYPES.find(([pattern]) => pattern.test(type))?.[1];
  if (other) throw new Error(`it is ${other}, and only MP3 and WAV streams can be read`);
  return { body, isFile: header('content-length') !== '' };
}

/** Resolves at the first bytes of audio. Abort the signal afterwards, whatever the outcome. */
export function openAudioStream(url: URL, order: AudioStreamRequest): Promise<OpenedStream> {
  return open(url, { ...order, count: { requests: 0 } });
}
