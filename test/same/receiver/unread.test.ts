import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RecordingReceiver } from '../../../src-main/same/receiver/channels.ts';
import {
  addNoise,
  bursts,
  join,
  music,
  RATE,
  randomHeader,
  seeded,
  silence,
  thrice,
} from '../../support/channel.ts';
import { listen, unreadIn } from '../../support/listen.ts';

const A = 'ZCZC-WXR-TOR-029095-029047-020091+0030-1051700-KEAX/NWS-';
const B = 'ZCZC-WXR-SVR-029037-029165-020209+0045-1051702-KEAX/NWS-';
/** Its time has six digits. */
const BAD = A.replace('-1051700-', '-051700-');
const GARBLED = `ZCZC-${'#x'.repeat(25)}`;

test.for([
  ['three bursts that are no header', [BAD, BAD, BAD], [BAD]],
  ['one such burst', [BAD], [BAD]],
  ['a burst that is cut short', [A.slice(0, 20)], [A.slice(0, 20)]],
  ['bursts that an end-of-message follows', [BAD, BAD, BAD, 'NNNN'], [BAD]],
  ['bursts straight before another header', [BAD, BAD, BAD, B, B, B], [BAD]],
  ['bursts straight after another header', [B, B, B, BAD, BAD, BAD], [BAD]],
  ['an encoder that never pauses', Array(15).fill(BAD), Array(5).fill(BAD)],
  ['a header that was read', [A, A, A, 'NNNN'], []],
  ['the garbled first burst of a header that was read', [GARBLED, A, A], []],
  ['its garbled second', [A, GARBLED, A], []],
  ['its garbled third', [A, A, GARBLED], []],
  ['its fourth', [A, A, A, A], []],
  ['a long run of headers that were read', [A, B, B, B, A, A, A, B, B, B, A, A, A, B, B], []],
])('unread: %s', ([, texts, expected]) => {
  expect(unreadIn(addNoise(bursts(texts), 15, seeded(1)))).toEqual(expected);
});

test('bursts are reported while the audio goes on, and a programme gives none', () => {
  const audio = join(music(5, seeded(1)), thrice(BAD), music(30, seeded(2)), thrice(A));
  const events = listen(audio).filter(({ type }) => type !== 'burst');
  expect(events.map(({ type }) => type)).toEqual(['unread', 'header']);
  expect(events[0].at).toBeCloseTo(5, 1);
});

test('a character that cannot be shown is a question mark', () => {
  expect(unreadIn(thrice(A.replace('TOR-0', 'TOR\x1b\x07')))).toEqual([
    A.replace('TOR-0', 'TOR??'),
  ]);
});

test('however noisy, a header whose bursts were found is either read or unread', () => {
  const check = (seed, snrDb) => {
    const random = seeded(seed);
    const audio = addNoise(thrice(randomHeader(random)), snrDb, random);
    const events = listen(audio);
    fc.pre(events.some(({ kind }) => kind === 'header'));
    const told = events.filter(({ type }) => type === 'header' || type === 'unread');
    expect(new Set(told.map(({ type }) => type)).size).toBe(1);
  };
  fc.assert(fc.property(fc.nat(), fc.integer({ min: -10, max: 0 }), check), { numRuns: 40 });
});

test.for([
  ['both channels', BAD, ['unread']],
  ['one channel, while the other reads them', A, ['header']],
])('bursts that are unread on %s', ([, other, expected]) => {
  const receiver = new RecordingReceiver();
  const [left, right] = [BAD, other].map((text) =>
    join(thrice(text), silence(1)).subarray(0, 7 * RATE),
  );
  const found = [...receiver.push(RATE, [left, right]), ...receiver.flush()];
  expect(found.map(({ type }) => type)).toEqual(expected);
});
