// Reads the log, also while the station writes it.
import { resolve } from 'node:path';
import { referencedKeys } from '../cap/identity.ts';
import { areCopies, copyName } from '../same/header.ts';
import type { Alert } from '../translate/alert.ts';
import { type EntryRow, type Head, readHead } from './chain.ts';
import { accessTo, IS_EVIDENCE, type LogAccess, type LogDatabase } from './database.ts';
import type { Entry, EntryFields, EntryKind } from './entry.ts';
import { upgradeAlert } from './format-1.ts';
import { findEntries, type Search } from './search.ts';
import { HAS_COME } from './views.ts';

/** An accepted message as the queue got it, kept so that an operator can compare and choose. */
export interface Version {
  readonly id: number;
  readonly identifier: string | null;
  readonly source: string;
  readonly trust: 0 | 1 | 2;
  readonly receivedAt: number;
  readonly alert: Alert;
}

/** A story tells of this many messages at most, the nearest to the one asked for. */
const MAX_STORY_MESSAGES = 200;

export class LogReader {
  readonly #log: LogAccess;
  readonly #dataDir: string;

  constructor(log: LogDatabase | LogAccess, dataDir: string) {
    this.#log = accessTo(log);
    this.#dataDir = dataDir;
  }

  #entry({ seq, at, kind, message, fields }: EntryRow): Entry {
    const rest = JSON.parse(fields) as Omit<EntryFields, 'kind'>;
    return {
      seq,
      at,
      kind: kind as Entry['kind'],
      ...(message === null ? {} : { message }),
      ...rest,
      ...(rest.audio ? { audio: resolve(this.#dataDir, rest.audio) } : {}),
    };
  }

  #select(clause: string, ...values: (number | string)[]): Entry[] {
    return this.#log.read((db) =>
      db
        .prepare<unknown[], EntryRow>(`SELECT * FROM entries ${clause}`)
        .all(...values)
        .map((row) => this.#entry(row)),
    );
  }

  /** The first column of each row. */
  #column<Value>(query: string, ...values: unknown[]): Value[] {
    return this.#log.read((db) =>
      db
        .prepare<unknown[], Value>(query)
        .pluck()
        .all(...values),
    );
  }

  #versions(query: string, ...values: unknown[]): Version[] {
    return this.#log.read(() =>
      this.#column<string>(query, ...values)
        .map((json) => JSON.parse(json) as Version)
        .map((version) => ({ ...version, alert: upgradeAlert(version.alert) })),
    );
  }

  /** Oldest first, a page at a time, so that a slow reader holds no lock and little memory. */
  *all(): Generator<Entry> {
    for (let after = 0; ; ) {
      const page = this.#select('WHERE seq > ? ORDER BY seq LIMIT 1000', after);
      yield* page;
      const last = page.at(-1);
      if (!last) return;
      after = last.seq;
    }
  }

  /** Newest first. */
  latest(limit: number, before = Number.MAX_SAFE_INTEGER): Entry[] {
    return this.#select('WHERE seq < ? ORDER BY seq DESC LIMIT ?', before, limit);
  }

  find(search: Search): Entry[] {
    return this.#log.read((db) => findEntries<EntryRow>(db, search).map((row) => this.#entry(row)));
  }

  /** The tests, the headers heard and the activations of a period, oldest first. */
  evidence(from: number, to: number): Entry[] {
    const clause = `INDEXED BY evidence_by_time WHERE ${IS_EVIDENCE} AND at >= ? AND at < ? ORDER BY at, seq`;
    return this.#select(clause, new Date(from).toISOString(), new Date(to).toISOString());
  }

  /** What was said of the weeks from `first` to `last`, whenever it was said. */
  aboutWeeks(first: string, last: string): Entry[] {
    const clause = `INDEXED BY entries_by_week WHERE fields ->> 'week' BETWEEN ? AND ? ORDER BY seq`;
    return this.#select(clause, first, last);
  }

  /** The entries that say what the station owes, oldest first. */
  duties(): Entry[] {
    return this.#select(
      `INDEXED BY duties_by_seq WHERE fields ->> 'duties' IS NOT NULL ORDER BY seq`,
    );
  }

  /** Oldest first. Only for kinds that are rare. */
  ofKind(kind: EntryKind): Entry[] {
    return this.#select('INDEXED BY entries_by_kind WHERE kind = ? ORDER BY seq', kind);
  }

  lastOfKind(kind: EntryKind): Entry | undefined {
    return this.#select('WHERE kind = ? ORDER BY at DESC, seq DESC LIMIT 1', kind)[0];
  }

  /** By time, a page at a time. */
  *#during(from: number, to: number, condition: string, ...values: string[]): Generator<Entry> {
    const end = new Date(to).toISOString();
    const clause = `WHERE (at, seq) > (?, ?) AND at < ? AND ${condition} ORDER BY at, seq LIMIT 1000`;
    for (let last = { at: new Date(from).toISOString(), seq: 0 }; ; ) {
      const page = this.#select(clause, last.at, last.seq, end, ...values);
      yield* page;
      const next = page.at(-1);
      if (!next) return;
      last = next;
    }
  }

  between(from: number, to: number): Generator<Entry> {
    return this.#during(from, to, 'TRUE');
  }

  ofKindBetween(kind: EntryKind, from: number, to: number): Generator<Entry> {
    return this.#during(from, to, 'kind = ?', kind);
  }

  /** How many messages came from each source. */
  receptionCounts(from: number, to: number, practice: boolean): Map<string, number> {
    const query = `SELECT coalesce(fields ->> 'source', ''), count(*) FROM entries
      WHERE ${HAS_COME} AND at >= ? AND at < ? AND coalesce(fields ->> 'practice', 0) = ?
      GROUP BY 1`;
    const times = [from, to].map((time) => new Date(time).toISOString());
    return this.#log.read((db) => {
      const statement = db.prepare<unknown[], [string, number]>(query).raw();
      return new Map(statement.all(...times, Number(practice)));
    });
  }

  /** What came from one source, but for the alerts that were filtered for the reason given. */
  receptions(source: string, from: number, to: number, butFor: string): Generator<Entry> {
    const condition = `${HAS_COME} AND coalesce(fields ->> 'source', '') = ?
      AND (${IS_EVIDENCE} OR NOT EXISTS (
        SELECT 1 FROM entries AS fate INDEXED BY entries_by_message
        WHERE fate.message = entries.message AND fate.kind = 'filtered'
          AND fate.fields ->> 'reason' = ?))`;
    return this.#during(from, to, condition, source, butFor);
  }

  /** The keys of the CAP messages that it updates or cancels. */
  references(message: number): string[] {
    const stored = `SELECT version ->> '$.alert.cap.references' FROM messages WHERE id = ?`;
    const [references] = this.#column<string | null>(stored, message);
    if (references !== undefined) return referencedKeys(references ?? '');
    // A Cancel has no stored version, and a log of format 1 has no links.
    if (this.#column(`SELECT 1 FROM sqlite_schema WHERE name = 'links'`).length === 0) return [];
    const names = this.#column<string>('SELECT name FROM links WHERE message = ?', message);
    return names.map((name) => name.replace(/^practice /, ''));
  }

  /** The numbers of the messages that have an entry of this kind in the period. */
  messagesOfKind(kind: EntryKind, from: number, to: number): Set<number> {
    const query = 'SELECT message FROM entries WHERE kind = ? AND at >= ? AND at < ?';
    const [start, end] = [from, to].map((time) => new Date(time).toISOString());
    return new Set(this.#column<number>(query, kind, start, end));
  }

  /** From the earliest entry to just after the latest. Null if there is none. */
  extent(): { start: number; end: number } | null {
    const [first, last] = ['min', 'max'].map(
      (end) => this.#column<string | null>(`SELECT ${end}(at) FROM entries`)[0],
    );
    return first && last ? { start: Date.parse(first), end: Date.parse(last) + 1 } : null;
  }

  head(): Head {
    return this.#log.read(readHead);
  }

  entry(seq: number): Entry | undefined {
    return this.#select('WHERE seq = ?', seq)[0];
  }

  /** Every entry about one message, oldest first. */
  story(message: number): Entry[] {
    return this.#select('WHERE message = ? ORDER BY seq', message);
  }

  original(sha256: string): Buffer | undefined {
    return this.#column<Buffer>('SELECT bytes FROM originals WHERE sha256 = ?', sha256)[0];
  }

  /** The message and its copies, in their order of arrival. */
  versions(message: number): Version[] {
    const query = `SELECT version FROM messages
      WHERE id = ? OR duplicate_key = (SELECT duplicate_key FROM messages WHERE id = ?)`;
    const exact = this.#versions(query, message, message);
    const header = exact.find(({ id }) => id === message)?.alert.header;
    const near = `SELECT version FROM links AS own JOIN links USING (name)
      JOIN messages ON id = links.message WHERE own.message = ? AND instr(name, ?) > 0`;
    const copies = (header ? this.#versions(near, message, copyName(header)) : []).filter(
      ({ alert }) => header && alert.header && areCopies(header, alert.header),
    );
    const byId = new Map([...exact, ...copies].map((version) => [version.id, version]));
    return [...byId.values()].sort((a, b) => a.id - b.id);
  }

  /** Those with this CAP key, if they have no header; or with this header, around that time. */
  versionsWithKey(key: string, near: number, practice: boolean): Version[] {
    const year = new Date(near).getUTCFullYear();
    const keys = [key, `${year} ${key}`, `${year - 1} ${key}`];
    return this.#versions(
      'SELECT version FROM messages WHERE duplicate_key IN (?, ?, ?) ORDER BY id',
      ...keys.map((each) => (practice ? `practice ${each}` : each)),
    );
  }

  /** Every entry about a message's whole thread, copies included, oldest first. */
  threadStory(message: number): Entry[] {
    const query = `SELECT DISTINCT links.message FROM links AS own JOIN links USING (name)
      WHERE own.message = ? LIMIT ${MAX_STORY_MESSAGES}`;
    const thread = new Set([message, ...this.versions(message).map(({ id }) => id)]);
    for (const id of thread) {
      if (thread.size >= MAX_STORY_MESSAGES) break;
      for (const other of this.#column<number>(query, id)) thread.add(other);
    }
    const ids = [...thread].slice(0, MAX_STORY_MESSAGES);
    return this.#select(`WHERE message IN (${ids.map(() => '?').join()}) ORDER BY seq`, ...ids);
  }

  /** The latest first. */
  airedSince(time: number, practice: boolean, limit: number): Version[] {
    const query = `SELECT version FROM entries JOIN messages ON messages.id = entries.message
      WHERE kind = 'air-end' AND at >= ? AND fields ->> 'result' = 'aired'
        AND coalesce(fields ->> 'practice', 0) = ?
      ORDER BY at DESC LIMIT ?`;
    return this.#versions(query, new Date(time).toISOString(), Number(practice), limit);
  }

  /** The `air-start` entries, the latest first. */
  startedSince(time: number): Entry[] {
    const clause = `WHERE kind = 'air-start' AND at >= ? ORDER BY at DESC`;
    return this.#select(clause, new Date(time).toISOString());
  }

  lastMessageId(): number {
    const query = 'SELECT max(message) FROM entries WHERE message IS NOT NULL';
    return this.#column<number | null>(query)[0] ?? 0;
  }

  /** Whether a real station, and not only a practice one, has run on this log. */
  hasRealHistory(): boolean {
    // A log that took over from a damaged one while the station ran begins with a note.
    const query = `SELECT 1 FROM entries
      WHERE kind IN ('started', 'note') AND fields ->> 'practice' IS NULL LIMIT 1`;
    return this.#column(query).length > 0;
  }

  /** What one part of the station stored for its next start. */
  state<Value>(owner: string): Map<string, Value> {
    return this.#log.read((db) => {
      const rows = db
        .prepare<[string], { key: string; value: string }>(
          'SELECT key, value FROM state WHERE owner = ?',
        )
        .all(owner);
      return new Map(rows.map(({ key, value }) => [key, JSON.parse(value) as Value]));
    });
  }
}
