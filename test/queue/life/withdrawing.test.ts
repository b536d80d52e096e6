import { describe, expect, test } from 'vitest';
import { TRUST } from '../../../src-main/queue/message.ts';
import { isInForce, senderWithdrew } from '../../../src-main/queue/queries.ts';
import { MINUTE } from '../../support/cap.ts';
import {
  ALSO_OURS,
  BLOCKED,
  BOTH,
  canadian,
  cancel,
  civil,
  IMMEDIATELY,
  inAnyOrder,
  NEXT_DOOR,
  OURS,
  radio,
  Station,
  vtec,
  weather,
} from './station.ts';

const station = () => new Station();
const twoCounties = () => new Station(undefined, { areas: BOTH });
const evacuate = civil('evacuate', 'EVI');
const tornado = weather('tornado', 'TOR', 'NEW TO.W', { locations: [...BOTH, NEXT_DOOR] });
const ending = (locations, more) =>
  weather('over', 'SVS', 'CAN TO.W', { after: [tornado], locations, ...more });

describe('a Cancel with no VTEC', () => {
  test('withdraws the alert and its radio copy', () => {
    expect(inAnyOrder(station, [evacuate, cancel('stop', evacuate), radio(evacuate)])).toBe('');
    const told = station().gets(evacuate, cancel('stop', evacuate), radio(evacuate));
    expect([told.fate('evacuate'), told.fate('radio')]).toEqual([
      'cancelled: It was withdrawn by the Cancel stop.',
      'cancelled: Its CAP version was withdrawn by the Cancel stop.',
    ]);
  });

  test('withdraws the whole thread, whichever version it names', () => {
    const update = civil('update', 'EVI', { after: [evacuate] });
    for (const named of [evacuate, update])
      expect(inAnyOrder(station, [evacuate, update, cancel('stop', named, { at: -5 })])).toBe('');
  });

  test('reaches an Update through an original that never came', () => {
    const update = civil('update', 'EVI', { after: [evacuate] });
    expect(inAnyOrder(station, [update, cancel('stop', evacuate, { at: -5 })])).toBe('');
  });

  test('leaves a version that was sent after it to an operator, unless it must air', () => {
    const later = (event) => civil('later', event, { after: [evacuate], at: -2 });
    const told = station().gets(evacuate, cancel('stop', evacuate), later('EVI'));
    expect(told.log('later')).toEqual([
      'queued: It follows an alert that the Cancel stop has withdrawn.',
    ]);
    expect([told.airs(), told.key('send', 'later').airs()]).toEqual([[], ['later']]);
    expect(station().gets(evacuate, cancel('stop', evacuate), later('NPT')).airs()).toEqual([
      'later',
    ]);
  });

  test('does not reach a header from a later minute, or two steps longer', () => {
    const told = station().gets(evacuate, cancel('stop', evacuate));
    told.gets(radio(civil('anew', 'EVI', { at: -9 }), { name: 'later' }));
    told.gets(radio(evacuate, { name: 'longer', header: { duration: '0300' } }));
    expect(told.airs().sort()).toEqual(['later', 'longer']);
  });

  test('withdraws all that it names, however many', () => {
    const many = Array.from({ length: 150 }, (_, index) =>
      civil(`m${index}`, 'EVI', { locations: [OURS, `048${100 + index}`] }),
    );
    const stop = civil('stop', null, { after: many, msgType: 'Cancel', infos: [] });
    expect(station().gets(...many, stop).names).toEqual([]);
  });

  test('does not withdraw itself where the station airs Cancels', () => {
    const ruleContext = { airCancels: true };
    const stop = civil('stop', 'EVI', { after: [evacuate], msgType: 'Cancel', ruleContext });
    expect(inAnyOrder(station, [evacuate, stop])).toBe('stop');
  });

  test('keeps an alert that was cut off from starting again', () => {
    const told = station().gets(evacuate).free().gets(cancel('stop', evacuate));
    told.end('failed');
    expect(told.airs(5)).toEqual(['evacuate']);
    expect(told.fate('evacuate')).toBe(
      'air-end: The audio output failed. It was withdrawn by the Cancel stop. It will not air again.',
    );
  });
});

