// The ATSC multiple string structure (A/65, 6.10): one text in several languages.
import { shorten } from '../../../../src-main/text/words.ts';
import { Cursor, counted, list } from './bytes.ts';

export interface CableString {
  /** Three letters, from ISO 639-2. */
  readonly language: string;
  readonly text: string;
}

const UNCOMPRESSED = 0;
const LATIN_1 = 0;
/** A mode up to this one is the high byte of each character. */
const LAST_PAGE = 0x33;
const UTF_16 = 0x3f;
const MAX_SEGMENTS = 255;

/** Each match fits a segment of 255 bytes, and none splits a character. */
const MIXED_RUNS = /[\0-\xff]{1,255}|[^\0-\xff]{1,63}/gu;
const WIDE_RUNS = /[\s\S]{1,63}/gu;
const WIDE = /[^\0-\xff]/u;

function segment(run: string): Buffer {
  const isWide = WIDE.test(run);
  const bytes = isWide ? Buffer.from(run, 'utf16le').swap16() : Buffer.from(run, 'latin1');
  return Buffer.concat([Buffer.of(UNCOMPRESSED, isWide ? UTF_16 : LATIN_1), counted(bytes, 8)]);
}

/** Latin-1 wherever it will do, since every box reads that. */
function segments(text: string): Buffer[] {
  const mixed = text.match(MIXED_RUNS) ?? [];
  return (mixed.length <= MAX_SEGMENTS ? mixed : (text.match(WIDE_RUNS) ?? [])).map(segment);
}

function encodeOne({ language, text }: CableString): Buffer {
  return Buffer.concat([Buffer.from(language, 'latin1'), list(segments(text))]);
}

export function encodeStrings(strings: readonly CableString[]): Buffer {
  return strings.length === 0 ? Buffer.alloc(0) : list(strings.map(encodeOne));
}

/** A compressed segment, or one in a mode that is not Unicode, is shown as a replacement mark. */
function decodeSegment(cursor: Cursor): string {
  const compression = cursor.number(8, 'text');
  const mode = cursor.number(8, 'text');
  const bytes = cursor.counted(8, 'text');
  if (compression !== UNCOMPRESSED) return '\uFFFD';
  if (mode === UTF_16) return new TextDecoder('utf-16be', { ignoreBOM: true }).decode(bytes);
  if (mode > LAST_PAGE) return '\uFFFD';
  return String.fromCharCode(...Array.from(bytes, (byte) => 256 * mode + byte));
}

export function decodeStrings(bytes: Uint8Array): CableString[] {
  if (bytes.length === 0) return [];
  const cursor = new Cursor(bytes);
  return cursor.list('text', () => ({
    language: cursor.take(3, 'language').toString('latin1'),
    text: cursor.list('text', () => decodeSegment(cursor)).join(''),
  }));
}

function cutTo(string: CableString, bytes: number): CableString {
  let cut = string;
  let limit = string.text.length;
  for (let over = encodeOne(cut).length - bytes; over > 0 && limit > 0; ) {
    // No character takes more than five bytes, with its share of a segment's header.
    limit -= Math.ceil(over / 5);
    cut = { ...string, text: shorten(string.text, limit) };
    over = encodeOne(cut).length - bytes;
  }
  return cut;
}

/** The languages share the room equally, and what a short one leaves goes to the longer ones. */
export function fitStrings(strings: readonly CableString[], bytes: number): CableString[] {
  const fitted = [...strings];
  const bySize = [...strings.entries()].sort(
    ([, a], [, b]) => encodeOne(a).length - encodeOne(b).length,
  );
  let room = bytes - 1;
  for (const [done, [index, string]] of bySize.entries()) {
    const cut = cutTo(string, Math.floor(room / (strings.length - done)));
    fitted[index] = cut;
    room -= encodeOne(cut).length;
  }
  return fitted;
}
