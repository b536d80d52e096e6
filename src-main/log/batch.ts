// Puts what happened together into the database together: whole, or not at all.
import { duplicateKey } from '../same/header.ts';
import { entryHash, HEAD, readHead } from './chain.ts';
import type { LogDatabase } from './database.ts';
import type { EntryFields } from './entry.ts';
import type { Version } from './reader.ts';
import { kindToken, searchableText } from './search.ts';
import { readSetback, SETBACK } from './span.ts';

export type Write =
  | { readonly type: 'entry'; readonly entry: EntryFields }
  | { readonly type: 'original'; readonly sha256: string; readonly bytes: Uint8Array }
  | { readonly type: 'version'; readonly version: Version }
  /** Messages that share a name are one thread. */
  | { readonly type: 'links'; readonly message: number; readonly names: readonly string[] }
  /** A value of null deletes the key. */
  | {
      readonly type: 'state';
      readonly owner: string;
      readonly key: string;
      readonly value: unknown;
    };

/** Takes only these fields, since a waiting item has more. */
export function versionWrite({ id, identifier, source, trust, receivedAt, alert }: Version): Write {
  return { type: 'version', version: { id, identifier, source, trust, receivedAt, alert } };
}

export interface Batch {
  readonly at: string;
  readonly writes: readonly Write[];
}

function prepareStatements(db: LogDatabase) {
  // Another program that locks the database may cost an alert this long, and no longer.
  db.pragma('busy_timeout = 50');
  return {
    entry: db.prepare('INSERT INTO entries VALUES (@seq, @at, @kind, @message, @fields, @hash)'),
    search: db.prepare('INSERT INTO search (rowid, kind, words) VALUES (?, ?, ?)'),
    original: db.prepare('INSERT OR IGNORE INTO originals VALUES (?, ?)'),
    version: db.prepare('INSERT OR REPLACE INTO messages VALUES (?, ?, ?)'),
    link: db.prepare('INSERT OR IGNORE INTO links VALUES (?, ?)'),
    setState: db.prepare('INSERT OR REPLACE INTO state VALUES (?, ?, ?)'),
    deleteState: db.prepare('DELETE FROM state WHERE owner = ? AND key = ?'),
    latestAt: db.prepare<[], string | null>('SELECT max(at) FROM entries').pluck(),
    lastSeq: db.prepare<[], number | null>('SELECT max(seq) FROM entries').pluck(),
  };
}

type Statements = ReturnType<typeof prepareStatements>;

const prepared = new WeakMap<LogDatabase, Statements>();

export function storeBatches(db: LogDatabase, batches: readonly Batch[], practice: boolean): void {
  const sql = prepared.get(db) ?? prepareStatements(db);
  prepared.set(db, sql);
  db.transaction(() => storeAll(db, sql, batches, practice)).immediate();
}

function storeAll(
  db: LogDatabase,
  sql: Statements,
  batches: readonly Batch[],
  practice: boolean,
): void {
  const first = readHead(db);
  // Someone may have added rows by hand. Verifying shows that; it must not stop the log.
  let head = { ...first, seq: Math.max(first.seq, sql.lastSeq.get() ?? 0) };
  for (const { at, writes } of batches) {
    const setback = Date.parse(sql.latestAt.get() ?? at) - Date.parse(at);
    if (setback > 0 && setback > readSetback(db))
      storeBeside(sql, { type: 'state', ...SETBACK, value: setback }, practice);
    for (const write of writes) {
      if (write.type !== 'entry') {
        storeBeside(sql, write, practice);
        continue;
      }
      const { kind, message = null, ...rest } = write.entry;
      const fields = JSON.stringify({ ...rest, practice: practice || undefined });
      const row = { seq: head.seq + 1, at, kind, message, fields };
      head = { seq: row.seq, hash: entryHash(head.hash, row) };
      sql.entry.run({ ...row, hash: head.hash });
      sql.search.run(BigInt(row.seq), kindToken(kind), searchableText(write.entry));
    }
  }
  if (head.hash !== first.hash) sql.setState.run(HEAD.owner, HEAD.key, JSON.stringify(head));
}

function storeBeside(
  sql: Statements,
  write: Exclude<Write, { type: 'entry' }>,
  practice: boolean,
): void {
  const scope = practice ? 'practice ' : '';
  if (write.type === 'original') {
    sql.original.run(write.sha256, write.bytes);
  } else if (write.type === 'version') {
    const { id, alert } = write.version;
    // A header comes round again each year, and a practice alert is no version of a real one.
    const year = new Date(alert.sentAt).getUTCFullYear();
    const key = alert.header ? `${year} ${duplicateKey(alert.header)}` : alert.capKey;
    sql.version.run(id, key && scope + key, JSON.stringify(write.version));
  } else if (write.type === 'links') {
    for (const name of write.names) sql.link.run(scope + name, write.message);
  } else if (write.value === null) {
    sql.deleteState.run(write.owner, write.key);
  } else {
    sql.setState.run(write.owner, write.key, JSON.stringify(write.value));
  }
}
