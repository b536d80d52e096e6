import AxeBuilder from '@axe-core/playwright';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Roster } from '../../src-main/notify/group/roster.ts';
import { readTopic, stationTopic } from '../../src-main/notify/group/topics.ts';
import { openConsole, press } from '../support/browser.ts';
import { freshXml } from '../support/cap.ts';
import { feedStation } from '../support/feed-station.ts';
import {
  connectClient,
  connectStation,
  report,
  simulatedStation,
  TORNADO,
} from '../support/group.ts';
import { needs } from '../support/needs.ts';
import { scratch } from '../support/scratch.ts';
import { freePort, LOOPBACK, startMosquitto } from '../support/servers.ts';
import { newStation, SETTINGS, until } from '../support/tocsin.ts';

async function mosquitto(context, port) {
  needs(context, 'mosquitto');
  const daemon = await startMosquitto(scratch(context), port);
  context.onTestFinished(() => daemon.stop());
  return daemon;
}

test('a console sees who aired an alert, who shut down and who vanished, across a broker outage', async (context) => {
  const broker = { host: LOOPBACK, port: await freePort(), user: 'eas', password: 'hunter2' };
  const first = await mosquitto(context, broker.port);
  const airing = await newStation(context, { group: { broker } }).start();
  const member = (id, areas, more) =>
    feedStation(context, {
      station: { ...SETTINGS.station, id, areas },
      group: { broker },
      ...more,
    }).start();
  const idle = await member('KIDL', ['040109'], { notifications: [{ type: 'mqtt', ...broker }] });
  const far = await member('KFAR', ['048201']);
  const centre = await member('NOC', [], { group: { broker, watch: true, publish: false } });
  const { roster } = await until(
    () => centre.station.notifier.roster && centre.station.notifier,
    'it',
  );
  const listener = await connectClient(broker.port);
  context.onTestFinished(() => void listener.end(true));
  const heard = [];
  listener.on('message', (topic, payload) => heard.push(`${topic} ${payload}`));
  await listener.subscribeAsync('#');
  const sees = (read, wanted) =>
    expect
      .poll(
        () => {
          const { stations } = roster.view(roster.view().alerts[0]?.key);
          return Object.fromEntries(stations.map((station) => [station.name, read(station)]));
        },
        { timeout: 60_000 },
      )
      .toEqual(wanted);

  const xml = freshXml({ event: 'RMT', description: 'Test.' });
  airing.drop('alert.xml', xml);
  for (const each of [idle, far]) each.write('inbox/alert.xml', xml);
  await airing.ask('POST', `/api/alerts/${(await airing.logged({ kind: 'queued' })).message}/send`);
  const responses = {
    'KXYZ/FM': 'cap on-air',
    KIDL: 'unreported waiting',
    KFAR: 'not-required null',
  };
  const responseOf = ({ response }) => `${response?.layer} ${response?.fate}`;
  await sees(responseOf, responses);
  await until(
    () => heard.some((each) => each.startsWith('tocsin/KIDL/notices/alerts {')),
    'a notice',
  );
  expect(heard.join()).not.toContain('hunter2');

  await far.stop();
  await airing.stop('SIGKILL');
  await sees(({ presence }) => presence, { 'KXYZ/FM': 'lost', KIDL: 'online', KFAR: 'stopped' });

  await first.stop();
  await centre.shows('Group', 'warning');
  expect(roster.view().connected).toBe(false);
  const { message } = await idle.logged({ kind: 'queued' });
  idle.station.runner.dispatch({ type: 'dismiss', id: message, by: 'Desk' });
  await idle.stop();
  await idle.start();
  await mosquitto(context, broker.port);
  await sees(responseOf, { ...responses, KIDL: 'unreported missed' });
  expect(centre.log({ kind: 'received' })).toEqual([]);
});

