// Backs up a station while it runs: the log, the settings, the files that they name, and if
// wanted the recordings.
import * as fs from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { attempt } from '../system/attempt.ts';
import { foldName, isSamePath } from '../system/file-names.ts';
import { LONG_WAIT_MS, moveFile, removeSync, whenFreeSync } from '../system/held-files.ts';
import { fileStamp } from './archive.ts';
import { findAlteration, formatHead, readHead } from './chain.ts';
import { logPath, openForReading, selectOne, withLog } from './database.ts';
import { sha256Of } from './file-hash.ts';
import { readHeadFile } from './head-file.ts';
import { type Backup, listBackups, MANIFEST_FILE, type Manifest } from './manifest.ts';
import { listRecordings } from './prune.ts';

const UNFINISHED = /^tocsin-\d{8}T\d{9}Z\.unfinished$/;
const ABANDONED_MS = 24 * 3_600_000;

export interface BackupOptions {
  readonly dataDir: string;
  readonly settingsFile: string;
  /** The files that the settings name, relative to their folder. */
  readonly namedFiles: readonly string[];
  /** The folder that holds the backups. */
  readonly parent: string;
  readonly audio: boolean;
  /** Older backups of this log beyond this many are deleted. With null, none is. */
  readonly keep: number | null;
  readonly now: number;
}

export interface BackupResult {
  readonly folder: string;
  readonly head: string;
  readonly bytes: number;
  /** What verifying the copy found. Then no older backup is deleted. */
  readonly alteration: string | null;
}

function filesOf({ dataDir, settingsFile, namedFiles, audio }: BackupOptions): Map<string, string> {
  const recordings = audio ? listRecordings(dataDir).map(({ path }) => path) : [];
  const files: [string, string][] = [
    ...namedFiles
      .filter((name) => !/^(log\.|station\.lock|backup\.json)/i.test(name))
      .map((name): [string, string] => [name, join(dirname(settingsFile), name)]),
    ['station.json', settingsFile],
    ...['station.copy.json', 'remote-panel.pem', ...recordings].map((name): [string, string] => [
      name,
      join(dataDir, name),
    ]),
  ];
  return new Map(
    files.flatMap(([name, source]) =>
      attempt(() => fs.statSync(source).isFile()) ? [[name.replaceAll(sep, '/'), source]] : [],
    ),
  );
}

/** A recording never changes once it is whole, so backups on one disk share it. */
function share(previous: Backup, file: Manifest['files'][number], source: string, target: string) {
  try {
    if (!file.path.startsWith('audio/') || file.bytes !== fs.statSync(source).size) return false;
    fs.linkSync(join(previous.folder, file.path), target);
    return true;
  } catch {
    return false;
  }
}

/** Windows flushes only a file that is open for writing, and no folder. */
function flush(path: string): void {
  const handle = whenFreeSync(() => fs.openSync(path, 'r+'), LONG_WAIT_MS);
  try {
    fs.fsyncSync(handle);
  } finally {
    fs.closeSync(handle);
  }
}

async function describe(folder: string, path: string): Promise<Manifest['files'][number]> {
  const target = join(folder, path);
  flush(target);
  return { path, bytes: fs.statSync(target).size, sha256: await sha256Of(target) };
}

function copyLog(dataDir: string, folder: string) {
  const headFile = readHeadFile(dataDir);
  // One statement reads one moment of the log, however much is written meanwhile.
  withLog(dataDir, (db) => db.prepare('VACUUM INTO ?').run(logPath(folder)));
  return withLog(folder, (db) => ({
    origin: selectOne<string>(db, 'hash FROM entries ORDER BY seq') ?? '',
    head: formatHead(readHead(db)),
    alteration: findAlteration(db, headFile),
  }));
}

async function fill(folder: string, order: BackupOptions) {
  const { alteration, ...log } = copyLog(order.dataDir, folder);
  const older = listBackups(order.parent).filter(({ origin }) => origin === log.origin);
  const [previous] = older;
  const known = new Map(previous?.files.map((file) => [file.path, file]));
  const files = [await describe(folder, 'log.sqlite')];
  const sources = filesOf(order);
  for (const [name, source] of sources) {
    const target = join(folder, name);
    const before = known.get(name);
    if (fs.existsSync(target)) {
      // This disk ignores case, and has the file under another spelling.
      const [twin, twinSource = ''] =
        [...sources].find(([each]) => foldName(each) === foldName(name)) ?? [];
      if (isSamePath(twinSource, source)) continue;
      throw new Error(`this disk cannot hold both ${twin} and ${name}, so rename one of them`);
    }
    fs.mkdirSync(dirname(target), { recursive: true });
    if (previous && before && share(previous, before, source, target)) {
      files.push(before);
    } else {
      // Not copyFile, which would carry over a read-only mode.
      await pipeline(fs.createReadStream(source), fs.createWriteStream(target, { mode: 0o600 }));
      files.push(await describe(folder, name));
    }
  }
  const manifest: Manifest = { format: 1, at: new Date(order.now).toISOString(), ...log, files };
  fs.writeFileSync(join(folder, MANIFEST_FILE), JSON.stringify(manifest, null, 2), { flush: true });
  return { manifest, alteration, older };
}

function remove(folder: string): void {
  removeSync(folder, LONG_WAIT_MS);
}

/** A backup gets its name only when it is whole. */
export async function backUp(order: BackupOptions): Promise<BackupResult> {
  const { parent, keep, now } = order;
  openForReading(order.dataDir).close();
  // Not its parents: a memory stick that is not there must not be stood in for by this disk.
  if (!fs.existsSync(parent)) fs.mkdirSync(parent);
  for (const name of fs.readdirSync(parent).filter((each) => UNFINISHED.test(each))) {
    if (now - fs.statSync(join(parent, name)).mtimeMs > ABANDONED_MS) remove(join(parent, name));
  }
  const folder = join(parent, `tocsin-${fileStamp(now)}`);
  const unfinished = `${folder}.unfinished`;
  fs.mkdirSync(unfinished, { mode: 0o700 });
  try {
    const { manifest, alteration, older } = await fill(unfinished, order);
    await moveFile(unfinished, folder);
    if (keep !== null && !alteration) for (const each of older.slice(keep - 1)) remove(each.folder);
    const bytes = manifest.files.reduce((sum, file) => sum + file.bytes, 0);
    return { folder, head: manifest.head, bytes, alteration };
  } finally {
    remove(unfinished);
  }
}
