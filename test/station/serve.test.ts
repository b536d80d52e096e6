// The whole station, as a process, in real time.
import {
  appendFileSync,
  mkdirSync,
  readFileSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { test } from 'vitest';
import { CANADIAN, freshXml } from '../support/cap.ts';
import { distinct, multimon } from '../support/multimon.ts';
import { needs, ROOT } from '../support/needs.ts';
import { REAL_TIME, RIG_TOOLS, startSoundRig } from '../support/sound-rig.ts';
import { jsonLines, newStation, SETTINGS, tocsin } from '../support/tocsin.ts';

const weekly = (fields = {}) => freshXml({ event: 'RWT', ...fields });

test.concurrent(
  'an alert in the inbox goes out of the sound card, and is logged with its bytes and audio',
  REAL_TIME,
  async (context) => {
    const { expect } = context;
    needs(context, 'multimon-ng', 'sox', ...RIG_TOOLS);
    const rig = await startSoundRig();
    context.onTestFinished(() => rig.close());
    const station = await newStation(context, { audio: { findVoices: false } }).start({
      env: rig.env,
    });
    const air = await rig.record();
    const xml = freshXml();
    station.drop('tornado.xml', xml);
    const { header, audio, result } = await station.logged({ kind: 'air-end' });

    expect([result, header]).toEqual([
      'aired',
      expect.stringMatching(/^ZCZC-WXR-TOR-040109\+0030-\d{7}-KXYZ\/FM -$/),
    ]);
    expect(distinct(await multimon(await air.stop()))).toEqual([header, 'NNNN']);
    expect(distinct(await multimon(audio))).toEqual([header, 'NNNN']);
    const entries = jsonLines((await tocsin(['log', '--data', station.dataDir, '--json'])).stdout);
    const story = entries.filter(({ identifier }) => identifier === 'test-1');
    expect(story.map(({ kind }) => kind)).toEqual(['received', 'queued', 'air-start', 'air-end']);
    expect(await (await station.request('GET', `/api/log/${story[0].seq}/original`)).text()).toBe(
      xml,
    );
    expect(await station.stop()).toBe(0);
  },
);

test.concurrent('a Canadian alert airs with no SAME at all', async (context) => {
  needs(context, 'multimon-ng', 'sox');
  const station = await newStation(context, { station: { country: 'CA', areas: ['35'] } }).start();
  station.drop(
    'ca.xml',
    freshXml({ ...CANADIAN, parameters: [['layer:SOREM:1.0:Broadcast_Immediately', 'Yes']] }),
  );
  const { header, audio, result } = await station.logged({ kind: 'air-end' });
  context.expect([header, result, await multimon(audio)]).toEqual([undefined, 'aired', []]);
});

test.concurrent('broken, empty, huge and foreign files are logged with their cause, and the next alert airs', async (context) => {
  const station = await newStation(context).start();
  const files = {
    'broken.xml': [weekly().replace('</scope>', '</scop>'), /not well-formed/],
    'empty.xml': ['', /empty/],
    'large.xml': [weekly({ description: 'x'.repeat(17 << 20) }), /too large/],
    'huge.xml': ['<', /too large: 3072 MB/],
    'notes.txt': ['Buy coffee', /not CAP/],
  };
  for (const [name, [content]] of Object.entries(files)) station.drop(name, content);
  truncateSync(join(station.dataDir, 'inbox', 'huge.xml'), 3 * 2 ** 30);
  mkdirSync(join(station.dataDir, 'inbox', 'a folder'));
  for (const [from, [, cause]] of Object.entries(files)) {
    context
      .expect((await station.logged({ kind: 'received', result: 'rejected', from })).reason)
      .toMatch(cause);
  }
  station.drop('good.xml', weekly());
  await station.logged({ kind: 'air-start' });
  context.expect(station.log({ kind: 'received' })).toHaveLength(6);
});

test('a file is read once it is whole, and never again, even after a restart', async (context) => {
  const station = await newStation(context).start();
  const xml = freshXml({ event: 'SVR' });
  const path = join(station.dataDir, 'inbox', 'slow.xml');
  writeFileSync(`${path}.part`, xml);
  for (let at = 0; at < xml.length; at += 200) {
    appendFileSync(path, xml.slice(at, at + 200));
    await sleep(150);
  }
  await station.logged({ kind: 'queued' });
  await station.stop('SIGKILL');
  station.drop('while-down.xml', xml);
  await station.start();
  await station.logged({ kind: 'duplicate' });
  context
    .expect(station.log({ kind: 'received' }).map(({ from, result }) => [from, result]))
    .toEqual([
      ['slow.xml', 'accepted'],
      ['while-down.xml', 'accepted'],
    ]);
  context.expect((await station.view()).waiting.map(({ event }) => event)).toEqual(['SVR']);
});

test.concurrent('an inbox that vanishes is a fault until it is back', async (context) => {
  const station = await newStation(context).start();
  rmSync(join(station.dataDir, 'inbox'), { recursive: true });
  context
    .expect((await station.logged({ kind: 'fault' })).reason)
    .toMatch(/Alerts put there will be missed/);
  station.drop('a.xml', weekly());
  await station.logged({ kind: 'recovered' });
  await station.logged({ kind: 'air-start' });
});

test.concurrent('killed on air, the station sends the end-of-message and then the alert again', async (context) => {
  needs(context, 'multimon-ng', 'sox');
  const station = await newStation(context).start();
  station.drop('a.xml', weekly());
  await station.logged({ kind: 'air-start' });
  await station.stop('SIGKILL');
  await station.start();
  await station.logged({ kind: 'air-end', result: 'aired' });
  const kinds = station
    .log()
    .map(({ kind }) => kind)
    .filter((kind) => kind !== 'started');
  context
    .expect(kinds.slice(2))
    .toEqual(['air-start', 'air-end', 'fault', 'end-of-message', 'air-start', 'air-end', 'fault']);
  context
    .expect(distinct(await multimon(station.log({ kind: 'end-of-message' })[0].audio)))
    .toEqual(['NNNN']);
});

test.concurrent('a second station on the same data is refused, and an altered log fails to verify', async (context) => {
  const { expect } = context;
  const station = await newStation(context).start();
  const run = (...args) => tocsin([...args, '--data', station.dataDir]);
  expect(await run('serve', '--headless')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('already running'),
  });
  expect((await run('log', '--verify')).status).toBe(0);
  await station.stop();
  new Database(join(station.dataDir, 'log.sqlite'))
    .exec(`UPDATE entries SET kind = 'note'`)
    .close();
  expect(await run('log', '--verify')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Entry 1'),
  });
});

