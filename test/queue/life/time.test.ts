import { describe, expect, test } from 'vitest';
import { forwardRule } from '../../../src-main/queue/forwarding.ts';
import { MINUTE } from '../../support/cap.ts';
import { START } from '../desk.ts';
import {
  ALSO_OURS,
  BLOCKED,
  cancel,
  civil,
  NEXT_DOOR,
  OURS,
  radio,
  rules,
  Station,
  weather,
} from './station.ts';

const HOUR = 60 * MINUTE;
const storm = weather('storm', 'SVR', 'NEW SV.W');

describe.for(['at once', 'across a restart'])('new settings, %s,', (when) => {
  function changed(told, table, policy = {}) {
    if (when === 'at once') return told.change(table, policy);
    const forward = rules(table).map((rule) => forwardRule.parse(rule));
    told.state = { ...told.state, policy: { ...told.state.policy, forward, ...policy } };
    told.crash(false);
    return told;
  }
  const waiting = (mode, policy) => new Station({ '*': mode }, policy).gets(storm);

  test('can stop a countdown, or change it', () => {
    expect(changed(waiting(60), { '*': 'log' }).fate('storm')).toBe(
      'filtered: Forwarding rule 1 only logs this event.',
    );
    expect(changed(waiting(60), { '*': 60 }, { areas: [NEXT_DOOR] }).fate('storm')).toBe(
      "filtered: It is not for this station's area.",
    );
    expect(changed(waiting(60), { '*': 'manual' }).log('storm')[1]).toBe(
      'note: It was judged again. Forwarding rule 1 leaves it to an operator.',
    );
    expect(changed(waiting(60), { '*': 300 }).item('storm').startsAt).toBe(START + 300_000);
    expect(changed(waiting('auto'), { '*': 300 }).item('storm').startsAt).toBe(START + 300_000);
    expect(changed(waiting(60), { '*': 60 }).log('storm')).toHaveLength(1);
  });

  test.for(['auto', 30])('start nothing that waited for an operator, nor its copy: %s', (mode) => {
    const told = changed(new Station({ '*': 'manual' }).gets(radio(storm)), { '*': mode }).gets(
      storm,
    );
    expect([told.airs(60), told.log('storm')]).toEqual([
      [],
      ['queued: New settings start nothing that was waiting, so it still waits for an operator.'],
    ]);
    expect(told.gets(civil('new', 'CDW')).key('send', 'storm').airs(30).sort()).toEqual([
      'new',
      'storm',
    ]);
  });

  test.for(['auto', 'manual'])(
    'start nothing that was left to an ENDEC, also when abandoned: %s',
    (mode) => {
      const told = changed(
        waiting('auto', { besideEndec: true }),
        { '*': mode },
        { besideEndec: false },
      );
      told.do({ type: 'unattended', on: true });
      expect(told.airs(60)).toEqual([]);
      told.wait(2 * HOUR);
      expect(told.log('storm')).toEqual([
        'queued: Airing is left to the ENDEC. Tocsin passes it on only if it is sent.',
        'expired: It expired while it waited for the ENDEC.',
      ]);
    },
  );

  test('do not undo a Send', () => {
    const lifted = { ...storm, parameters: [BLOCKED], ruleContext: { ignoreBlockChannel: true } };
    const told = new Station().gets(lifted).key('send', 'storm');
    expect(changed(told, {}, { blockingSources: ['feed'] }).airs()).toEqual(['storm']);
    expect(changed(waiting('manual').key('send', 'storm'), { '*': 'log' }).airs()).toEqual([
      'storm',
    ]);
  });

  test('add holds, and lift none', () => {
    const lifted = civil('lifted', 'EVI', {
      marks: [BLOCKED],
      ruleContext: { ignoreBlockChannel: true },
    });
    const second = civil('second', 'CDW', { areas: [[OURS], [ALSO_OURS]] });
    const told = new Station({ '*': 60 }, { blockingSources: ['other'] }).gets(lifted, storm);
    expect(told.holds('lifted')).toEqual([]);
    changed(told, { '*': 60 }, { blockingSources: ['feed'] });
    changed(changed(told, { '*': 60 }), { '*': 60 }, { blockingSources: [] });
    expect([told.holds('lifted'), told.holds('storm')]).toEqual([['blocked'], []]);
    const moved = changed(
      new Station({ '*': 60 }).gets(second),
      { '*': 60 },
      { areas: [ALSO_OURS] },
    );
    expect(moved.holds('second')).toEqual(['area']);
  });

  test('that change nothing leave a follow-up free to inherit', () => {
    const follows = weather('one', 'SVS', 'CON SV.W', { after: [storm] });
    expect(
      changed(new Station({ SVR: 'auto' }).gets(follows), { SVR: 'auto' })
        .gets(storm)
        .airs(),
    ).toEqual(['one']);
  });
});

