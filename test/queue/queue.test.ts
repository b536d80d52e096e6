import { describe, expect, test } from 'vitest';
import { TRUST } from '../../src-main/queue/message.ts';
import { CANADIAN, capTime, MINUTE } from '../support/cap.ts';
import { Desk, naming, START } from './desk.ts';

const MANUAL = [{ mode: 'manual' }];
const EAN = { event: 'EAN', originator: 'PEP', locations: ['000000'] };
const BLOCKED = { parameters: [['BLOCKCHANNEL', 'EAS']] };
const LONG = { expires: capTime(START + 240 * MINUTE) };
const RADIO = { trust: TRUST.radio, changes: { origin: 'radio', capKey: null } };

describe('filters and forwarding', () => {
  test.for([
    ['000000', '040109', true],
    ['040000', '040109', true],
    ['140109', '040109', true],
    ['040109', '140109', true],
    ['140109', '140109', true],
    ['240109', '140109', false],
    ['040027', '040109', false],
    ['048109', '040109', false],
  ])('an alert for %s at a station in %s airs: %s', ([place, area, airs]) => {
    const desk = new Desk(undefined, { areas: [area] });
    const id = desk.receive({ locations: [place] });
    expect([desk.onAir, desk.outcome(id)]).toEqual(airs ? [id, null] : [null, 'filtered']);
  });

  test('the first rule that matches decides, and no match waits for an operator', () => {
    const desk = new Desk([
      { events: ['TOR'], originators: ['CIV'], mode: 'auto' },
      { events: ['tor', 'SVR'], mode: 'log' },
      { events: ['SVR'], mode: 'auto' },
    ]);
    const ids = ['TOR', 'SVR', 'FFW'].map((event) => desk.receive({ event }));
    expect(ids.map((id) => desk.outcome(id))).toEqual(['filtered', 'filtered', null]);
    expect(desk.played).toEqual([]);
    const civil = desk.receive({ originator: 'CIV' });
    expect(desk.played).toEqual([civil]);
  });

  test.for([
    ['its countdown', { delaySeconds: 90 }, LONG, 90_000],
    ['15 minutes at most', { delaySeconds: 3600 }, LONG, 15 * MINUTE],
    [
      'no later than a minute before it expires',
      { delaySeconds: 900 },
      { expires: capTime(START + 5 * MINUTE) },
      4 * MINUTE,
    ],
  ])('a timed alert waits %s', ([, rule, fields, delay]) => {
    const desk = new Desk([{ mode: 'timed', ...rule }]);
    const id = desk.receive(fields);
    desk.wait(delay - 1);
    expect(desk.onAir).toBe(null);
    desk.wait(1);
    expect(desk.onAir).toBe(id);
  });

  test.for([
    ['a National Emergency Message', EAN],
    ['a national test', { ...EAN, event: 'NPT' }],
  ])('%s airs at once whatever the rules say', ([, fields]) => {
    const desk = new Desk([{ mode: 'log' }]);
    expect(desk.receive(fields)).toBe(desk.onAir);
  });

  test.for([false, true])(
    'must-carry overrides the rules if the station follows it: %s',
    (follows) => {
      const desk = new Desk([{ mode: 'log' }], { mustCarry: follows });
      const id = desk.receive({ event: 'CEM', parameters: [['EAS-Must-Carry', 'TRUE']] });
      expect(desk.played).toEqual(follows ? [id] : []);
      expect(desk.entries(id)[0].reason).toMatch(follows ? /must be carried/ : /does not follow/);
    },
  );

  test('must-carry does not override the area filter', () => {
    const desk = new Desk(undefined, { mustCarry: true });
    expect(
      desk.outcome(
        desk.receive({ locations: ['048113'], parameters: [['EAS-Must-Carry', 'True']] }),
      ),
    ).toBe('filtered');
  });

  test.for(['manual', 'log'])(
    'a monthly test airs within the hour under a %s rule, even if held',
    (mode) => {
      const desk = new Desk([{ mode }]);
      const id = desk.receive({ event: 'RMT', ...LONG });
      desk.press('hold', id);
      desk.wait(54 * MINUTE);
      expect(desk.onAir).toBe(null);
      desk.wait(2 * MINUTE);
      expect(desk.onAir).toBe(id);
    },
  );

  test('automation may delay an alert to its deadline, but never a tornado warning', () => {
    const desk = new Desk();
    desk.do({ type: 'hold-off', on: true });
    const watch = desk.receive({ event: 'TOA', ...LONG });
    const warning = desk.receive();
    desk.end();
    desk.wait(15 * MINUTE - 1);
    expect(desk.played).toEqual([warning]);
    desk.wait(1);
    expect(desk.onAir).toBe(watch);
  });

  test('an alert waits for its audio only until it comes or its time is up', () => {
    const desk = new Desk();
    const [quick, slow] = ['CEM', 'FFA'].map((event) =>
      desk.receive({ event }, { audioDueAt: START + 10_000 }),
    );
    expect(desk.onAir).toBe(null);
    desk.do({ type: 'voice', id: quick, voice: 'whole' });
    desk.end();
    expect(desk.played).toEqual([quick]);
    desk.wait(10_000);
    expect(desk.onAir).toBe(slow);
  });
});

