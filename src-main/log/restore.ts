// Puts a backup into a data folder. Nothing that was there is deleted, and nothing that was
// waiting when the backup was made airs by itself.
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { LONG_WAIT_MS, moveFileSync, removeSync } from '../system/held-files.ts';
import { fileStamp } from './archive.ts';
import { findAlteration, parseHead } from './chain.ts';
import { LogError, logPath, openForWriting, withLog } from './database.ts';
import { sha256Of } from './file-hash.ts';
import { writeHeadFile } from './head-file.ts';
import { lockDataFolder } from './lock.ts';
import { type Backup, listBackups, MANIFEST_FILE, readBackup } from './manifest.ts';
import { LogReader } from './reader.ts';
import { LOG_FILES } from './salvage.ts';
import { LogWriter } from './writer.ts';

/** They describe the settings that are being replaced. */
const SETTINGS_COPIES = ['station.copy.json', 'station.json.bak'];

/** Tells the queue, at its next start, to hold all that waits. */
export const RESTORED = { owner: 'queue', key: 'restored' } as const;

export interface Restoration {
  readonly backup: Backup;
  /** Where the files that it replaced are now. */
  readonly setAside: string | null;
  /** What verifying the restored log found. */
  readonly alteration: string | null;
}

/** `from` is a backup, its manifest, or a folder of one station's backups, whose newest is taken. */
async function soundBackup(from: string): Promise<Backup> {
  const all = listBackups(from);
  if (new Set(all.map(({ origin }) => origin)).size > 1)
    throw new LogError(`${from} holds the backups of more than one log. Name the one to restore.`);
  const backup = readBackup(from.endsWith(MANIFEST_FILE) ? dirname(from) : from) ?? all[0];
  if (!backup?.files.some(({ path }) => path === 'log.sqlite'))
    throw new LogError(`${from} is not a backup: it has no ${MANIFEST_FILE} that can be read.`);
  for (const { path, sha256 } of backup.files) {
    const found = await sha256Of(join(backup.folder, path)).catch(() => null);
    if (found === sha256) continue;
    throw new LogError(
      `The backup ${backup.folder} is damaged: ${path} ${found ? 'has changed' : 'is missing'}. Nothing was restored. Try an older one.`,
    );
  }
  return backup;
}

function noteRestoration(dataDir: string, backup: Backup, setAside: string | null): void {
  const db = openForWriting(dataDir);
  const reader = new LogReader(db, dataDir);
  const practice = !reader.hasRealHistory();
  const writer = new LogWriter(db, { now: Date.now, practice, report() {} });
  const reason =
    `The log was restored from the backup of ${backup.at}. What happened after that is not in it.` +
    (setAside ? ` The files that it replaced are in ${setAside}.` : '');
  const entry = { kind: 'restored', from: backup.folder, head: backup.head, reason } as const;
  const isWritten = writer.write([
    { type: 'entry', entry },
    { type: 'state', ...RESTORED, value: true },
  ]);
  if (isWritten) writeHeadFile(dataDir, [reader.head()]);
  writer.close();
  if (!isWritten) throw new LogError(`The log in ${dataDir} cannot be written. Restore it again.`);
}

/** A backup may list one file under two spellings, and then the second finds it gone. */
function move(name: string, from: string, to: string): void {
  if (!fs.existsSync(join(from, name))) return;
  fs.mkdirSync(dirname(join(to, name)), { recursive: true });
  moveFileSync(join(from, name), join(to, name), LONG_WAIT_MS);
}

function putInPlace({ folder, files }: Backup, dataDir: string): string | null {
  const stamp = fileStamp(Date.now());
  const exists = (name: string) => fs.existsSync(join(dataDir, name));
  const names = files.map(({ path }) => path).filter((n) => !(n.startsWith('audio/') && exists(n)));
  // Copied first and moved after, so that a full disk leaves the folder as it was.
  const staging = join(dataDir, `restoring-${stamp}`);
  const aside = join(dataDir, `replaced-${stamp}`);
  try {
    for (const name of names) fs.cpSync(join(folder, name), join(staging, name));
    const copies = names.includes('station.json') ? SETTINGS_COPIES : [];
    const replaced = [...new Set([...LOG_FILES, ...copies, ...names])].filter(exists);
    for (const name of replaced) move(name, dataDir, aside);
    for (const name of names) move(name, staging, dataDir);
    return replaced.length > 0 ? aside : null;
  } finally {
    removeSync(staging, LONG_WAIT_MS);
  }
}

export async function restore(
  from: string,
  dataDir: string,
  replace: boolean,
): Promise<Restoration> {
  const backup = await soundBackup(from);
  fs.mkdirSync(dataDir, { recursive: true });
  const lock = lockDataFolder(dataDir);
  try {
    if (!replace && fs.existsSync(logPath(dataDir)))
      throw new LogError(`${dataDir} has a log already. Add --replace to set it aside.`);
    const setAside = putInPlace(backup, dataDir);
    const heads = [parseHead(backup.head) ?? []].flat();
    const alteration = withLog(dataDir, (db) => findAlteration(db, heads));
    noteRestoration(dataDir, backup, setAside);
    return { backup, setAside, alteration };
  } finally {
    lock.release();
  }
}
