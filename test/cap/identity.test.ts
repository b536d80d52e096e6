import fc from 'fast-check';
import { expect, test } from 'vitest';
import { capKey, referencedKeys } from '../../src-main/cap/identity.ts';
import { capTime, SENT } from '../support/cap.ts';

const AT = Date.parse(SENT);
const name = fc.stringMatching(/^[A-Za-z0-9@.:-]{1,8}( [A-Za-z0-9@.:-]{1,8}){0,2}$/);

test('every entry of a list is read, whatever spaces its names and the list hold', () => {
  const entries = fc.array(fc.tuple(name, name), { minLength: 1, maxLength: 5 });
  const gap = fc.constantFrom(' ', '\n    ', '\t', ',', ', ');
  fc.assert(
    fc.property(entries, gap, fc.constantFrom(',', ' , '), (names, between, comma) => {
      const timed = names.map((each, index) => [...each, AT + index * 1000]);
      const list = timed.map(([sender, id, at]) => [sender, id, capTime(at)].join(comma));
      expect(referencedKeys(list.join(between))).toEqual(timed.map((each) => capKey(...each)));
    }),
  );
});

test.for([
  [`a,b,yesterday c,d,${SENT}`, [['c', 'd']]],
  [
    `a,b,2013-05-20 14:56:00 -05:00 County EOC,d,${SENT}`,
    [
      ['a', 'b'],
      ['County EOC', 'd'],
    ],
  ],
  [`,b,${SENT} c,,${SENT}`, []],
  ['b', []],
])('"%s" names %j', ([list, named]) => {
  expect(referencedKeys(list)).toEqual(named.map((each) => capKey(...each, AT)));
});
