// Readiness at real stations, as the API, the doctor and monitoring systems tell it.
import { once } from 'node:events';
import { createServer } from 'node:net';
import { test } from 'vitest';
import { DRIVERS } from '../../../drivers/registry.ts';
import { FeedSimulator } from '../../../src-main/feeds/simulators/feed-simulator.ts';
import { NaadSimulator } from '../../../src-main/feeds/simulators/naad-simulator.ts';
import { sign, usualParties } from '../../support/authority.ts';
import { cable, simulated } from '../../support/devices.ts';
import { distinctXml, feedStation, running } from '../../support/feed-station.ts';
import { BUILT } from '../../support/meddling.ts';
import { needs } from '../../support/needs.ts';
import { RIG_TOOLS, startSoundRig } from '../../support/sound-rig.ts';
import { jsonLines, newStation, tocsin, until } from '../../support/tocsin.ts';

const DAY_MS = 86_400_000;
const command = [process.execPath, BUILT];
const codesOf = ({ reasons }) => reasons.map(({ code }) => code);

async function becomes(station, state) {
  let last;
  async function look() {
    last = (await station.view()).readiness;
    return last.state === state && last;
  }
  return until(look, () => `${state}, after ${JSON.stringify(last)}`);
}

async function doctor(station, env) {
  const options = { env: { ...process.env, ...env } };
  const { status, stdout } = await tocsin(['doctor', '--json', '--data', station.dataDir], options);
  const findings = jsonLines(stdout);
  const { readiness } = findings.find(({ subject }) => subject === 'Readiness');
  return { status, readiness, codes: findings.flatMap(({ code }) => code ?? []) };
}

async function rigFor(context) {
  needs(context, ...RIG_TOOLS);
  const rig = await startSoundRig({ sinks: ['tuners'] });
  context.onTestFinished(() => rig.close());
  return rig;
}

async function endec(context) {
  const unit = { sockets: [] };
  const server = createServer((socket) => unit.sockets.push(socket.on('error', () => {})));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  unit.unplug = () => {
    server.close();
    for (const socket of unit.sockets) socket.destroy();
  };
  context.onTestFinished(unit.unplug);
  const link = { type: 'tcp', host: '127.0.0.1', port: server.address().port };
  return Object.assign(unit, { devices: [{ type: 'sage-endec', format: 'generic-cg', link }] });
}

test.concurrent('a US station that has all it needs is ready, until its feed fails', async (context) => {
  const { expect } = context;
  const { env } = await rigFor(context);
  const ipaws = await running(context, new FeedSimulator('ipaws'));
  const station = await newStation(context, {
    sources: [{ type: 'ipaws', url: ipaws.url, trust: 'unsigned', pollSeconds: 1 }],
    monitors: [1, 2].map((channel) => ({ type: 'card', device: 'tuners.monitor', channel })),
    audio: { output: 'air', findVoices: false },
  }).start({ command, env });
  const page = (path) => station.request('GET', path);
  expect(await becomes(station, 'ready')).toEqual({ state: 'ready', reasons: [], accepted: [] });
  expect(await (await page('/metrics')).text()).toContain('\ntocsin_ready 1\n');
  expect((await page('/readyz')).status).toBe(200);

  await ipaws.stop();
  expect((await becomes(station, 'fault')).reasons[0]).toMatchObject({
    code: 'feed',
    subject: 'IPAWS',
  });
  expect((await page('/readyz')).status).toBe(503);
  const refusal = await station.ask('POST', '/api/readiness/accept', {
    code: 'feed',
    subject: 'IPAWS',
    note: 'No.',
  });
  expect(refusal).toMatchObject({
    status: 409,
    error: expect.stringContaining('cannot be accepted'),
  });
  expect(await doctor(station, env)).toMatchObject({
    status: 1,
    readiness: 'fault',
    codes: expect.arrayContaining(['feed']),
  });
  expect((await station.logged({ kind: 'readiness', result: 'fault' })).text).toContain('IPAWS');
});

test.concurrent('a Canadian station with NAAD and a card is ready', async (context) => {
  const { env } = await rigFor(context);
  const naad = await running(context, new NaadSimulator({ heartbeatMs: 200 }));
  const station = await newStation(context, {
    station: { id: 'CXYZ', country: 'CA', areas: ['3537'] },
    sources: [{ type: 'naad', hosts: [naad.host], archives: [], trust: 'unsigned' }],
    audio: { output: 'air', findVoices: false },
  }).start({ command, env });
  context.expect((await becomes(station, 'ready')).reasons).toEqual([]);
});

