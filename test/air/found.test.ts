// The smallest histories in which the simulation's judge has seen the queue break a ruling.
import { expect, test } from 'vitest';
import { TRUST } from '../../src-main/air/queue/message.ts';
import { capTime, MINUTE } from '../support/cap.ts';
import { Desk, naming, START } from './desk.ts';

const RADIO = { trust: TRUST.radio, source: 'monitor', changes: { origin: 'radio', capKey: null } };
const BLOCK = ['BLOCKCHANNEL', 'EAS'];
const vtec = (action) => ['VTEC', `/O.${action}.KOUN.TO.W.0024.000000T0000Z-130520T2045Z/`];

test.for([
  ['log', []],
  ['manual', []],
  ['timed', [2]],
])('a continuation with no news goes by the %s rule that names it', ([mode, airedLater]) => {
  const desk = new Desk([
    { events: ['TOR'], mode: 'auto' },
    { events: ['SVS'], mode, delaySeconds: 120 },
  ]);
  desk.receive({ parameters: [vtec('NEW')] });
  desk.end();
  desk.receive(naming('m1', 'Update', { event: 'SVS', parameters: [vtec('CON')] }));
  expect(desk.played).toEqual([1]);
  desk.wait(2 * MINUTE);
  expect(desk.played).toEqual([1, ...airedLater]);
});

test('an alert that was called false on air does not start again after a crash', () => {
  const desk = new Desk();
  const id = desk.receive();
  desk.press('false-alert', id);
  desk.crash();
  desk.end();
  expect(desk.played).toEqual([id]);
});

test('a radio copy airs when new settings hold its CAP version for BLOCKCHANNEL', () => {
  const desk = new Desk([{ mode: 'timed', delaySeconds: 60 }], { blockingSources: [] });
  const radio = desk.receive({}, RADIO);
  desk.receive({ parameters: [BLOCK] }, { changes: { holds: [] } });
  desk.do({ type: 'policy', policy: { ...desk.state.policy, blockingSources: ['test'] } });
  desk.wait(MINUTE);
  expect(desk.played).toEqual([radio]);
});

test('an Update that is dated ahead does not take the place of a version whose hold has lifted', () => {
  const desk = new Desk([{ mode: 'timed', delaySeconds: 120 }]);
  const ahead = { changes: { holds: [{ kind: 'ahead', reason: 'It is dated ahead.' }] } };
  const warning = desk.receive({ sent: capTime(START + 16 * MINUTE) }, ahead);
  desk.wait(1.5 * MINUTE);
  const references = `tests@tocsin.example,m1,${capTime(START + 16 * MINUTE)}`;
  desk.receive(naming('m1', 'Update', { references, sent: capTime(START + 40 * MINUTE) }), ahead);
  desk.wait(5 * MINUTE);
  expect(desk.played).toEqual([warning]);
});

test('an ending reaches a radio copy whose CAP version came before the area was added', () => {
  const desk = new Desk();
  const locations = ['040017'];
  desk.receive({ locations, parameters: [vtec('NEW')] });
  desk.do({ type: 'policy', policy: { ...desk.state.policy, areas: locations } });
  desk.receive(naming('m1', 'Update', { locations, parameters: [vtec('CAN')] }));
  desk.receive({ locations }, RADIO);
  expect(desk.played).toEqual([]);
});
