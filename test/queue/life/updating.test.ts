import { describe, expect, test } from 'vitest';
import { TRUST } from '../../../src-main/queue/message.ts';
import { MINUTE } from '../../support/cap.ts';
import { START } from '../desk.ts';
import {
  ALSO_OURS,
  BLOCKED,
  BOTH,
  canadian,
  civil,
  IMMEDIATELY,
  inAnyOrder,
  MINOR,
  NEXT_DOOR,
  OURS,
  radio,
  Station,
  threat,
  weather,
} from './station.ts';

const WARNINGS = { 'TOR SVR': 'auto', '*': 'manual' };
const station = () => new Station();
const evacuate = civil('evacuate', 'EVI');
const tornado = weather('tornado', 'TOR', 'NEW TO.W');
const follows = (name, more, code = 'CON TO.W') =>
  weather(name, 'SVS', code, { after: [tornado], ...more });

function afterAiring(table, first = tornado, policy = {}) {
  const told = new Station(table, policy).gets(first);
  told.key('send', first.identifier).airs();
  return told;
}

describe('an Update that takes the place of a warning', () => {
  test.for(['manual', 'log', 600])('airs by its rule, though its own is %s', (own) => {
    const make = () => new Station({ TOR: 'auto', '*': own });
    expect(inAnyOrder(make, [tornado, follows('one')])).toBe('one');
    expect(inAnyOrder(make, [tornado, follows('one'), follows('two', { at: -5 })])).toBe('two');
    expect(inAnyOrder(make, [tornado, follows('one', { after: [], at: -5 })])).toBe('one');
  });

  test('is logged with the true reasons', () => {
    const told = new Station(WARNINGS).gets(tornado, follows('one'));
    expect([told.fate('tornado'), ...told.log('one')]).toEqual([
      'cancelled: It was replaced by the Update one.',
      'queued: It goes by the rule for what it follows: Tornado Warning. Forwarding rule 1 airs it automatically.',
    ]);
    expect(new Station(WARNINGS).gets(follows('one'), tornado).log('one')[1]).toMatch(
      /^note: It was judged again. It goes by the rule/,
    );
  });

  test('keeps its own rule if that is the more urgent', () => {
    expect(new Station({ SVS: 'auto', '*': 'log' }).gets(tornado, follows('one')).airs()).toEqual([
      'one',
    ]);
  });

  test('keeps its priority, its place in the line and its countdown', () => {
    const told = new Station({ 'TOR SVR': 60, '*': 300 }).gets(tornado);
    told.wait(1000);
    told.gets(
      weather('other', 'TOR', 'NEW TO.W 0002', { at: -20 }),
      weather('storm', 'SVR', 'NEW SV.W'),
    );
    told.wait(39_000);
    expect(told.gets(follows('one')).names).toEqual(['one', 'other', 'storm']);
    expect(told.item('one')).toMatchObject({
      receivedAt: START,
      startsAt: START + 60_000,
      overrideAt: START + 15 * MINUTE,
      alert: { priority: 1 },
    });
  });

  test('takes no clock from a version that was only logged', () => {
    const told = new Station({ EVI: 'log', '*': 60 }).gets(evacuate);
    told.wait(20 * MINUTE);
    told.gets(civil('update', 'CDW', { after: [evacuate] }));
    expect(told.item('update').startsAt).toBe(told.now + 60_000);
  });

  test('keeps its duty to air', () => {
    const fire = canadian('fire', { marks: [IMMEDIATELY] });
    const again = canadian('again', { after: [fire] });
    expect(inAnyOrder(() => Station.inCanada({ '*': 'manual' }), [fire, again])).toBe('again');
    expect(Station.inCanada().gets(fire, again).item('again').alert.duty).toBe('at-once');
  });

  test.for([[[]], [[BLOCKED]]])('keeps its Send, with the holds %j', ([marks]) => {
    const first = weather('tornado', 'TOR', 'NEW TO.W', { marks });
    const told = new Station({ '*': 'manual' }).gets(first).key('send', 'tornado');
    told.gets(
      follows('one', { marks }),
      follows('two', { marks, at: -5 }),
      follows('elsewhere', { locations: [NEXT_DOOR], at: -4 }),
    );
    expect(told.entries(told.id('two')).filter(({ kind }) => kind === 'sent')).toMatchObject([
      { by: 'Tester', reason: 'It takes the place of an alert that an operator had sent.' },
    ]);
    expect(told.airs()).toEqual(['two']);
  });

  test('keeps the Send of its radio copy', () => {
    const told = new Station({ TOR: 'manual', '*': 'log' });
    told.gets(radio(tornado)).key('send', 'radio').gets(follows('one'), tornado);
    expect(told.airs()).toEqual(['one']);
  });

  test('goes by the last key that was pressed', () => {
    const after = (first, second) => {
      const told = new Station({ '*': 60 })
        .gets(tornado)
        .key(first, 'tornado')
        .gets(follows('one'));
      told.wait(1000);
      return told
        .key(second, 'one')
        .gets(follows('two', { at: -5 }))
        .airs(90);
    };
    expect([after('hold', 'send'), after('send', 'hold')]).toEqual([['two'], []]);
  });

  test('does so only for the counties that it names', () => {
    const both = { ...tornado, locations: BOTH };
    const make = () => new Station(WARNINGS, { areas: BOTH });
    const second = follows('two', { locations: [ALSO_OURS] });
    expect(inAnyOrder(make, [both, follows('one', { locations: [NEXT_DOOR] })])).toBe('tornado');
    expect(inAnyOrder(make, [both, follows('one')])).toBe('tornado');
    expect(make().gets(both, follows('one'), second).airs()).toEqual(['one', 'two']);
  });

  test('with no VTEC does so for all places, of what it leads back to', () => {
    const moved = civil('moved', 'EVI', { after: [evacuate], locations: [NEXT_DOOR] });
    const ours = civil('ours', 'EVI', { after: [evacuate] });
    const held = civil('held', 'EVI', { after: [evacuate], marks: [BLOCKED] });
    expect(inAnyOrder(station, [evacuate, moved])).toBe('');
    expect(
      inAnyOrder(station, [
        evacuate,
        ours,
        { ...civil('moved', 'EVI', { after: [evacuate], at: -5 }), locations: [NEXT_DOOR] },
      ]),
    ).toBe('ours');
    expect(
      inAnyOrder(station, [
        evacuate,
        held,
        civil('moved', 'EVI', { after: [held], locations: [NEXT_DOOR] }),
      ]),
    ).toBe('');
    const other = { ...moved, locations: [ALSO_OURS], event: 'CDW' };
    expect(inAnyOrder(() => new Station({ EVI: 'auto' }, { areas: BOTH }), [evacuate, other])).toBe(
      'moved',
    );
  });

  test('is later by its references, whatever the clocks say', () => {
    const one = civil('one', 'CDW', { after: [evacuate], at: -12 });
    const two = civil('two', 'SPW', { after: [one], at: -12 });
    expect(inAnyOrder(() => new Station({ EVI: 'auto' }), [evacuate, one, two])).toBe('two');
  });

  test('is one of two that reference each other', () => {
    const one = civil('one', 'EVI', { after: [civil('two', 'CDW', { at: -9 })], at: -10 });
    expect(
      station()
        .gets(one, civil('two', 'CDW', { after: [one] }))
        .airs(),
    ).toHaveLength(1);
  });

  test('does so although it has expired since', () => {
    const brief = civil('brief', 'EVI', { after: [evacuate], minutes: 5 });
    expect(inAnyOrder(station, [evacuate, brief])).toBe('');
    expect(inAnyOrder(station, [evacuate, { ...brief, parameters: [BLOCKED] }])).toBe('evacuate');
  });

  test('airs when the warning is cut off', () => {
    const told = new Station(WARNINGS).gets(tornado).free().gets(follows('one'));
    expect([told.names, told.log('one')]).toEqual([
      [],
      ['note: It stands by while another version is on air, in case that one is cut off.'],
    ]);
    told.gets(civil('national', 'EAN')).end('stopped');
    expect(told.airs()).toEqual(['tornado', 'national', 'one']);
  });
});

