// The real command, in a process of its own.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { openForReading } from '../../src-main/log/database.ts';
import { LogReader } from '../../src-main/log/reader.ts';
import { ROOT } from './needs.ts';
import { hurried } from './priority.ts';

const MAIN = join(ROOT, 'src-main', 'cli', 'main.ts');

export function tocsin(args, options = {}) {
  return new Promise((resolve) => {
    execFile(
      process.execPath,
      [MAIN, ...args],
      { maxBuffer: 1 << 28, ...options },
      (error, stdout, stderr) => resolve({ status: error ? error.code : 0, stdout, stderr }),
    );
  });
}

export function jsonLines(text) {
  return text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

/** Waits until `look` gives something, and returns that. */
export async function until(look, what, seconds = 75) {
  // The last look comes after the deadline, in case another test held this process up until then.
  for (let deadline = Date.now() + seconds * 1000, isLate = false; !isLate; await sleep(25)) {
    isLate = Date.now() > deadline;
    const found = await look();
    if (found) return found;
  }
  throw new Error(`Gave up waiting for ${typeof what === 'function' ? what() : what}`);
}

export const PASSWORD = 'kq7-vw2-zt9-mx4-pd';

export const SETTINGS = {
  station: { id: 'KXYZ/FM', timeZone: 'America/Chicago', areas: ['040109', '040027'] },
  forward: [
    { events: ['TOR', 'RWT'], mode: 'auto' },
    { events: ['*'], mode: 'manual' },
  ],
  sources: [{ type: 'folder', path: 'inbox' }],
  audio: { output: 'none', findVoices: false },
};

/** A station's data folder, and the process that runs on it. */
class TestStation {
  dataDir = mkdtempSync(join(tmpdir(), 'tocsin-'));
  errors = '';

  async start({ env = {}, command = [process.execPath, MAIN], port = 0 } = {}) {
    const [program, ...args] = [
      ...command,
      'serve',
      '--data',
      this.dataDir,
      '--port',
      String(port),
      '--headless',
    ];
    this.process = spawn(program, args, { env: { ...process.env, ...env }, cwd: this.dataDir });
    this.exited = once(this.process, 'exit');
    let output = '';
    this.process.stdout.on('data', (data) => (output += data));
    this.process.stderr.on('data', (data) => (this.errors += data));
    this.address = await until(() => {
      if (this.process.exitCode !== null)
        throw new Error(`The station did not start: ${this.errors}`);
      return /^Console: (\S+)\n/m.exec(output)?.[1];
    }, 'the station to start');
    // Not sooner: its start would starve the stations of other tests.
    if ('PULSE_SERVER' in env) hurried(this.process);
    this.token = new URL(this.address).searchParams.get('token');
    return this;
  }

  /** Resolves to the exit status. */
  async stop(signal = 'SIGTERM') {
    this.process?.kill(signal);
    return (await this.exited)?.[0];
  }

  async remove() {
    await this.stop('SIGKILL');
    rmSync(this.dataDir, { recursive: true, force: true, maxRetries: 5 });
  }

  /** Puts a whole file into a folder at once. */
  drop(name, content, folder = 'inbox') {
    mkdirSync(join(this.dataDir, folder), { recursive: true });
    writeFileSync(join(this.dataDir, 'next-drop'), content);
    renameSync(join(this.dataDir, 'next-drop'), join(this.dataDir, folder, name));
  }

  /** The entries that have all the given fields. */
  log(fields = {}) {
    const db = openForReading(this.dataDir);
    const entries = [...new LogReader(db, this.dataDir).all()];
    db.close();
    return entries.filter((entry) =>
      Object.entries(fields).every(([key, value]) => entry[key] === value),
    );
  }

  /** Waits for the nth entry that has all the given fields. */
  logged(fields, nth = 1) {
    const story = () =>
      this.log().map(({ kind, result, reason }) => [kind, result, reason].join(' '));
    return until(
      () => this.log(fields)[nth - 1],
      () => `${JSON.stringify(fields)} in:\n${story().join('\n')}\n${this.errors}`,
    );
  }

  request(method, path, body) {
    const isJson = body !== undefined && !(body instanceof Uint8Array);
    const headers = {
      authorization: `Bearer ${this.token}`,
      ...(isJson && { 'content-type': 'application/json' }),
    };
    return fetch(new URL(path, this.address), {
      method,
      headers,
      body: isJson ? JSON.stringify(body) : body,
    });
  }

  /** The status and the parsed answer together. */
  async ask(method, path, body) {
    const response = await this.request(method, path, body);
    return { status: response.status, ...(await response.json()) };
  }

  /** Adds a user, and gives a copy of this station that asks as them. */
  async as(name, level = 'E', category = 'Master Control Operator') {
    await this.ask('PUT', '/api/users', { name, level, category, password: PASSWORD });
    const { token } = await this.ask('POST', '/api/session', { name, password: PASSWORD });
    return Object.assign(Object.create(this), { token });
  }

  async view() {
    return (await this.request('GET', '/api/station')).json();
  }
}

/** Not yet started. `settings` replaces whole sections of SETTINGS; null makes a practice station. */
export function newStation(context, settings = {}) {
  const station = new TestStation();
  context?.onTestFinished(() => station.remove());
  if (settings)
    writeFileSync(
      join(station.dataDir, 'station.json'),
      JSON.stringify({ ...SETTINGS, ...settings }),
    );
  return station;
}
