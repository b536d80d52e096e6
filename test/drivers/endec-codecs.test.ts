import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeEnd, encodeHeaders } from '../../drivers/endecs/codec/bursts.ts';
import { encodeDecoder } from '../../drivers/endecs/codec/decoder.ts';
import { encodeNews } from '../../drivers/endecs/codec/news-feed.ts';
import { FORMATS, READERS } from '../../drivers/endecs/sage-endec/codec.ts';
import { EVENT_ORDER, originationFor } from '../../drivers/endecs/tft-911/codec.ts';
import { DataPort } from '../../drivers/endecs/tft-911/data-port.ts';
import { formatHeader, parseHeader } from '../../src-main/same/header.ts';
import { CORPUS, needs } from '../support/needs.ts';

const headerOf = (text) => parseHeader(text).header;
const bytesOf = (text) => Buffer.from(text, 'latin1');
const TOR = 'ZCZC-WXR-TOR-040109+0030-1401956-KTLX/NWS-';
const AB = '\xAB'.repeat(16);

function readAll(format, ...pieces) {
  const reader = READERS[format]('windows-1252');
  return [...pieces.flatMap((piece) => reader.read(piece)), ...reader.rest('long')];
}

const brief = (reports) =>
  reports.map(({ type, header }) => (header ? formatHeader(header) : type));

const SAMPLES = [
  {
    format: 'decoder',
    file: 'sage-decoder.txt',
    header: headerOf('ZCZC-EAS-RWT-006013+0015-1020638-SAGE    -'),
    text: 'A Broadcast station or cable system has issued a Required Weekly Test for Contra Costa, CA beginning at 02:38 am and ending at 02:53 am (SAGE)',
    encode: (header, text) => encodeDecoder('local', header, text, 'ascii'),
  },
  {
    format: 'news-feed',
    file: 'sage-news-feed.txt',
    header: headerOf('ZCZC-WXR-SVA-002010+0015-0390352-SAGE    -'),
    text: 'The National Weather Service has issued a Severe Thunderstorm Watch for Aleutian Islands, AK beginning at 10:52 pm and ending at 11:07 pm (SAGE)',
    encode: (header, text) =>
      encodeNews(
        {
          isSent: true,
          at: Date.parse('1997-02-08T03:52:55Z'),
          timeZone: 'America/New_York',
          header,
          text,
        },
        'ascii',
      ),
  },
  {
    format: 'encoder',
    file: 'sage-encoder.bin',
    header: headerOf('ZCZC-EAS-RWT-006013+0015-1020624-SAGE    -'),
    text: null,
    encode: (header) => Buffer.concat([encodeHeaders(header, '\r\n'), encodeEnd('\r\n')]),
  },
];

test.for(SAMPLES)(
  "the manual's $format example is written byte for byte, and read cut at any byte with any line end",
  ({ format, file, header, text, encode }, context) => {
    needs(context, 'corpus');
    const sample = readFileSync(join(CORPUS, 'devices', file), 'latin1');
    expect(encode(header, text).toString('latin1')).toBe(sample);
    const marksEnd = format === 'encoder';
    const expected = [
      { type: 'sending', header, text, marksEnd },
      ...(marksEnd ? [{ type: 'ended' }] : []),
    ];
    for (const lineEnd of ['\r\n', '\n', '\r']) {
      const bytes = bytesOf(sample.replaceAll('\r\n', lineEnd));
      for (let cut = 0; cut <= bytes.length; cut++)
        expect(readAll(format, bytes.subarray(0, cut), bytes.subarray(cut))).toEqual(expected);
      expect(readAll(format, ...[...bytes].map((byte) => Buffer.of(byte)))).toEqual(expected);
    }
  },
);

test('a header of 31 places and its text are read when wrapped at any column', () => {
  const header = TOR.replace('040109', Array(31).fill('040109').join('-'));
  const text = 'The National Weather Service has issued a Tornado Warning for many counties. '
    .repeat(6)
    .trim();
  for (let column = 5; column <= 100; column++) {
    const wrapped = (...lines) =>
      bytesOf(
        `${lines.flatMap((line) => line.match(new RegExp(`.{1,${column}}`, 'g'))).join('\r\n')}\r\n`,
      );
    const expected = [{ type: 'sending', header: headerOf(header), text, marksEnd: false }];
    expect(readAll('decoder', wrapped(`local:${header}`, text)), `${column}`).toEqual(expected);
    const news = wrapped(
      '<ENDECSTART>',
      'Local Alert sent at 02/07/97 22:52:55',
      text,
      header,
      '<ENDECEND>',
    );
    expect(readAll('news-feed', news), `${column}`).toEqual(expected);
  }
});

test('only "local:" and "Alert sent" mean that it aired', () => {
  const feed = ['match', 'nomatch', 'dup', 'local'].map((status) => `${status}:${TOR}\nWords\n`);
  expect(readAll('decoder', bytesOf(feed.join(''))).map(({ type, as }) => as ?? type)).toEqual([
    'match',
    'nomatch',
    'dup',
    'sending',
  ]);
  const news = `<ENDECSTART>\nAlert Received at 02/07/97 22:52:55 on monitor #1\nNo alert sent.\n${TOR}\n<ENDECEND>`;
  expect(readAll('news-feed', bytesOf(news))).toMatchObject([
    { type: 'heard', text: 'No alert sent.' },
  ]);
});