describe('nothing is inherited', () => {
  test('from a version for other places, or one that has aired or ended', () => {
    const make = () => new Station(WARNINGS, { areas: BOTH });
    const extended = follows('one', { at: -5 }, 'EXT TO.W');
    expect(inAnyOrder(make, [{ ...tornado, locations: [NEXT_DOOR] }, extended])).toBe('');
    expect(inAnyOrder(make, [{ ...tornado, locations: [ALSO_OURS] }, extended])).toBe('tornado');
    expect(inAnyOrder(make, [tornado, follows('over', {}, 'CAN TO.W'), extended])).toBe('');
    expect(afterAiring(WARNINGS).gets(extended).airs()).toEqual(['tornado']);
  });

  test('from before a version that has aired', () => {
    const told = new Station(WARNINGS).gets(tornado, follows('one'));
    told.airs();
    expect(told.gets(follows('two', { at: -5 }, 'EXT TO.W')).airs()).toEqual(['one']);
  });

  test('from a more trusted version', () => {
    const signed = { ...tornado, arrival: { trust: TRUST.signed, source: 'IPAWS' } };
    const told = new Station(WARNINGS).gets(signed, follows('one', {}, 'EXT TO.W'));
    expect(told.item('one').startsAt).toBe(null);
  });
});

describe('an Update that does not take its place', () => {
  const phones = civil('phones', 'EVI', { after: [evacuate], marks: [BLOCKED] });

  test.for([
    [phones, 'has a hold of its own'],
    [civil('phones', null, { after: [evacuate] }), 'is not for air'],
  ])('leaves the warning, and the operator is told', ([update, why]) => {
    expect(inAnyOrder(station, [evacuate, update])).toBe('evacuate');
    const told = station().gets(evacuate, update, radio(evacuate));
    expect(told.log('evacuate').slice(1)).toEqual([
      `note: The Update phones follows it, but ${why}, and does not take its place.`,
    ]);
  });

  test('takes it once it is sent, or has aired as a copy', () => {
    expect(station().gets(evacuate, phones).key('send', 'phones').airs()).toEqual(['phones']);
    expect(inAnyOrder(station, [evacuate, phones, radio(phones)])).toBe('radio');
  });

  test("does not take the warning's Send", () => {
    const told = new Station({ '*': 'manual' }).gets(evacuate).key('send', 'evacuate').gets(phones);
    expect([told.item('phones').sentBy, told.airs()]).toEqual([null, ['evacuate']]);
  });

  test('holds both if it names another event, even after Send', () => {
    const other = { ...phones, event: 'SPW' };
    expect(inAnyOrder(station, [evacuate, other, radio(evacuate)])).toBe('');
    const told = station().gets(evacuate).key('send', 'evacuate').gets(other);
    expect(told.log('evacuate')).toContain(
      'held: The Update phones changes it to Shelter in Place Warning, but is held. Read both, and send the right one.',
    );
    expect([told.item('evacuate').sentBy, told.airs()]).toEqual([null, []]);
    expect(told.key('send', 'evacuate').airs()).toEqual(['evacuate']);
  });

  test('holds neither a VTEC warning, a more trusted one, nor one for other places', () => {
    expect(inAnyOrder(station, [tornado, follows('one', { marks: [BLOCKED] })])).toBe('tornado');
    const signed = { ...evacuate, arrival: { trust: TRUST.signed, source: 'IPAWS' } };
    expect(inAnyOrder(station, [signed, { ...phones, event: 'SPW' }])).toBe('evacuate');
    const ours = civil('ours', 'EVI', { after: [evacuate] });
    const theirs = civil('theirs', 'SPW', {
      after: [evacuate],
      at: -5,
      marks: [BLOCKED],
      locations: [NEXT_DOOR],
    });
    expect(inAnyOrder(station, [ours, theirs])).toBe('ours');
  });

  test('was only logged, so a version that comes late airs itself', () => {
    const told = new Station({ CDW: 'auto', '*': 'log' });
    told.gets(evacuate, civil('last', 'EVI', { after: [evacuate], at: -5 }));
    expect(told.fate('last')).toBe('filtered: Forwarding rule 2 only logs this event.');
    told.gets(civil('late', 'CDW', { after: [evacuate] }));
    expect([told.item('late').notices, told.airs()]).toEqual([[], ['late']]);
  });
});

