// From a period to the numbers of its entries. Times rise with numbers except where the clock was
// set back, so the writer keeps the furthest that it ever was, and only that much is searched.
import { type LogDatabase, selectOne, stateRow } from './database.ts';

export const SETBACK = { owner: 'log', key: 'setback' } as const;

/** In milliseconds. */
export function readSetback(db: LogDatabase): number {
  return Number(stateRow(db, SETBACK)) || 0;
}

/** The lowest and highest number in a period given in ISO 8601, or null if it has no entry. */
export function seqsOf(
  db: LogDatabase,
  from: string,
  to: string,
): { first: number; last: number } | null {
  const period = 'FROM entries INDEXED BY entries_by_time WHERE at >= ? AND at < ?';
  const within = <Value>(what: string, start: string, end: string) =>
    selectOne<Value>(db, `${what} ${period}`, start, end);
  const earliest = Date.parse(within<string>('min(at)', from, to) ?? '');
  const latest = Date.parse(within<string>('max(at)', from, to) ?? '');
  if (Number.isNaN(earliest + latest)) return null;
  const setback = readSetback(db);
  const opening = new Date(Math.min(earliest + setback, latest) + 1).toISOString();
  const closing = new Date(Math.max(latest - setback, earliest)).toISOString();
  return {
    first: within<number>('min(seq)', from, opening) ?? 0,
    last: within<number>('max(seq)', closing, to) ?? 0,
  };
}