describe('an ending', () => {
  test.for([
    ['a Cancel with VTEC', { msgType: 'Cancel' }],
    ['an Update', {}],
    ['an Alert with no references', { after: [], at: -5 }],
  ])('as %s speaks only for its own places', ([, form]) => {
    expect(inAnyOrder(station, [tornado, ending([NEXT_DOOR], form)])).toBe('tornado');
    expect(inAnyOrder(station, [tornado, ending([OURS], form), radio(tornado)])).toBe('');
    expect(inAnyOrder(twoCounties, [tornado, ending([OURS], form)])).toBe('tornado');
  });

  test.for([
    ['EXP', { marks: [vtec('EXP TO.W')] }],
    ['UPG', { marks: [vtec('UPG TO.W')] }],
    ['AllClear', { responseType: 'AllClear' }],
    ['a past urgency', { urgency: 'Past' }],
    ['expiring as it is sent', { minutes: 0 }],
  ])('by %s withdraws, and does not air', ([, form]) => {
    const over = civil('over', 'EVI', { after: [evacuate], ...form });
    expect(inAnyOrder(station, [evacuate, over])).toBe('');
    expect(inAnyOrder(station, [evacuate, { ...over, locations: [NEXT_DOOR] }])).toBe('evacuate');
    expect(station().gets(evacuate, over).fate('evacuate')).toBe(
      'cancelled: It was ended by the Update over.',
    );
  });

  test('county by county ends the thread with the last, and the operator is told of the first', () => {
    const second = ending([ALSO_OURS], { identifier: 'rest', at: -3 });
    expect(inAnyOrder(twoCounties, [tornado, ending([OURS]), second])).toBe('');
    const told = twoCounties().gets(
      tornado,
      ending([OURS]),
      ending([NEXT_DOOR], { identifier: 'x' }),
    );
    const notice =
      "The Update over ends it for only part of this station's area: Oklahoma County, Oklahoma. It stands for the rest.";
    expect(told.item('tornado').notices).toEqual([notice]);
    expect(told.log('tornado').slice(1)).toEqual([`note: ${notice}`]);
  });

  test.for([
    ['140109', OURS, OURS, 'tornado'],
    [OURS, '140109', OURS, ''],
    ['040000', OURS, OURS, ''],
    ['000000', OURS, OURS, ''],
    [OURS, '040000', OURS, ''],
    [OURS, '040000', '040000', 'tornado'],
    ['140109', OURS, '140109', ''],
  ])(
    'for %s, of a warning for %s, at a station in %s leaves "%s"',
    ([ended, warned, area, airs]) => {
      const make = () => new Station(undefined, { areas: [area] });
      expect(inAnyOrder(make, [{ ...tornado, locations: [warned] }, ending([ended])])).toBe(airs);
    },
  );

  test('at a station with no areas must name every place', () => {
    const make = () => new Station(undefined, { areas: [] });
    expect(inAnyOrder(make, [tornado, ending(BOTH)])).toBe('tornado');
    expect(inAnyOrder(make, [tornado, ending(tornado.locations)])).toBe('');
  });

  test('of another event, or of an earlier time, withdraws nothing', () => {
    const other = weather('over', 'SVS', 'CAN TO.W 0002', { at: -5 });
    expect(inAnyOrder(station, [tornado, other])).toBe('tornado');
    expect(inAnyOrder(station, [tornado, ending([OURS], { after: [], at: -20 })])).toBe('tornado');
  });

  test('of a watch leaves the warning that the watch became', () => {
    const watch = weather('watch', 'WSA', 'NEW WS.A');
    const warning = weather('warning', 'WSW', 'NEW WS.W', { after: [watch] });
    const over = weather('over', 'WSA', 'UPG WS.A', { after: [watch], at: -5 });
    expect(inAnyOrder(station, [watch, warning, over])).toBe('warning');
    expect(inAnyOrder(station, [watch, warning])).toBe('warning');
  });

  test('gives way to a warning of the same time, unless it references that', () => {
    const goesOn = weather('goes-on', 'SVS', 'CON TO.W', { after: [tornado] });
    const make = () => new Station({ TOR: 'auto' });
    expect(inAnyOrder(make, [tornado, goesOn, ending([OURS])])).toBe('goes-on');
    expect(inAnyOrder(station, [tornado, ending([OURS], { at: tornado.at })])).toBe('');
  });

  test('is held, as is its radio copy also after Dismiss, and inherits no Send', () => {
    const over = ending([OURS]);
    const told = station().gets(tornado).key('send', 'tornado').gets(over);
    expect([told.holds('over'), told.item('over').sentBy]).toEqual([['ending'], null]);
    expect(told.key('dismiss', 'over').gets(radio(over)).holds('radio')).toEqual(['ending']);
    expect([told.airs(), told.key('send', 'radio').airs()]).toEqual([[], ['radio']]);
  });

  test('does not hold the radio copy that it shares with a warning', () => {
    const over = weather('over', 'TOR', 'CAN TO.W 0002', { locations: tornado.locations });
    const held = { ...tornado, parameters: [...tornado.parameters, BLOCKED] };
    expect(station().gets(over, held, radio(tornado)).airs()).toEqual(['radio']);
  });

  test('in Canada leaves a later version standing when the storm comes back', () => {
    const first = canadian('first');
    const over = canadian('over', { after: [first], responseType: 'AllClear' });
    const back = canadian('back', { after: [first, over] });
    const make = () => Station.inCanada();
    expect([inAnyOrder(make, [first, over]), inAnyOrder(make, [first, over, back])]).toEqual([
      '',
      'back',
    ]);
  });

  test('in one block leaves the warning of another, and goes by Canadian places', () => {
    const first = canadian('first', { locations: ['3537001', '3536'] });
    const moves = (ended, warned) =>
      canadian('moves', {
        after: [first],
        infos: [{ locations: [ended], responseType: 'AllClear' }, { locations: [warned] }],
      });
    const make = () => Station.inCanada();
    expect(inAnyOrder(make, [first, moves('3536', '3537001')])).toBe('moves');
    expect(inAnyOrder(make, [first, moves('3537', '3536')])).toBe('');
    expect(inAnyOrder(make, [first, moves('3537002', '3536')])).toBe('first');
  });

  test('airs if it is Broadcast Immediately', () => {
    const over = canadian('over', { responseType: 'AllClear', marks: [IMMEDIATELY] });
    expect(Station.inCanada().gets(over).airs()).toEqual(['over']);
  });
});

