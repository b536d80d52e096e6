// JSON as people write it: with comments and trailing commas, and errors that name the line.
import { type ParseError, parse, printParseErrorCode, visit } from 'jsonc-parser';

export type JsonReading =
  { readonly ok: true; readonly value: unknown } | { readonly ok: false; readonly reason: string };

const MAX_DEPTH = 32;
const STRING_OR_NO_BREAK_SPACE = /"(?:[^"\\\r\n]|\\.)*"?|\u00a0/g;
const OPTIONS = { allowTrailingComma: true };

const HINTS: Readonly<Record<string, string>> = {
  InvalidEscapeCharacter: 'a backslash must be doubled, as in "C:\\\\Alerts"',
  InvalidUnicode: 'a backslash must be doubled, as in "C:\\\\Alerts"',
  InvalidSymbol: 'keys and text belong in straight double quotes',
  InvalidNumberFormat: 'this is not a number',
  CommaExpected: 'a comma is missing, or a code that starts with 0 needs quotes',
  ColonExpected: 'a colon is missing',
  CloseBraceExpected: 'a } is missing',
  CloseBracketExpected: 'a ] is missing',
  UnexpectedEndOfString: 'a closing quote is missing',
  ValueExpected: 'a value is missing',
  PropertyNameExpected: 'a key in double quotes is missing',
  EndOfFileExpected: 'there is more after the last }',
};

/** Throws on a key given twice, which would silently lose one, and on nesting past the limit. */
function checkStructure(text: string): void {
  const scopes: Set<string>[] = [];
  const enter = () => {
    if (scopes.push(new Set()) > MAX_DEPTH)
      throw new RangeError(`it is nested more than ${MAX_DEPTH} levels deep`);
  };
  const leave = () => void scopes.pop();
  const onObjectProperty = (key: string, _offset: number, _length: number, line: number) => {
    const name = key.trim().toLowerCase();
    if (scopes.at(-1)?.has(name)) throw new RangeError(`line ${line + 1}: "${key}" is given twice`);
    if (/^[a-z]/.test(name) && name !== 'comment') scopes.at(-1)?.add(name);
  };
  visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      onObjectProperty,
    },
    OPTIONS,
  );
}

export function readJson(raw: string): JsonReading {
  // Text pasted from a web page is indented with no-break spaces; DOS ends a file with Ctrl-Z.
  const text = raw
    .replace(STRING_OR_NO_BREAK_SPACE, (found) => (found === '\u00a0' ? ' ' : found))
    .replaceAll('\x1a', ' ')
    .replaceAll('\0', ' ');
  if (text.trim() === '') return { ok: false, reason: 'it is empty; the least it can hold is {}' };
  try {
    checkStructure(text);
  } catch (error) {
    if (error instanceof RangeError) return { ok: false, reason: error.message };
    throw error;
  }
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, OPTIONS);
  const [first] = errors;
  if (!first) return { ok: true, value };
  const line = text.slice(0, first.offset).split(/\r\n|\r|\n/).length;
  return {
    ok: false,
    reason: `line ${line}: ${HINTS[printParseErrorCode(first.error)] ?? 'this is not JSON'}`,
  };
}
