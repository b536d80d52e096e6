// Fits an alert's text to what a device can show. No control code survives it.
import iconv from 'iconv-lite';
import { z } from 'zod';
import { collapse, shorten } from '../../src-main/text/words.ts';

export const charsetSetting = z
  .enum(['ascii', 'latin1', 'windows-1252', 'cp437', 'cp850', 'utf-8'])
  .default('ascii')
  .describe('The characters that the device can show. Others are replaced by the nearest.');

export type Charset = z.output<typeof charsetSetting>;

/** Letters and signs that are not a plain letter with an accent. */
const NEAREST: Readonly<Record<string, string>> = {
  '‘': "'",
  '’': "'",
  ʻ: "'",
  '“': '"',
  '”': '"',
  '«': '"',
  '»': '"',
  '–': '-',
  '—': '-',
  '‑': '-',
  '−': '-',
  '•': '*',
  '·': '*',
  '¿': '',
  '¡': '',
  '°': ' deg',
  '½': ' 1/2',
  '¼': ' 1/4',
  '¾': ' 3/4',
  '€': 'EUR',
  '×': 'x',
  œ: 'oe',
  Œ: 'OE',
  æ: 'ae',
  Æ: 'AE',
  ß: 'ss',
  ø: 'o',
  Ø: 'O',
  đ: 'd',
  Đ: 'D',
  ł: 'l',
  Ł: 'L',
};

/** Keeps the characters that `canShow` allows, and gives the nearest ASCII for the others. */
export function fitCharacters(text: string, canShow: (character: string) => boolean): string {
  const visible = collapse(text.toWellFormed().normalize('NFC')).replace(/\p{Cf}/gu, '');
  const fitted = visible.replace(/[^ -~]/gu, (character) => {
    if (canShow(character)) return character;
    const plain = NEAREST[character] ?? character.normalize('NFKD').replace(/\p{M}/gu, '');
    return /^[ -~]*$/.test(plain) ? plain : '?';
  });
  return collapse(fitted);
}

export function fitTo(charset: Charset, text: string): string {
  return fitCharacters(
    text,
    (character) =>
      iconv.decode(iconv.encode(character, charset), charset) === character &&
      character !== '\uFFFD',
  );
}

/** At most `maxBytes`, cut between words and marked where it is cut. */
export function encodeFor(charset: Charset, text: string, maxBytes = Infinity): Buffer {
  const fitted = fitTo(charset, text);
  let limit = Math.min(fitted.length, maxBytes);
  for (;;) {
    const bytes = iconv.encode(shorten(fitted, limit), charset);
    if (bytes.length <= maxBytes) return bytes;
    limit -= Math.ceil((bytes.length - maxBytes) / 4);
  }
}
