import { expect, test } from 'vitest';
import { TRUST } from '../../src-main/air/queue/message.ts';
import { capTime, MINUTE } from '../support/cap.ts';
import { Desk, naming, START } from './desk.ts';

const TIMED = [{ mode: 'timed', delaySeconds: 60 }];

test('Hold passes to an Update, unless that is for another event', () => {
  const desk = new Desk(TIMED);
  for (const locations of [['040109'], ['140109']])
    desk.press('hold', desk.receive({ event: 'SVR', locations }));
  desk.receive(naming('m1', 'Update', { event: 'SVR' }));
  const tornado = desk.receive(naming('m2', 'Update', { event: 'TOR' }));
  desk.wait(2 * MINUTE);
  desk.end();
  expect(desk.played).toEqual([tornado]);
});

test.for([
  [{}, true],
  [{ parameters: [['BLOCKCHANNEL', 'EAS']] }, false],
])('Send passes to an Update, or stays with the warning if that is held: %j', ([fields, airs]) => {
  const desk = new Desk([{ mode: 'manual' }]);
  desk.do({ type: 'output', ready: false });
  const warning = desk.receive();
  desk.press('send', warning);
  const update = desk.receive(naming('m1', 'Update', fields));
  desk.do({ type: 'output', ready: true });
  expect(desk.played).toEqual([airs ? update : warning]);
  expect(desk.entries(update).some(({ by }) => by === 'Tester')).toBe(airs);
});

test.for([true, false])('an Update of an aborted alert is held (it has ended: %s)', (hasEnded) => {
  const desk = new Desk();
  const first = desk.receive();
  desk.press('abort', first);
  if (hasEnded) desk.end('stopped');
  const update = desk.receive(naming('m1', 'Update'));
  if (!hasEnded) desk.end('stopped');
  expect(desk.played).toEqual([first]);
  expect(desk.entries(update)[0]).toMatchObject({ result: 'held' });
});

test('a monthly test that was put off stays so when a better copy comes, and airs in its hour', () => {
  const desk = new Desk(TIMED);
  const fields = { event: 'RMT', expires: capTime(START + 120 * MINUTE) };
  desk.press('hold', desk.receive(fields));
  const better = desk.receive({ ...fields, identifier: 'signed' }, { trust: TRUST.signed });
  desk.wait(50 * MINUTE);
  expect(desk.played).toEqual([]);
  desk.wait(10 * MINUTE);
  expect(desk.played).toEqual([better]);
});
