import { describe, expect, test } from 'vitest';
import { TRUST } from '../../../src-main/queue/message.ts';
import { MINUTE } from '../../support/cap.ts';
import { START } from '../desk.ts';
import {
  BLOCKED,
  cancel,
  civil,
  inAnyOrder,
  NEXT_DOOR,
  OURS,
  radio,
  Station,
  weather,
} from './station.ts';

const station = () => new Station();
const evacuate = civil('evacuate', 'EVI', { minutes: 60, locations: [OURS, NEXT_DOOR] });

test.for([
  [{ duration: '0045' }, true],
  [{ duration: '0130' }, true],
  [{ duration: '0030' }, false],
  [{ duration: '0200' }, false],
  [{ locations: [NEXT_DOOR, OURS] }, true],
  [{ locations: [OURS] }, false],
  [{ originator: 'WXR' }, false],
  [{ event: 'CDW' }, false],
  [{ issued: '1401947' }, false],
])('a header of an hour with %j is a copy: %s', ([header, isCopy]) => {
  const airs = station().gets(radio(evacuate, { header }), evacuate).airs();
  expect(airs.sort()).toEqual(isCopy ? ['evacuate'] : ['evacuate', 'radio']);
});

test('the log says of each copy why it did not air', () => {
  const told = station().gets(radio(evacuate), evacuate, evacuate).free();
  told.gets(radio(evacuate, { name: 'during' })).airs();
  told.gets(radio(evacuate, { name: 'after' }));
  expect(['radio', 'evacuate again', 'during', 'after'].map((name) => told.fate(name))).toEqual([
    'duplicate: A better version of the same alert came from feed.',
    'duplicate: The same alert is already waiting.',
    'duplicate: The same alert is on air now.',
    'duplicate: The same alert has already been played.',
  ]);
});

test('a signed copy takes the place of an unsigned one, and its Send', () => {
  const signed = { ...evacuate, arrival: { trust: TRUST.signed, source: 'IPAWS' } };
  const told = new Station({ '*': 'manual' }).gets(radio(evacuate)).key('send', 'radio');
  expect(told.gets(evacuate, signed).airs()).toEqual(['evacuate again']);
});

test('a blocked version keeps its radio copy off the air only once it is sent', () => {
  const blocked = weather('tornado', 'TOR', 'NEW TO.W', { marks: [BLOCKED] });
  const follows = weather('one', 'SVS', 'CON TO.W', { marks: [BLOCKED], after: [blocked] });
  expect(inAnyOrder(station, [blocked, follows, radio(blocked)])).toBe('radio');
  expect(station().gets(blocked).key('send', 'tornado').gets(radio(blocked)).airs()).toEqual([
    'tornado',
  ]);
  expect(station().gets(blocked, follows).key('send', 'one').gets(radio(blocked)).airs()).toEqual([
    'one',
  ]);
});

test('the radio copy of an earlier version does not follow its correction', () => {
  const inside = civil('inside', 'SPW', { after: [evacuate] });
  expect(inAnyOrder(station, [evacuate, inside, radio(evacuate)])).toBe('inside');
  const told = station().gets(evacuate, inside);
  told.airs();
  expect(told.gets(radio(evacuate)).airs()).toEqual(['inside']);
});

test('a blocked Update of the same minute leaves the warning, and the header that they share', () => {
  const phones = {
    ...evacuate,
    ...civil('phones', 'EVI', {
      after: [evacuate],
      at: evacuate.at,
      minutes: 60,
      marks: [BLOCKED],
    }),
  };
  expect(inAnyOrder(station, [evacuate, phones, radio(evacuate)])).toBe('evacuate');
});