describe('the operator', () => {
  test('a manual alert airs once however often Send is pressed', () => {
    const desk = new Desk(MANUAL);
    const id = desk.receive();
    desk.press('send', id);
    expect(desk.press('send', id)).toEqual([
      { type: 'refuse', reason: 'That alert is already on air.' },
    ]);
    desk.end();
    desk.press('send', id);
    expect(desk.played).toEqual([id]);
    expect(desk.entries(id).at(-1)).toMatchObject({
      kind: 'air-end',
      result: 'aired',
      by: 'Tester',
    });
  });

  test('a held countdown never airs, and expires', () => {
    const desk = new Desk([{ mode: 'timed' }]);
    const id = desk.receive();
    desk.press('hold', id);
    desk.wait(30 * MINUTE);
    expect([desk.played, desk.outcome(id)]).toEqual([[], 'expired']);
  });

  test('an aborted or dismissed alert does not come back as a copy', () => {
    const desk = new Desk([{ events: ['TOR'], mode: 'auto' }]);
    desk.press('abort', desk.receive());
    desk.end('stopped');
    desk.press('dismiss', desk.receive({ event: 'SVR' }));
    const copies = [desk.receive(), desk.receive({ event: 'SVR' })];
    expect(copies.map((id) => desk.outcome(id))).toEqual(['duplicate', 'duplicate']);
    expect([desk.stops, desk.entries(1).at(-1).result]).toEqual([1, 'aborted']);
  });

  test('a late Abort does not land on the next alert', () => {
    const desk = new Desk();
    const first = desk.receive();
    desk.receive({ event: 'SVR' });
    desk.end();
    desk.press('abort', first);
    expect(desk.stops).toBe(0);
  });

  test('a chosen version of an aired alert waits to be sent, and then airs', () => {
    const desk = new Desk();
    desk.receive();
    desk.end();
    const again = desk.receive({}, { chosenBy: 'Tester' });
    expect(desk.onAir).toBe(null);
    desk.press('send', again);
    expect(desk.onAir).toBe(again);
  });
});

describe('priority', () => {
  test('alerts go by the priority of their event, then by arrival, and none interrupts', () => {
    const desk = new Desk();
    const [first, watch, storm, flood, tornado] = ['RWT', 'TOA', 'SVR', 'FFW', 'TOR'].map((event) =>
      desk.receive({ event }),
    );
    for (let i = 0; i < 5; i++) desk.end();
    expect([desk.played, desk.stops]).toEqual([[first, flood, tornado, storm, watch], 0]);
  });

  test('a National Emergency Message takes the air, and what it cut off airs afterwards', () => {
    const desk = new Desk();
    const [tornado, national] = [desk.receive(), desk.receive(EAN)];
    expect([desk.stops, desk.onAir]).toEqual([1, tornado]);
    desk.end('stopped');
    desk.end();
    expect(desk.played).toEqual([tornado, national, tornado]);
  });
});

describe('duplicates', () => {
  test('the same CAP message, or another with the same header, airs once', () => {
    const desk = new Desk();
    desk.receive({ identifier: 'x' });
    desk.end();
    const copies = [
      desk.receive({ identifier: 'x.IPAWS', event: 'SVR' }),
      desk.receive({ identifier: 'y' }),
      desk.receive({}, RADIO),
    ];
    expect(copies.map((id) => desk.outcome(id))).toEqual(['duplicate', 'duplicate', 'duplicate']);
  });

  test('the same places in another order are the same alert', () => {
    const desk = new Desk();
    desk.receive({ locations: ['040109', '040027'] });
    desk.end();
    expect(desk.outcome(desk.receive({ locations: ['040027', '040109'] }))).toBe('duplicate');
  });

  test('a held copy, waiting or dismissed, never blocks one that can air', () => {
    for (const dismisses of [false, true]) {
      const desk = new Desk();
      const held = desk.receive(BLOCKED);
      if (dismisses) desk.press('dismiss', held);
      expect(desk.receive()).toBe(desk.onAir);
      expect(desk.outcome(held)).toBe(dismisses ? 'dismissed' : 'duplicate');
    }
  });

  test('the CAP version replaces a waiting radio one and keeps its countdown', () => {
    const desk = new Desk([{ mode: 'timed', delaySeconds: 60 }]);
    const radio = desk.receive({}, RADIO);
    desk.wait(40_000);
    const cap = desk.receive();
    desk.wait(20_000);
    expect([desk.onAir, desk.outcome(radio)]).toEqual([cap, 'duplicate']);
  });

  test('a monthly test sent three times in 41 seconds airs once', () => {
    const desk = new Desk();
    const send = (seconds) => desk.receive({ event: 'RMT', sent: capTime(START + seconds * 1000) });
    const [first, sameMinute, nextMinute] = [send(30), send(50), send(71)];
    desk.end();
    desk.wait(10 * MINUTE);
    expect(desk.played).toEqual([first]);
    expect(desk.outcome(sameMinute)).toBe('duplicate');
    expect(desk.entries(nextMinute)[0]).toMatchObject({ kind: 'queued', result: 'held' });
  });

  test('of two monthly tests that are both counting down, the second is held', () => {
    const desk = new Desk([{ mode: 'timed' }]);
    const first = desk.receive({ event: 'RMT' });
    desk.receive({ event: 'RMT', sent: capTime(START + MINUTE) });
    desk.wait(3 * MINUTE);
    desk.end();
    expect(desk.played).toEqual([first]);
  });
});