test('a pause inside a decoder message loses none of it', () => {
  const sample = bytesOf(`local:${TOR}\r\nTake cover.\r\n`);
  for (let cut = 0; cut < sample.length - 1; cut++) {
    const reader = READERS.decoder('ascii');
    const reports = [sample.subarray(0, cut), sample.subarray(cut)].flatMap((piece) => [
      ...reader.read(piece),
      ...reader.rest('short'),
    ]);
    expect(reports).toMatchObject([{ text: 'Take cover.' }]);
  }
});

test.for([
  ['one copy damaged', [TOR.replace('TOR', 'TOA'), TOR, TOR], [TOR, 'ended']],
  [
    'each copy damaged in another place',
    [TOR.replace('TOR', 'TOA'), TOR.replace('109', '108'), TOR.replace('+', '*')],
    [TOR, 'ended'],
  ],
  ['one copy cut short', [TOR.slice(0, 20), TOR, TOR], [TOR, 'ended']],
  ['one copy only', [TOR], [TOR, 'ended']],
  ['two that disagree', [TOR, TOR.replace('TOR', 'TOA')], ['unreadable', 'ended']],
  [
    'NNNN in the ID',
    Array(3).fill(TOR.replace('KTLX', 'NNNN')),
    [TOR.replace('KTLX', 'NNNN'), 'ended'],
  ],
])("a TFT 911's data port with %s", ([, copies, expected]) => {
  const bytes = bytesOf([...copies, 'NNNN', 'NNNN', 'NNNN'].map((each) => AB + each).join(''));
  for (let cut = 0; cut < bytes.length; cut++)
    expect(brief(readAll('encoder', bytes.subarray(0, cut), bytes.subarray(cut)))).toEqual(
      expected,
    );
});

test('no text can forge a message in a feed', () => {
  const word = fc.constantFrom(
    '<ENDECEND>',
    '<ENDECSTART>',
    `local:${TOR}`,
    TOR,
    '\r\n',
    '\x03',
    ' ',
    'x'.repeat(61),
    'ZCZ',
    'Z',
    TOR.slice(2),
  );
  const header = headerOf(TOR.replace('TOR', 'RWT'));
  fc.assert(
    fc.property(fc.array(word), (words) => {
      for (const { format, encode } of SAMPLES.slice(0, 2))
        expect(brief(readAll(format, encode(header, words.join(''))))).toEqual([
          formatHeader(header),
        ]);
    }),
  );
});

test.for(FORMATS)(
  'the %s reader gives up on a message that never ends, and reads the next',
  (format) => {
    const header = headerOf(TOR);
    const good =
      SAMPLES.find((each) => each.format === format)?.encode(header, 'Next') ??
      bytesOf('\x021Next\x03');
    const endless = [
      bytesOf('\x021<ENDECSTART>local:ZCZC-'),
      ...Array(100).fill(Buffer.alloc(4096, 'x')),
    ];
    const reports = readAll(format, ...endless, good);
    expect(reports.filter(({ type }) => type === 'sending')).toHaveLength(1);
    expect(JSON.stringify(reports).length).toBeLessThan(25_000);
  },
);

test('a TFT 911 is told the event, the keys and the quarter hours, or else nothing', () => {
  const keys = [
    { key: 1, locations: ['040109'] },
    { key: 2, locations: ['040027'] },
    { key: 3, locations: ['040017', '040083'] },
  ];
  const unit = { pin: '911', events: EVENT_ORDER, keys, voice: 'recorded', weeklyTestTone: false };
  const told = (codes, minutes = 60) =>
    originationFor(unit, headerOf(`ZCZC-EAS-${codes}+0100-1401956-KXYZ-`), minutes * 60_000);
  expect(told('RMT-040027-040109').commands).toEqual(['*91141#', '*33#', '*12#', '*04#']);
  expect(told('RWT-048113').commands).toEqual(['*91130#']);
  expect(told('CEM-040109-040017').refusal).toMatch(/040017/);
  expect(told('EAN-040109').refusal).toMatch(/EAN/);
  expect(told('CEM-040109', 25 * 60).refusal).toMatch(/duration/);
});

const block = (...lines) => ['<ENDECSTART>', ...lines, '<ENDECEND>', ''].join('\r\n');
const RECEIVED = 'Alert Received at 12/24/26 02:38:10 on monitor #2';
const EOM = 'EOM Received at 12/24/26 02:39:01 on monitor #2';

