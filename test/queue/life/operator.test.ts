import { describe, expect, test } from 'vitest';
import { MINUTE } from '../../support/cap.ts';
import { START } from '../desk.ts';
import {
  BLOCKED,
  canadian,
  civil,
  IMMEDIATELY,
  radio,
  Station,
  threat,
  weather,
} from './station.ts';

const storm = weather('storm', 'SVR', 'NEW SV.W');
const follows = (name, more) => weather(name, 'SVS', 'CON SV.W', { after: [storm], ...more });
const RISEN = { marks: [threat('DESTRUCTIVE')] };
const TIMED = { 'SVR TOR': 60, '*': 'manual' };

const STOPS = {
  dismissed: (told) => told.key('dismiss', 'storm'),
  'aborted on air'(told) {
    told.key('send', 'storm').free().key('abort', 'storm').end('stopped');
    return told;
  },
  'found to be false'(told) {
    told.key('send', 'storm').airs();
    return told.key('false-alert', 'storm');
  },
};
const after = (stop) => STOPS[stop](new Station(TIMED).gets(storm));

describe.for(Object.keys(STOPS))('after an alert was %s', (stop) => {
  const extended = weather('longer', 'SVR', 'EXT SV.W', { after: [storm] });

  test('later versions and their radio copies are held, until one is sent', () => {
    const told = after(stop).gets(radio(extended), extended);
    expect(told.log('longer')[0]).toBe(`queued: It updates an alert that an operator ${stop}.`);
    expect(told.airs(90).filter((name) => name !== 'storm')).toEqual([]);
    told
      .key('send', 'longer')
      .gets({ ...extended, ...civil('third', 'SVR', { after: [extended] }) });
    expect(told.airs().at(-1)).toBe('third');
    expect(
      told
        .gets(civil('fourth', 'SVR', { after: [extended], at: -2 }))
        .airs(60)
        .at(-1),
    ).toBe('fourth');
  });

  test('a copy is a duplicate, and the log says why', () => {
    expect(after(stop).gets(radio(storm)).fate('radio')).toMatch(
      RegExp(`^duplicate: An operator ${stop.split(' ')[0]} the same alert`),
    );
  });

  test('what the law requires airs', () => {
    expect(
      after(stop)
        .gets(civil('must', 'NPT', { after: [storm] }))
        .airs()
        .at(-1),
    ).toBe('must');
  });

  test('a graver version goes by the rules afresh only after Dismiss', () => {
    for (const graver of [follows('graver', RISEN), civil('graver', 'TOR', { after: [storm] })])
      expect(after(stop).gets(graver).airs(60).includes('graver')).toBe(stop === 'dismissed');
  });
});

test('an Update that comes during an Abort is held', () => {
  const told = new Station().gets(storm).free().key('abort', 'storm').gets(follows('one'));
  told.end('stopped');
  expect([told.holds('one'), told.airs()]).toEqual([['stopped'], ['storm']]);
});

test('a dismissed Broadcast Immediately hands on no duty, and a new one goes afresh', () => {
  const airs = (first, second) => {
    const fire = canadian('fire', { marks: first });
    const told = Station.inCanada().gets(fire).key('dismiss', 'fire');
    return told.gets(canadian('again', { after: [fire], marks: second })).airs();
  };
  expect([airs([IMMEDIATELY], []), airs([], [IMMEDIATELY])]).toEqual([[], ['again']]);
});

describe('Hold', () => {
  function held() {
    const told = new Station(TIMED).gets(storm).key('hold', 'storm');
    told.wait(5 * MINUTE);
    return told;
  }

  test('is logged once, and passes to an Update and to a better copy', () => {
    const told = held().key('hold', 'storm');
    expect(told.entries(1).slice(1)).toMatchObject([
      { kind: 'held', by: 'Tester', reason: 'An operator stopped its countdown.' },
    ]);
    expect(told.gets(follows('one')).holds('one')).toEqual(['operator']);
    const copy = new Station(TIMED).gets(radio(storm)).key('hold', 'radio').gets(storm);
    expect([copy.names, copy.airs(90)]).toEqual([['storm'], []]);
  });

  test('does not pass to a graver version, which has a countdown of its own', () => {
    for (const graver of [follows('graver', RISEN), civil('graver', 'TOR', { after: [storm] })])
      expect(held().gets(graver).item('graver').startsAt).toBe(START + 6 * MINUTE);
  });

  test('does not pass to what the law requires', () => {
    const monthly = civil('monthly', 'RMT', { after: [storm] });
    expect(held().gets(monthly).item('monthly').holds).toEqual([]);
  });

  test('is refused for what must air at once', () => {
    const told = new Station().gets(civil('national', 'NPT'));
    expect(told.press('hold', 1)).toEqual([
      { type: 'refuse', reason: 'This alert must air at once, and cannot be held.' },
    ]);
  });

  test.for([[{ '*': 'auto' }], [{ '*': 60 }]])(
    'only puts off a monthly test, and its copies: %j',
    ([table]) => {
      const monthly = civil('monthly', 'RMT');
      const told = new Station(table).gets(radio(monthly)).key('hold', 'radio');
      expect(told.log('radio')[1]).toBe('held: An operator put it off until its legal deadline.');
      told.wait(MINUTE);
      expect(told.gets(monthly).item('monthly').startsAt).toBe(START + 55 * MINUTE);
    },
  );

  test('outlasts a hold that lifts by itself', () => {
    const told = new Station().gets(civil('ahead', 'EVI', { at: 16 })).key('hold', 'ahead');
    expect(told.log('ahead').slice(1)).toEqual(['held: An operator held it.']);
    expect([told.airs(90), told.holds('ahead')]).toEqual([[], ['operator']]);
  });
});

