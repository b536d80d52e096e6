// The wrapped text of a Sage's decoder and news feeds.
import iconv from 'iconv-lite';
import { collapse } from '../../../src-main/text/words.ts';
import { type Charset, encodeFor } from '../../kit/charset.ts';

export const DECODER_COLUMNS = 80;
const MAX_TEXT_BYTES = 4000;

/** A pattern for a word that may have a line end after any of its letters. */
export function wrappable(word: string): string {
  return [...word].join('[\\r\\n]*');
}

export const HEADER = new RegExp(`${wrappable('ZCZC-')}[^+]{1,700}\\+(?:[^-]{1,30}-){3}`);

/** A unit breaks lines either between words, or at a fixed column even inside a word. */
function isCutAtAColumn(lines: readonly string[]): boolean {
  const full = lines.slice(0, -1);
  const width = full[0]?.length ?? 0;
  if (full.some((line) => line.length !== width)) return false;
  return width === DECODER_COLUMNS || full.length > 3 || lines.some((line) => /^ | $/.test(line));
}

/** `wrapped` has one character for each byte. Null if it holds no words. */
export function unwrap(wrapped: string, charset: Charset): string | null {
  const lines = wrapped.split(/[\r\n]+/).filter(Boolean);
  const joined = lines.join(isCutAtAColumn(lines) ? '' : ' ');
  return collapse(iconv.decode(Buffer.from(joined, 'latin1'), charset)) || null;
}

/** One character for each byte, with nothing in it that a reader would take for framing, wherever it is wrapped. */
export function feedText(text: string, charset: Charset): string {
  return encodeFor(charset, text, MAX_TEXT_BYTES)
    .toString('latin1')
    .replace(/<(?= ?E)/gi, '(')
    .replace(/Z(?= ?C ?Z ?C)/gi, '$&.')
    .replace(/(local|match|dup):/gi, '$1;');
}