test("the news feed's monitor, filter, repeat and ends are read when wrapped at any column", () => {
  const text = 'The National Weather Service has issued a Tornado Warning for many counties. '
    .repeat(6)
    .trim();
  const feed = [
    block(RECEIVED, 'Matched Filter LOCAL WARNINGS', text, TOR),
    block(EOM),
    block(RECEIVED, 'Matched Filter RMT', 'Already heard', text, TOR, EOM),
    block('EOM not heard, timeout at 12/24/26 02:41:10'),
  ].join('');
  const heard = { type: 'heard', header: headerOf(TOR), text, monitor: 2 };
  const ended = { type: 'heard-end', monitor: 2, isTimeout: false };
  for (let column = 5; column <= 100; column++) {
    const wrapped = feed.replace(new RegExp(`.{${column}}(?=.)`, 'g'), '$&\r\n');
    expect(readAll('news-feed', bytesOf(wrapped)), `${column}`).toEqual([
      { ...heard, as: 'match', filter: 'LOCAL WARNINGS' },
      ended,
      { ...heard, as: 'dup', filter: 'RMT' },
      ended,
      { type: 'heard-end', isTimeout: true },
    ]);
  }
});

test.for([
  ['before its first line', block('Offline 02:00:00', RECEIVED, 'Words', TOR), 'Offline 02:00:00'],
  ['after its header', block(RECEIVED, 'Words', TOR, 'Audio level low'), 'Audio level low'],
  ['for a first line', block('Alert Polled at 02:38:10', 'Words', TOR), 'Alert Polled at 02:38:10'],
  ['and no marks', `Paper out\r\n${RECEIVED}\r\nWords\r\n${TOR}\r\n`, 'Paper out'],
])('a news block with an unknown line %s gives that line and its alert', ([, feed, line]) => {
  const reports = readAll('news-feed', bytesOf(feed));
  expect(reports.map(({ type, text }) => `${type} ${text.trim()}`).sort()).toEqual([
    'heard Words',
    `unreadable ${line}`,
  ]);
});

const MESSAGES = {
  decoder: `local:${TOR}\r\nWords\r\n`,
  'news-feed': block('Local Alert sent at 12/24/26 02:38:10', 'Words', TOR),
  encoder: `${AB}${TOR}\r\n`.repeat(3),
  'generic-cg': '\x021Words\x03',
};

test.for(FORMATS)(
  'the %s reader reports lines before and after a message as they came',
  (format) => {
    const line = fc.stringMatching(/^[a-y][ -;=?-y]{0,60}[a-y]$/);
    fc.assert(
      fc.property(line, line, fc.nat(200), (before, after, cut) => {
        const reader = READERS[format]('ascii');
        const bytes = bytesOf(`${before}\r\n${MESSAGES[format]}`);
        const reports = [
          ...reader.read(bytes.subarray(0, cut)),
          ...reader.read(bytes.subarray(cut)),
          ...reader.rest('short'),
          ...reader.read(bytesOf(`${after}\r\n`)),
          ...reader.rest('short'),
        ];
        const textsOf = (type) =>
          reports.flatMap((each) => (each.type === type ? [each.text] : []));
        expect(textsOf('unreadable').map((text) => text.trim())).toEqual([before, after]);
        expect(textsOf('sending')).toEqual([format === 'encoder' ? null : 'Words']);
      }),
    );
  },
);

test.for([
  ['decoder', `${MESSAGES.decoder}held:${TOR}\r\nMore\r\n`, `held:${TOR}\r\nMore\r\n`],
  ['generic-cg', `\x021Cut sh${MESSAGES['generic-cg']}`, '\x021Cut sh'],
  ['generic-cg', `${MESSAGES['generic-cg']}\x021 \x03`, '\x021 \x03'],
  ['generic-cg', `${MESSAGES['generic-cg']}\x027Odd\x03`, '\x027Odd\x03'],
])('a damaged message on the %s feed does not cost the one beside it', ([format, feed, text]) => {
  const reports = readAll(format, bytesOf(feed)).sort((a, b) => a.type.localeCompare(b.type));
  expect(reports).toMatchObject([
    { type: 'sending', text: 'Words' },
    { type: 'unreadable', text },
  ]);
});

test("a TFT 911's end-of-message is its own only when no other station's is due", () => {
  const national = 'ZCZC-PEP-EAN-000000+0600-1401956-';
  const [upstream, own] = [`${national}WXYZ/AM -`, `${national}KXYZ/FM -`];
  function ends(...script) {
    let now = 0;
    const port = new DataPort('KXYZ-FM', () => now);
    const reader = READERS.encoder('ascii');
    return script.flatMap((each, step) => {
      if (typeof each === 'number') now += each;
      const reports = typeof each === 'number' ? [] : reader.read(bytesOf((AB + each).repeat(3)));
      return reports.flatMap((report) => (port.sort(report)?.type === 'ended' ? [step] : []));
    });
  }
  expect(ends(upstream, own, 'NNNN')).toEqual([2]);
  expect(ends(own, TOR, 'NNNN', 'NNNN')).toEqual([3]);
  expect(ends(TOR, own, 'NNNN', 'NNNN')).toEqual([3]);
  expect(ends(own, TOR.replace('WXR', 'W?R'), 'NNNN', 'NNNN')).toEqual([3]);
  expect(ends(own, TOR, 600_000, 'NNNN')).toEqual([3]);
});
