// The way back in when every engineer's password is lost. It takes the data folder's lock, so it
// is only for someone who can stop the station and write its files.
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { LogError, openForReading, openForWriting } from '../log/database.ts';
import { lockDataFolder } from '../log/lock.ts';
import { LogReader } from '../log/reader.ts';
import { LogWriter } from '../log/writer.ts';
import { generatePassword } from '../people/password-rules.ts';
import { Users, userChange } from '../people/users.ts';
import { configureAsFarAsPossible, readSettingsFile } from '../station/settings/load.ts';
import { describeProblems } from '../station/settings/problems.ts';
import { Failure, INPUT_FAILED, WRONG_USAGE } from './failure.ts';

async function readPassword(): Promise<string> {
  process.stderr.write('New password (or run again with --generate): ');
  const unseen = new Writable({ write: (_chunk, _encoding, done) => done() });
  const lines = createInterface({
    input: process.stdin,
    output: unseen,
    terminal: process.stdin.isTTY,
  });
  const { value = '' } = await lines[Symbol.asyncIterator]().next();
  lines.close();
  process.stderr.write('\n');
  return value;
}

/** Settings that are missing or broken must not bar the way back in. */
function callSignsIn(dataDir: string): string[] {
  try {
    const value = readSettingsFile(join(dataDir, 'station.json'));
    return [configureAsFarAsPossible(value, dataDir).settings.station.id];
  } catch {
    return [];
  }
}

async function makeEngineer(name: string, dataDir: string, generates: boolean): Promise<void> {
  openForReading(dataDir).close();
  const lock = lockDataFolder(dataDir);
  const db = openForWriting(dataDir);
  const reader = new LogReader(db, dataDir);
  let fault: string | null = null;
  const writer = new LogWriter(db, {
    now: Date.now,
    practice: !reader.hasRealHistory(),
    report: ({ state, message }) => (fault = state === 'ok' ? null : message),
  });
  try {
    const users = new Users(reader, writer);
    const category = users.find(name)?.person.category ?? 'Engineering';
    const callSigns = callSignsIn(dataDir);
    const password = await (generates ? generatePassword([name, ...callSigns]) : readPassword());
    const change = userChange.safeParse({ name, category, level: 'E', password });
    if (!change.success)
      throw new Failure(WRONG_USAGE, describeProblems(change.error.issues).join(' '));
    const problem = (await users.save(change.data, 'The command line', callSigns)) ?? fault;
    if (problem) throw new Failure(INPUT_FAILED, problem);
    if (generates) console.log(password);
    console.error(`${change.data.name} can now sign in, at the Engineering level.`);
  } finally {
    writer.close();
    lock.release();
  }
}

export async function user(
  name: string,
  options: { readonly data: string; readonly generate?: boolean },
): Promise<void> {
  await makeEngineer(name, resolve(options.data), options.generate ?? false).catch((error) => {
    throw error instanceof LogError ? new Failure(INPUT_FAILED, error.message) : error;
  });
}