test('the Group screen shows 1,000 stations from Mosquitto', async (context) => {
  const broker = { host: LOOPBACK, port: await freePort() };
  await mosquitto(context, broker.port);
  const all = await connectClient(broker.port);
  context.onTestFinished(() => void all.end(true));
  const stations = Array.from({ length: 1000 }, (_, number) => simulatedStation(number));
  await Promise.all(stations.map((each) => report(all, each)));
  await all.publishAsync('tocsin/KBAD/state', freshXml(), { qos: 1, retain: true });
  const centre = await newStation(context, {
    group: { broker, watch: true, publish: false },
    notifications: [{ type: 'mqtt', ...broker }],
  }).start();
  const page = await openConsole(context, centre.address);
  await press(page, 'Settings');
  await press(page, 'Notifications');
  await press(page, 'Send a test by MQTT');
  await page.getByText('The server has taken it.').waitFor();
  await press(page, 'Group');
  const count = (selector) =>
    expect.poll(() => page.locator(selector).count(), { timeout: 60_000 });
  const legend = () =>
    expect.poll(() => page.locator('.legend button').allTextContents(), { timeout: 60_000 });
  await count('svg [data-station]').toBe(1000);
  await press(page, 'List all 1000');
  await count('.stations tbody tr').toBe(1000);

  (await connectStation(broker.port, stations[500])).stream.destroy();
  await legend().toEqual([
    'Down 1',
    'Has a fault 20',
    'Missed a test 10',
    'Has a warning 0',
    'Well 969',
  ]);
  expect(await page.locator('.stations tbody tr').first().textContent()).toMatch(
    /^K0500Down Connection lost/,
  );
  expect(await page.locator('.group-screen .notice').textContent()).toContain('tocsin/KBAD/state');

  await page.locator('.group-screen select').selectOption(TORNADO);
  await legend().toEqual([
    'Not reported as aired 8',
    'Corrupted or rejected 8',
    'Aired from CAP 32',
    'Aired from EAS 32',
    'Not required 920',
  ]);
  await page.locator('.legend button').first().click();
  await count('svg [data-station][fill="#ff4538"]').toBe(8);
  await count('.stations tbody tr').toBe(8);
  expect((await new AxeBuilder({ page }).include('main').analyze()).violations).toEqual([]);
  expect(page.problems).toEqual([]);
  expect(centre.log({ kind: 'received' })).toEqual([]);
});

function rosterOf(clock = { now: Date.now() }) {
  const roster = new Roster('tocsin', () => clock.now);
  const hear = (name, leaf, payload) =>
    roster.hear(`tocsin/${name}/${leaf}`, Buffer.from(payload), false);
  return { roster, hear };
}

test('a station whose heartbeat stops is silent, and one whose messages are cleared is gone', () => {
  const clock = { now: Date.now() };
  const { roster, hear } = rosterOf(clock);
  const messages = Object.entries(simulatedStation(1).messages);
  for (const [leaf, payload] of messages) hear('K1', leaf, payload);
  expect(roster.view().stations[0].presence).toBe('online');
  clock.now += 181_000;
  expect(roster.view().stations[0].presence).toBe('silent');
  for (const [leaf] of messages) hear('K1', leaf, '');
  expect(roster.view().stations).toEqual([]);
});

test('a rejected message joins the alert that others aired', () => {
  const { roster, hear } = rosterOf();
  const receipt = { identifier: 'a', title: 'a', way: 'cap', receivedAt: new Date().toISOString() };
  const tell = (name, more) =>
    hear(name, 'receipts', JSON.stringify({ receipts: [{ ...receipt, ...more }] }));
  tell('K1', { fate: 'rejected' });
  tell('K2', { fate: 'aired', header: TORNADO, title: 'Tornado Warning', places: ['040000'] });
  const { alerts, stations } = roster.view(TORNADO);
  expect(alerts.map(({ title }) => title)).toEqual(['Tornado Warning']);
  expect(stations.map(({ response }) => response.layer)).toEqual(['corrupted', 'cap']);
});

test('a message that is not understood changes nothing, and the group has a limit', () => {
  const { roster, hear } = rosterOf();
  hear('K1', 'state', simulatedStation(1).messages.state);
  const { stations } = roster.view();
  const leaves = fc.constantFrom('state', 'receipts', 'presence', 'air');
  const payloads = fc.oneof(
    fc.json(),
    fc.uint8Array({ minLength: 1 }),
    fc.constant('['.repeat(200_000)),
  );
  fc.assert(
    fc.property(
      fc.constantFrom('K1', '%', '__proto__'),
      leaves,
      payloads,
      (name, leaf, payload) => {
        hear(name, leaf, payload);
        expect(roster.view().stations).toEqual(stations);
      },
    ),
  );
  for (let number = 0; number < 5010; number++) hear(`N${number}`, 'presence', 'online');
  expect(roster.view().stations).toHaveLength(5000);
  expect(roster.view().refused.last).toContain('too large');
});

test('any name is one level of a topic, and comes back as it was', () => {
  fc.assert(
    fc.property(fc.string({ minLength: 1, maxLength: 40 }), (name) => {
      const topic = stationTopic('a/b', name, 'state');
      expect(topic).not.toMatch(/[+#]/);
      expect(readTopic('a/b', topic)).toEqual({ name, leaf: 'state' });
    }),
  );
});
