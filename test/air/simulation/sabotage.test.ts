import { expect, test } from 'vitest';
import { simulate } from './histories.ts';
import { forgetsEarlyCancels, SABOTAGES } from './sabotage.ts';
import { compareOrders } from './shuffle.ts';

test.for(SABOTAGES)('the judge catches a queue that %s', ([, kind, complaint, reducer]) => {
  expect(() => simulate(kind, 500, { reducer })).toThrow(
    new RegExp(`^Seed \\d+\\. ${complaint.source}`),
  );
});

test('shuffling catches a queue that forgets a Cancel which comes first', () => {
  expect(() => compareOrders(500, { reducer: forgetsEarlyCancels })).toThrow(
    /^Seed \d+\. The order of arrival changes what airs/,
  );
});