describe('Update and Cancel', () => {
  test('an Update replaces its waiting original, also with the same header', () => {
    const desk = new Desk(MANUAL);
    const original = desk.receive();
    const update = desk.receive(naming('m1', 'Update', { sent: capTime(START + 5000) }));
    expect([desk.outcome(original), desk.waiting.map(({ id }) => id)]).toEqual([
      'cancelled',
      [update],
    ]);
  });

  test.for(['Update', 'Cancel'])('an original that comes after its %s is not queued', (type) => {
    const desk = new Desk(MANUAL);
    desk.receive(naming('late', type));
    desk.crash();
    expect(desk.outcome(desk.receive({ identifier: 'late' }))).toBe('cancelled');
  });

  test('a Cancel never stops an alert on air, and never airs', () => {
    const desk = new Desk();
    const id = desk.receive();
    desk.receive(naming('m1', 'Cancel'));
    desk.end();
    expect([desk.stops, desk.played]).toEqual([0, [id]]);
  });

  test.for([
    ['from a less trusted source', {}, TRUST.unsigned],
    ['whose status is Test', { status: 'Test' }, TRUST.signed],
  ])('a Cancel %s withdraws nothing', ([, fields, trust]) => {
    const desk = new Desk(MANUAL);
    const id = desk.receive({}, { trust: TRUST.signed });
    desk.receive(naming('m1', 'Cancel', fields), { trust, source: 'another' });
    expect(desk.waiting.map((item) => item.id)).toEqual([id]);
  });

  test('after a Cancel the radio copy stays off the air, but a new CAP alert airs', () => {
    const desk = new Desk([{ mode: 'timed' }]);
    desk.receive();
    desk.receive(naming('m1', 'Cancel'));
    expect(desk.outcome(desk.receive({}, RADIO))).toBe('cancelled');
    expect(desk.outcome(desk.receive())).toBe(null);
  });

  test('a Canadian minor change airs only if its original did not', () => {
    const parameters = [['profile:CAP-CP:0.4:MinorChange', 'text']];
    for (const [mode, outcome] of [
      ['auto', 'duplicate'],
      ['manual', null],
    ]) {
      const desk = new Desk([{ mode }], { country: 'CA', areas: ['3537'] });
      desk.receive(CANADIAN);
      desk.end();
      expect(desk.outcome(desk.receive(naming('m1', 'Update', { ...CANADIAN, parameters })))).toBe(
        outcome,
      );
    }
  });
});

describe('failures', () => {
  test('after a crash on air the end-of-message goes first, then the alert again', () => {
    const desk = new Desk();
    const id = desk.receive();
    expect(
      desk
        .crash()
        .map(({ type }) => type)
        .filter((type) => type === 'close' || type === 'play'),
    ).toEqual(['close']);
    desk.end();
    expect(desk.played).toEqual([id, id]);
  });

  test('an alert whose message was heard does not air again after a crash', () => {
    const desk = new Desk();
    const id = desk.receive();
    desk.do({ type: 'heard' });
    desk.crash();
    desk.end();
    expect([desk.played, desk.outcome(id)]).toEqual([[id], 'air-end']);
  });

  test('an alert that keeps failing is held, and airs when the sound card is back', () => {
    const desk = new Desk();
    const id = desk.receive();
    for (let attempt = 0; attempt < 3; attempt++) {
      desk.end('failed');
      desk.wait(5000);
      desk.end();
    }
    expect([desk.played.length, desk.onAir]).toEqual([3, null]);
    desk.do({ type: 'output', ready: false });
    desk.do({ type: 'output', ready: true });
    expect(desk.onAir).toBe(id);
  });

  test('what is remembered is forgotten once it cannot matter', () => {
    const desk = new Desk();
    desk.receive(naming('old', 'Update', { event: 'RMT' }));
    desk.end();
    desk.now += 15 * 24 * 60 * MINUTE;
    desk.do({ type: 'tick' });
    expect(desk.state.facts.all()).toEqual([]);
  });
});
