import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { JOBS } from '../../src-main/compliance/jobs.ts';
import { LogMaintenance } from '../../src-main/compliance/log-maintenance.ts';
import { HealthBoard } from '../../src-main/health/board.ts';
import { recordingPath } from '../../src-main/log/archive.ts';
import { backUp } from '../../src-main/log/backup.ts';
import { entryHash, findAlteration, formatHead, parseHead } from '../../src-main/log/chain.ts';
import { logPath, openForWriting } from '../../src-main/log/database.ts';
import { listBackups } from '../../src-main/log/manifest.ts';
import { openStationLog } from '../../src-main/log/open.ts';
import { listRecordings, pruneRecordings } from '../../src-main/log/prune.ts';
import { restore } from '../../src-main/log/restore.ts';
import { filesNamedIn } from '../../src-main/station/settings/named-files.ts';
import { DAY, HOUR, SimulatedStation } from '../compliance/simulated-station.ts';
import { scratch } from '../support/scratch.ts';

function run(dataDir, ...reasons) {
  const options = { dataDir, practice: false, now: Date.now };
  const log = openStationLog(options, new HealthBoard(Date.now));
  for (const reason of reasons) log.writer.append({ kind: 'note', reason });
  const head = formatHead(log.reader.head());
  log.close();
  return { head, alteration: log.alteration };
}

const verdictOn = async (dataDir) => (await JOBS.verify({ dataDir })).alteration;

function record(dataDir, startedAt, bytes = 100) {
  const path = join(dataDir, recordingPath(startedAt, 'RWT'));
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.writeFileSync(path, Buffer.alloc(bytes));
}

function orderFor(context, dataDir, more = {}) {
  const settingsFile = join(dataDir, 'station.json');
  const parent = scratch(context);
  const namedFiles = filesNamedIn(settingsFile, dataDir);
  return {
    dataDir,
    settingsFile,
    namedFiles,
    parent,
    audio: false,
    keep: null,
    now: Date.now(),
    ...more,
  };
}

test('an older copy in the place of the log shows, also after the station has run on it', async (context) => {
  const dataDir = scratch(context);
  run(dataDir, 'one', 'two');
  const older = fs.readFileSync(logPath(dataDir));
  expect([run(dataDir, 'three', 'four').alteration, await verdictOn(dataDir)]).toEqual([
    null,
    null,
  ]);
  fs.writeFileSync(logPath(dataDir), older);
  const cutOff = 'The end was cut off: entries from 3 to 4 are missing.';
  expect([await verdictOn(dataDir), run(dataDir, 'a', 'b', 'c').alteration]).toEqual([
    cutOff,
    cutOff,
  ]);
  expect(await verdictOn(dataDir)).toMatch(/^Entry 4 does not have the hash that was noted/);
});

test('a whole new chain shows against the head on a report, however that is typed', (context) => {
  const dataDir = scratch(context);
  const { head } = run(dataDir, 'one', 'two', 'three');
  const typed = [parseHead(` ${head.slice(0, 12)} ${head.slice(12, 30).toUpperCase()}\r\n`)];
  const db = openForWriting(dataDir);
  context.onTestFinished(() => db.close());
  expect(findAlteration(db, typed)).toBe(null);
  db.exec(`UPDATE entries SET fields = '{}' WHERE seq = 2`);
  let hash = '';
  for (const row of db.prepare('SELECT * FROM entries').all()) {
    hash = entryHash(hash, row);
    db.prepare('UPDATE entries SET hash = ? WHERE seq = ?').run(hash, row.seq);
  }
  db.prepare('UPDATE state SET value = ?').run(JSON.stringify({ seq: 3, hash }));
  expect(findAlteration(db)).toBe(null);
  expect(findAlteration(db, typed)).toMatch(/^Entry 3 .* rewritten/);
});

test('a backup of a running station restores whole, and what was waiting then does not air', async (context) => {
  const [dataDir, target] = [scratch(context), scratch(context)];
  const settings = { forward: [{ mode: 'timed' }] };
  const station = new SimulatedStation(dataDir, settings, Date.now());
  context.onTestFinished(() => station.close());
  station.writer.append({ kind: 'started' });
  await station.hear('LP-1', 'TOR');
  fs.writeFileSync(join(dataDir, 'station.json'), '{"sources": [{"trust": "fema.pem"}]}');
  fs.writeFileSync(join(dataDir, 'fema.pem'), 'certificates');
  record(dataDir, Date.now());
  const order = orderFor(context, dataDir, { audio: true });
  const made = await backUp(order);
  expect(made).toMatchObject({ head: formatHead(station.reader.head()), alteration: null });

  await restore(order.parent, target, false);
  expect(fs.readFileSync(join(target, 'fema.pem'), 'utf8')).toBe('certificates');
  expect([listRecordings(target), await verdictOn(target)]).toEqual([
    listRecordings(dataDir),
    null,
  ]);
  const restored = new SimulatedStation(target, settings, Date.now());
  context.onTestFinished(() => restored.close());
  for (const each of [station, restored]) await each.runUntil(Date.now() + HOUR);
  expect([station.transmitted.length, restored.transmitted.length]).toEqual([1, 0]);
  expect(restored.reader.lastOfKind('restored').head).toBe(made.head);
});

