// Finding the place in a stream again, wherever it broke and wherever it starts anew.
import { createHash } from 'node:crypto';
import { Readable } from 'node:stream';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { StreamHistory } from '../../../src-main/audio/download/stream-history.ts';
import { ByteReader } from '../../../src-main/text/byte-reader.ts';

const noise = (seed, length) =>
  createHash('shake128', { outputLength: length }).update(seed).digest();
const STREAM = noise('stream', 400_000);

/** What is played of the second connection; null if the message is over. */
async function played(first, second, pieceBytes = 1000) {
  const heard = new StreamHistory();
  for (let at = 0; at < first.length; at += pieceBytes)
    heard.add(first.subarray(at, at + pieceBytes));
  const reader = new ByteReader(Readable.from([second]));
  const splice = await heard.splice(reader);
  if (!splice) return null;
  return {
    isExact: splice.isExact,
    bytes: Buffer.concat([...splice.held, await reader.take(Infinity)]),
  };
}

const breaks = fc.integer({ min: 768, max: 300_000 });

test('an overlap of any length is left out to the byte, also behind a new header', () =>
  fc.assert(
    fc.asyncProperty(
      breaks,
      breaks,
      fc.nat(1500),
      fc.integer({ min: 50, max: 70_000 }),
      async (broke, overlap, header, pieceBytes) => {
        const again = Buffer.concat([
          noise('header', header),
          STREAM.subarray(Math.max(0, broke - overlap)),
        ]);
        const { isExact, bytes } = await played(STREAM.subarray(0, broke), again, pieceBytes);
        expect([isExact, bytes.equals(STREAM.subarray(broke))]).toEqual([true, true]);
      },
    ),
  ));

test('after a gap every byte is played', () =>
  fc.assert(
    fc.asyncProperty(breaks, fc.nat(50_000), async (broke, gap) => {
      const later = STREAM.subarray(broke + gap);
      const { isExact, bytes } = await played(STREAM.subarray(0, broke), later);
      expect([isExact, bytes.equals(later)]).toEqual([false, true]);
    }),
  ));

test('any part of what was heard, and then a close, is the end', () =>
  fc.assert(
    fc.asyncProperty(fc.nat(90_000), breaks, async (from, length) => {
      expect(await played(STREAM, STREAM.subarray(from, from + length))).toBeNull();
    }),
  ));

test('silent PCM is no proof of the place, which might be half a sample out', async () => {
  const first = Buffer.concat([STREAM.subarray(0, 1000), Buffer.alloc(5001)]);
  const second = Buffer.concat([noise('header', 44), Buffer.alloc(9000), noise('voice', 1000)]);
  expect(await played(first, second)).toEqual({ isExact: false, bytes: second });
});