test.concurrent('a real station whose settings are gone does not turn into a practice one', async (context) => {
  const station = await newStation(context).start();
  await station.stop();
  rmSync(join(station.dataDir, 'station.json'));
  await station.start();
  context.expect(await station.view()).toMatchObject({ stationId: 'KXYZ/FM', practice: null });
  await station.stop();
  rmSync(join(station.dataDir, 'station.copy.json'));
  await context.expect(station.start()).rejects.toThrow(/real station's log/);
});

test.concurrent('what waited at a practice station never reaches the real one', async (context) => {
  const station = await newStation(context, null).start();
  await station.request('POST', '/api/practice/samples/2-thunderstorm');
  context
    .expect(await station.logged({ kind: 'queued' }))
    .toMatchObject({ practice: true, result: 'timed' });
  await station.stop();
  writeFileSync(join(station.dataDir, 'station.json'), JSON.stringify(SETTINGS));
  await station.start();
  context.expect(await station.view()).toMatchObject({ waiting: [], practice: null });
  context
    .expect((await station.request('POST', '/api/practice/replay', Buffer.from(weekly()))).status)
    .toBe(404);
});

test.concurrent("the built command runs on the system's own Node, and dies with its launcher", async (context) => {
  const { bin } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const PATH = process.env.PATH.replace(/[^:]*node_modules[^:]*:/g, '');
  const launch = { command: [join(ROOT, bin.tocsin)], env: { PATH } };
  const station = await newStation(context).start(launch);
  await station.stop('SIGKILL');
  await station.start(launch);
  station.drop('a.xml', freshXml());
  context.expect(await station.logged({ kind: 'air-end' })).toMatchObject({
    result: 'aired',
    reason: context.expect.stringMatching(/^It ran to its end/),
  });
  context.expect(await station.stop()).toBe(0);
});
