// Each entry's hash covers the one before it, so a change anywhere shows from there on.
import { hash } from 'node:crypto';
import { type LogDatabase, selectOne, stateRow } from './database.ts';

export interface EntryRow {
  readonly seq: number;
  readonly at: string;
  readonly kind: string;
  readonly message: number | null;
  readonly fields: string;
  readonly hash: string;
}

export function entryHash(previous: string, row: Omit<EntryRow, 'hash'>): string {
  return hash(
    'sha256',
    JSON.stringify([previous, row.seq, row.at, row.kind, row.message, row.fields]),
  );
}

/** The head is kept beside the entries, so that cutting off the end shows too. */
export const HEAD = { owner: 'log', key: 'head' } as const;

export interface Head {
  readonly seq: number;
  readonly hash: string;
}

/** As it is printed on reports, and given to `tocsin log --head`. */
export function formatHead({ seq, hash }: Head): string {
  return `${seq}:${hash}`;
}

/** A hash that was copied from paper may be cut short, spaced out or in capitals. */
export function parseHead(text: string): Head | null {
  const [, seq, start] =
    /^(\d{1,15}):([\da-f]{16,64})\.?$/.exec(text.replace(/\s/g, '').toLowerCase()) ?? [];
  return start ? { seq: Number(seq), hash: start } : null;
}

export function readHead(db: LogDatabase): Head {
  const value = stateRow(db, HEAD);
  try {
    const { seq, hash } = JSON.parse(value ?? '') as Head;
    if (Number.isSafeInteger(seq) && typeof hash === 'string') return { seq, hash };
  } catch {
    // A head that was tampered with shows when the log is verified. It must not stop the log.
  }
  return { seq: 0, hash: '' };
}

function hashOf(db: LogDatabase, seq: number): string | undefined {
  return selectOne<string>(db, 'hash FROM entries WHERE seq = ?', seq);
}

function lastSeq(db: LogDatabase): number {
  return selectOne<number>(db, 'max(seq) FROM entries') ?? 0;
}

/** Null if the log still holds a head that it is known to have had. */
export function contradicts(db: LogDatabase, known: Head): string | null {
  const found = hashOf(db, known.seq);
  if (known.seq === 0 || found?.startsWith(known.hash)) return null;
  if (found !== undefined)
    return `Entry ${known.seq} does not have the hash that was noted for it: the log was rewritten or replaced at or before that entry.`;
  const last = lastSeq(db);
  return last < known.seq
    ? `The end was cut off: entries from ${last + 1} to ${known.seq} are missing.`
    : `Entry ${known.seq} is missing.`;
}

function checkLinks(db: LogDatabase, first: number, last: number): string | null {
  let before: Head = { seq: first - 1, hash: first > 1 ? (hashOf(db, first - 1) ?? '') : '' };
  const rows = db.prepare<[number, number], EntryRow>(
    'SELECT * FROM entries WHERE seq BETWEEN ? AND ? ORDER BY seq',
  );
  for (const row of rows.iterate(first, last)) {
    if (row.seq !== before.seq + 1) return `Entry ${before.seq + 1} is missing.`;
    if (row.hash !== entryHash(before.hash, row)) return `Entry ${row.seq} was changed or moved.`;
    before = row;
  }
  return null;
}

function checkEnds(db: LogDatabase, known: readonly Head[]): string | null {
  const least = selectOne<number>(db, 'min(seq) FROM entries') ?? 1;
  if (least < 1) return `Entry ${least} was not written by the station.`;
  const head = readHead(db);
  // SQLite's own count of the numbers that it has given out.
  const issued = selectOne<number>(db, 'max(seq) FROM sqlite_sequence') ?? 0;
  const last = lastSeq(db);
  const lost = [head, ...known].map((each) => contradicts(db, each)).find(Boolean);
  if (lost) return lost;
  if (last > head.seq) return `The entries after ${head.seq} were not written by the station.`;
  return issued > last ? contradicts(db, { seq: issued, hash: '' }) : null;
}

function checkOriginals(db: LogDatabase): string | null {
  const named = db.prepare<[], { seq: number; sha256: string; bytes: Buffer | null }>(
    `SELECT seq, named.sha256, bytes
       FROM (SELECT min(seq) AS seq, fields ->> 'original' AS sha256 FROM entries
              WHERE kind = 'received' GROUP BY 2) AS named
       LEFT JOIN originals USING (sha256)
      WHERE named.sha256 IS NOT NULL`,
  );
  for (const { seq, sha256, bytes } of named.iterate()) {
    if (!bytes) return `The original message of entry ${seq} is missing.`;
    if (hash('sha256', bytes) !== sha256)
      return `The original message of entry ${seq} was changed.`;
  }
  return null;
}

/**
 * Null if the log is as the station wrote it; otherwise the first place where it is not.
 * `known` are heads that were noted outside it.
 */
export function findAlteration(db: LogDatabase, known: readonly Head[] = []): string | null {
  // One transaction, so that a running station's next entry is not taken for a forgery.
  return db.transaction(
    () => checkLinks(db, 1, lastSeq(db)) ?? checkEnds(db, known) ?? checkOriginals(db),
  )();
}

/** The same for one period, from the entry before it to the entry after it. */
export function checkPeriod(db: LogDatabase, from: number, to: number, known: readonly Head[]) {
  const [start, end] = [from, to].map((time) => new Date(time).toISOString());
  const seqOf = (query: string, ...times: unknown[]) => selectOne<number>(db, query, ...times);
  const bounds = [
    seqOf('seq FROM entries WHERE at < ? ORDER BY at DESC, seq DESC', start) ?? 1,
    seqOf('seq FROM entries WHERE at >= ? ORDER BY at, seq', end) ?? lastSeq(db),
    // If the clock was once set back, some of the period lies outside those two.
    seqOf('min(+seq) FROM entries WHERE at >= ? AND at < ?', start, end) ?? [],
    seqOf('max(+seq) FROM entries WHERE at >= ? AND at < ?', start, end) ?? [],
  ].flat();
  return (
    checkLinks(db, Math.max(1, Math.min(...bounds)), Math.max(...bounds)) ?? checkEnds(db, known)
  );
}