describe('Dismiss of what was held anyway', () => {
  const blocked = weather('storm', 'SVR', 'NEW SV.W', { marks: [BLOCKED] });
  const extended = weather('longer', 'SVR', 'EXT SV.W', { after: [storm], marks: [BLOCKED] });
  const dismissed = () => new Station().gets(blocked).key('dismiss', 'storm');

  test('keeps no radio copy off the air, of it or of a later version', () => {
    expect(dismissed().gets(radio(storm)).airs()).toEqual(['radio']);
    expect(dismissed().gets(extended, radio(extended)).airs()).toEqual(['radio']);
  });

  test('does hold later CAP versions, and ends a copy with the same hold', () => {
    expect(dismissed().gets(follows('one')).holds('one')).toEqual(['stopped']);
    expect(dismissed().gets(blocked).fate('storm again')).toMatch(
      /^duplicate: An operator dismissed/,
    );
  });

  test('after Send keeps them all off', () => {
    const told = new Station().gets(blocked).key('send', 'storm').key('dismiss', 'storm');
    expect(told.gets(radio(storm), extended, radio(extended, { name: 'later' })).airs()).toEqual(
      [],
    );
  });

  test('says nothing against a thread with a sound version, or of an ending', () => {
    const last = weather('last', 'SVR', 'EXT SV.W', { after: [storm], at: -5 });
    for (const held of [extended, weather('longer', 'SVS', 'CAN SV.W', { after: [storm] })]) {
      const first = held === extended ? [storm] : [];
      expect(
        new Station()
          .gets(...first, held)
          .key('dismiss', 'longer')
          .gets(last)
          .airs(),
      ).toEqual(['last']);
    }
  });
});

test.for([
  ['has ended', [weather('over', 'SVS', 'CAN SV.W', { after: [storm] })], 1, true],
  ['has run out', [], 200, true],
  ['goes on', [], 1, false],
])('a VTEC number whose dismissed event %s begins a new thread: %#', ([, between, at, airs]) => {
  const told = new Station()
    .gets(storm)
    .key('dismiss', 'storm')
    .gets(...between);
  told.wait(at * MINUTE);
  told.gets(weather('anew', 'SVR', 'NEW SV.W', { at }), follows('next', { after: [], at: at + 1 }));
  expect(told.airs()).toEqual(airs ? ['next'] : []);
});

test('Send says which hold it overruled, and is logged once', () => {
  const told = new Station().gets(
    civil('phones', 'EVI', { marks: [BLOCKED] }),
    civil('plain', 'CDW'),
  );
  told.key('send', 'phones').key('send', 'phones').key('send', 'plain');
  expect([...told.log('phones').slice(1), ...told.log('plain').slice(1)]).toEqual([
    'sent: An operator sent it in spite of its hold. Its sender marked it as not for broadcast (BLOCKCHANNEL is EAS).',
    'sent: ',
  ]);
});

test('a key for an alert that has gone is refused, with the reason', () => {
  const told = new Station().gets(storm).key('dismiss', 'storm');
  expect(told.fate('storm')).toBe('dismissed: An operator dismissed it.');
  expect(
    ['send', 'abort'].flatMap((type) => told.press(type, 1)).map(({ reason }) => reason),
  ).toEqual(['That alert is no longer waiting.', 'That alert is not on air.']);
});

