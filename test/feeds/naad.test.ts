import { readFileSync } from 'node:fs';
import { setImmediate as turn } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { XML_DECLARATION } from '../../src-main/cap/ack.ts';
import { Framer } from '../../src-main/feeds/naad/framer.ts';
import { archivePaths } from '../../src-main/feeds/naad/heartbeat.ts';
import { NaadSimulator } from '../../src-main/feeds/simulators/naad-simulator.ts';
import { certify, sign, usualParties } from '../support/authority.ts';
import { CANADIAN, capTime, freshXml, MINUTE } from '../support/cap.ts';
import { feedStation, running } from '../support/feed-station.ts';
import { needs } from '../support/needs.ts';
import { until } from '../support/tocsin.ts';

const alert = (identifier, fields = {}) =>
  XML_DECLARATION +
  freshXml({ ...CANADIAN, identifier, description: 'Abritez-vous. Été 🌪', ...fields }).trim();

describe('the framer', () => {
  const texts = (frames) => frames.map(({ bytes }) => bytes?.toString() ?? null);
  const documents = [
    alert('one'),
    `\uFEFF${alert('two').replace('Été', '<![CDATA[</alert><!--]]><!-- </alert> -->')}`,
    '<cap:alert xmlns:cap="urn:x"></cap:alert >',
  ];

  test('finds the same documents when the stream is split at any byte', () => {
    const stream = Buffer.from(documents.join(''));
    for (let at = 0; at <= stream.length; at++) {
      const framer = new Framer();
      const frames = [...framer.push(stream.subarray(0, at)), ...framer.push(stream.subarray(at))];
      expect(texts(frames)).toEqual(documents);
    }
  });

  test('a document that breaks off anywhere costs no other, however the stream is cut', () => {
    const broken = Buffer.from(documents[1]);
    const cuts = fc.array(fc.integer({ min: 1, max: 200 }), { minLength: 1 });
    fc.assert(
      fc.property(fc.nat(broken.length - 1), cuts, (length, sizes) => {
        const whole = Buffer.from(`${documents[0]}\r\n`);
        const stream = Buffer.concat([whole, broken.subarray(0, length), whole]);
        const framer = new Framer();
        const frames = [];
        for (let at = 0, n = 0; at < stream.length; at += sizes[n++ % sizes.length]) {
          frames.push(...framer.push(stream.subarray(at, at + sizes[n % sizes.length])));
        }
        expect(texts(frames).filter((text) => text.endsWith(documents[0]))).toHaveLength(2);
      }),
    );
  });

  test('a document past the limit is not kept, and the next one is', () => {
    const frames = new Framer(2000).push(
      Buffer.from(alert('big', { description: 'x'.repeat(3000) }) + documents[0]),
    );
    expect(texts(frames)).toEqual([null, documents[0]]);
  });
});

test('the archive is asked by both spellings, and an identifier cannot leave its folder', () => {
  expect(archivePaths({ identifier: 'urn:oid:2.49-1', sent: '2026-01-02T03:04:05+00:00' })).toEqual(
    [
      '2026-01-02/2026_01_02T03_04_05_00_00Iurn_oid_2.49_1.xml',
      '2026-01-02/2026_01_02T03_04_05p00_00Iurn_oid_2.49_1.xml',
    ],
  );
  expect(archivePaths({ identifier: '/../x?y', sent: '2026-01-02T03:04:05Z' })[0]).toMatch(
    /%2F\.\.%2Fx%3Fy\.xml$/,
  );
});

async function setUp(context, options = [{}], source = {}, settings = {}) {
  const hosts = await Promise.all(
    options.map((each) => running(context, new NaadSimulator({ heartbeatMs: null, ...each }))),
  );
  const naad = {
    type: 'naad',
    hosts: hosts.map(({ host }) => host),
    archives: [hosts[0].archive.origin],
    trust: 'unsigned',
  };
  const station = feedStation(context, {
    station: { country: 'CA' },
    sources: [{ ...naad, ...source }],
    ...settings,
  });
  const connected = () =>
    until(() => hosts.every(({ listeners }) => listeners === 1), 'the connections');
  return { hosts, station, connected };
}

