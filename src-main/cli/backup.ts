import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { backUp } from '../log/backup.ts';
import { LogError } from '../log/database.ts';
import { restore as restoreBackup } from '../log/restore.ts';
import { filesNamedIn } from '../station/settings/named-files.ts';
import { causeOf } from '../text/words.ts';
import { Failure, INPUT_FAILED, WRONG_USAGE } from './failure.ts';

interface BackupOptions {
  readonly data: string;
  readonly out: string;
  readonly config?: string;
  readonly audio?: boolean;
  readonly keep?: number;
}

function failing(what: string): (error: unknown) => never {
  return (error) => {
    const message = error instanceof LogError ? error.message : `${what}: ${causeOf(error)}.`;
    throw new Failure(INPUT_FAILED, message);
  };
}

export async function backup(options: BackupOptions): Promise<void> {
  const dataDir = resolve(options.data);
  const parent = resolve(options.out);
  if (options.config && !existsSync(options.config))
    throw new Failure(WRONG_USAGE, `There is no settings file ${options.config}.`);
  const settingsFile = resolve(options.config ?? join(dataDir, 'station.json'));
  const { folder, head, alteration } = await backUp({
    dataDir,
    settingsFile,
    namedFiles: filesNamedIn(settingsFile, dataDir),
    parent,
    audio: options.audio ?? false,
    keep: options.keep ?? null,
    now: Date.now(),
  }).catch(failing(`No backup could be made in ${parent}`));
  console.log(folder);
  if (alteration)
    throw new Failure(INPUT_FAILED, `The backup was made, but the log was altered. ${alteration}`);
  const lacks = options.audio ? '' : ' It has no recordings: --audio adds them.';
  console.error(`The backup is made, and its log verifies. Its head is ${head}.${lacks}`);
}

export async function restore(from: string, options: { data: string; replace?: boolean }) {
  const dataDir = resolve(options.data);
  const done = await restoreBackup(resolve(from), dataDir, options.replace ?? false).catch(
    failing(`The backup could not be restored to ${dataDir}`),
  );
  console.error(`${dataDir} now holds the backup of ${done.backup.at}.`);
  if (done.setAside) console.error(`What it replaced is in ${done.setAside}.`);
  if (done.alteration)
    throw new Failure(INPUT_FAILED, `Its log had been altered. ${done.alteration}`);
}
