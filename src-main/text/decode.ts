// Bytes to text, however an editor or a sender saved them.
import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';

const BYTE_ORDER_MARKS: readonly (readonly [string, readonly number[]])[] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

/** The UTF-8 of each Windows-1252 byte. */
function windowsTable(): Buffer[] {
  const bytes = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
  return Array.from(iconv.decode(bytes, 'windows-1252'), (character) => Buffer.from(character));
}

/** Every format that Tocsin reads starts with ASCII, so zero bytes give away a wide encoding. */
function wideEncoding(bytes: Uint8Array): string | null {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, i) => bytes[i] === byte));
  if (marked) return marked[0];
  const [a, b, c, d] = bytes;
  if (a && b === 0) return c === 0 && d === 0 ? 'utf-32le' : 'utf-16le';
  if (a === 0 && b) return 'utf-16be';
  return a === 0 && b === 0 && c === 0 && d ? 'utf-32be' : null;
}

/** The length of the UTF-8 character that starts here; 0 if none does. */
function characterLength(buffer: Buffer, at: number): number {
  const lead = buffer[at] ?? 0;
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const length = 2 + Number(lead >= 0xe0) + Number(lead >= 0xf0);
  for (let next = at + 1; next < at + length; next++) {
    if (((buffer[next] ?? 0) & 0xc0) !== 0x80) return 0;
  }
  return length;
}

/** UTF-8 with stray Windows-1252 bytes pasted into it keeps both. */
function decodeMixed(buffer: Buffer): string {
  const windows = windowsTable();
  const utf8 = Buffer.allocUnsafe(3 * buffer.length);
  let size = 0;
  for (let at = 0; at < buffer.length; ) {
    const end = at + characterLength(buffer, at);
    const stray = at === end ? windows[buffer[at++] ?? 0] : undefined;
    for (let place = 0; stray && place < stray.length; place++) utf8[size++] = stray[place] ?? 0;
    while (at < end) utf8[size++] = buffer[at++] ?? 0;
  }
  return utf8.toString('utf8', 0, size);
}

/**
 * The bytes outrank a declared encoding, because editors change the one and leave the other.
 * Text that is not Unicode and names no code page is Windows-1252, which contains Latin-1.
 */
export function decodeText(bytes: Uint8Array, declared?: string): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const wide = wideEncoding(bytes);
  if (wide) return iconv.decode(buffer, wide);
  if (isUtf8(buffer)) return buffer.toString('utf8').replace(/^\uFEFF+/, '');
  if (declared && !/^(utf|ucs|(us-)?ascii)/i.test(declared) && iconv.encodingExists(declared)) {
    return iconv.decode(buffer, /^(iso-?8859-1|latin-?1)$/i.test(declared) ? 'cp1252' : declared);
  }
  return decodeMixed(buffer).replace(/^\uFEFF+/, '');
}