test('a hold for being dated ahead lifts when the time has come, and the countdown runs from then', () => {
  const told = new Station({ '*': 60 }).gets(civil('ahead', 'EVI', { at: 17 }));
  told.wait(2 * MINUTE - 1);
  expect(told.holds('ahead')).toEqual(['ahead']);
  told.wait(1);
  expect(told.item('ahead').startsAt).toBe(START + 3 * MINUTE);
  expect(told.log('ahead')[1]).toBe(
    'note: Its hold has lifted. Forwarding rule 1 airs it after a countdown.',
  );
});

test.for([
  [120, 55],
  [40, 25],
  [12, 0],
])('a monthly test of %i minutes, ten minutes old, is due in %i', ([minutes, due]) => {
  const told = new Station({ '*': 'manual' }).gets(civil('monthly', 'RMT', { minutes }));
  expect(told.item('monthly').startsAt).toBe(START + due * MINUTE);
});

test('the national test goes next, and is never held as a repeat', () => {
  const told = new Station().gets(
    civil('tornado', 'TOR'),
    civil('one', 'NPT'),
    civil('two', 'NPT', { at: -9 }),
  );
  expect(told.gets(civil('emergency', 'EAN')).airs()).toEqual([
    'emergency',
    'one',
    'two',
    'tornado',
  ]);
});

test('of two national messages the later takes the air, and keeps it', () => {
  const told = new Station()
    .gets(civil('one', 'EAN'))
    .free()
    .gets(civil('two', 'EAN', { at: -5 }));
  told.end('stopped');
  told.wait(1000);
  told.do({ type: 'tick' });
  expect([told.stops, told.airs()]).toEqual([1, ['one', 'two', 'one']]);
});

test.for([
  [14, {}, ['repeat']],
  [15, {}, []],
  [1, { locations: [OURS, NEXT_DOOR] }, []],
  [1, { originator: 'WXR' }, []],
  [1, { event: 'RWT' }, []],
])('%i minutes after a test, another with %j is held for %j', ([minutes, more, holds]) => {
  const told = new Station().gets(civil('one', 'RMT'));
  told.airs();
  told.wait(minutes * MINUTE);
  expect(told.gets({ ...civil('two', 'RMT', { at: 0 }), ...more }).holds('two')).toEqual(holds);
});

test('a test that is cut off and cancelled frees the one behind it', () => {
  const one = civil('one', 'RMT');
  const told = new Station()
    .gets(one, civil('two', 'RMT', { at: 0 }))
    .free()
    .gets(cancel('stop', one));
  expect(told.log('two')[1]).toBe('held: The same test was started within the last 15 minutes.');
  told.end('failed');
  expect(told.airs(5)).toEqual(['one', 'two']);
});

describe('an alert that leaves its list', () => {
  const list = (told, isListed) => {
    told.do({ type: 'listed', keys: [told.item('storm').alert.capKey], isListed });
    return told;
  };

  test('is held until it is back', () => {
    const told = list(new Station().gets(storm), false);
    expect(told.log('storm')[1]).toBe(
      'held: Its source no longer lists it as active, so it may have been cancelled.',
    );
    expect([told.airs(), list(told, true).airs()]).toEqual([[], ['storm']]);
  });

  test.for([
    ['SVS', 'CAN SV.W', { msgType: 'Cancel', locations: [NEXT_DOOR] }],
    ['SVS', 'CON SV.W', { marks: [BLOCKED] }],
  ])('is not held if a follow-up explains it: %s %s', ([event, code, more]) => {
    const told = list(new Station().gets(storm), false);
    expect(told.gets(weather('next', event, code, { after: [storm], ...more })).airs()).toEqual([
      'storm',
    ]);
  });
});

test('in an abandoned facility warnings air by themselves, but no test and nothing held', () => {
  const told = new Station({ '*': 'manual' }).gets(
    storm,
    civil('weekly', 'RWT'),
    civil('phones', 'EVI', { marks: [BLOCKED] }),
  );
  told.do({ type: 'unattended', on: true });
  expect(told.airs()).toEqual(['storm']);
});

test('the end of a hold-off starts what it kept waiting', () => {
  const told = new Station().gets(storm);
  told.do({ type: 'hold-off', on: true });
  expect(told.airs(60)).toEqual([]);
  told.do({ type: 'hold-off', on: false });
  expect(told.airs()).toEqual(['storm']);
});

test('an expiry says what the alert was waiting for', () => {
  const told = new Station({ 'SVR EVI': 'auto', FFW: 60, '*': 'manual' });
  told.gets(
    storm,
    civil('timed', 'FFW'),
    civil('sent', 'CDW'),
    civil('manual', 'CEM'),
    civil('held', 'EVI', { marks: [BLOCKED] }),
  );
  told.key('send', 'sent').now += 3 * HOUR;
  told.crash(false);
  expect(['storm', 'timed', 'sent', 'manual', 'held'].map((name) => told.fate(name))).toEqual([
    ...Array(3).fill('expired: It expired before the air was free for it.'),
    ...Array(2).fill('expired: It expired while it waited for an operator.'),
  ]);
  const late = told.arrivalOf({ ...storm, ruleContext: { now: 'sent' } });
  told.do({ type: 'arrivals', arrivals: [late] });
  expect(told.fate('storm again')).toBe('expired: It expired before it arrived.');
});

