// Fills in an engineer's template. Only the template can hold control codes and delimiters.
import { type Charset, encodeFor } from '../../kit/charset.ts';

export const FIELDS = [
  'text',
  'language',
  'event',
  'eventName',
  'severity',
  'header',
  'station',
] as const;
export type Fields = Readonly<Record<(typeof FIELDS)[number], string>>;

const FIELD = /\{([A-Za-z]+)\}/g;
const SPACE = 0x20;

export function unknownFields(template: string): string[] {
  const known: readonly string[] = FIELDS;
  return [...template.matchAll(FIELD)]
    .filter(([, name = '']) => !known.includes(name))
    .map(([field]) => field);
}

/** The sign that follows a field is what ends it, so the field itself must not hold one. */
export function fillTemplate(
  template: string,
  fields: Fields,
  { charset, reserved }: { readonly charset: Charset; readonly reserved: string },
): Buffer {
  const pieces = template.split(FIELD);
  return Buffer.concat(
    pieces.map((piece, index) => {
      if (index % 2 === 0) return Buffer.from(piece, 'latin1');
      const ending = /^[^A-Za-z\d]/.exec(pieces[index + 1] ?? '')?.[0] ?? '';
      const barred = Buffer.from(reserved + ending, 'latin1');
      const value = encodeFor(charset, fields[piece as keyof Fields]);
      return value.map((byte) => (barred.includes(byte) ? SPACE : byte));
    }),
  );
}
