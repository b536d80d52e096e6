import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { readCapDocument, requireMessages } from '../../src-main/cap/read.ts';
import { judge } from '../../src-main/translate/judge.ts';
import { capXml, RULE_CONTEXT } from '../support/cap.ts';

const DESCRIPTION = 'Évacuez Peñasco – “now”';
const XML = capXml({ description: DESCRIPTION });
const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>\n${XML}`;
const read = (content) => requireMessages(readCapDocument(Buffer.from(content)));
const CLEAN = read(XML)[0].message;

describe('a message reads the same as a clean one', () => {
  test.for([
    ['with a byte-order mark', `\uFEFF${declared('UTF-8')}`],
    [
      'in UTF-16 as Notepad saves it',
      iconv.encode(declared('UTF-8'), 'utf-16le', { addBOM: true }),
    ],
    ['in big-endian UTF-16 with no mark', iconv.encode(declared('UTF-16'), 'utf-16be')],
    ['in UTF-32', iconv.encode(XML, 'utf-32le', { addBOM: true })],
    ['in Windows-1252 that calls itself Latin-1', iconv.encode(declared('ISO-8859-1'), 'cp1252')],
    ['in Windows-1252 that calls itself UTF-8', iconv.encode(declared('UTF-8'), 'cp1252')],
    ['in UTF-8 that calls itself Latin-1', declared('ISO-8859-1')],
    [
      'in UTF-8 with one Windows-1252 letter',
      Buffer.concat(
        XML.split(/(É)/).map((part) => iconv.encode(part, part === 'É' ? 'cp1252' : 'utf8')),
      ),
    ],
    ['in a declared code page', iconv.encode(declared('macintosh'), 'macintosh')],
    [
      'with Windows line ends, blank lines and a Ctrl-Z',
      `\r\n  ${declared('UTF-8').replaceAll('\n', '\r\n')}\r\n\x1a`,
    ],
    ['with a namespace prefix', XML.replace(/<(\/?)/g, '<$1c:').replace('xmlns=', 'xmlns:c=')],
    ['with padded values', XML.replace(/>([^<\n]+)</g, '>\n  $1\u00a0 <')],
    [
      'with CDATA, a comment and entities',
      XML.replace('Évacuez Peñasco', '&#201;va<!-- x -->cuez <![CDATA[Peñ]]>asco'),
    ],
    ['with a harmless DOCTYPE', `<!DOCTYPE alert>\n${XML}`],
    [
      'with its elements out of order',
      XML.replace(/(<identifier>.*\n)([\s\S]*)(<\/alert>)/, '$2$1$3'),
    ],
    [
      'with a foreign element that holds another alert',
      XML.replace('</alert>', `<s xmlns="urn:x">${capXml({ event: 'EAN' })}</s></alert>`),
    ],
  ])('%s', ([, content]) => {
    expect(read(content).map((reading) => reading.message ?? reading)).toEqual([CLEAN]);
    expect(CLEAN.infos[0].description).toBe(DESCRIPTION);
  });
});

describe('what is not a message is refused with its cause', () => {
  test.for([
    ['nothing', ' \n', /empty/],
    ['a picture', Buffer.from([0x89, 0x50, 0x4e, 0x47, 1, 2]), /not CAP, or even XML/],
    ['a web page', '<html><body/></html>', /not CAP.*"html"/],
    ['an alert in no CAP namespace', '<alert><identifier>1</identifier></alert>', /namespace/],
    ['half a message', XML.slice(0, 300), /ends too soon/],
    ['a wrong closing tag', XML.replace('</scope>', '</scop>'), /not well-formed XML: line 7/],
    ['text after the end', `${XML}<p>`, /not well-formed/],
    [
      'an entity from a DTD',
      `<!DOCTYPE alert [<!ENTITY e "TOR">]>${XML.replace('TOR', '&e;')}`,
      /undefined entity/,
    ],
    [
      '65 levels',
      XML.replace('<info>', `${'<a>'.repeat(64)}${'</a>'.repeat(64)}<info>`),
      /64 levels/,
    ],
    ['17 MB', capXml({ description: 'x'.repeat(17 << 20) }), /limit is 16 MB/],
  ])('%s', ([, content, reason]) => {
    expect(read(content)).toEqual([
      expect.objectContaining({ ok: false, reason: expect.stringMatching(reason) }),
    ]);
  });
});

test('64 levels and 15 MB are read', () => {
  const deep = XML.replace('<info>', `${'<a>'.repeat(63)}${'</a>'.repeat(63)}<info>`);
  expect(
    [deep, capXml({ description: 'x'.repeat(15 << 20) })].map((xml) => read(xml)[0].ok),
  ).toEqual([true, true]);
});

test('one broken message in a feed costs no other', () => {
  const entries = ['a', 'b', 'c'].map(
    (identifier) => `<entry><content>${capXml({ identifier })}</content></entry>`,
  );
  const feed = `<feed xmlns="http://www.w3.org/2005/Atom">${entries.join('')}</feed>`;
  const readings = read(feed.replace(/(>b<[\s\S]*?)Take cover/, '$1Take&nbsp;cover'));
  expect(
    readings.map((reading) => [reading.ok, reading.message?.identifier ?? reading.identifier]),
  ).toEqual([
    [true, 'a'],
    [false, 'b'],
    [true, 'c'],
  ]);
});

test('any text survives as a description', () => {
  const text = fc.string({ unit: 'grapheme' });
  fc.assert(
    fc.property(
      text,
      (description) =>
        read(capXml({ description: description.replaceAll(']]>', '') }))[0].message.infos[0]
          .description === description.replaceAll(']]>', '').trim(),
    ),
  );
});

test('a damaged message always gets a verdict, and a refusal always has a reason', () => {
  const edit = fc.tuple(fc.nat(XML.length), fc.nat(40), fc.uint8Array({ maxLength: 4 }));
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
      let bytes = Buffer.from(XML);
      for (const [at, cut, added] of edits)
        bytes = Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + cut)]);
      const verdicts = read(bytes).map((reading) => judge(reading, RULE_CONTEXT));
      return (
        verdicts.length > 0 &&
        verdicts.every((verdict) => verdict.alert || verdict.reason.length > 10)
      );
    }),
    { numRuns: 2000 },
  );
});