describe('trust', () => {
  const signed = { ...evacuate, arrival: { trust: TRUST.signed, source: 'IPAWS' } };

  test('a less trusted Cancel, ending or Update withdraws nothing, and the operator is told', () => {
    const others = [
      cancel('x', evacuate),
      civil('x', 'EVI', { after: [evacuate], responseType: 'AllClear' }),
      civil('x', 'EVI', { after: [evacuate], minutes: 5 }),
    ];
    for (const other of others) {
      expect(inAnyOrder(station, [signed, other, radio(evacuate)])).toBe('evacuate');
      expect(station().gets(signed, other).log('evacuate')[1]).toMatch(
        /^note: The \w+ x follows it, but came from a less trusted source. It stands.$/,
      );
    }
    const elsewhere = { ...others[1], locations: [NEXT_DOOR] };
    expect(station().gets(signed, elsewhere).item('evacuate').notices).toEqual([]);
  });

  test('a source that delivered the original may withdraw its signed copy and Update', () => {
    const update = civil('update', 'EVI', { after: [evacuate], arrival: signed.arrival });
    const stop = cancel('stop', evacuate, { at: -5 });
    expect(station().gets(evacuate, signed, stop).airs()).toEqual([]);
    expect(station().gets(evacuate, update, stop).airs()).toEqual([]);
  });

  test('a less trusted message does not join two threads', () => {
    const other = civil('other', 'CDW', { arrival: signed.arrival });
    const bridge = civil('bridge', null, { after: [evacuate, other] });
    const stop = cancel('stop', other, { arrival: signed.arrival, at: -5 });
    expect(inAnyOrder(station, [signed, other, bridge, stop])).toBe('evacuate');
  });

  test('a less trusted Update goes with the thread that it follows', () => {
    const update = civil('update', 'EVI', { after: [evacuate] });
    const stop = cancel('stop', evacuate, { arrival: signed.arrival, at: -5 });
    expect(inAnyOrder(station, [signed, update, stop])).toBe('');
  });

  test('a rejected Update counts for nothing', () => {
    const broken = civil('broken', 'evi', { after: [evacuate], responseType: 'AllClear' });
    expect(inAnyOrder(station, [evacuate, broken])).toBe('evacuate');
  });
});

test('what has aired is in force until it expires, is withdrawn or is found false', () => {
  const after = (...messages) => {
    const told = station().gets(tornado);
    told.airs();
    return told.gets(...messages);
  };
  const inForce = ({ state, now, effects }) =>
    isInForce(effects.find(({ item }) => item).item, state, now);
  const goesOn = weather('goes-on', 'SVS', 'CON TO.W', { after: [tornado] });
  const expired = after();
  expired.wait(110 * MINUTE);
  const falseCopy = after(radio(tornado)).key('false-alert', 'radio');
  expect([after(goesOn), after(ending([OURS])), expired, falseCopy].map(inForce)).toEqual([
    true,
    false,
    false,
    false,
  ]);
  const { state, now } = after(ending([OURS]), cancel('other', evacuate));
  expect([1, 3, 9].map((id) => senderWithdrew(id, state, now)?.how)).toEqual([
    'ended',
    undefined,
    undefined,
  ]);
});

test('the radio copy airs when a blocked product ends half its county and goes on with the other', () => {
  const blocked = (message) => ({ ...message, parameters: [...message.parameters, BLOCKED] });
  const goesOn = weather('goes-on', 'SVS', 'CON TO.W', { after: [tornado] });
  const [warning, over, rest] = [tornado, ending([OURS]), goesOn].map(blocked);
  const told = station().gets(warning, radio(tornado), over);
  expect(told.log('radio').at(-1)).toBe('cancelled: Its CAP version was ended by the Update over.');
  expect([told.airs(), told.gets(rest).airs()]).toEqual([[], ['radio']]);
});

test('a header that a warning shares with its ending of the same minute does not air', () => {
  const over = { ...ending(tornado.locations, { at: tornado.at }), event: 'TOR' };
  expect(station().gets(tornado, over, radio(tornado)).airs()).toEqual([]);
  expect(station().gets(over, tornado, radio(tornado)).airs()).toEqual([]);
});
