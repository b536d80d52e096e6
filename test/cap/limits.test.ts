// Whatever multiplies memory or time has a limit, well above what real senders bring.
import { expect, test } from 'vitest';
import { escapeXml } from '../../src-main/cap/ack.ts';
import { readCapDocument } from '../../src-main/cap/read.ts';
import { readIndex } from '../../src-main/feeds/feed/index-entries.ts';
import { capXml, SENT } from '../support/cap.ts';

const read = (xml) => readCapDocument(Buffer.from(xml));
const holding = (more) => capXml().replace('</alert>', () => `${more}</alert>`);
const numbered = (count, make) => Array.from({ length: count }, (_, n) => make(n)).join(' ');
const EMPTY = '<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2"/>';

test.for([
  ['500 info blocks', () => holding('<info/>'.repeat(1e6))],
  ['100,000 elements', () => holding(`<info>${'<area/>'.repeat(1e6)}</info>`)],
  ['100,000 elements', () => holding(`<s xmlns="urn:x">${'<a/>'.repeat(1e6)}</s>`)],
  ['100,000 elements', () => holding(`<note>${'a<!---->'.repeat(1e6)}</note>`)],
  ['10,000 attributes', () => holding('<a b="" c=""/>'.repeat(6000))],
  ['1,000 attributes on one element', () => holding(`<a ${numbered(2000, (n) => `b${n}=""`)}/>`)],
  ['2,000 characters in a namespace', () => holding(`<a xmlns="${'u'.repeat(3000)}"/>`)],
  ['2,000,000 entities, line ends', () => holding(`<note>${'\r'.repeat(3e6)}</note>`)],
  ['5,000 references', () => capXml({ references: numbered(5001, (n) => `a,${n},${SENT}`) })],
  [
    '1,000 VTEC codes',
    () => capXml({ parameters: [['VTEC', '/O.NEW.KOUN.TO.W.0001/'.repeat(1001)]] }),
  ],
  [
    '4,000,000 characters in an envelope',
    () =>
      `<EDXLDistribution><targetArea><polygon>${'1,1 '.repeat(1e6)}</polygon></targetArea>${EMPTY}</EDXLDistribution>`,
  ],
  ['20,000 messages', () => `<feed>${EMPTY.repeat(20_001)}</feed>`],
  [
    '134,217,728 characters in its messages',
    () =>
      `<EDXLDistribution><distributionID>${'x'.repeat(1e6)}</distributionID>${EMPTY.repeat(200)}</EDXLDistribution>`,
  ],
])('more than %s are refused at once, by the name of the limit', ([limit, make]) => {
  const { readings, isPastMending } = read(make());
  expect(readings).toMatchObject([
    { ok: false, reason: expect.stringContaining(`more than ${limit}`) },
  ]);
  expect(isPastMending).toBe(true);
});

test('a message that is over a limit is named, and costs no other in its wrapper', () => {
  const { readings } = read(`<feed>${holding('<info/>'.repeat(1000))}${capXml()}</feed>`);
  expect(readings).toMatchObject([{ ok: false, identifier: 'test-1' }, { ok: true }]);
});

test('the messages that a feed quotes share its limits', () => {
  const entry = `<entry><content>${escapeXml(holding('<info/>'.repeat(499)))}</content></entry>`;
  const { readings } = readIndex(
    read(`<feed>${entry.repeat(201)}</feed>`),
    new URL('http://127.0.0.1'),
    [],
  );
  expect(readings.filter(({ ok }) => ok)).toHaveLength(200);
  expect(readings.at(-1).reason).toContain('100,000 info blocks');
});

test('a message for every Canadian subdivision in two languages, with 2 MB of polygon, is read', () => {
  const locations = Array.from({ length: 5200 }, (_, n) => String(3_500_000 + n));
  const polygon = `<polygon>${'45.1234,-75.1234\r\n'.repeat(120_000)}</polygon></area>`;
  const [reading] = read(
    capXml({ locations, infos: [{}, {}] }).replace('</area>', polygon),
  ).readings;
  expect(reading.message.infos[1].areas[0].geocodes).toHaveLength(5200);
});
