import { expect, test } from 'vitest';
import { complaintAbout, simulate } from './histories.ts';
import { forgetsEarlyCancels, SABOTAGES } from './sabotage.ts';
import { compareOrders } from './shuffle.ts';

const SEEDS = Array.from({ length: 500 }, (_, seed) => seed);

test.for(SABOTAGES)('the judge catches a queue that %s', ([, kind, complaint, reducer]) => {
  const seed = SEEDS.find((each) => complaint.test(complaintAbout(kind, each, reducer)));
  expect(seed).toBeDefined();
  expect(complaintAbout(kind, seed)).toBe('');
});

test('shuffling catches a queue that forgets a Cancel which comes first', () => {
  expect(() => compareOrders(SEEDS.length, { reducer: forgetsEarlyCancels })).toThrow(
    /^Seed \d+\. The order of arrival changes what airs/,
  );
});

test('a fault is told with its seed, and with only the messages that it takes', () => {
  const [, kind, , reducer] = SABOTAGES.find(([fault]) => fault === 'starts two at once');
  expect(() => simulate(kind, SEEDS.length, { reducer })).toThrow(
    /^Seed \d+\. Rule 3: .*\n.*\n\d\d:\d\d:\d\d #1 [^#]* warns (?!.*#2).*PLAY #1/s,
  );
});
