// Reports for a spreadsheet. No cell is ever read as a formula.
import { Readable, type Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { stringify } from 'csv-stringify';
import type { Entry } from '../../log/entry.ts';
import { fastClock } from './clock.ts';
import type { ReportInput, Table } from './document.ts';

/** Scripts read these columns: add at the end, never change. */
const FIELDS = [
  ...(['kind', 'result', 'event', 'title', 'header', 'source', 'by', 'reason', 'text'] as const),
  ...(['message', 'outcome', 'identifier', 'sender', 'sent', 'senderStationId', 'from'] as const),
  ...(['signer', 'distribution', 'quality', 'original', 'audio', 'week', 'duty', 'due'] as const),
  ...(['since', 'head', 'practice'] as const),
  ...(['proof', 'audioHash', 'onPurpose', 'downSince', 'code', 'cause', 'upTo'] as const),
] satisfies (keyof Entry)[];

/** Some spreadsheets trim a cell before they look for a formula, so it is trimmed first. */
function cellOf(value: unknown): string {
  return String(value ?? '')
    .replace(/[^\P{Cc}\n]/gu, ' ')
    .trim();
}

export function* logRecords({ log, span, zone }: ReportInput): Generator<unknown[]> {
  const clock = fastClock(zone);
  yield ['seq', 'at', 'local', ...FIELDS];
  for (const entry of log.between(span.start, span.end))
    yield [entry.seq, entry.at, clock(Date.parse(entry.at)), ...FIELDS.map((key) => entry[key])];
}

export function* tableRecords(tables: readonly Table[]): Generator<readonly unknown[]> {
  for (const { columns, rows, ifEmpty } of tables) {
    const records = [...rows].map(({ cells }) => cells);
    yield columns.map(([name]) => name);
    yield* records.length > 0 ? records : [columns.map((_, index) => (index ? '' : ifEmpty))];
  }
}

/** The byte-order mark is what makes Excel read accents as UTF-8. */
export function writeCsv(records: Generator<readonly unknown[]>, out: Writable): Promise<void> {
  return pipeline(
    Readable.from(records.map((record) => record.map(cellOf))),
    stringify({
      bom: true,
      escape_formulas: true,
      record_delimiter: 'windows',
      quoted_match: /[;\n]/,
    }),
    out,
  );
}
