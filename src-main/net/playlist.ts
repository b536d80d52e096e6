// The .m3u and .pls lists by which stations give out their streams' addresses.
import { decodeText } from '../text/decode.ts';

const MAX_ENTRIES = 5;
const LIST_START = /^\s*(#EXT|\[playlist\]|https?:\/\/)/i;
/** A list of relative addresses has no mark of its own. */
const BARE_NAMES = /^(?!ID3|RIF[FX]|RF64|BW64)[\w./;?=&%#\r\n-]{4,}$/;

/** By its content first, since servers give lists every kind of type. */
export function isPlaylist(start: Uint8Array, type: string, url: URL): boolean {
  const text = String.fromCharCode(...start).replace(/^\xef\xbb\xbf|^\xff\xfe|^\xfe\xff|\0/g, '');
  return (
    LIST_START.test(text) ||
    /mpegurl|scpls/i.test(type) ||
    (/^text\/plain/i.test(type) && BARE_NAMES.test(text)) ||
    /\.(m3u8?|pls)$/i.test(url.pathname)
  );
}

/** In the order in which to try them. */
export function playlistEntries(bytes: Uint8Array, base: URL): URL[] {
  const lines = decodeText(bytes)
    .split(/[\r\n]+/)
    .map((line) => line.trim());
  if (lines.some((line) => /^#EXT-X-/i.test(line))) {
    throw new Error('it is an HLS stream, and only MP3 and WAV streams can be read');
  }
  const addresses = lines.some((line) => /^\[playlist\]$/i.test(line))
    ? lines.flatMap((line) => /^File\d+\s*=\s*(.+)/i.exec(line)?.[1] ?? [])
    : lines.filter((line) => /^[^#<]/.test(line));
  const entries = addresses
    .flatMap((address) => URL.parse(address, base) ?? [])
    .filter(({ protocol }) => /^https?:$/.test(protocol));
  if (entries.length === 0) throw new Error('its playlist names no stream');
  return entries.slice(0, MAX_ENTRIES);
}
