import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { REBUILT_CODE } from '../../src-main/cap/message.ts';
import { parsePolygon } from '../../src-main/cap/outline.ts';
import { readCapDocument } from '../../src-main/cap/read.ts';
import { alertXml } from '../../src-main/cap/write.ts';
import { isInside } from '../../src-main/easplus/area/shape.ts';
import { Framer } from '../../src-main/easplus/framer.ts';
import { wordingOf } from '../../src-main/easplus/present.ts';
import { readTags, shownText } from '../../src-main/easplus/text/tags.ts';
import { judge } from '../../src-main/translate/judge.ts';
import { RULE_CONTEXT } from '../support/cap.ts';
import { CORPUS, needs } from '../support/needs.ts';
import { capOf, changed, decodedAll, POLYGON, rebuilt, received, wireOf } from './codec.ts';

const marked = (cap) => ({ ...cap, version: '1.2', codes: [...cap.codes, REBUILT_CODE] });
const verdictOf = (message) => judge({ ok: true, message, xml: '' }, RULE_CONTEXT);

function validate(xml) {
  const schema = join(CORPUS, 'schemas', 'cap-1.2.xsd');
  execFileSync('xmllint', ['--nonet', '--noout', '--schema', schema, '-'], {
    input: xml,
    stdio: 'pipe',
  });
}

const polygonsOf = ({ infos }) =>
  infos.flatMap(({ areas }) => areas.flatMap(({ polygons }) => polygons.map(parsePolygon)));

function withoutPolygons(cap) {
  const areaOf = (area) => ({ ...area, polygons: area.polygons.length > 0 });
  return { ...cap, infos: cap.infos.map((info) => ({ ...info, areas: info.areas.map(areaOf) })) };
}

/** The same points, if EAS+ can hold them; otherwise a polygon around them. */
function expectKept(copy, originals) {
  const [first = [], ...others] = originals;
  const isAlone = others.every((other) => String(other) === String(first));
  const fits = isAlone && first.length <= 33 && !/\.\d{6}/.test(String(first));
  if (fits) expect(copy).toEqual(originals[0]);
  else expect(originals.flat().filter((point) => !isInside(copy, point))).toEqual([]);
}

test('every accepted US alert of the corpus comes back whole, and passes xmllint', (context) => {
  needs(context, 'corpus', 'xmllint');
  const originals = readdirSync(join(CORPUS, 'cap'))
    .flatMap((name) => readCapDocument(readFileSync(join(CORPUS, 'cap', name))).readings)
    .filter((reading) => judge(reading, RULE_CONTEXT).alert?.header)
    .map(({ message }) => message);
  expect(originals.length).toBeGreaterThanOrEqual(8);
  for (const original of originals) {
    const copy = rebuilt(wireOf(original));
    expect(withoutPolygons(copy)).toEqual(withoutPolygons(marked(original)));
    expectKept(polygonsOf(copy)[0], polygonsOf(original));
    const xml = alertXml(copy);
    validate(xml);
    const { capKey, header, texts, audio, holds } = verdictOf(original).alert;
    const [reading] = readCapDocument(Buffer.from(xml)).readings;
    expect(judge(reading, RULE_CONTEXT).alert).toMatchObject({
      capKey,
      header,
      texts,
      audio,
      holds,
    });
  }
});

test('a loosely written message is rebuilt as one that the schema accepts', (context) => {
  needs(context, 'corpus', 'xmllint');
  const loose = capOf({
    sent: '2013-05-20T19:56:00Z',
    status: 'actual',
    language: 'en_US',
    info: {
      description: 'Bell \x07 & <b>',
      categories: [],
      urgency: '',
      certainty: 'Very Likely',
      web: 'http://x.example/5%[a]',
    },
    resources: [{ resourceDesc: 'Map', size: 'big' }],
    area: { altitude: '100m' },
  });
  const xml = alertXml(rebuilt(wireOf(loose)));
  validate(xml);
  expect(xml).toContain('<sent>2013-05-20T19:56:00-00:00</sent>');
});

const TRICKS = ['<', '>', '=', '=?UC', '?UC', '?=', '<hash=0>', '<info>', '<status=Actual>', '<='];
const FRAMING = ['\r\nNNNN\r\n', '\r\n$$\r\n', 'ZCZC-', 'CZCZ-', 'ZCZ', '</value>', '\0', '\xad'];
const hostile = fc
  .array(fc.oneof(fc.constantFrom(...TRICKS, ...FRAMING), fc.string({ unit: 'binary' })))
  .map((pieces) => pieces.join('').trim() || 'x');

test('no text can forge a tag, a run or the framing', () => {
  const names = (wire) => received(wire).tags.map(({ name }) => name);
  const filled = ([a, b, c, d]) =>
    capOf({
      alert: { identifier: a, source: b, note: c, incidents: d, codes: [a] },
      info: { description: a, instruction: b, contact: c, parameters: [{ name: d, value: a }] },
      area: { areaDesc: d },
    });
  const plain = names(wireOf(filled('abcd')));
  fc.assert(
    fc.property(fc.tuple(hostile, hostile, hostile, hostile), (texts) => {
      const wire = wireOf(filled(texts));
      expect(names(wire)).toEqual(plain);
      expect(rebuilt(wire)).toEqual(marked(filled(texts)));
    }),
    { numRuns: 300 },
  );
});

test('ISO 8859-1 goes as it is, and anything else in a Unicode run, high byte first', () => {
  const wire = wireOf(capOf({ description: 'Año 避难' }));
  const run = /<description>A\xf1o =\?UC(\S+)\?=/.exec(wire)[1];
  expect(Buffer.from(run, 'base64').toString('hex')).toBe('907f96be');
});

