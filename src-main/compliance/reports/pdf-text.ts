// Text in the PDF's built-in Helvetica, which every reader has. It covers Windows-1252: English,
// Spanish and French. Lines are measured and broken here, because a busy month has 100,000 of them.
import iconv from 'iconv-lite';

const ALPHABET = iconv.decode(
  Buffer.from(Array.from({ length: 256 }, (_, code) => code)),
  'win1252',
);
const CODES = new Map([...ALPHABET].map((letter, code) => [letter, String.fromCharCode(code)]));
CODES.delete('\ufffd');

const STAND_INS: readonly (readonly [RegExp, string])[] = [
  [/\p{Cf}|\ufe0f/u, ''],
  [/[\s\p{Cc}]/u, ' '],
  [/[\p{Pd}\u2212]/u, '-'],
  [/[\u02bb\u02bc]/u, '\x92'],
];

/** A letter that the font lacks is printed by its number, so that nothing is silently lost. */
function encodeLetter(letter: string): string {
  const standIn = STAND_INS.find(([pattern]) => pattern.test(letter))?.[1];
  const number = (letter.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  const own = /[\s\p{C}]/u.test(letter) ? undefined : CODES.get(letter);
  return own ?? standIn ?? `[U+${number}]`;
}

/** One character for each byte of Windows-1252. */
export function encode(text: string): string {
  return /[^\n -~]/.test(text) ? text.normalize('NFC').replace(/[^\n -~]/gu, encodeLetter) : text;
}

/** The width of each code, by `measure`. */
export function widthsOf(measure: (letter: string) => number): number[] {
  return [...ALPHABET].map(measure);
}

/** Breaks encoded text at its line ends, between words, and inside a word that is too long. */
export function wrap(text: string, widths: readonly number[], room: number): string[] {
  const lines: string[] = [];
  let [start, space, used] = [0, -1, 0];
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === 32 || code === 10) space = index;
    used += widths[code] ?? 0;
    if (code !== 10 && (used <= room || index === start)) continue;
    const isBetweenWords = space >= start;
    lines.push(text.slice(start, isBetweenWords ? space : index));
    start = isBetweenWords ? space + 1 : index;
    [index, used] = [start - 1, 0];
  }
  return start < text.length ? [...lines, text.slice(start)] : lines;
}

/** As a PDF string, in which nothing is an operator. */
export function literal(line: string): string {
  return `(${line.replace(/[\\()]/g, '\\$&')})`;
}