describe('two CAP messages with one header', () => {
  const [east, west] = ['east', 'west'].map((river) => civil(river, 'FLW'));

  test('air once', () => {
    const told = station().gets(east, west);
    expect([told.names, told.airs()]).toEqual([['east'], ['east']]);
    expect(told.log('west')).toEqual([
      'duplicate: Another alert with the same header is already waiting.',
      'note: It stood by, and was not needed. Another alert with the same header has already been played.',
    ]);
  });

  test('leave the other standing, and the radio copy, when one is cancelled', () => {
    expect(inAnyOrder(station, [east, west, cancel('stop', east)])).toBe('west');
    const held = [east, west].map((each) => ({ ...each, parameters: [BLOCKED] }));
    for (const one of held)
      expect(
        station()
          .gets(...held, cancel('stop', one), radio(east))
          .airs(),
      ).toEqual(['radio']);
  });

  test('do so also when the one on air is cut off', () => {
    const told = station().gets(east).free().gets(west, cancel('stop', east));
    told.end('failed');
    expect(told.airs(5)).toEqual(['east', 'west']);
  });

  test('do not share a Send, and the one that was sent airs', () => {
    const sent = () => new Station({ '*': 'manual' }).gets(east).key('send', 'east');
    const signed = { ...west, arrival: { trust: TRUST.signed } };
    expect(sent().gets(west, cancel('stop', east)).airs()).toEqual([]);
    expect(sent().gets(signed).airs()).toEqual(['east']);
  });

  test('air as the one that is owed, by its rule or by the law', () => {
    const tornado = weather('tornado', 'TOR', 'NEW TO.W');
    const [ofStorm, ofTornado] = ['SV.W', 'TO.W'].map((hazard) =>
      weather(hazard, 'SVS', `CON ${hazard}`, { at: -5 }),
    );
    for (const table of [{ TOR: 'auto' }, { TOR: 30 }, { TOR: 'auto', '*': 600 }])
      expect(inAnyOrder(() => new Station(table), [tornado, ofStorm, ofTornado], 30)).toBe('TO.W');
    const must = { ...west, parameters: [['EAS-Must-Carry', 'True']] };
    expect(inAnyOrder(() => new Station(undefined, { mustCarry: true }), [east, must])).toBe(
      'west',
    );
  });

  test('stand by up to eight, and end with one outcome each', () => {
    const told = new Station({ '*': 'manual' });
    const names = Array.from({ length: 70 }, (_, index) => `river ${index}`);
    told.gets(...names.map((name) => civil(name, 'FLW')));
    expect(names.filter((name) => !told.fate(name))).toEqual(names.slice(0, 9));
    told.wait(120 * MINUTE);
    expect(names.slice(0, 2).map((name) => told.fate(name))).toEqual([
      'expired: It expired while it waited for an operator.',
      'note: It stood by, and was not needed.',
    ]);
  });

  test('are still known to have aired after many more', () => {
    const told = station().gets(east);
    told.airs();
    told.gets(
      ...Array.from({ length: 70 }, (_, index) => civil(`river ${index}`, 'FLW')),
      ...Array(70).fill(east),
    );
    expect(told.gets(radio(east)).airs()).toEqual(['east']);
  });
});

test('a Cancel is not forgotten however often its original comes again', () => {
  const told = station().gets(
    cancel('stop', evacuate),
    ...Array(70).fill(evacuate),
    radio(evacuate),
  );
  expect(told.airs()).toEqual([]);
});

describe('a CAP version with a file to download', () => {
  const linked = (waitMs) => ({ ...evacuate, arrival: { audioDueAt: START + waitMs } });
  const heard = (voice) => radio(evacuate, { voice });

  test('airs when its file has come', () => {
    const told = station().gets(heard('whole'), linked(10_000));
    expect([told.airs(5), told.names]).toEqual([[], ['evacuate']]);
    expect(told.log('radio')[1]).toBe(
      'note: It stands by for the copy from feed, until both voices are known.',
    );
    expect(told.voice('evacuate', 'whole').airs()).toEqual(['evacuate']);
    expect(told.fate('radio')).toMatch(/^duplicate: A better version/);
  });

  test.for([
    ['whole', 'radio'],
    ['unended', 'radio'],
    ['cut', 'evacuate'],
    ['no-voice', 'evacuate'],
  ])('that fails gives way to a radio voice that is %s: %s airs', ([voice, airs]) => {
    const told = station().gets(heard('coming'), linked(10_000)).voice('evacuate', 'no-voice');
    expect(told.airs(20)).toEqual([]);
    expect(told.voice('radio', voice).airs()).toEqual([airs]);
    if (airs === 'radio')
      expect(told.fate('evacuate')).toBe(
        'duplicate: Its audio could not be had, so the voice from radio is used.',
      );
  });

  test.for([
    [0, 10],
    [30_000, 30],
  ])('that would wait %i ms waits %i s, and then the radio voice airs', ([waitMs, seconds]) => {
    const told = station().gets(heard('whole'), linked(waitMs));
    expect([told.airs(seconds - 1), told.airs(1)]).toEqual([[], ['radio']]);
  });

  test('that is most urgent does not wait without a radio voice', () => {
    for (const copies of [[], [heard('no-voice')], [heard()]])
      expect(
        station()
          .gets(...copies, linked(0))
          .airs(),
      ).toEqual(['evacuate']);
  });

  test('that is slow still airs, if it comes before the countdown ends', () => {
    const told = new Station({ '*': 60 }).gets(heard('whole'), linked(10_000));
    told.wait(30_000);
    expect(told.voice('evacuate', 'whole').airs(30)).toEqual(['evacuate']);
  });
});

