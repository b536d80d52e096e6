// Trust as a station and the command line apply it.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { configure } from '../../src-main/station/settings/load.ts';
import { sign, usualParties } from '../support/authority.ts';
import { capTime, freshXml } from '../support/cap.ts';
import { distinctXml, feedStation } from '../support/feed-station.ts';
import { needs } from '../support/needs.ts';
import { scratch } from '../support/scratch.ts';
import { jsonLines, newStation, tocsin } from '../support/tocsin.ts';

beforeEach((context) => {
  needs(context, 'openssl', 'xmlsec1');
  usualParties();
});

const signed = (xml) => sign(xml, usualParties().agency);
const SOURCES = [
  { type: 'folder', path: 'signed', trust: 'ca.pem' },
  { type: 'folder', path: 'open' },
];
const start = (context) =>
  feedStation(context, { sources: SOURCES }).write('ca.pem', usualParties().root.pem).start();

test.concurrent('a signed alert airs once: a replay does not, also after a crash', async (context) => {
  const station = newStation(context, { sources: SOURCES });
  writeFileSync(join(station.dataDir, 'ca.pem'), usualParties().root.pem);
  const xml = signed(freshXml({ event: 'RWT' }));
  await station.start();
  station.drop('first.xml', xml, 'signed');
  await station.logged({ kind: 'air-end', result: 'aired' });
  station.drop('again.xml', xml, 'signed');
  await station.logged({ kind: 'duplicate' });
  await station.stop('SIGKILL');
  await station.start();
  station.drop('dressed-up.xml', xml.replace('test-1', 'test<!-- new -->-1'), 'signed');
  await station.logged({ kind: 'duplicate' }, 2);
  context.expect(station.log({ kind: 'air-start' })).toHaveLength(1);
  context.expect(station.log({ kind: 'received' })[0].signer).toBe('O=FEMA IPAWS, CN=IPAWSOPEN_1');
});

test.concurrent('translate --trust rejects all but the signed alert of a feed', async (context) => {
  const folder = scratch(context);
  const genuine = signed(freshXml()).replace(/^<\?xml[^>]*>/, '');
  const feed = `<feed>${genuine}${freshXml({ identifier: 'slipped-in' })}</feed>`;
  writeFileSync(join(folder, 'feed.xml'), feed);
  const run = (...args) => tocsin(['translate', 'feed.xml', '--json', ...args], { cwd: folder });
  const { status, stdout } = await run('--trust', usualParties().root.path);
  context.expect(status).toBe(1);
  context.expect(jsonLines(stdout)).toMatchObject([
    { result: 'accepted', signer: 'O=FEMA IPAWS, CN=IPAWSOPEN_1' },
    { result: 'rejected', identifier: 'slipped-in', header: null },
  ]);
  const other = await run('--trust', usualParties().root.path, '--signer', 'CN=Other');
  context.expect(jsonLines(other.stdout)[0].reason).toMatch(/not permitted/);
  context.expect(await run('--trust', 'feed.xml')).toMatchObject({ status: 2, stdout: '' });
});

test.concurrent('a missing trust file keeps the station from starting, and the key is named', async (context) => {
  const { dataDir } = newStation(context, { sources: SOURCES });
  const { status, stderr } = await tocsin([
    'serve',
    '--data',
    dataDir,
    '--port',
    '0',
    '--headless',
  ]);
  context.expect(status).toBe(2);
  context.expect(stderr).toMatch(/sources\[0\]\.trust names .*ca\.pem.*no such file/);
  writeFileSync(join(dataDir, 'ca.pem'), '');
  context.expect(() => configure({ sources: SOURCES }, dataDir)).toThrow(/holds no certificate/);
});

test('IPAWS and NAAD require signatures unless the settings say otherwise', (context) => {
  const { sources } = configure(
    { sources: [{ type: 'IPAWS' }, { type: 'naad' }] },
    scratch(context),
  ).settings;
  expect(sources.map(({ trust }) => trust)).toEqual(['trust/ipaws.pem', 'trust/naad.pem']);
});

test('only a signed Cancel withdraws a signed alert, and a forged one is logged and shown', async (context) => {
  const station = await start(context);
  const sent = capTime(Date.now());
  const references = `tests@tocsin.example,warning,${sent}`;
  const cancel = (identifier) => freshXml({ identifier, msgType: 'Cancel', references });
  station.write('signed/1.xml', signed(freshXml({ identifier: 'warning', sent })));
  await station.logged({ kind: 'queued' });
  station.write('signed/2.xml', sign(cancel('forged'), usualParties().stranger));
  station.write('open/3.xml', signed(cancel('unverified')));
  await station.logged({ kind: 'note', identifier: 'warning' });
  expect(await station.logged({ identifier: 'forged' })).toMatchObject({
    result: 'rejected',
    event: 'TOR',
    reason: expect.stringMatching(/not trusted/),
  });
  await station.shows('signed', 'warning', /"TOR forged" was rejected/);
  expect(station.log({ kind: 'cancelled' })).toEqual([]);

  station.write('signed/4.xml', signed(cancel('genuine')));
  await station.logged({ kind: 'cancelled', identifier: 'warning' });
  await station.shows('signed', 'ok');
});

test('a trust file that goes bad is a fault, and trusts nobody until it is mended', async (context) => {
  const station = await start(context);
  const { root } = usualParties();
  station.write('ca.pem', root.pem.slice(0, 200)).write('signed/1.xml', signed(distinctXml('one')));
  await station.logged({ identifier: 'one', result: 'rejected' });
  await station.shows('signed', 'fault', /damaged.*will be rejected/);
  expect(station.station.sources.trust.add(0, root.certificate.raw, 'Chief').ok).toBe(true);
  station.write('signed/2.xml', signed(distinctXml('two')));
  await station.logged({ identifier: 'two', kind: 'queued' });
  expect(readFileSync(join(station.dataDir, 'ca.pem.bak'), 'utf8')).toBe(root.pem.slice(0, 200));
});

test('a station still starts after its last certificate was removed in the console', async (context) => {
  const station = await start(context);
  const { trust } = station.station.sources;
  trust.remove(0, trust.view().files[0].certificates[0].fingerprint, 'Chief');
  await station.stop();
  await station.start();
  await station.shows('signed', 'fault', /no trusted certificate/);
});

test('a large message is verified in a worker, with the same outcomes', async (context) => {
  const station = await start(context);
  const resources = [
    { resourceDesc: 'Map', mimeType: 'image/png', derefUri: 'AAAA'.repeat(250_000) },
  ];
  const xml = signed(distinctXml('large', { resources }));
  station.write('signed/1.xml', xml.replace('AAAAAAAA', 'AAAABAAA')).write('signed/2.xml', xml);
  await station.logged({ kind: 'queued' });
  expect((await station.logged({ from: '1.xml' })).reason).toMatch(/altered/);
});
