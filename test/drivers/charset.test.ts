import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeFor } from '../../drivers/kit/charset.ts';

test('text keeps the letters that a device has, and gets the nearest for the rest', () => {
  const text = '¡Evacúe Peñasco! “Cœur” – 5°…';
  expect(encodeFor('ascii', text).toString()).toBe('Evacue Penasco! "Coeur" - 5 deg...');
  expect(encodeFor('latin1', text).toString('latin1')).toBe('¡Evacúe Peñasco! "Coeur" - 5°...');
  expect(encodeFor('utf-8', text).toString()).toBe(text);
});

test('no text puts a control code into a device, or more bytes than it takes', () => {
  const charset = fc.constantFrom('ascii', 'latin1', 'windows-1252', 'cp437', 'cp850', 'utf-8');
  const text = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 80 }),
    fc.string({ unit: 'binary-ascii', maxLength: 80 }),
  );
  fc.assert(
    fc.property(charset, text, fc.nat(60), (name, words, limit) => {
      const bytes = encodeFor(name, words, limit);
      const isControl = (byte) =>
        byte < 0x20 || byte === 0x7f || (name === 'latin1' && byte >> 5 === 4);
      return bytes.length <= limit && !bytes.some(isControl);
    }),
    { numRuns: 1000 },
  );
});