describe('two monitors', () => {
  const [first, second] = ['first', 'second'].map((name) =>
    radio(evacuate, { name, voice: 'coming' }),
  );
  const VOICES = ['no-voice', 'cut', 'unended', 'whole'];

  test.for(VOICES.flatMap((one) => VOICES.map((other) => [one, other])))(
    'the better of %s and %s airs, or else the first',
    ([one, other]) => {
      const better = VOICES.indexOf(other) > VOICES.indexOf(one) ? 'second' : 'first';
      const told = station().gets(first, second).voice('first', one);
      expect(told.airs()).toEqual(one === 'whole' ? ['first'] : []);
      expect(told.voice('second', other).airs()).toEqual([better]);
    },
  );

  test('a poor copy waits a little for a better one, and a national message never waits', () => {
    const told = station()
      .gets(first)
      .voice('first', 'cut', START + 5000);
    expect([told.airs(4), told.airs(1)]).toEqual([[], ['first']]);
    const national = civil('national', 'EAN');
    const both = ['one', 'two'].map((name) => radio(national, { name, voice: 'coming' }));
    expect(
      station()
        .gets(...both)
        .airs(),
    ).toEqual(['one']);
  });

  test('a recording that never ends is given up on', () => {
    expect(station().gets(first).airs(180)).toEqual(['first']);
  });
});

describe('a copy that loses is kept while it might yet be needed', () => {
  test('a CAP version airs in place of a shorter header that was cut off and ran out', () => {
    const told = station().gets(radio(evacuate, { header: { duration: '0045' } }));
    told.free().gets(evacuate).do({ type: 'output', ready: false });
    told.crash(false);
    told.wait(40 * MINUTE);
    expect(told.airs()).toEqual(['radio', 'evacuate']);
  });

  test('and does not when that header airs whole', () => {
    const told = station().gets(radio(evacuate, { header: { duration: '0045' } }));
    expect(told.free().gets(evacuate).airs()).toEqual(['radio']);
    expect(told.log('evacuate')[0]).toBe('duplicate: The same alert is on air now.');
    expect(told.fate('evacuate')).toMatch(/was not needed. The same alert has already been played/);
  });

  test('a CAP version goes before its header once it is no longer dated ahead', () => {
    const ahead = civil('ahead', 'EVI', { at: 15.5 });
    const heard = radio({ ...ahead, at: 15 }, { voice: 'coming' });
    expect(station().gets(ahead, heard).airs(31)).toEqual(['ahead']);
  });

  test('a statement heard before its blocked CAP version airs by the rule of its warning', () => {
    const storm = weather('storm', 'SVR', 'NEW SV.W', { marks: [BLOCKED] });
    const statement = weather('statement', 'SVS', 'CON SV.W', { after: [storm], marks: [BLOCKED] });
    const make = () => new Station({ SVR: 'auto', '*': 'log' });
    expect(inAnyOrder(make, [storm, statement, radio(statement)])).toBe('radio');
  });

  test('a header of two twins goes by the one that nothing has changed', () => {
    const [first, twin] = ['first', 'twin'].map((name) => civil(name, 'LAE', { marks: [BLOCKED] }));
    const changed = civil('changed', 'SPW', { after: [first], marks: [BLOCKED] });
    const heard = radio(first);
    expect(station().gets(first, twin, changed, heard).airs()).toEqual(['radio']);
    expect(station().gets(changed, heard, twin, first).airs()).toEqual(['radio']);
  });
});
