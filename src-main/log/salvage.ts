// A damaged log is set aside whole. What the station needs to go on is first read out of it.
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { attempt } from '../system/attempt.ts';
import { moveFileSync } from '../system/held-files.ts';
import { fileStamp } from './archive.ts';
import { versionWrite, type Write } from './batch.ts';
import { formatHead, HEAD } from './chain.ts';
import type { LogDatabase } from './database.ts';
import { HEAD_FILE, readHeadFile } from './head-file.ts';
import { LogReader, type Version } from './reader.ts';

/** The database last: without it, SQLite would delete the files that it finds beside a new one. */
export const LOG_FILES = [HEAD_FILE, 'log.sqlite-shm', 'log.sqlite-wal', 'log.sqlite'];

const CARRIED = 'It was in the queue, and is carried over from the damaged log.';

type StateWrite = Extract<Write, { type: 'state' }>;

export interface Salvage {
  /** Where the damaged files go. */
  readonly folder: string;
  /** The beginning of the new log. */
  readonly writes: readonly Write[];
}

/** From both ends, since a bad page ends a scan. */
function readState(db: LogDatabase): { rows: StateWrite[]; isWhole: boolean } {
  const found = new Map<string, StateWrite>();
  function scan(direction: string): boolean {
    let isWhole = true;
    const rows = db.prepare<[], { owner: string; key: string; value: string }>(
      `SELECT * FROM state ORDER BY rowid ${direction}`,
    );
    for (const { owner, key, value: json } of rows.iterate()) {
      const value: unknown = attempt(() => JSON.parse(json));
      if (value === undefined) isWhole = false;
      else if (owner !== HEAD.owner)
        found.set(`${owner}\n${key}`, { type: 'state', owner, key, value });
    }
    return isWhole;
  }
  const isWhole = ['ASC', 'DESC'].some((direction) => attempt(() => scan(direction)));
  return { rows: [...found.values()], isWhole };
}

/** The rows of the queue that hold an alert, in either format. */
interface QueueRow {
  readonly message?: Version & { readonly isOpen: boolean };
  readonly item?: Version;
  readonly air?: { readonly onAir: { readonly item: Version } | null };
}

function itemIn({ owner, value }: StateWrite): Version[] {
  if (!owner.endsWith('queue')) return [];
  const { message, item, air } = value as QueueRow;
  return [message?.isOpen ? message : (item ?? air?.onAir?.item ?? [])].flat();
}

/** Its entry also keeps its number from being given out again. */
function carryOver(version: Version): Write[] {
  const { id, identifier, source, alert } = version;
  const about = { message: id, identifier: identifier ?? undefined, title: alert.eventName };
  return [
    versionWrite(version),
    { type: 'entry', entry: { kind: 'note', ...about, source, reason: CARRIED } },
  ];
}

/** `db` is null if the file cannot even be opened. */
export function salvage(
  db: LogDatabase | null,
  dataDir: string,
  cause: string,
  now: number,
): Salvage {
  const folder = join(dataDir, `damaged-${fileStamp(now)}`);
  const { rows, isWhole } = db ? readState(db) : { rows: [], isWhole: false };
  const duties = attempt(() => db && new LogReader(db, dataDir).duties().at(-1))?.duties;
  const head = readHeadFile(dataDir).at(-1);
  const reason =
    `This log begins here because the one before it was damaged (${cause}). That one is kept as it was in ${folder}. ` +
    (isWhole
      ? 'The queue, the users and what the sources have seen were carried over.'
      : 'The queue, the users and what the sources have seen could not all be read from it, so an alert that is still in force may air again.');
  const entry = {
    kind: 'note',
    from: folder,
    head: head && formatHead(head),
    duties,
    reason,
  } as const;
  const queued = rows.flatMap((row) => attempt(() => itemIn(row)) ?? []);
  const items = [...new Map(queued.map((each) => [each.id, each])).values()].flatMap(
    (each) => attempt(() => carryOver(each)) ?? [],
  );
  return { folder, writes: [{ type: 'entry', entry }, ...rows, ...items] };
}

/** Short, because the store tries again before each write until it has worked. */
const SET_ASIDE_MS = 35;

export function setAside(dataDir: string, folder: string): void {
  mkdirSync(folder, { recursive: true });
  for (const name of LOG_FILES) {
    const path = join(dataDir, name);
    if (existsSync(path)) moveFileSync(path, join(folder, name), SET_ASIDE_MS);
  }
}

/** The folders of the logs that were set aside and are still there. */
export function listSetAside(dataDir: string): string[] {
  const names = attempt(() => readdirSync(dataDir)) ?? [];
  return names
    .filter((name) => /^damaged-\d{8}T\d{9}Z$/.test(name))
    .map((name) => join(dataDir, name));
}
