// The parts that write files, as on Windows: a scanner holds files, and a disk may ignore case.
import * as fs from 'node:fs';
import { basename, join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { watchOutbox } from '../../drivers/easplus/output/files.ts';
import { localRecordings } from '../../src-main/audio/recordings.ts';
import { refusedDocument } from '../../src-main/cap/read.ts';
import { writeReport } from '../../src-main/compliance/reports/write.ts';
import { keepFile } from '../../src-main/feeds/easplus/keep-file.ts';
import { Backlog } from '../../src-main/feeds/folder/backlog.ts';
import { HealthBoard } from '../../src-main/health/board.ts';
import { backUp } from '../../src-main/log/backup.ts';
import { readHeadFile } from '../../src-main/log/head-file.ts';
import { readBackup } from '../../src-main/log/manifest.ts';
import { openStationLog } from '../../src-main/log/open.ts';
import { pruneRecordings } from '../../src-main/log/prune.ts';
import { restore } from '../../src-main/log/restore.ts';
import { saveDraft } from '../../src-main/station/settings/file.ts';
import { filesNamedIn } from '../../src-main/station/settings/named-files.ts';
import { isSamePath } from '../../src-main/system/file-names.ts';
import { whenFreeSync } from '../../src-main/system/held-files.ts';
import { linux } from '../../src-main/system/linux.ts';
import { macos } from '../../src-main/system/macos.ts';
import { THIS_SYSTEM } from '../../src-main/system/system.ts';
import { windows } from '../../src-main/system/windows.ts';
import { TrustStore } from '../../src-main/trust/store.ts';
import { TrustFile } from '../../src-main/trust/trust-file.ts';
import { scratch } from '../support/scratch.ts';
import { until } from '../support/tocsin.ts';

const disk = vi.hoisted(() => {
  const disk = {
    /** Each is `{ call, path, times, code }`. */
    holds: [],
    /** Under this folder, case is ignored. */
    caseless: null,
    guard:
      (call, real) =>
      (path, ...rest) => {
        const hold = disk.holds.find((each) => each.call === call && each.path.test(path));
        if (!(hold?.times > 0)) return real(path, ...rest);
        hold.times--;
        throw Object.assign(new Error(`${hold.code}: held`), { code: hold.code });
      },
  };
  return disk;
});

vi.mock('../../src-main/system/system.ts', async () => ({
  THIS_SYSTEM: { ...(await import('../../src-main/system/windows.ts')).windows },
}));
vi.mock('node:fs', async (original) => {
  const real = await original();
  const { basename, dirname } = await import('node:path');
  const hasAnyCase = (path) =>
    real.existsSync(dirname(path)) &&
    real.readdirSync(dirname(path)).some((n) => n.toLowerCase() === basename(path).toLowerCase());
  return {
    ...real,
    renameSync: disk.guard('rename', real.renameSync),
    rmSync: disk.guard('remove', real.rmSync),
    readFileSync: disk.guard('read', real.readFileSync),
    readFile: disk.guard('read', real.readFile),
    existsSync: (path) =>
      disk.caseless && path.startsWith(disk.caseless) ? hasAnyCase(path) : real.existsSync(path),
  };
});
vi.mock('node:fs/promises', async (original) => {
  const real = await original();
  return {
    ...real,
    rename: disk.guard('rename', real.rename),
    readFile: disk.guard('read', real.readFile),
  };
});
vi.mock('../../src-main/easplus/file/broadcast.ts', async (original) => ({
  ...(await original()),
  decodeFile: (file) => ({ next: () => ({ done: true, value: { ok: true, ...file } }) }),
}));

afterEach(() => {
  Object.assign(disk, { holds: [], caseless: null });
  Object.assign(THIS_SYSTEM, windows);
  vi.useRealTimers();
  vi.restoreAllMocks();
});

function hold(call, path, times, code = 'EPERM') {
  const held = { call, path, times, code };
  disk.holds.push(held);
  return held;
}

const textOf = (...path) => fs.readFileSync(join(...path), 'utf8');
const openLog = (dataDir) =>
  openStationLog({ dataDir, practice: false, now: Date.now }, new HealthBoard(Date.now));

/** The order to back up a station whose settings name these files. */
function stationNaming(context, ...names) {
  const dataDir = scratch(context);
  const log = openLog(dataDir);
  log.writer.append({ kind: 'note', reason: 'one' });
  log.close();
  const settingsFile = join(dataDir, 'station.json');
  fs.writeFileSync(settingsFile, JSON.stringify({ names }));
  const parent = scratch(context);
  const namedFiles = filesNamedIn(settingsFile, dataDir);
  return { dataDir, settingsFile, namedFiles, parent, audio: false, keep: null, now: Date.now() };
}

describe('a file that another program holds', () => {
  test.for([
    [windows, 'EPERM', true],
    [windows, 'EACCES', true],
    [windows, 'EBUSY', true],
    [windows, 'ENOENT', false],
    [linux, 'EBUSY', true],
    [linux, 'EACCES', false],
    [macos, 'EPERM', false],
  ])('is waited for only where waiting can help (%#)', ([system, code, isTriedAgain]) => {
    hold('read', /./, 1, code);
    const read = () => whenFreeSync(() => textOf(import.meta.filename), 100, system);
    if (isTriedAgain) expect(read()).toContain('scanner');
    else expect(read).toThrow(code);
  });

  test('delays the saving of settings by a quarter of a second at most', (context) => {
    const file = join(scratch(context), 'station.json');
    hold('rename', /station\.json/, 3);
    saveDraft({ station: { id: 'KXYZ' } }, file);
    disk.holds[0].times = Infinity;
    const wait = vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
    expect(() => saveDraft({ station: { id: 'WABC' } }, file)).toThrow('Nothing was changed');
    expect(wait.mock.calls.reduce((sum, call) => sum + call[3], 0)).toBe(250);
    expect(JSON.parse(textOf(file))).toEqual({ station: { id: 'KXYZ' } });
  });

  test('is written and read as a trust file all the same', (context) => {
    const file = new TrustFile(join(scratch(context), 'trust.pem'));
    const holds = [hold('rename', /trust/, 2), hold('read', /trust/, 2, 'EBUSY')];
    file.write([]);
    expect([file.read().state, ...holds.map(({ times }) => times)]).toEqual(['emptied', 0, 0]);
  });

  test("never blocks a running station for the log's head, which follows later", (context) => {
    vi.useFakeTimers();
    const dataDir = scratch(context);
    const log = openLog(dataDir);
    context.onTestFinished(() => log.close());
    const wait = vi.spyOn(Atomics, 'wait');
    hold('rename', /log\.head/, 2);
    log.writer.append({ kind: 'note', reason: 'one' });
    vi.advanceTimersByTime(2000);
    expect(readHeadFile(dataDir)).toEqual([]);
    vi.advanceTimersByTime(1000);
    expect(readHeadFile(dataDir)).toEqual([log.reader.head()]);
    expect(wait).not.toHaveBeenCalled();
  });

  test('costs no backup, restore or report', async (context) => {
    const order = stationNaming(context);
    const holds = [
      hold('rename', /Z\.unfinished$/, 3),
      hold('rename', /restoring-/, 3, 'EACCES'),
      hold('remove', /restoring-/, 2, 'EBUSY'),
      hold('rename', /\.csv\./, 3, 'EBUSY'),
    ];
    const dataDir = scratch(context);
    const restored = await restore((await backUp(order)).folder, dataDir, false);
    const out = join(dataDir, 'log.csv');
    const days = { from: '2020-01-01', to: '2020-01-02' };
    await writeReport({ kind: 'log', format: 'csv', ...days, dataDir, out, now: Date.now() });
    expect([restored.alteration, fs.existsSync(out)]).toEqual([null, true]);
    expect(holds.map(({ times }) => times)).toEqual([0, 0, 0, 0]);
  });

  test('is set aside when it is a damaged log', (context) => {
    const dataDir = scratch(context);
    fs.writeFileSync(join(dataDir, 'log.sqlite'), 'not a database, and long enough to be read');
    hold('rename', /log\.sqlite$/, 6, 'EBUSY');
    openLog(dataDir).close();
    const aside = fs.readdirSync(dataDir).find((name) => name.startsWith('damaged-'));
    expect(textOf(dataDir, aside, 'log.sqlite')).toMatch(/^not a database/);
  });

  test('does not keep other old recordings from being deleted', (context) => {
    const dataDir = scratch(context);
    fs.mkdirSync(join(dataDir, 'audio'));
    const names = [1, 2, 3].map((day) => `2020010${day}T000000000Z-RWT.wav`);
    for (const name of names) fs.writeFileSync(join(dataDir, 'audio', name), 'x');
    hold('remove', /20200101/, 1, 'EBUSY');
    expect(pruneRecordings(dataDir, 2, Date.now())).toEqual({
      deleted: 1,
      upTo: Date.parse('2020-01-02T00:00Z'),
      bytesLeft: 2,
    });
    expect(fs.readdirSync(join(dataDir, 'audio'))).toEqual([names[0], names[2]]);
  });

  test('is taken from a watched folder at a later look, with no complaint', async (context) => {
    const folder = scratch(context);
    fs.writeFileSync(join(folder, 'alert.xml'), 'whole');
    const document = { ...refusedDocument('Not CAP.'), isPastMending: true };
    const delivered = [];
    const source = {
      memory: new Map(),
      reader: { skim: async () => null, read: async () => document },
      outlook: () => ({}),
      deliver: async (one) => delivered.push(one),
      deliverAll: async (all) => delivered.push(...all),
    };
    const backlog = new Backlog(folder, source, { onChanged() {}, onFound() {} });
    const look = (names) => backlog.lookAt(names, { deadline: Infinity, isEnough: () => false });
    hold('read', /alert\.xml/, 1, 'EBUSY');
    await look(['alert.xml']);
    await until(() => backlog.unfinished().length > 0, 'the first look');
    await look(backlog.unfinished());
    await until(() => backlog.size > 0, 'the second look');
    await backlog.takeMostUrgent();
    expect(delivered.map(({ bytes }) => String(bytes))).toEqual(['whole']);
  });

  test('goes from the outbox once it is free, and only once', async (context) => {
    const folder = scratch(context);
    fs.writeFileSync(join(folder, 'map.txt'), 'Shelters');
    hold('read', /map\.txt/, 1, 'EBUSY');
    const move = hold('rename', /map\.txt/, Infinity);
    const [sent, states, over] = [[], [], new AbortController()];
    function report({ state }) {
      states.push(state);
      if (sent.length === 0 || move.times === 0) return;
      // The scanner marks the file, which changes its ctime, and lets go.
      fs.chmodSync(join(folder, 'map.txt'), 0o640);
      move.times = 0;
    }
    const send = async (name) => sent.push(name) > 0;
    const watching = watchOutbox(folder, { send, note() {}, report }, over.signal);
    await until(() => fs.existsSync(join(folder, 'sent', 'map.txt')), 'the file to move');
    over.abort();
    await watching;
    expect([sent, states.slice(1, 3)]).toEqual([['map.txt'], ['warning', 'warning']]);
  });
});

describe('names that differ only in case', () => {
  test('are one file if the disk says so, and else as the system has it', (context) => {
    const folder = scratch(context);
    const at = (name) => join(folder, name);
    for (const name of ['one', 'two', 'TWO', 'three']) fs.writeFileSync(at(name), '');
    fs.linkSync(at('one'), at('ONE'));
    const pairs = ['one', 'two', 'three', 'absent'].map((n) => [at(n), at(n.toUpperCase())]);
    const on = (system) => pairs.map(([a, b]) => isSamePath(a, b, system));
    expect(on(linux)).toEqual([true, false, false, false]);
    expect(on(windows)).toEqual([true, false, false, true]);
    expect(isSamePath(at('Qu\u00e9bec'), at('que\u0301bec'), macos)).toBe(true);
  });

  test('are one trust file on Windows, and two on Linux', (context) => {
    const folder = scratch(context);
    const users = ['Ca.pem', 'ca.PEM'].map((name) => ({ name, path: join(folder, name) }));
    const open = () =>
      new TrustStore({ users: [...users, { name: 'inbox', path: null }], now: Date.now });
    const usersOf = ({ files }) => files.map(({ sources }) => sources.map(({ name }) => name));
    const store = open();
    expect(usersOf(store.view())).toEqual([['Ca.pem', 'ca.PEM']]);
    expect(store.view().unsignedSources).toEqual(['inbox']);
    expect(users.map(({ path }) => store.fileAt(path)?.path)).toEqual([
      users[0].path,
      users[0].path,
    ]);
    Object.assign(THIS_SYSTEM, linux);
    expect(usersOf(open().view())).toEqual([['Ca.pem'], ['ca.PEM']]);
  });

  test('never let a broadcast file overwrite another', async (context) => {
    const folder = scratch(context);
    fs.writeFileSync(join(folder, 'EAS_kxyz.TXT'), 'first');
    hold('rename', /\.part$/, 2);
    const { path } = await keepFile({ name: 'EAS_KXYZ.txt', bytes: 'second' }, folder);
    expect([basename(path), textOf(path)]).toEqual(['EAS_KXYZ-2.txt', 'second']);
  });

  test('go into a backup once if they are one file, and are named if they are two', async (context) => {
    const order = stationNaming(context, 'Ca.pem', 'ca.pem');
    const [first, second] = ['Ca.pem', 'ca.pem'].map((name) => join(order.dataDir, name));
    disk.caseless = order.parent;
    fs.writeFileSync(first, 'first');
    fs.linkSync(first, second);
    const { files } = readBackup((await backUp(order)).folder);
    expect(files.map(({ path }) => path)).toEqual(['log.sqlite', 'Ca.pem', 'station.json']);

    fs.rmSync(second);
    fs.writeFileSync(second, 'second');
    await expect(backUp({ ...order, now: order.now + 1 })).rejects.toThrow(
      'both Ca.pem and ca.pem',
    );
  });

  test('are restored from a backup that lists one file twice', async (context) => {
    const { folder } = await backUp(stationNaming(context));
    const manifest = JSON.parse(textOf(folder, 'backup.json'));
    manifest.files.push(manifest.files.at(-1));
    fs.writeFileSync(join(folder, 'backup.json'), JSON.stringify(manifest));
    const dataDir = scratch(context);
    await restore(folder, dataDir, false);
    expect(JSON.parse(textOf(dataDir, 'station.json'))).toEqual({ names: [] });
  });

  test("lead into the audio folder on macOS, however an alert spells the folder's name", async (context) => {
    const base = scratch(context);
    fs.mkdirSync(join(base, 'audio'));
    fs.symlinkSync('audio', join(base, 'AUDIO'));
    fs.writeFileSync(join(base, 'audio', 'a.mp3'), 'sound');
    const find = () =>
      localRecordings({ folder: 'audio' }, base)({ uri: join(base, 'AUDIO', 'a.mp3') });
    Object.assign(THIS_SYSTEM, macos);
    expect(String((await find()).bytes)).toBe('sound');
    Object.assign(THIS_SYSTEM, linux);
    await expect(find()).rejects.toThrow('outside the audio folder');
  });
});

describe('names that Windows forbids', () => {
  test.for(['COM1', 'nul.mp3', 'Aux .wav', './a.mp3:hidden', 'a.mp3.'])(
    '%s is not opened there for an alert, and is on Linux',
    async (uri, context) => {
      const folder = scratch(context);
      fs.writeFileSync(join(folder, uri), 'sound');
      const find = () => localRecordings({ folder }, folder)({ uri });
      await expect(find()).rejects.toThrow('is not in the audio folder');
      Object.assign(THIS_SYSTEM, linux);
      expect(String((await find()).bytes)).toBe('sound');
    },
  );

  test('do not include those that only begin like one', () => {
    const names = ['console.mp3', 'com10.wav', 'nul-1.mp3', 'tornade à 5 h.mp3'];
    expect(names.filter((name) => windows.forbiddenName.test(name))).toEqual([]);
  });

  test('do not make a backup unreadable on Linux', async (context) => {
    Object.assign(THIS_SYSTEM, linux);
    const order = stationNaming(context, 'ca 12:30.pem');
    fs.writeFileSync(join(order.dataDir, 'ca 12:30.pem'), 'kept');
    const dataDir = scratch(context);
    await restore((await backUp(order)).folder, dataDir, false);
    expect(textOf(dataDir, 'ca 12:30.pem')).toBe('kept');
  });
});