describe('a version that an operator chooses', () => {
  const chosen = (message, name = 'chosen') => ({
    ...message,
    identifier: name,
    arrival: { chosenBy: 'Tester' },
  });

  test('takes the place of its copies, and waits for Send', () => {
    const told = new Station()
      .gets(storm)
      .key('send', 'storm')
      .gets(chosen(radio(storm)), storm);
    expect(told.entries(1).at(-1)).toMatchObject({
      kind: 'duplicate',
      by: 'Tester',
      reason: 'An operator chose the version from chosen instead.',
    });
    expect(told.entries(2)).toMatchObject([
      { kind: 'queued', result: 'manual', by: 'Tester', reason: 'An operator chose this version.' },
    ]);
    expect([told.airs(), told.gets(chosen(radio(storm), 'second')).names]).toEqual([
      [],
      ['second'],
    ]);
  });

  test('airs again when it is sent, also if it is a test or a rule would only log it', () => {
    const monthly = civil('monthly', 'RMT');
    for (const message of [monthly, storm]) {
      const told = new Station().gets(message);
      told.airs();
      told.change({ '*': 'log' }, { areas: ['048001'] }).gets(chosen(radio(message)));
      expect(told.item('chosen')).toMatchObject({ holds: [], startsAt: null });
      expect(told.key('send', 'chosen').airs()).toEqual([message.identifier, 'chosen']);
    }
  });

  test('is not replaced by a routine continuation', () => {
    const told = new Station().gets(storm);
    told.airs();
    told.gets(chosen(radio(storm)), follows('one', RISEN));
    expect([told.names.sort(), told.item('chosen').notices]).toEqual([['chosen', 'one'], []]);
  });

  test('keeps the legal hour of a monthly test that has not aired', () => {
    const monthly = civil('monthly', 'RMT');
    const told = new Station({ '*': 'manual' }).gets(monthly);
    told.wait(MINUTE);
    expect(told.gets(chosen(radio(monthly))).item('chosen').startsAt).toBe(START + 55 * MINUTE);
  });
});

test('what is made at the desk airs whatever the rules, the areas and the last test', () => {
  const made = (name, at) => ({ ...civil(name, 'RWT', { at, locations: ['048001'] }) });
  const told = new Station({ '*': 'log' });
  for (const [name, at] of [
    ['one', -2],
    ['two', -1],
  ]) {
    const arrival = told.arrivalOf(made(name, at));
    const alert = { ...arrival.alert, origin: 'desk' };
    told.do({
      type: 'arrivals',
      arrivals: [{ ...arrival, alert, lineage: null, sentBy: 'Tester' }],
    });
  }
  expect(told.entries(1)).toMatchObject([
    { kind: 'queued', result: 'auto', by: 'Tester', reason: 'It was made at this station.' },
  ]);
  expect(told.airs()).toEqual(['one', 'two']);
});

test('a monthly test that was sent and then put off does not air after its repeat', () => {
  const told = new Station().gets(civil('one', 'RMT')).key('send', 'one').key('hold', 'one');
  told.gets(civil('two', 'RMT', { at: 0 })).airs();
  told.wait(60 * MINUTE);
  expect(told.airs()).toEqual(['two']);
});

test('what is found false while it is on air does not start again', () => {
  const told = new Station().gets(storm).free().key('false-alert', 'storm');
  told.crash();
  expect(told.airs()).toEqual(['storm']);
  expect(told.fate('storm')).toMatch(/An operator found it to be false. It will not air again.$/);
});

test.for([
  [['send', 'false-alert'], ['stopped']],
  [['false-alert', 'send'], []],
])('of %j, the later key decides about the rest of the thread', ([keys, holds]) => {
  const longer = weather('longer', 'SVR', 'EXT SV.W', { after: [storm] });
  const told = new Station({ '*': 'manual' }).gets(storm).key('send', 'storm');
  told.airs();
  told.gets(longer);
  for (const key of keys) {
    told.wait(1000);
    told.key(key, key === 'send' ? 'longer' : 'storm');
  }
  told.gets(follows('risen', { ...RISEN, after: [longer] }));
  expect(told.holds('risen')).toEqual(holds);
});

test('"false alert" stops a version that was sent in spite of an earlier Dismiss', () => {
  const longer = weather('longer', 'SVR', 'EXT SV.W', { after: [storm] });
  const told = new Station({ '*': 'manual' }).gets(storm).key('dismiss', 'storm');
  told.gets(longer).key('send', 'longer').wait(1000);
  expect(told.key('false-alert', 'storm').airs()).toEqual([]);
  expect(told.key('send', 'longer').airs()).toEqual(['longer']);
});

test('a second Send keeps the hold overruled that the first one overruled', () => {
  const blocked = civil('blocked', 'EVI', { marks: [BLOCKED] });
  const update = civil('update', 'EVI', { after: [blocked], marks: [BLOCKED] });
  const told = new Station().gets(blocked).key('send', 'blocked').gets(update);
  expect(told.key('send', 'update').airs()).toEqual(['update']);
});

describe('keys keep their order when the clock is set back', () => {
  const longer = weather('longer', 'SVR', 'EXT SV.W', { after: [storm] });

  test('a Send overrules the "false alert" before it', () => {
    const told = new Station({ '*': 'manual' }).gets(storm).key('false-alert', 'storm');
    told.gets(longer).now -= 5 * MINUTE;
    told.crash(false);
    expect(told.key('send', 'longer').airs()).toEqual(['longer']);
  });

  test('"false alert" overrules the Send before it', () => {
    const told = new Station({ '*': 'manual' }).gets(storm).key('dismiss', 'storm').gets(longer);
    told.key('send', 'longer').now -= 5 * MINUTE;
    expect(told.key('false-alert', 'storm').airs()).toEqual([]);
  });
});
