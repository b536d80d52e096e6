import { execFile } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { contentOf } from '../../drivers/cable/scte162/codec/content.ts';
import { elements } from '../../drivers/cable/scte162/codec/document.ts';
import { present, presentationSettings } from '../../drivers/cable/scte162/codec/presentation.ts';
import { readHomeAlert } from '../../drivers/cable/scte162/codec/read.ts';
import { HomeReceiver } from '../../drivers/cable/scte162/codec/receiver.ts';
import { writeHomeAlert } from '../../drivers/cable/scte162/codec/write.ts';
import { scte162 } from '../../drivers/cable/scte162/driver.ts';
import { IDLE } from '../../drivers/contract.ts';
import { linkSettings } from '../../drivers/kit/links/settings.ts';
import { deviceSettings } from '../../drivers/registry.ts';
import { capTime, freshXml, SENT } from '../support/cap.ts';
import { cable, drive, freePort, onAirState, simulated } from '../support/devices.ts';
import { multimon } from '../support/multimon.ts';
import { CORPUS, needs } from '../support/needs.ts';
import { scratch } from '../support/scratch.ts';
import { jsonLines, newStation, tocsin } from '../support/tocsin.ts';

const SCHEMA = join(import.meta.dirname, 'scte162-schema', 'eas.xsd');
const [DETAILS, NEWS] = ['details', 'news'].map((name) => `http://127.0.0.1:8000/${name}.mpg`);
const CHANNELS = { detailsChannel: DETAILS, exceptionChannels: [NEWS] };

const read = (xml) => readHomeAlert(Buffer.from(xml));

function documentOf(fields = {}, settings = {}, audio = null, changes = {}) {
  const substance = contentOf({ ...onAirState(fields).onAir, ...changes }, () => audio);
  return present(substance, presentationSettings.parse(settings));
}

function validate(context, ...documents) {
  needs(context, 'xmllint');
  const folder = scratch(context);
  const files = documents.map((xml, index) => {
    writeFileSync(join(folder, `${index}.xml`), xml);
    return join(folder, `${index}.xml`);
  });
  return promisify(execFile)('xmllint', ['--nonet', '--noout', '--schema', SCHEMA, ...files]);
}

/** From the standard's text, with the two lines that its scanning damaged put right. */
function annexB() {
  const text = readFileSync(join(CORPUS, '..', 'specs', 'scte-162-2019.txt'), 'utf8');
  return text
    .slice(text.lastIndexOf('<?xml'), text.lastIndexOf('```'))
    .replaceAll('```', '')
    .replace(/<a href.*> (\S+) <\/a>.*/, '<AlertID>$1</AlertID>')
    .replace(/<SenderName>.*/, '$&</SenderName>');
}

test("the standard's example is read, written again, and means the same", async (context) => {
  needs(context, 'corpus');
  const { alert } = read(annexB());
  expect(alert).toMatchObject({
    AlertID: 'KAR0-0306112239-SW',
    EventCode: { value: 'CAE' },
    AlertPriority: 'Normal',
    AudioComponentRequired: false,
    RetuneDuration: 2,
    TargetLocation: [{ StateCode: 6, CountyCode: 37, SubDivision: [0] }],
  });
  const again = writeHomeAlert(alert);
  const content = (xml) =>
    xml
      .slice(xml.indexOf('<EASData'))
      .replace(/\s+/g, ' ')
      .replace(/ ?([<>]) ?/g, '$1');
  expect(content(again)).toBe(content(annexB()));
  await validate(context, annexB(), again);
});

test('every accepted US alert in the corpus gives a valid document and a section', async (context) => {
  needs(context, 'corpus');
  const files = readdirSync(join(CORPUS, 'cap')).map((name) => join(CORPUS, 'cap', name));
  const run = async (...args) => (await tocsin(['translate', '--now', 'sent', ...args])).stdout;
  const accepted = jsonLines(await run('--json', ...files)).filter(({ header }) => header);
  const inUs = [...new Set(accepted.map(({ file }) => file))];
  const documents = (await run('--format', 'scte162', ...inUs)).split(/(?=<\?xml)/);
  expect(documents.map((xml) => read(xml).alert.AlertID)).toEqual(
    accepted.map(({ identifier }) => identifier),
  );
  await validate(context, ...documents);
  await expect(validate(context, documents[0].replace(/<AlertID>.*/, ''))).rejects.toThrow();
  const sections = await run('--format', 'scte18', ...inUs);
  expect(sections.match(/(WXR|CIV|PEP|EAS).[A-Z]{3}..eng/gs).length).toBeGreaterThanOrEqual(
    accepted.length,
  );
});

