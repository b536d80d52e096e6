import * as fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { HealthBoard } from '../../src-main/health/board.ts';
import { findAlteration } from '../../src-main/log/chain.ts';
import { logPath, openInMemory, withLog } from '../../src-main/log/database.ts';
import { readHeadFile } from '../../src-main/log/head-file.ts';
import { readImage } from '../../src-main/log/image.ts';
import { openStationLog } from '../../src-main/log/open.ts';
import { LogReader } from '../../src-main/log/reader.ts';
import { listSetAside } from '../../src-main/log/salvage.ts';
import { scratch } from '../support/scratch.ts';

const PAGE = 4096;

function open(dataDir) {
  const health = new HealthBoard(Date.now);
  return { ...openStationLog({ dataDir, practice: false, now: Date.now }, health), health };
}

function filled(context) {
  const dataDir = scratch(context);
  const log = open(dataDir);
  const entry = { kind: 'note', reason: 'Take cover. '.repeat(40) };
  log.writer.write(Array.from({ length: 60 }, () => ({ type: 'entry', entry })));
  log.writer.write([{ type: 'state', owner: 'users', key: 'ann', value: 'engineer' }]);
  return { dataDir, log };
}

const alterationIn = (dataDir) =>
  withLog(dataDir, (db) => findAlteration(db, readHeadFile(dataDir)));

test.for([
  ['emptied', () => Buffer.alloc(0)],
  ['cut in half', (bytes) => bytes.subarray(0, bytes.length / 2)],
  ['zeroed', (bytes) => bytes.fill(0)],
  ['without its first page', (bytes) => bytes.fill(0xa5, 0, PAGE)],
  ['without its format number', (bytes) => bytes.fill(0x5a, 60, 64)],
])('a log that is %s is kept as it is, and a new one begun', ([, spoil], context) => {
  const { dataDir, log } = filled(context);
  log.close();
  const damaged = spoil(fs.readFileSync(logPath(dataDir)));
  fs.writeFileSync(logPath(dataDir), damaged);
  fs.writeFileSync(join(dataDir, 'station.lock'), 'Damaged too. '.repeat(100));
  open(dataDir).close();

  const next = open(dataDir);
  const [folder, ...more] = listSetAside(dataDir);
  expect(next.reader.entry(1)).toMatchObject({ from: folder, head: expect.stringMatching(/^60:/) });
  expect(next.health.parts.find(({ state }) => state === 'fault').message).toContain(folder);
  next.close();
  expect(fs.readFileSync(join(folder, 'log.sqlite')).equals(damaged)).toBe(true);
  expect([more, alterationIn(dataDir)]).toEqual([[], null]);
});

test('wherever the damage falls, the log can be read and written', (context) => {
  const { dataDir: source, log } = filled(context);
  log.close();
  const sound = fs.readFileSync(logPath(source));
  const spot = fc.nat(sound.length / 64 - 1).map((at) => 64 * at);
  const spoiling = [spot, fc.constantFrom(1, 512, PAGE), fc.nat(255)];
  const property = fc.property(...spoiling, (at, length, byte) => {
    const dataDir = scratch(context);
    const end = Math.min(sound.length, at + length);
    fs.writeFileSync(logPath(dataDir), Buffer.from(sound).fill(byte, at, end));
    const { reader, writer, close } = open(dataDir);
    reader.state('users');
    reader.hasRealHistory();
    reader.find({ words: 'cover', limit: 100 });
    expect(writer.write([{ type: 'entry', entry: { kind: 'stopped' } }])).toBe(true);
    expect(reader.lastOfKind('stopped')).toBeDefined();
    close();
  });
  fc.assert(property, { numRuns: Number(process.env.RUNS ?? 25) });
});

test('damage that is met while the station runs costs no entry and no user', async (context) => {
  const { dataDir, log: first } = filled(context);
  first.close();
  // A row that is no longer JSON passes SQLite's own check at the start.
  const bytes = fs.readFileSync(logPath(dataDir));
  const at = bytes.lastIndexOf('{"reason"');
  fs.writeFileSync(logPath(dataDir), bytes.fill('#', at, at + 1));
  const { reader, writer, health, close } = open(dataDir);
  writer.append({ kind: 'started' });
  expect(listSetAside(dataDir)).toEqual([]);

  expect(reader.latest(100).at(-1).reason).toMatch(/^This log begins here/);
  writer.append({ kind: 'stopped' });
  await Promise.resolve();
  expect(health.parts.map(({ name, state }) => `${name} ${state}`)).toContain('Damaged log fault');
  expect([reader.state('users').get('ann'), reader.hasRealHistory()]).toEqual(['engineer', true]);
  close();
  expect(alterationIn(dataDir)).toBe(null);
  const [folder] = listSetAside(dataDir);
  expect(withLog(folder, (db) => new LogReader(db, folder).entry(61).kind)).toBe('started');
});

test('the fault clears when the damaged log has been taken away', (context) => {
  vi.useFakeTimers();
  context.onTestFinished(() => vi.useRealTimers());
  const dataDir = scratch(context);
  fs.writeFileSync(logPath(dataDir), 'Not a database. '.repeat(100));
  const { reader, close } = open(dataDir);
  fs.renameSync(listSetAside(dataDir)[0], join(scratch(context), 'kept'));
  vi.advanceTimersByTime(60_000);
  expect(reader.latest(1)).toMatchObject([{ kind: 'recovered', source: 'Damaged log' }]);
  close();
});

test("the image of a log holds what SQLite itself reads from the file and a crash's remains", (context) => {
  const { dataDir, log } = filled(context);
  context.onTestFinished(log.close);
  const imaged = () => [...new LogReader(openInMemory(dataDir, readImage(path)), dataDir).all()];
  const path = join(scratch(context), 'log.sqlite');
  for (const ending of ['', '-wal']) fs.cpSync(logPath(dataDir) + ending, path + ending);
  expect(imaged()).toEqual([...log.reader.all()]);

  const whole = imaged();
  log.writer.append({ kind: 'note', reason: 'Half written.' });
  fs.writeFileSync(`${path}-wal`, fs.readFileSync(`${logPath(dataDir)}-wal`).subarray(0, -100));
  expect(imaged()).toEqual(whole);
});