test('a restore refuses a damaged backup, and never deletes a log', async (context) => {
  const dataDir = scratch(context);
  run(dataDir, 'one');
  const { folder } = await backUp(orderFor(context, dataDir));
  const { head } = run(dataDir, 'two');
  await expect(restore(folder, dataDir, false)).rejects.toThrow(/has a log already/);
  await expect(restore(dataDir, dataDir, true)).rejects.toThrow(/is not a backup/);
  const { setAside } = await restore(folder, dataDir, true);
  expect(await JOBS.verify({ dataDir: setAside })).toEqual({ head, alteration: null });
  expect(await verdictOn(dataDir)).toBe(null);
  fs.appendFileSync(logPath(folder), 'x');
  await expect(restore(folder, dataDir, true)).rejects.toThrow(/log.sqlite has changed/);
});

test("old backups go, but not another log's, and none once the log is altered", async (context) => {
  const [ours, theirs] = [scratch(context), scratch(context)];
  run(ours, 'ours');
  run(theirs, 'theirs');
  const order = orderFor(context, ours, { keep: 2 });
  await backUp({ ...order, dataDir: theirs, now: 1000 });
  for (const now of [2000, 3000, 4000]) await backUp({ ...order, now });
  const times = () => listBackups(order.parent).map(({ at }) => Date.parse(at));
  expect(times()).toEqual([4000, 3000, 1000]);
  openForWriting(ours).exec('DELETE FROM entries').close();
  run(ours, 'on');
  expect((await backUp({ ...order, now: 5000 })).alteration).toBe('Entry 1 is missing.');
  expect(times()).toEqual([5000, 4000, 3000, 1000]);
});

test('the oldest recordings go to meet the budget, but no recent one and no foreign file', (context) => {
  const dataDir = scratch(context);
  const now = Date.UTC(2027, 2, 10);
  for (const days of [1, 2, 40, 50, 60]) record(dataDir, now - days * DAY);
  fs.writeFileSync(join(dataDir, 'audio', 'loop.wav'), 'ours');
  expect(pruneRecordings(dataDir, 350, now)).toEqual({
    deleted: 2,
    upTo: now - 50 * DAY,
    bytesLeft: 300,
  });
  expect(pruneRecordings(dataDir, 0, now)).toMatchObject({ deleted: 1, bytesLeft: 200 });
  expect(fs.existsSync(join(dataDir, 'audio', 'loop.wav'))).toBe(true);
});

test('backups follow their schedule, and a missing disk is a warning until it is back', async (context) => {
  const dataDir = scratch(context);
  const settings = { archive: { backup: { folder: 'stick/backups' } } };
  const station = new SimulatedStation(dataDir, settings, Date.now());
  context.onTestFinished(() => station.close());
  const settingsFile = join(dataDir, 'station.json');
  const maintenance = new LogMaintenance({
    ...station,
    settingsFile,
    settings: () => station.configuration.settings.archive,
    namedFiles: () => [],
    resolvePath: station.configuration.resolvePath,
  });
  maintenance.jobs.run = (name, order) => JOBS[name](order);
  const after = async (hours) => {
    station.time += hours * HOUR;
    await maintenance.round();
    return [station.reader.ofKind('backup').length, station.health.parts.map(({ name }) => name)];
  };
  expect(await after(0)).toEqual([0, ['Backup']]);
  fs.mkdirSync(join(dataDir, 'stick'));
  expect([await after(1), await after(22), await after(2)]).toEqual([
    [1, []],
    [1, []],
    [2, []],
  ]);
  expect(station.reader.ofKind('verified').map(({ result }) => result)).toEqual(['whole', 'whole']);
});

test.for(['station.json', 'station.copy.json'])(
  'a backup takes the certificates that %s names only by default',
  async (name, context) => {
    const dataDir = scratch(context);
    run(dataDir, 'one');
    fs.mkdirSync(join(dataDir, 'trust'));
    fs.writeFileSync(join(dataDir, 'trust', 'ipaws.pem'), 'certificates');
    fs.writeFileSync(join(dataDir, 'station.json'), 'damaged');
    fs.writeFileSync(join(dataDir, name), '{"sources": [{"type": "ipaws"}]}');
    const restored = scratch(context);
    await restore((await backUp(orderFor(context, dataDir))).folder, restored, false);
    for (const path of ['trust/ipaws.pem', name])
      expect(fs.readFileSync(join(restored, path))).toEqual(fs.readFileSync(join(dataDir, path)));
  },
);