test('alerts that are split, joined or sent by two hosts come once, and heartbeats are not logged', async (context) => {
  const { hosts, station, connected } = await setUp(context, [{}, {}]);
  await station.start();
  await connected();
  const alerts = ['one', 'two', 'three'].map((name) => alert(name));
  for (const byte of Buffer.from(alerts[0])) {
    hosts[0].send(Buffer.of(byte));
    await turn();
  }
  for (const host of hosts) host.heartbeat();
  hosts[0].send(alerts[1] + alerts[2]);
  hosts[1].send(alerts.join('\r\n') + alert('last'));
  await station.logged({ kind: 'queued' }, 4);

  expect(station.identifiers({ kind: 'received' }).sort()).toEqual(['last', 'one', 'three', 'two']);
  expect(station.log({ identifier: 'one' })[0].text).toContain('Été 🌪');
  await station.shows('NAAD', 'ok');
  await station.shows('Clock', 'ok');
  hosts[0].heartbeat(Date.now() - MINUTE);
  await station.shows('Clock', 'fault', /ahead of that of NAAD/);
});

test('a corrupt copy from one host does not hide the good one from another, or from the archive', async (context) => {
  needs(context, 'openssl', 'xmlsec1');
  const { root, agency } = usualParties();
  const { hosts, station, connected } = await setUp(context, [{}, {}], {
    trust: 'ca.pem',
    signers: [],
  });
  await station.write('ca.pem', root.pem).start();
  await connected();
  const [one, two] = ['one', 'two'].map((name) => sign(alert(name), agency));
  hosts[0].miss(two);
  for (const xml of [one, two]) hosts[0].send(xml.replace('Abritez', 'Abr1tez'));
  await station.logged({ result: 'rejected' }, 2);
  hosts[1].send(one);
  hosts[0].heartbeat();
  await station.logged({ kind: 'queued' }, 2);
  expect(station.identifiers({ kind: 'queued' }).sort()).toEqual(['one', 'two']);
});

test('an alert cut off by a dropped connection comes from the archive, once, across a restart', async (context) => {
  const {
    hosts: [host],
    station,
    connected,
  } = await setUp(context, [{ plus: 'p' }]);
  await station.start();
  await connected();
  const cut = alert('cut', { sent: capTime(Date.now()).replace('-00:00', '+00:00') });
  host.publish(alert('whole'));
  host.miss(cut);
  host.send(cut.slice(0, 400));
  host.disconnect();
  await station.shows('NAAD', 'fault', /closed the connection/);
  await connected();

  host.archive.mishap = () => 'error';
  host.heartbeat();
  await station.shows('NAAD', 'warning', /1 of the alerts.*archive.*500/);
  host.archive.mishap = () => null;
  host.heartbeat();
  await station.logged({ kind: 'queued', identifier: 'cut' });
  await station.shows('NAAD', 'ok');
  const asked = host.archive.asked.length;
  await station.stop();
  host.disconnect();
  await station.start();
  await connected();
  host.heartbeat();
  host.send(cut + alert('last'));
  await station.logged({ kind: 'queued', identifier: 'last' });

  expect(station.identifiers({ result: 'accepted' })).toEqual(['whole', 'cut', 'last']);
  expect(station.log({ result: 'rejected' })).toMatchObject([{ identifier: 'cut' }]);
  expect(host.archive.asked).toHaveLength(asked);
});

test('the log says so when more were missed than a heartbeat can name', async (context) => {
  const {
    hosts: [host],
    station,
    connected,
  } = await setUp(context);
  await station.start();
  await connected();
  host.publish(alert('first'));
  await station.logged({ kind: 'queued' });
  for (let n = 0; n < 12; n++) host.miss(alert(`missed-${n}`));
  host.heartbeat();
  await station.logged({ kind: 'queued' }, 11);
  expect(station.log({ kind: 'note' })).toMatchObject([
    { reason: expect.stringMatching(/Earlier ones may/) },
  ]);
});

test('a host that falls silent is a warning while another is heard', async (context) => {
  const { station } = await setUp(context, [{}, { heartbeatMs: 50 }], { silenceSeconds: 1 });
  await station.start();
  await station.shows('NAAD', 'warning', /no heartbeat came for 1 s.*still arrive/);
});

test("a TLS stream is read only if the host's certificate is trusted", async (context) => {
  needs(context, 'openssl');
  const server = certify('/CN=stream', { extensions: ['subjectAltName=IP:127.0.0.1'] });
  const tls = { cert: server.pem, key: readFileSync(server.key) };
  const doubting = await setUp(context, [{ tls }]);
  await (await doubting.station.start()).shows('NAAD', 'fault', /TLS failed/);

  const trusting = await setUp(context, [{ tls }], {}, { network: { tlsTrust: server.path } });
  await trusting.station.start();
  await trusting.connected();
  trusting.hosts[0].publish(alert('one'));
  await trusting.station.logged({ kind: 'queued', identifier: 'one' });
});