test.concurrent('an engineer accepts a reason, which outlives a restart and can be taken back', async (context) => {
  const { expect } = context;
  const station = await newStation(context).start({ command });
  const name = { code: 'no-feed', subject: 'IPAWS' };
  const ask = (who, what, more) => who.ask('POST', `/api/readiness/${what}`, { ...name, ...more });
  const chief = await station.as('Chief');
  const operator = await chief.as('Night', 'M');
  const refusals = [
    await ask(operator, 'accept', { note: 'Fine.' }),
    await ask(chief, 'accept', { note: ' ' }),
    await ask(chief, 'accept', { subject: 'NAAD', note: 'Fine.' }),
    await ask(chief, 'withdraw'),
  ];
  expect(refusals.map(({ status }) => status)).toEqual([403, 400, 409, 409]);
  expect((await ask(chief, 'accept', { note: 'The hub forwards it.' })).status).toBe(200);
  await station.stop();
  expect(await doctor(station)).toEqual({
    status: 0,
    readiness: 'fault',
    codes: ['no-sound', 'no-monitors'],
  });

  const { readiness } = await (await station.start({ command })).view();
  expect(codesOf(readiness)).not.toContain('no-feed');
  expect(readiness.accepted).toMatchObject([
    { ...name, by: 'Chief', note: 'The hub forwards it.' },
  ]);
  await ask(await station.as('Chief'), 'withdraw');
  const view = await station.view();
  expect(codesOf(view.readiness)).toContain('no-feed');
  // The fault contact and the chime go by the board.
  expect(view.health.filter(({ state }) => state === 'fault')).toEqual([]);
  expect(station.log({ kind: 'readiness' })).toHaveLength(1);
  expect(
    station.log({ kind: 'waiver', code: 'no-feed', source: 'IPAWS', by: 'Chief' }),
  ).toMatchObject([
    { result: 'accepted', text: 'The hub forwards it.', reason: expect.stringContaining('IPAWS') },
    { result: 'withdrawn' },
  ]);
});

test.concurrent('beside an ENDEC a station is ready while its feed is up', async (context) => {
  const unit = await endec(context);
  const station = await newStation(context, { devices: unit.devices }).start({ command });
  await becomes(station, 'ready');
  unit.unplug();
  context.expect(codesOf(await becomes(station, 'fault'))).toEqual(['endec']);
});

test("a week without the ENDEC's test is a reason, until the next is seen", async (context) => {
  const { expect } = context;
  const unit = await endec(context);
  const feed = await feedStation(context, { devices: unit.devices }).start();
  const isUntested = () => codesOf(feed.station.readiness.current).includes('no-endec-test');
  await until(() => unit.sockets[0], 'the connection');
  expect(isUntested()).toBe(false);

  await feed.stop();
  feed.aheadMs = 14 * DAY_MS + 3_600_000;
  await (await feed.start()).shows('sage-endec', 'ok');
  expect(isUntested()).toBe(true);
  await until(() => unit.sockets[1], 'the second connection');
  unit.sockets[1].write(
    '\x021A Broadcast station has issued a Required Weekly Test for Oklahoma, OK\x03',
  );
  await feed.logged({ kind: 'air-start' });
  expect(isUntested()).toBe(false);
});

test('a feed is rejecting from its first bad signature, until one holds or the trust changes', async (context) => {
  needs(context, 'openssl', 'xmlsec1');
  const { expect } = context;
  const { root, agency, stranger } = usualParties();
  const feed = feedStation(context, { sources: [{ type: 'folder', trust: 'trust.pem' }] });
  await feed.write('trust.pem', root.pem).start();
  const isRejecting = () => codesOf(feed.station.readiness.current).includes('rejecting');
  let count = 0;
  async function after(signer) {
    const identifier = `message-${++count}`;
    const xml = distinctXml(identifier);
    await feed
      .write(`inbox/${identifier}.xml`, signer ? sign(xml, signer) : xml)
      .logged({ identifier });
    return isRejecting();
  }

  expect([isRejecting(), await after(stranger), await after(agency)]).toEqual([false, true, false]);
  // Soon after one that held, it takes three.
  expect([await after(stranger), await after(null), await after(stranger)]).toEqual([
    false,
    false,
    true,
  ]);
  await feed.stop();
  await (await feed.start()).shows('inbox', 'warning', /all fail their signature/);
  expect(
    feed.station.readiness.current.reasons.filter(({ title }) => title === 'inbox'),
  ).toMatchObject([{ code: 'rejecting', state: 'fault', remedy: { section: 'certificates' } }]);
  feed.station.sources.trust.add(0, Buffer.from(stranger.pem), 'Chief');
  expect(isRejecting()).toBe(false);
});

test('a feed that rejects everything closes the fault contact, and settings alone do not', async (context) => {
  const { near, far } = await cable(context, 'tcp');
  const box = simulated(context, DRIVERS.get('modbus'), far);
  const devices = [{ type: 'modbus', link: near, outputs: [{ line: 1, signal: 'fault' }] }];
  needs(context, 'openssl');
  const feed = feedStation(context, { sources: [{ type: 'folder', trust: 'trust.pem' }], devices });
  await feed.write('trust.pem', usualParties().root.pem).start();
  await until(
    () =>
      feed.station.health.parts.some(({ group, state }) => group === 'device' && state === 'ok'),
    'the box',
  );
  context
    .expect([feed.station.readiness.current.state, box.lines.filter((line) => /closed/.test(line))])
    .toEqual(['fault', []]);
  feed.write('inbox/unsigned.xml', distinctXml('unsigned'));
  await box.says(/ 1 .*closed/);
});