test('after a backup is restored, all that waited or was on air waits for an operator', () => {
  const told = new Station().gets(storm).free().gets(civil('next', 'TOA'));
  told.crash(true, { fromBackup: true });
  expect([told.state.closing, told.airs(), told.names]).toEqual([
    false,
    ['storm'],
    ['storm', 'next'],
  ]);
  expect(told.log('next')[1]).toBe(
    'held: It was waiting when the backup was made, and may have aired since.',
  );
});

describe('what is kept', () => {
  const kept = (told, hours) => {
    told.now = START + hours * HOUR;
    told.do({ type: 'tick' });
    told.crash(false);
    return told.state.facts.all().map(({ identifier }) => identifier);
  };
  const alert = civil('alert', 'EVI', { at: 0, minutes: 60 });

  test.for([
    [[alert], 24, 26],
    [[alert, civil('update', 'EVI', { after: [alert], minutes: 59 })], 100, 102],
    [[alert, cancel('stop', alert)], 14 * 24 - 1, 14 * 24 + 1],
  ])('a thread is kept whole for as long as its last message: %#', ([messages, still, gone]) => {
    const told = new Station().gets(...messages);
    told.airs();
    expect([kept(told, still).length, kept(told, gone)]).toEqual([messages.length, []]);
  });

  test('nothing is kept of other states, unless it joins two messages or ends one', () => {
    const elsewhere = { locations: ['048001'] };
    const told = new Station().gets(
      civil('alert', 'EVI', elsewhere),
      weather('follows', 'SVS', 'CON SV.W', { after: [storm], ...elsewhere }),
      civil('link', 'EVI', { after: [alert], ...elsewhere }),
      civil('near', 'EVI', { locations: [NEXT_DOOR, '048001'] }),
      weather('over', 'SVS', 'CAN SV.W', elsewhere),
    );
    expect(kept(told, 0)).toEqual(['link', 'near', 'over']);
  });

  test('no words or audio are kept of what is over', () => {
    const told = new Station().gets(storm);
    told.airs();
    expect(JSON.stringify(told.state.facts.all())).not.toMatch(/Take cover|VTEC/);
  });
});

test('new settings do not hold a CAP version for which its radio copy has given way', () => {
  const lifted = { ...storm, parameters: [BLOCKED], ruleContext: { ignoreBlockChannel: true } };
  const told = new Station({ '*': 60 }).gets(radio(storm), lifted);
  expect(told.change({ '*': 60 }, { blockingSources: ['feed'] }).airs(60)).toEqual(['storm']);
});

test('after a start the owed end-of-message goes out, and then nothing until the sources have looked', () => {
  const told = new Station().gets(storm, civil('watch', 'TOA')).free();
  told.crash(true, { isLooking: true });
  expect([told.state.closing, told.airs()]).toEqual([true, ['storm']]);
  told.gets(cancel('stop', storm)).do({ type: 'looked' });
  expect(told.airs()).toEqual(['storm', 'watch']);
});

test('a national message does not wait for that look, nor does anything if nothing was due', () => {
  const [national, idle] = [new Station().gets(civil('national', 'EAN')), new Station()];
  for (const told of [national, idle]) told.crash(true, { isLooking: true });
  expect([national.airs(), idle.gets(storm).airs()]).toEqual([['national'], ['storm']]);
});

describe('a warning and its statement, both dated ahead', () => {
  const warning = weather('warning', 'TOR', 'NEW TO.W', { at: 17 });
  const statement = (at) => weather('statement', 'SVS', 'CON TO.W', { after: [warning], at });

  test('the statement keeps what it inherited when the warning would be free', () => {
    const told = new Station({ TOR: 'auto', '*': 'log' }).gets(warning, statement(19));
    told.wait(3 * MINUTE);
    told.crash(false);
    expect(told.airs(61)).toEqual(['statement']);
  });

  test('a restart leaves to no operator what the warning would have aired by itself', () => {
    const told = new Station({ TOR: 'auto', '*': 'manual' }).gets(warning);
    told.wait(3 * MINUTE);
    told.gets(statement(20)).crash(false);
    told.wait(3 * MINUTE);
    expect(told.airs()).toEqual(['statement']);
  });

  test('a statement that is only logged stands by until it can take the place of its warning', () => {
    const told = new Station({ TOR: 'auto', '*': 'log' }).gets(warning);
    told.wait(3 * MINUTE);
    told.gets(statement(20)).wait(3 * MINUTE);
    expect(told.airs()).toEqual(['statement']);
  });

  test('new settings start neither, if both were waiting for an operator', () => {
    const told = new Station({ '*': 'manual' }).gets(warning);
    told.wait(3 * MINUTE);
    told.gets(statement(20)).change({ TOR: 'auto', '*': 'manual' });
    expect(told.airs(180)).toEqual([]);
    expect(told.names).toEqual(['statement']);
  });
});
