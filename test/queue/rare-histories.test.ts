// Where two rulings meet: histories too rare for the simulation's short run to be sure of playing.
import { expect, test } from 'vitest';
import { TRUST } from '../../src-main/queue/message.ts';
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

test('a warning with a radio copy airs once when new settings heed its BLOCKCHANNEL', () => {
  const desk = new Desk([{ mode: 'timed', delaySeconds: 60 }], { blockingSources: [] });
  desk.receive({}, RADIO);
  desk.receive({ parameters: [BLOCK] }, { changes: { holds: [] } });
  desk.do({ type: 'policy', policy: { ...desk.state.policy, blockingSources: ['test'] } });
  desk.wait(MINUTE);
  desk.end();
  expect(desk.played).toHaveLength(1);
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

/** The identifiers that air when these arrive while the air is blocked, which it is for `minutes`. */
function airedFrom(rules, arrivals, minutes = 0) {
  const desk = new Desk(rules);
  desk.do({ type: 'output', ready: false });
  const names = new Map(arrivals.map((each) => [desk.receive(...each), each[0].identifier]));
  desk.wait(minutes * MINUTE);
  desk.do({ type: 'output', ready: true });
  while (desk.onAir) desk.end();
  return desk.played.map((id) => names.get(id));
}

const at = (minutes) => capTime(START + minutes * MINUTE);
const named = (...versions) =>
  versions.map(([name, minutes]) => `tests@tocsin.example,${name},${at(minutes)}`).join(' ');

test('a copy that is still in force airs when the one that came first has expired', () => {
  const short = [{ identifier: 'short', expires: at(15) }, RADIO];
  const long = [{ identifier: 'long', expires: at(30) }, RADIO];
  expect(airedFrom(undefined, [long, short], 16)).toEqual(['long']);
  expect(airedFrom(undefined, [short, long], 16)).toEqual(['long']);
});

test('an Update that is only logged inherits from a version that comes after it', () => {
  const rules = [{ events: ['SVR'], mode: 'log' }, { mode: 'auto' }];
  const update = (identifier, minutes, event, action, references) => [
    {
      identifier,
      msgType: 'Update',
      sent: at(minutes),
      event,
      references,
      parameters: [vtec(action)],
    },
  ];
  const first = [{ identifier: 'a', event: 'SVR', parameters: [vtec('NEW')] }];
  const second = update('b', 1, 'SVS', 'CON', named(['a', 0]));
  const third = update('c', 2, 'SVR', 'EXA', named(['a', 0], ['b', 1]));
  expect(airedFrom(rules, [first, second, third])).toEqual(['c']);
  expect(airedFrom(rules, [first, third, second])).toEqual(['c']);
});

test("the radio copy of a held Update inherits the same, before or after that Update's arrival", () => {
  const rules = [{ events: ['FFW'], mode: 'manual' }, { mode: 'auto' }];
  const parameters = [vtec('CON'), BLOCK];
  const signed = { trust: TRUST.signed, source: 'signed' };
  const statement = [naming('a', 'Update', { identifier: 'b', event: 'FFS', parameters }), signed];
  const fields = naming('a', 'Update', { identifier: 'c', event: 'FFW', sent: at(2), parameters });
  const radio = [{ identifier: 'radio', event: 'FFW', sent: at(2) }, RADIO];
  expect(airedFrom(rules, [radio, statement, [fields], [fields, signed]])).toEqual(
    airedFrom(rules, [statement, [fields, signed], [fields], radio]),
  );
});

test('the log does not say that an all-clear for the whole area ends only part of it', () => {
  const desk = new Desk([{ mode: 'manual' }]);
  const id = desk.receive();
  desk.receive(naming('m1', 'Update', { identifier: 'no-code', event: null }));
  desk.receive(naming('m1', 'Update', { identifier: 'all-clear', responseType: 'AllClear' }));
  expect(desk.entries(id).at(-1).reason).not.toContain('only part');
});

test('a radio copy stays off the air when its warning was ended within the same minute', () => {
  const warning = [{ identifier: 'a', parameters: [vtec('NEW')] }];
  const ending = [naming('a', 'Update', { sent: at(0.5), parameters: [vtec('CAN')] })];
  const radio = [{ identifier: 'radio' }, RADIO];
  expect(airedFrom(undefined, [warning, ending, radio])).toEqual([]);
  expect(airedFrom(undefined, [ending, warning, radio])).toEqual([]);
});

test('a monthly test that was sent and then put off is held once its repeat has aired', () => {
  const desk = new Desk();
  desk.do({ type: 'output', ready: false });
  const first = desk.receive({ event: 'RMT', expires: at(15) });
  desk.press('send', first);
  const repeat = desk.receive({ event: 'RMT', sent: at(1), expires: at(16) });
  desk.press('hold', first);
  desk.do({ type: 'output', ready: true });
  desk.end();
  desk.wait(14 * MINUTE);
  expect(desk.played).toEqual([repeat]);
});

test('a Send that has aired does not pass to another copy of the header that was sent', () => {
  const desk = new Desk([{ mode: 'manual' }]);
  desk.do({ type: 'output', ready: false });
  desk.press('send', desk.receive({ expires: at(45) }, RADIO));
  const cap = desk.receive({ expires: at(60) });
  desk.do({ type: 'output', ready: true });
  desk.end();
  desk.receive({ expires: at(30) });
  expect(desk.played).toEqual([cap]);
});

test('one Send hands over a held Update whose original the ENDEC never confirmed', () => {
  const desk = new Desk(undefined, { besideEndec: true });
  desk.press('send', desk.receive({ parameters: [BLOCK] }));
  desk.do({ type: 'endec-failed', reason: 'No header came back from the ENDEC.' });
  const update = desk.receive(naming('m1', 'Update', { parameters: [BLOCK] }));
  const handed = desk.press('send', update).filter(({ type }) => type === 'endec-hand');
  expect(handed.map(({ item }) => item.id)).toEqual([update]);
});

test('an Update does not replace one with the same `sent` that it does not lead back to', () => {
  const update = (identifier, event, references) => [
    { identifier, msgType: 'Update', sent: at(1), event, references },
  ];
  const arrivals = [
    update('b', 'EVI', named(['a', 0])),
    update('c', 'CEM', named(['a', 0])),
    update('d', 'LAE', named(['c', 1])),
  ];
  expect(airedFrom(undefined, arrivals)).toContain('b');
});

test('Dismiss of an Update that is no longer dated ahead holds later versions', () => {
  const desk = new Desk();
  const ahead = { changes: { holds: [{ kind: 'ahead', reason: 'It is dated ahead.' }] } };
  desk.do({ type: 'output', ready: false });
  desk.receive({ identifier: 'a' });
  const update = desk.receive(naming('a', 'Update', { identifier: 'b', sent: at(16) }), ahead);
  desk.wait(5 * MINUTE);
  desk.press('dismiss', update);
  const references = named(['a', 0], ['b', 16]);
  desk.receive(naming('a', 'Update', { identifier: 'c', sent: at(18), references }));
  desk.do({ type: 'output', ready: true });
  expect(desk.played).toEqual([]);
});

test('Dismiss holds later versions, also when a less trusted Update aired before it', () => {
  const desk = new Desk([{ mode: 'timed', delaySeconds: 60 }]);
  const signed = { trust: TRUST.signed, source: 'signed' };
  const warning = desk.receive({ identifier: 'a' }, signed);
  desk.press('hold', warning);
  const stray = desk.receive(naming('a', 'Update', { identifier: 'b' }));
  desk.wait(2 * MINUTE);
  desk.end();
  desk.press('dismiss', warning);
  const references = named(['a', 0], ['b', 1]);
  desk.receive(naming('a', 'Update', { identifier: 'c', sent: at(2), references }), signed);
  desk.wait(2 * MINUTE);
  expect(desk.played).toEqual([stray]);
});

test('Hold of a CAP version is not lost to the earlier Send of its radio copy', () => {
  const desk = new Desk();
  desk.press('send', desk.receive({}, { ...RADIO, audioDueAt: START + 3 * MINUTE }));
  desk.press('hold', desk.receive({}, { audioDueAt: START + 10_000 }));
  desk.wait(5 * MINUTE);
  expect(desk.played).toEqual([]);
});

test.for(['hold', 'dismiss'])(
  'after %s, a statement that has risen airs by its own rule',
  (key) => {
    const desk = new Desk([{ events: ['TOR'], mode: 'manual' }, { mode: 'auto' }]);
    desk.press(key, desk.receive({ parameters: [vtec('NEW')] }));
    const parameters = [vtec('CON'), ['tornadoDamageThreat', 'CATASTROPHIC']];
    const statement = desk.receive(naming('m1', 'Update', { event: 'SVS', parameters }));
    expect(desk.played).toEqual([statement]);
  },
);