describe('a continuation of what has aired', () => {
  test('does not air again, however it aired', () => {
    for (const first of [tornado, radio(tornado)]) {
      const told = afterAiring(undefined, first).gets(
        tornado,
        follows('one'),
        radio(follows('one'), { name: 'copy' }),
      );
      expect([told.airs().length, told.fate('one'), told.fate('copy')]).toEqual([
        1,
        ...Array(2).fill(
          'duplicate: It continues a hazard that has been played, and adds no place and no danger.',
        ),
      ]);
    }
  });

  test('is passed over when the warning on air has finished', () => {
    const told = station().gets(tornado).free().gets(follows('one'));
    expect([told.fate('one'), told.airs()]).toEqual([undefined, ['tornado']]);
    expect(told.fate('one')).toMatch(/^duplicate: It continues/);
  });

  test('airs if a rule names its own, different code', () => {
    expect(afterAiring({ 'TOR SVS': 'auto' }).gets(follows('one')).airs()).toEqual([
      'tornado',
      'one',
    ]);
    const same = { ...follows('one'), event: 'TOR' };
    expect(afterAiring({ 'TOR SVS': 'auto' }).gets(same).airs()).toEqual(['tornado']);
  });

  test.for([
    ['SVS', ['one', 'two']],
    ['HWW', ['one']],
  ])('with no original, in two segments under a rule for %s, airs %j', ([event, airs]) => {
    const segment = (name, other) => ({ ...follows(name, { locations: [OURS, other] }), event });
    expect(
      new Station({ [event]: 'auto' })
        .gets(segment('one', '048001'), segment('two', '048003'))
        .airs(),
    ).toEqual(airs);
  });

  test.for([
    ['a new county', { locations: BOTH }],
    ['a higher severity', { severity: 'Extreme' }],
    ['a damage threat', { marks: [threat('CONSIDERABLE')] }],
  ])("airs for %s, by the original's rule, and once", ([, more]) => {
    const aired = (table) => afterAiring(table, tornado, { areas: BOTH });
    const told = aired({ TOR: 'auto', '*': 'log' }).gets(follows('one', more));
    expect([told.item('one').priority, told.airs()]).toEqual([1, ['tornado', 'one']]);
    expect(told.gets(follows('two', { ...more, at: -5 })).airs()).toEqual(['tornado', 'one']);
    expect(
      aired({ TOR: 'manual', '*': 'auto' }).gets(follows('one', more)).item('one').startsAt,
    ).toBe(null);
    expect(aired({ TOR: 'manual', SVS: 'auto' }).gets(follows('one', more)).airs()).toEqual([
      'tornado',
      'one',
    ]);
  });

  test('airs for each higher damage threat, and not for a lower one', () => {
    const told = afterAiring(WARNINGS);
    for (const [index, word] of ['CONSIDERABLE', 'CATASTROPHIC', 'DESTRUCTIVE'].entries())
      told.gets(follows(word, { at: index - 8, marks: [threat(word)] })).airs();
    expect(told.airs()).toEqual(['tornado', 'CONSIDERABLE', 'CATASTROPHIC']);
  });

  test('that has risen starts its own countdown, and hands it on', () => {
    const told = afterAiring({ TOR: 60 }).gets(follows('routine'));
    told.wait(MINUTE);
    told.gets(follows('one', { at: -8, severity: 'Extreme' }));
    told.wait(30_000);
    told.gets(follows('two', { at: -7, severity: 'Extreme' }));
    expect(told.item('two').startsAt).toBe(START + 2 * MINUTE);
  });

  test('carries an extension, or a sent version, that has not aired', () => {
    const last = follows('last', { at: -5 });
    const extended = { ...follows('longer', {}, 'EXT TO.W'), event: 'FFW' };
    expect(afterAiring({ TOR: 'manual', FFW: 'auto' }).gets(extended, last).airs()).toEqual([
      'tornado',
      'last',
    ]);
    const risen = afterAiring({ '*': 'manual' }).gets(follows('risen', { severity: 'Extreme' }));
    expect(risen.key('send', 'risen').gets(last).airs()).toEqual(['tornado', 'last']);
  });

  test('airs for a place that was ended in between', () => {
    const told = afterAiring(WARNINGS).gets(
      follows('over', {}, 'CAN TO.W'),
      follows('back', { at: -5 }),
    );
    expect(told.airs()).toEqual(['tornado', 'back']);
  });

  test('does not air for a county of which a part was named', () => {
    const told = afterAiring(WARNINGS, { ...tornado, locations: ['140109'] });
    expect(told.gets(follows('one')).airs()).toEqual(['tornado']);
  });

  describe('in Canada', () => {
    const first = canadian('first');
    const minor = (marks = [], more = {}) =>
      canadian('minor', { after: [first], marks: [MINOR, ...marks], ...more });
    const IN_CANADA = { country: 'CA', areas: ['35'] };

    test('is passed over only when its original really aired', () => {
      expect(afterAiring(undefined, first, IN_CANADA).gets(minor()).fate('minor')).toBe(
        'duplicate: It is a minor change to an alert that has been played.',
      );
      expect(inAnyOrder(() => Station.inCanada(), [first, minor()])).toBe('minor');
      const cutOff = Station.inCanada().gets(first).free().gets(minor());
      cutOff.end('failed');
      expect(cutOff.airs(5)).toEqual(['first', 'minor']);
    });

    test('airs for a new place, or as newly Broadcast Immediately', () => {
      const aired = (table, original = first) => afterAiring(table, original, IN_CANADA);
      expect(
        aired()
          .gets(minor([], { locations: ['3537', '3536'] }))
          .airs(),
      ).toEqual(['first', 'minor']);
      expect(
        aired({ '*': 'manual' })
          .gets(minor([IMMEDIATELY]))
          .airs(),
      ).toEqual(['first', 'minor']);
      const urgent = { ...first, parameters: [IMMEDIATELY] };
      expect(
        aired({ '*': 'manual' }, urgent)
          .gets(minor([IMMEDIATELY]))
          .airs(),
      ).toEqual(['first']);
      expect(
        aired({ '*': 'manual' }, urgent)
          .gets(minor([], { locations: ['3536'] }))
          .airs(),
      ).toEqual(['first']);
    });
  });
});