test('a document has every element of section 3.4', async (context) => {
  const audio = 'http://127.0.0.1:8162/a.wav';
  const xml = writeHomeAlert(documentOf({ senderName: 'NWS Norman' }, CHANNELS, audio));
  const names = [...Object.keys(elements.shape), ...Object.keys(elements.shape.info.element.shape)];
  expect(names).toHaveLength(28);
  expect(names.filter((name) => !xml.includes(`<${name}>`))).toEqual([]);
  expect(read(xml).alert).toMatchObject({
    SenderID: 'tests@tocsin.example',
    EventOnset: '2013-05-20T19:56:00-00:00',
    EventExpires: '2013-05-20T20:26:00-00:00',
    AudioComponentRequired: true,
    VisualComponentRequired: true,
    Severity: 'Extreme',
    info: [{ SenderName: 'NWS Norman', Headline: 'Tornado Warning' }],
  });
  await validate(context, xml);
});

test('audio is required only where the document says where to find it', () => {
  expect(documentOf().AudioComponentRequired).toBe(false);
  expect(documentOf({}, CHANNELS).AudioComponentRequired).toBe(true);
});

test("two stations' copies of an off-air alert have one identity", () => {
  const { header } = onAirState().onAir;
  const [first, second] = ['KTOK/AM', 'KOKC/AM'].map((station) =>
    documentOf({}, {}, null, { cap: undefined, header: { ...header, station } }),
  );
  expect(first).toMatchObject({ SenderID: 'WXR', AlertID: 'ZCZC-WXR-TOR-040109+0030-1401956-' });
  expect(second).toEqual(first);
});

test.for([
  { host: 'tocsin.local' },
  { host: '0.0.0.0' },
  { detailsChannel: 'http://media.local/a.mpg' },
  { detailsChannel: 'https://127.0.0.1/a.mpg' },
  { exceptionChannels: ['rtsp://127.0.0.1/a'] },
])('an address that is not http:// and dotted is refused: %j', (settings) => {
  expect(deviceSettings.safeParse({ type: 'scte162', ...settings }).success).toBe(false);
});

test('any text stays text, and any bytes give a value or a clear error', () => {
  const good = writeHomeAlert(documentOf({}, CHANNELS));
  const { onAir } = onAirState();
  const pieces = fc.oneof(
    fc.constantFrom('</AlertText>', '<info>', '&', ']]>'),
    fc.string({ unit: 'binary' }),
  );
  fc.assert(
    fc.property(fc.array(pieces), fc.nat(good.length), (parts, at) => {
      const text = parts.join('');
      const substance = contentOf({ ...onAir, texts: [{ language: text, text }] }, () => null);
      const written = writeHomeAlert(present(substance, presentationSettings.parse({})));
      expect(read(written).alert.info).toHaveLength(1);
      const reading = read(good.slice(0, at) + text + good.slice(at + parts.length));
      expect(reading.ok || /cannot be read: ./.test(reading.reason)).toBe(true);
    }),
  );
});

