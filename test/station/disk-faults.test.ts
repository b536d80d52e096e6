// A real station on a disk that is full or read-only, or whose files are damaged.
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { test, vi } from 'vitest';
import { findAlteration } from '../../src-main/log/chain.ts';
import { logPath, openForWriting, withLog } from '../../src-main/log/database.ts';
import { readHeadFile } from '../../src-main/log/head-file.ts';
import { needs } from '../support/needs.ts';
import { newStation, SETTINGS, tocsin } from '../support/tocsin.ts';
import { aired, alertXml, panel, QUICK, stationWithRelay, waiting } from './troubled.ts';

// Each test starts several processes, one after another.
vi.setConfig({ testTimeout: 180_000 });

const under = (...wrapper) => ({ ...QUICK, command: [...wrapper, ...QUICK.command] });
const serve = ({ dataDir }) => tocsin(['serve', '--data', dataDir, '--port', '0', '--headless']);
const alterationIn = ({ dataDir }) =>
  withLog(dataDir, (db) => findAlteration(db, readHeadFile(dataDir)));

function limitFiles(station, bytes) {
  execFileSync('prlimit', [`--pid=${station.process.pid}`, `--fsize=${bytes}:`]);
}

/** One alert has aired, and another waits for an operator. */
async function withHistory(context) {
  const station = await (await stationWithRelay(context)).start(QUICK);
  station.drop('old.xml', alertXml('old'));
  station.drop('pending.xml', alertXml('pending', { event: 'SVR' }));
  await station.logged({ kind: 'air-end' });
  await station.airings(1);
  return station;
}

test.concurrent('on a full disk alerts air, also after a crash, and the log catches up', async (context) => {
  const { expect } = context;
  needs(context, 'prlimit');
  const station = await withHistory(context);
  await station.stop('SIGKILL');
  await station.start(under('prlimit', '--fsize=0:'));
  expect(await panel(station, 'Log', 'fault')).toMatch(/stops no alert/);
  expect(await waiting(station)).toEqual(['pending']);
  station.drop('first.xml', alertXml('first'));
  await station.airings(2);
  limitFiles(station, 'unlimited');
  await panel(station, 'Log', null);

  limitFiles(station, 0);
  station.drop('second.xml', alertXml('second'));
  await station.airings(3);
  await panel(station, 'Log', 'fault');
  limitFiles(station, 'unlimited');
  await station.logged({ kind: 'air-end', identifier: 'second' });
  expect([aired(station), alterationIn(station)]).toEqual([['old', 'first', 'second'], null]);

  limitFiles(station, 0);
  station.drop('last.xml', alertXml('last', { event: 'FFW' }));
  await panel(station, 'Log', 'fault');
  expect(await station.stop()).toBe(0);
  expect(station.errors).toMatch(/These entries are not in it:\n.*"identifier":"last"/);
});

test.concurrent('on a read-only disk alerts air, a second copy is refused, and the log catches up', async (context) => {
  const { expect } = context;
  const isRoot = process.getuid() === 0;
  if (isRoot) needs(context, 'setpriv');
  const station = await withHistory(context);
  await station.stop();
  const { dataDir } = station;
  const own = [dataDir, logPath(dataDir), join(dataDir, 'audio')];
  fs.rmSync(join(dataDir, 'station.lock'));
  for (const path of own) fs.chmodSync(path, 0o555);
  context.onTestFinished(() => own.map((path) => fs.existsSync(path) && fs.chmodSync(path, 0o755)));

  // Permissions bind root too, once it has given up the right to override them.
  await station.start(isRoot ? under('setpriv', '--bounding-set=-dac_override') : QUICK);
  await panel(station, 'Log', 'fault');
  expect(await waiting(station)).toEqual(['pending']);
  fs.writeFileSync(join(dataDir, 'inbox', 'new.xml'), alertXml('new'));
  await station.airings(2);
  expect(await serve(station)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('already running'),
  });

  for (const path of own) fs.chmodSync(path, 0o755);
  await station.logged({ kind: 'air-end', identifier: 'new' });
  await panel(station, 'Log', null);
  expect([aired(station), alterationIn(station)]).toEqual([['old', 'new'], null]);
});

test.concurrent('a damaged log is set aside whole; the queue goes on in a new one that says so', async (context) => {
  const { expect } = context;
  const station = await withHistory(context);
  await station.stop();
  const path = logPath(station.dataDir);
  const db = new Database(path);
  const page = db
    .prepare(`SELECT rootpage FROM sqlite_schema WHERE name = 'entries'`)
    .pluck()
    .get();
  db.close();
  const damaged = fs.readFileSync(path).fill(0xa5, (page - 1) * 4096, page * 4096);
  fs.writeFileSync(path, damaged);

  await station.start(QUICK);
  station.drop('new.xml', alertXml('new'));
  await station.logged({ kind: 'air-end' });
  const [{ from, reason }] = station.log();
  expect(reason).toMatch(/the one before it was damaged.*were carried over/);
  expect(await panel(station, 'Damaged log', 'fault')).toContain(from);
  expect(fs.readFileSync(join(from, 'log.sqlite')).equals(damaged)).toBe(true);
  expect([aired(station), await waiting(station), alterationIn(station)]).toEqual([
    ['new'],
    ['pending'],
    null,
  ]);
  const [pending] = (await station.view()).waiting;
  expect(station.log({ identifier: 'new' })[0].message).toBeGreaterThan(pending.id);
});

test.concurrent('a log from a newer release is refused, and not even its last crash is tidied up', async (context) => {
  const [newer, station] = [newStation(context), newStation(context)];
  const db = openForWriting(newer.dataDir);
  db.pragma('user_version = 99');
  const names = ['log.sqlite', 'log.sqlite-wal'];
  for (const name of names) fs.cpSync(join(newer.dataDir, name), join(station.dataDir, name));
  db.close();
  const contents = () => names.map((name) => fs.readFileSync(join(station.dataDir, name), 'hex'));
  const before = contents();
  const { status, stderr } = await serve(station);
  context.expect([status, stderr]).toEqual([1, context.expect.stringMatching(/newer Tocsin/)]);
  context.expect(contents().every((content, i) => content === before[i])).toBe(true);
});

test.concurrent('bad settings stop a first start; later the last good ones are used, with a fault', async (context) => {
  const { expect } = context;
  const station = newStation(context, { forward: 'all' });
  const file = join(station.dataDir, 'station.json');
  expect((await serve(station)).status).toBe(2);
  fs.writeFileSync(file, JSON.stringify(SETTINGS));
  await station.start(QUICK);
  await station.stop();

  const damaged = JSON.stringify(SETTINGS).slice(0, 60);
  fs.writeFileSync(file, damaged);
  await station.start(QUICK);
  expect(await panel(station, 'Settings cross-check', 'fault')).toMatch(
    /station\.json cannot be read: line 1.*last settings that worked/,
  );
  station.drop('a.xml', alertXml('a'));
  expect((await station.logged({ kind: 'air-end', result: 'aired' })).header).toContain('KXYZ/FM');
  expect(fs.readFileSync(file, 'utf8')).toBe(damaged);

  await station.ask('POST', '/api/settings/cross-check', { trust: 'copy' });
  await panel(station, 'Settings cross-check', null);
  expect(JSON.parse(fs.readFileSync(file, 'utf8'))).toEqual(SETTINGS);
  expect(fs.readFileSync(`${file}.bak`, 'utf8')).toBe(damaged);
});
