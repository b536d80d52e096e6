// Finding entries in years of log, newest first, by the full-text index.
import type { LogDatabase } from './database.ts';
import type { EntryFields } from './entry.ts';
import { seqsOf } from './span.ts';
import { VIEWS, type View } from './views.ts';

export interface Search {
  /** Words that must all be there. Each may be the start of a longer one. */
  readonly words?: string | undefined;
  readonly kinds?: readonly string[] | undefined;
  readonly show?: View | undefined;
  /** Milliseconds since 1970. */
  readonly from?: number | undefined;
  readonly to?: number | undefined;
  readonly before?: number | undefined;
  readonly limit: number;
}

const MAX_WORDS = 12;

export function searchableText(entry: EntryFields): string {
  const { title, event, header, identifier, sender, source, from, result, reason, text, by } =
    entry;
  return [title, event, header, identifier, sender, source, from, result, reason, text, by]
    .concat(entry.proof, entry.code, entry.cause)
    .filter(Boolean)
    .join(' ');
}

/** The index's word for a kind: one token, so that "air-end" is no phrase to look for. */
export function kindToken(kind: string): string {
  return kind.replace(/[^a-z]/g, '');
}

/** Only letters and digits reach the query, so nothing typed is read as its syntax. */
function matchOf({ words = '', kinds = [], show }: Search): string {
  const terms = (words.match(/[\p{L}\p{N}]+/gu) ?? [])
    .slice(0, MAX_WORDS)
    .map((word) => `words:"${word}"${word.length > 1 ? '*' : ''}`);
  const anyKind = kinds.map((kind) => `kind:"${kindToken(kind)}"`).join(' OR ');
  const choices = [anyKind, show && VIEWS[show].match].flatMap((any) => (any ? `(${any})` : []));
  return [...terms, ...choices].join(' AND ');
}

export function findEntries<Row>(db: LogDatabase, search: Search): Row[] {
  const from = new Date(search.from ?? 0).toISOString();
  const to = search.to === undefined ? '9999' : new Date(search.to).toISOString();
  const isDated = search.from !== undefined || search.to !== undefined;
  const span = isDated ? seqsOf(db, from, to) : { first: 0, last: Number.MAX_SAFE_INTEGER };
  if (!span) return [];

  const match = matchOf(search);
  const key = match ? 'search.rowid' : 'seq';
  const tables = match
    ? 'search JOIN entries ON seq = search.rowid WHERE search MATCH @match AND'
    : 'entries WHERE';
  const last = Math.min(span.last, (search.before ?? Infinity) - 1);
  return db
    .prepare<[object], Row>(
      `SELECT entries.* FROM ${tables} ${key} BETWEEN @first AND @last AND +at >= @from AND +at < @to
        AND (${search.show ? VIEWS[search.show].where : 'TRUE'}) ORDER BY ${key} DESC LIMIT @limit`,
    )
    .all({ match, first: BigInt(span.first), last: BigInt(last), from, to, limit: search.limit });
}