test('the reference receiver goes by identity, priority, place and channel', () => {
  const receiver = new HomeReceiver();
  let count = 0;
  const give = (alert) => receiver.receive(alert, Date.parse(SENT));
  const fresh = (fields?, audio?) =>
    documentOf({ identifier: `${++count}`, ...fields }, CHANNELS, audio);
  const tornado = fresh();
  expect(give(tornado)).toContain(`Presents TOR (High): tunes to ${DETAILS} for 120 s; shows`);
  expect(give(tornado)).toContain('duplicate');
  expect(give({ ...tornado, AlertVersion: 1 })).toContain('Presents');
  expect(give(fresh({}, 'http://127.0.0.1/a.wav'))).toContain('(High): plays');
  expect(give(fresh({ event: 'RWT' }))).toContain("operator's test");
  expect(give(fresh({ event: 'TOA' }))).toContain('Presents TOA (Normal)');
  Object.assign(receiver.viewer, { wantsNormal: false, place: '040109' });
  expect(give(fresh({ event: 'TOA' }))).toContain('turned normal alerts off');
  expect(give(fresh({ locations: ['040027'] }))).toContain('another place');
  expect(give(fresh({ locations: ['040000'] }))).toContain('Presents');
  receiver.viewer.channel = NEWS;
  expect(give(fresh())).toContain('the channel being watched carries it');
  expect(receiver.receive(fresh(), Date.now())).toContain('expired');
});

function homeDevice(context, port) {
  return simulated(context, scte162, linkSettings.parse({ type: 'tcp', host: '127.0.0.1', port }));
}

test('a station tells its subscribers, serves the document and its audio, and nothing else', async (context) => {
  needs(context, 'multimon-ng', 'sox');
  const port = await freePort();
  const origin = `http://127.0.0.1:${port}`;
  const station = await newStation(context, { devices: [{ type: 'scte162', port }] }).start();
  const home = homeDevice(context, port);
  station.drop('waits.xml', freshXml({ identifier: 'waits', event: 'SVR' }));
  await station.logged({ kind: 'queued' });
  station.drop('airs.xml', freshXml());
  const [, audio] = /plays (\S+);/.exec(await home.says(/^Presents TOR/));
  expect(await (await fetch(`${origin}/alerts`)).text()).toBe(`${origin}/alerts/2.xml\r\n`);
  await validate(context, await (await fetch(`${origin}/alerts/2.xml`)).text());
  const wav = Buffer.from(await (await fetch(audio)).arrayBuffer());
  expect(wav.length).toBeGreaterThan(5 * 96_000);
  expect(await multimon(wav)).toEqual([]);
  for (const path of ['/', '/api/station', '/alerts/1.xml', '/alerts/1/0.wav', '/alerts/2/1.wav'])
    expect((await fetch(origin + path)).status, path).toBe(404);
  expect((await fetch(`${origin}/alerts`, { method: 'POST' })).status).toBe(405);

  await station.request('POST', '/api/alerts/2/abort');
  await home.says(/^Erases TOR/);
  expect((await fetch(audio)).status).toBe(404);
  expect(home.lines).toHaveLength(2);
});

test('a device that subscribes late gets what is in force, until it is cancelled', async (context) => {
  const port = await freePort();
  const { device } = drive(context, { type: 'scte162', port });
  const state = onAirState({ sent: capTime(Date.now()) });
  device.apply(state);
  device.apply({ ...IDLE, inForce: [state.onAir] });
  const home = homeDevice(context, port);
  await home.says(/^Presents TOR/);
  expect(await device.test()).toContain('Test');
  await home.says(/^Ignores DMO/);
  device.apply(IDLE);
  await home.says(/^Erases TOR/);
});

test('a real SCTE 18 section that is received becomes one document', async (context) => {
  needs(context, 'corpus');
  const { far } = await cable(context, 'udp');
  const port = await freePort();
  const { becomes, told } = drive(context, { type: 'scte162', port, cableInput: far, ...CHANNELS });
  await becomes('ok');
  const home = homeDevice(context, port);
  const socket = createSocket('udp4');
  context.onTestFinished(() => void socket.close());
  for (const band of ['in-band', 'out-of-band'])
    socket.send(
      readFileSync(join(CORPUS, 'devices', `scte18-${band}.mpegts`)),
      far.localPort,
      '127.0.0.1',
    );
  expect(await home.says(/^Presents RWT \(High\)/)).toContain('[en] REQUIRED WEEKLY TEST');
  const address = (await (await fetch(`http://127.0.0.1:${port}/alerts`)).text()).trim();
  const xml = await (await fetch(address)).text();
  expect(read(xml).alert.TargetLocation.map(({ CountyCode }) => CountyCode)).toEqual([91, 101]);
  await validate(context, xml);
  expect(told.notes).toHaveLength(1);
});