test("the proposal's forms of tag", () => {
  const shown = (text) => shownText(readTags(text));
  expect(shown('<item1=item1><item2> item2')).toBe('item2');
  expect(shown('<itemList3 <item4=item4> <item5=item5> <item6=item6>>a')).toBe('a');
  expect(shown('<<newItem> newData>a')).toBe('a');
  expect(shown('<description>wind >= 60 and sight <= 1')).toBe('wind >= 60 and sight <= 1');
  const wire = wireOf(
    capOf({ responseType: 'AllClear', info: { categories: ['Met', 'Geo'], contact: 'Desk' } }),
  );
  for (const form of [
    '<identifier=test-1>',
    '<status=Actual>',
    '<category=Met, Geo>',
    '<responseType>All Clear',
    '<contact=Desk>',
    '<parameter=<valueName>EAS-ORG</valueName> <value>WXR</value>>',
  ])
    expect(wire).toContain(form);
});

test('hidden tags are left out of the crawl, the speech and the count of characters', () => {
  const words = (fields) => wordingOf(received(wireOf(capOf(fields))), 'en-US', 0).text;
  expect(words({ parameters: [['Long', 'hidden '.repeat(500)]], responseType: 'Assess' })).toBe(
    'Test event. Take cover. Test area',
  );
  const long = words({ description: 'word '.repeat(500) });
  expect(long).toMatch(/word\*\*\*$/);
  expect(long.length).toBeGreaterThan(1790);
  expect(long.length).toBeLessThanOrEqual(1800);
});

test('the vehicle fields follow the instruction, and stay on the display', () => {
  const parameters = Object.entries({
    vehicleGroup: 'AMBER',
    vehicleState: 'OK',
    vehicleID: '7AB',
  });
  const cap = capOf({ event: 'CAE', instruction: 'Call 911.', parameters });
  expect(wireOf(cap)).toContain(
    'Call 911. <vehicle><vehicleGroup>AMBER <vehicleState>OK <vehicleID>7AB </vehicle>',
  );
  expect(wordingOf(received(wireOf(cap)), 'en', 0).vehicle).toBe('AMBER OK 7AB');
  expect(rebuilt(wireOf(cap))).toEqual(marked(cap));
});

test('the closing hash is the SHA-1 of all from the polygon on, and a mismatch shows ??', (context) => {
  needs(context, 'sha1sum');
  const wire = wireOf(capOf({ area: { polygons: [POLYGON] } }));
  const input = Buffer.from(wire.slice(wire.indexOf('<pHash1'), wire.indexOf('<hash=')), 'latin1');
  const digest = execFileSync('sha1sum', { input }).toString().slice(0, 40);
  expect(wire.slice(wire.indexOf('<hash='))).toBe(`<hash=${digest}>\r\nNNNN\r\n`);
  const damaged = wire.replace('Take cover', 'Take hover');
  expect(wordingOf(received(damaged), 'en', 0).text).toMatch(/ \?\?$/);
  expect(rebuilt(damaged).infos[0].description).toBe('Take hover. ??');
});

test('any wrong byte in the text is reported', () => {
  const wire = wireOf(capOf());
  const place = fc.integer({ min: wire.indexOf('<identifier'), max: wire.indexOf('<hash=') - 1 });
  fc.assert(
    fc.property(place, fc.integer({ min: 1, max: 255 }), (at, mask) => {
      const damaged = changed(wire, at, mask);
      expect(received(damaged).isIntact).toBe(false);
      expect(alertXml(rebuilt(damaged))).toContain(REBUILT_CODE);
    }),
    { numRuns: 300 },
  );
});

test('a message with only the tags of the proposal is filled in from its header', () => {
  const wire =
    'ZCZC-WXR-TOR-:40109+0030-1401956-KOUN/NWS-<identifier=a1><instructions> Go. <hash=##>\r\nNNNN';
  expect(verdictOf(rebuilt(wire)).alert.header).toMatchObject({
    originator: 'WXR',
    event: 'TOR',
    locations: ['340109', '640109', '940109'],
    duration: '0030',
    issued: '1401956',
  });
  expect(rebuilt(wire).infos[0].instruction).toBe('Go. ??');
});

test('messages are found however the bytes are cut up, and whatever comes between', () => {
  const [one, two] = ['one', 'two'].map((identifier) => wireOf(capOf({ identifier })));
  const stream = Buffer.from(`\xab\0noise${one}RUOK\r\n${one.slice(0, 600)}\r\n${two}`, 'latin1');
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 700 }), (size) => {
      const strays = [];
      const framer = new Framer({ onStray: (line) => strays.push(line) });
      const frames = [];
      for (let at = 0; at < stream.length; at += size)
        frames.push(...framer.push(stream.subarray(at, at + size)));
      expect(frames.map(({ ending }) => ending).join()).toBe(
        'end-of-message,broken-off,end-of-message',
      );
      expect(strays).toEqual(['RUOK']);
    }),
  );
  expect(decodedAll(one.slice(0, 600))).toEqual([
    { ok: false, reason: 'It broke off before its end.' },
  ]);
});

test('a message without end is refused at the limit, and the next is read', () => {
  const framer = new Framer({ limit: 5000 });
  const wire = wireOf(capOf());
  const endings = [wire.slice(0, 600), 'x'.repeat(6000), 'x'.repeat(6000), wire].flatMap((piece) =>
    framer.push(Buffer.from(piece, 'latin1')).map(({ ending }) => ending),
  );
  expect(endings).toEqual(['too-long', 'end-of-message']);
});
