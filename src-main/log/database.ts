// Opens log.sqlite and brings it to today's format.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { causeOf } from '../text/words.ts';

export type LogDatabase = Database.Database;

/** What can meet an obligation: tests, headers heard, and what aired. It is part of format 1. */
export const IS_EVIDENCE = `(kind IN ('air-start', 'air-end')
  OR kind IN ('received', 'queued') AND fields ->> 'event' IN ('RWT', 'RMT', 'NPT')
  OR kind = 'received' AND fields ->> 'header' IS NOT NULL AND fields ->> 'identifier' IS NULL)`;

/** Each step leads from the format of its index to the next. A released step never changes. */
const MIGRATIONS: readonly string[] = [
  `CREATE TABLE entries (
     seq INTEGER PRIMARY KEY AUTOINCREMENT,
     at TEXT NOT NULL,
     kind TEXT NOT NULL,
     message INTEGER,
     fields TEXT NOT NULL,
     hash TEXT NOT NULL
   ) STRICT;
   CREATE INDEX entries_by_message ON entries (message) WHERE message IS NOT NULL;
   CREATE INDEX entries_by_kind ON entries (kind, at);
   CREATE INDEX entries_by_time ON entries (at);
   CREATE INDEX entries_by_week ON entries (fields ->> 'week') WHERE fields ->> 'week' IS NOT NULL;
   CREATE INDEX duties_by_seq ON entries (seq) WHERE fields ->> 'duties' IS NOT NULL;
   CREATE INDEX evidence_by_time ON entries (at) WHERE ${IS_EVIDENCE};
   CREATE VIRTUAL TABLE search USING fts5 (
     kind, words, content = '', detail = column, prefix = '2 3 4 5 6 7',
     tokenize = 'unicode61 remove_diacritics 2'
   );
   CREATE TABLE originals (sha256 TEXT PRIMARY KEY, bytes BLOB NOT NULL) STRICT;
   CREATE TABLE messages (
     id INTEGER PRIMARY KEY,
     duplicate_key TEXT,
     version TEXT NOT NULL
   ) STRICT;
   CREATE INDEX messages_by_duplicate_key ON messages (duplicate_key);
   CREATE TABLE state (
     owner TEXT NOT NULL,
     key TEXT NOT NULL,
     value TEXT NOT NULL,
     PRIMARY KEY (owner, key)
   ) STRICT;`,
  // The names that tie a message to its thread. The queue's rows change too: see air/stored-queue-format-1.ts.
  `CREATE TABLE links (
     name TEXT NOT NULL,
     message INTEGER NOT NULL,
     PRIMARY KEY (name, message)
   ) STRICT, WITHOUT ROWID;
   CREATE INDEX links_by_message ON links (message);`,
];

export const FORMAT_VERSION = MIGRATIONS.length;

/** No release will count this far, so a higher number is damage. */
const LAST_POSSIBLE_VERSION = 10_000;

export class LogError extends Error {}
/** The log belongs to someone else: a newer release, or a station that is running. */
export class LogRefusal extends LogError {}
export class LogDamage extends LogError {}

/** Whether the file's content is at fault, and not the disk that it is on. */
export function isDamage(error: unknown): boolean {
  if (error instanceof LogDamage || error instanceof SyntaxError) return true;
  if (error instanceof LogError) return isDamage(error.cause);
  return (
    error instanceof Database.SqliteError &&
    (/^SQLITE_(CORRUPT|NOTADB)/.test(error.code) ||
      /^(malformed JSON|no such (table|index)|unsupported file format)/.test(error.message))
  );
}

/** Lends the database for one piece of work. A station's may be another one each time. */
export interface LogAccess {
  read<Result>(work: (db: LogDatabase) => Result): Result;
  write<Result>(work: (db: LogDatabase) => Result): Result;
  close(): void;
}

export function accessTo(log: LogDatabase | LogAccess): LogAccess {
  if ('read' in log) return log;
  return { read: (work) => work(log), write: (work) => work(log), close: () => log.close() };
}

export function logPath(dataDir: string): string {
  return join(dataDir, 'log.sqlite');
}

function open(
  path: string,
  source: string | Buffer,
  readonly: boolean,
  prepare: (db: LogDatabase, version: number) => void,
): LogDatabase {
  let db: LogDatabase | undefined;
  try {
    db = new Database(source, { readonly });
    const version = Number(db.pragma('user_version', { simple: true }));
    if (version < 0 || version > LAST_POSSIBLE_VERSION)
      throw new LogDamage('its format number is damaged');
    if (version > FORMAT_VERSION) {
      throw new LogRefusal(
        `a newer Tocsin wrote it (format ${version}; this one reads up to ${FORMAT_VERSION}). ` +
          'Upgrade Tocsin. The file was not changed',
      );
    }
    prepare(db, version);
    return db;
  } catch (error) {
    db?.close();
    const Kind = error instanceof LogRefusal ? LogRefusal : LogError;
    throw new Kind(`The log ${path} cannot be opened: ${causeOf(error)}.`, { cause: error });
  }
}

function migrate(db: LogDatabase, version: number): void {
  if (version === FORMAT_VERSION) return;
  db.transaction(() => {
    for (const step of MIGRATIONS.slice(version)) db.exec(step);
    db.pragma(`user_version = ${FORMAT_VERSION}`);
  })();
}

/** Changes nothing in the file, which even closing a writer's connection may do. */
export function openForLooking(dataDir: string): LogDatabase {
  return open(logPath(dataDir), logPath(dataDir), true, () => {});
}

/** A log that is never on a disk: an empty one, or one made from a file's bytes. */
export function openInMemory(dataDir: string, image?: Buffer): LogDatabase {
  return open(logPath(dataDir), image ?? ':memory:', false, migrate);
}

export function openForWriting(dataDir: string): LogDatabase {
  return open(logPath(dataDir), logPath(dataDir), false, (db, version) => {
    db.pragma('journal_mode = WAL');
    db.pragma('synchronous = FULL');
    migrate(db, version);
  });
}

export function openForReading(dataDir: string): LogDatabase {
  const path = logPath(dataDir);
  if (!existsSync(path)) throw new LogError(`There is no log at ${path}. Check the data folder.`);
  return open(path, path, true, (_db, version) => {
    if (version === 0) throw new Error('nothing has been written to it yet');
  });
}

export function withLog<Result>(dataDir: string, read: (db: LogDatabase) => Result): Result {
  const db = openForReading(dataDir);
  try {
    return read(db);
  } finally {
    db.close();
  }
}

/** The first column of the first row. Undefined if there is no row, or it is NULL. */
export function selectOne<Value>(db: LogDatabase, query: string, ...values: unknown[]) {
  const statement = db.prepare<unknown[], Value | null>(`SELECT ${query}`);
  return statement.pluck().get(...values) ?? undefined;
}

/** One state row's JSON. */
export function stateRow(db: LogDatabase, { owner, key }: { owner: string; key: string }) {
  return selectOne<string>(db, 'value FROM state WHERE owner = ? AND key = ?', owner, key);
}
