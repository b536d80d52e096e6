import { expect, test } from 'vitest';
import { Facts } from '../../../src-main/queue/facts.ts';
import { walk } from '../../../src-main/queue/thread.ts';

const message = (id, lineage = {}, more = {}) => ({
  id,
  source: 'feed',
  isOpen: false,
  alert: null,
  lineage: { key: `m${id}`, type: 'Update', references: ['first'], vtec: [], ...lineage },
  ...more,
});
const factsOf = (messages) => messages.reduce((facts, each) => facts.with(each), Facts.NONE);
const from = (first, count) => Array.from({ length: count }, (_, index) => first + index);
const idsOf = (messages) => messages.map(({ id }) => id);
const crowd = from(100, 60).map((id) => message(id));

test('a name keeps its latest fifty, the latest first', () => {
  expect(idsOf(factsOf(crowd).named('first'))).toEqual(from(110, 50).reverse());
  expect(idsOf(factsOf(crowd).named('m100'))).toEqual([100]);
});

test.for([
  ['is open', {}, { isOpen: true }],
  ['has aired', {}, { airing: { at: 0 } }],
  ['was stopped', {}, { stop: 'dismissed' }],
  ['is a Cancel', { type: 'Cancel' }, {}],
  ['is the one that they all name', { key: 'first', references: [] }, {}],
])('it also keeps an old one that %s', ([, lineage, more]) => {
  const named = factsOf([message(1, lineage, more), ...crowd]).named('first');
  expect(idsOf(named)).toEqual([...from(111, 49).reverse(), 1]);
});

test('of a message that comes again and again, the first from each source is kept', () => {
  const again = (id, source) => message(id, { key: 'first', references: [] }, { source });
  const all = [
    again(1, 'feed'),
    again(2, 'other'),
    message(3),
    ...from(4, 200).map((id) => again(id, 'feed')),
  ];
  const named = idsOf(factsOf(all).named('first'));
  expect([named.length, ...named.slice(-3)]).toEqual([50, 3, 2, 1]);
});

test('a message that changes keeps its place, and one that is forgotten leaves its names', () => {
  const [one, two] = [message(1), message(2)];
  const facts = factsOf([one, two, { ...one, stop: 'dismissed' }]);
  expect(idsOf(facts.named('first'))).toEqual([2, 1]);
  const reused = facts.without(one).with(message(1, { key: 'new', references: [] }));
  expect([idsOf(reused.named('first')), reused.named('m1')]).toEqual([[2], []]);
});

test('messages are listed by their number, and the open ones are those that may air', () => {
  const open = { isOpen: true, alert: {} };
  const all = [
    message(40, {}, open),
    message(2, {}, { alert: {} }),
    message(33, {}, { isOpen: true }),
    message(7, {}, open),
  ];
  expect([idsOf(factsOf(all).all()), idsOf(factsOf(all).open())]).toEqual([
    [2, 7, 33, 40],
    [7, 40],
  ]);
});

test('of a long thread the nearest hundred are looked at', () => {
  const chain = from(1, 150).map((id) => message(id, { references: [`m${id - 1}`] }));
  expect(idsOf(walk(chain.at(-1), factsOf(chain), () => true))).toEqual(from(51, 100).reverse());
});
