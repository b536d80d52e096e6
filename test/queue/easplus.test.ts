import { expect, test } from 'vitest';
import { REBUILT_CODE } from '../../src-main/cap/message.ts';
import { TRUST } from '../../src-main/queue/message.ts';
import { judge } from '../../src-main/translate/judge.ts';
import { capOf, POLYGON, rebuilt, wireOf } from '../easplus/codec.ts';
import { CANADIAN, capTime, MINUTE, RULE_CONTEXT } from '../support/cap.ts';
import { Desk, START } from './desk.ts';

const POLICY = { preempt: false, authorities: [] };
const LONG = { expires: capTime(START + 180 * MINUTE) };
const alertOf = (message) => judge({ ok: true, message, xml: '' }, RULE_CONTEXT).alert;
/** The test messages are Immediate and Extreme, unless their CAP form is taken away. */
const UNADJUSTED = { changes: { cap: undefined } };

test('urgency and severity change the order only under the EAS+ policy', () => {
  const order = (station) => {
    const desk = new Desk(undefined, station);
    desk.do({ type: 'output', ready: false });
    desk.receive({ event: 'CEM' }, UNADJUSTED);
    desk.receive({ event: 'SVR' });
    desk.receive({ event: 'DBW' }, UNADJUSTED);
    desk.do({ type: 'output', ready: true });
    desk.end();
    desk.end();
    return desk.played;
  };
  expect(order({})).toEqual([3, 1, 2]);
  expect(order({ easPlus: POLICY })).toEqual([3, 2, 1]);
});

test.for([
  ['TOR', 'US', 0],
  ['CEM', 'US', 8],
  ['SVR', 'US', 15],
  ['RMT', 'US', 30],
  ['FFA', 'CA', 24],
])('%s in the %s waits for a break for %i minutes at most', ([event, country, minutes]) => {
  const desk = new Desk(undefined, { easPlus: POLICY, country, areas: [] });
  desk.do({ type: 'hold-off', on: true });
  const changes = country === 'CA' ? { priority: 6 } : UNADJUSTED.changes;
  desk.receive({ event, ...LONG, ...(country === 'CA' && CANADIAN) }, { changes });
  desk.wait(Math.max(0, minutes * MINUTE - 1));
  expect(desk.played).toHaveLength(minutes === 0 ? 1 : 0);
  desk.wait(1);
  expect(desk.played).toEqual([1]);
});

test('a window shortens a countdown, but never the wait for a CAP version', () => {
  const desk = new Desk([{ mode: 'timed', delaySeconds: 600 }], { easPlus: POLICY });
  desk.receive({}, { notBefore: START + 15_000 });
  expect(desk.played).toEqual([]);
  desk.wait(15_000);
  expect(desk.played).toEqual([1]);
});

test('an alert two priorities more urgent takes the air, if asked, and the other airs again', () => {
  const after = (preempt, first, second) => {
    const desk = new Desk(undefined, { easPlus: { ...POLICY, preempt } });
    desk.receive({ event: first }, UNADJUSTED);
    desk.receive({ event: second }, UNADJUSTED);
    return desk;
  };
  const spared = [after(false, 'CEM', 'TOR'), after(true, 'CAE', 'TOR'), after(true, 'NPT', 'TOR')];
  expect(spared.map(({ stops }) => stops)).toEqual([0, 0, 0]);
  const desk = after(true, 'CEM', 'TOR');
  desk.end('stopped');
  desk.end();
  expect(desk.played).toEqual([1, 2, 1]);
  expect(desk.entries(1).find(({ kind }) => kind === 'air-end').reason).toContain('more urgent');
});

test.for([
  [{ event: 'TSW' }, 'Authorization Level Inadequate'],
  [{ locations: ['040109', '048113'] }, 'Jurisdiction Inappropriate'],
  [{ locations: ['140109'] }, null],
  [{ event: 'TSW', sender: 'other@tocsin.example' }, null],
  [{ event: 'EAN' }, null],
])('from a county, %j is held with: %s', ([fields, error]) => {
  const authorities = [{ sender: 'Tests@tocsin.example', level: 'L', areas: ['040000'] }];
  const desk = new Desk(undefined, { easPlus: { ...POLICY, authorities } });
  desk.receive(fields);
  expect(desk.waiting[0]?.holds[0].reason.split(':')[0] ?? null).toBe(error);
  expect(desk.played).toHaveLength(error ? 0 : 1);
});

test('a rebuilt alert is a duplicate of its original, which takes its place', () => {
  const copy = alertOf(rebuilt(wireOf(capOf({ identifier: 'a' }))));
  const waiting = new Desk([{ mode: 'manual' }]);
  waiting.receive({}, { changes: copy });
  waiting.receive({ identifier: 'a' });
  expect([waiting.outcome(1), waiting.outcome(2)]).toEqual(['duplicate', null]);

  const aired = new Desk();
  aired.receive({ identifier: 'a' });
  aired.end();
  aired.receive({}, { changes: copy });
  expect(aired.outcome(2)).toBe('duplicate');
});

test('a voice off the air ranks below a rebuilt alert with words, and above one without', () => {
  const survivor = (description) => {
    const desk = new Desk([{ mode: 'manual' }]);
    desk.receive({ description, codes: [REBUILT_CODE] });
    desk.receive({}, { trust: TRUST.radio, changes: { origin: 'radio', capKey: null } });
    return desk.waiting.map(({ id }) => id);
  };
  expect([survivor('Take cover.'), survivor(null)]).toEqual([[1], [2]]);
});

test("a rebuilt alert's polygon is matched with the coverage of that hour and month", () => {
  const copy = alertOf(rebuilt(wireOf(capOf({ area: { polygons: [POLYGON] } }))));
  const outcome = (when) => {
    const small = { name: 'Night', polygon: '35.6,-97.3 35.7,-97.3 35.7,-97.2', ...when };
    const desk = new Desk(undefined, { coverage: { maps: [small], timeZone: 'America/Chicago' } });
    return desk.outcome(desk.receive({}, { changes: copy }));
  };
  const afternoon = { from: '14:00', until: '15:00' };
  expect(
    [afternoon, { ...afternoon, months: [12] }, { from: '20:00', until: '06:00' }].map(outcome),
  ).toEqual(['filtered', null, null]);
});
