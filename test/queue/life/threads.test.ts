// Threads of three and more messages, over two counties and two sources.
import { expect, test } from 'vitest';
import { TRUST } from '../../../src-main/queue/message.ts';
import { MINUTE } from '../../support/cap.ts';
import { START } from '../desk.ts';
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
  radio,
  Station,
  vtec,
  weather,
} from './station.ts';

const WARNINGS = { TOR: 'auto', '*': 'manual' };
const station = (table = WARNINGS) => new Station(table, { areas: BOTH });
const tornado = weather('tornado', 'TOR', 'NEW TO.W');
const evacuate = civil('evacuate', 'EVI');
const follows = (name, code, at, more) =>
  weather(name, 'SVS', `${code} TO.W`, { after: [tornado], at, ...more });
const queued = (told, name) => told.entries(told.id(name)).find(({ kind }) => kind === 'queued');

test('a statement says on its card which warning it replaces', () => {
  const told = station().gets(
    tornado,
    follows('one', 'CON', -9),
    evacuate,
    civil('again', 'EVI', { after: [evacuate] }),
  );
  expect(['one', 'again'].map((name) => told.item(name).replaces)).toEqual([
    'Tornado Warning',
    undefined,
  ]);
});

test('a warning is still owed to the county that an aired follow-up left out', () => {
  const told = station({ TOR: 600 }).gets(
    { ...tornado, locations: BOTH },
    follows('one', 'CON', -9),
  );
  told.key('send', 'one').airs();
  told.gets(follows('same', 'EXT', -8), follows('other', 'EXT', -7, { locations: [ALSO_OURS] }));
  expect(['same', 'other'].map((name) => told.item(name).startsAt)).toEqual([
    null,
    START + 10 * MINUTE,
  ]);
});

test('a follow-up for another of our counties inherits nothing, and one for a county added since does', () => {
  expect(
    station()
      .gets(tornado, follows('one', 'EXA', -9, { locations: [ALSO_OURS] }))
      .item('one').startsAt,
  ).toBe(null);
  const theirs = { locations: [NEXT_DOOR] };
  const told = station()
    .gets({ ...tornado, ...theirs })
    .change(WARNINGS, { areas: [NEXT_DOOR] });
  expect(told.gets(follows('one', 'CON', -9, theirs)).airs()).toEqual(['one']);
});

test('a warning after an ending hands on its own rule, and the ending does not', () => {
  const over = follows('over', 'CAN', -9);
  const again = { ...follows('again', 'EXT', -8), event: 'TOR' };
  expect(
    station()
      .gets(tornado, over, again, follows('last', 'CON', -7))
      .airs(),
  ).toEqual(['last']);
  expect(
    station()
      .gets({ ...over, event: 'TOR' }, follows('last', 'EXT', -7))
      .item('last').startsAt,
  ).toBe(null);
});

test('a held Update that was dismissed hands on nothing, and a Send lifts a Dismiss for what follows', () => {
  const phones = civil('phones', 'EVI', { after: [evacuate], marks: [BLOCKED] });
  const told = station({ EVI: 'auto' }).gets(phones).key('dismiss', 'phones');
  const last = civil('last', 'CDW', { after: [phones], marks: [BLOCKED] });
  expect(told.gets(last, radio(last)).airs()).toEqual([]);

  const one = civil('one', 'EVI', { after: [evacuate] });
  const sent = station({ '*': 'manual' })
    .gets(evacuate)
    .key('dismiss', 'evacuate')
    .gets(one)
    .key('send', 'one');
  sent.gets(civil('two', 'EVI', { after: [one] })).key('hold', 'two');
  expect(sent.holds('two')).toEqual(['operator']);
});

test('a continuation with news goes by its original, not by the first message that is known', () => {
  const watch = civil('watch', 'TOA', { at: -30 });
  const first = {
    ...tornado,
    ...weather('tornado', 'TOR', 'NEW TO.W', { after: [watch], at: -10 }),
  };
  const told = station().gets(watch, first);
  told.airs();
  told.gets(follows('risen', 'CON', -5, { severity: 'Extreme' }));
  expect(queued(told, 'risen')).toMatchObject({
    result: 'auto',
    reason: expect.stringMatching(
      /^It says more than what has been played. It goes by the rule for what it follows: Tornado/,
    ),
  });
});

test('a continuation that has risen and fallen again is passed over', () => {
  const told = station().gets(tornado);
  told.airs();
  expect(
    told.gets(follows('up', 'CON', -9, { severity: 'Extreme' }), follows('down', 'CON', -8)).airs(),
  ).toEqual(['tornado']);
});

test('an Update replaces what has aired for good, and keeps its rule when a continuation follows', () => {
  const told = station({ TOR: 'manual', FFW: 'auto' }).gets(tornado).key('send', 'tornado');
  told.airs();
  told.gets({ ...follows('longer', 'EXT', -9), event: 'FFW' }, follows('last', 'CON', -8));
  expect(queued(told, 'last').result).toBe('auto');
  told.gets({ ...radio(tornado), arrival: { chosenBy: 'Tester' } });
  expect(told.fate('radio')).toBe('cancelled: Its CAP version was replaced by the Update longer.');
});

test('messages with and without VTEC are one thread, by any of their codes', () => {
  const plain = civil('plain', 'TOR', { after: [tornado] });
  const make = () => station({ '*': 'auto' });
  expect(inAnyOrder(make, [plain, follows('over', 'CAN', -5)])).toBe('');
  expect(inAnyOrder(make, [follows('one', 'CON', -9), cancel('stop', tornado, { at: -5 })])).toBe(
    '',
  );
  const two = weather('over', 'SVS', 'CAN SV.W', { at: -5, marks: [vtec('CAN TO.W')] });
  const told = make().gets(tornado, two);
  expect(told.fate('tornado')).toBe('cancelled: It was ended by the message over.');
});

test('"false alert" holds later versions, though one had aired in between', () => {
  const told = station().gets(tornado);
  told.airs();
  told.gets(follows('one', 'CON', -9, { severity: 'Extreme' })).airs();
  told.key('false-alert', 'tornado').gets(follows('two', 'EXT', -8));
  expect(told.holds('two')).toEqual(['stopped']);
});

test('a signed Update inherits the Send of an unsigned one that it replaces', () => {
  const arrival = { trust: TRUST.signed, source: 'IPAWS' };
  const told = station({ '*': 'manual' }).gets({ ...tornado, arrival }, follows('one', 'EXT', -9));
  expect(
    told
      .key('send', 'one')
      .gets(follows('two', 'EXT', -8, { arrival }))
      .airs(),
  ).toEqual(['two']);
});

test('an inherited Send is not lost to a twin, and of held copies the least held is kept', () => {
  const update = civil('update', 'EVI', { after: [evacuate] });
  const twin = civil('twin', 'EVI', { at: update.at, arrival: { trust: TRUST.signed } });
  expect(station().gets(evacuate).key('send', 'evacuate').gets(update, twin).airs()).toEqual([
    'update',
  ]);
  const ahead = civil('ahead', 'TOR', { at: 16, marks: [BLOCKED] });
  const lifted = { ...ahead, ruleContext: { ignoreBlockChannel: true } };
  expect(station().gets(ahead, lifted).airs(60)).toEqual(['ahead again']);
});

test('a header that was sent airs, though it proves to follow what was dismissed', () => {
  const longer = follows('longer', 'EXT', -9);
  const told = station({ '*': 'manual' }).gets(tornado).key('dismiss', 'tornado');
  expect(told.gets(radio(longer)).key('send', 'radio').gets(longer).airs()).toEqual(['longer']);
});

test('a Cancel counts from another source that is trusted as much', () => {
  const stop = cancel('stop', evacuate, { arrival: { source: 'other' } });
  expect(inAnyOrder(() => station({ '*': 'auto' }), [evacuate, stop])).toBe('');
});

test('what an unsigned Update does lifts no Dismiss from a thread that became signed', () => {
  const signed = { trust: TRUST.signed, source: 'IPAWS' };
  const one = civil('one', 'EVI', { after: [civil('lost', 'EVI')], arrival: signed });
  const early = civil('early', 'CDW', { after: [civil('lost', 'EVI')], at: -9.5 });
  const told = station({ '*': 'manual' }).gets(early, one).key('dismiss', 'one');
  told
    .gets(civil('unsigned', 'EVI', { after: [one] }))
    .key('send', 'unsigned')
    .airs();
  expect(
    told.gets(civil('two', 'EVI', { after: [one], at: -2, arrival: signed })).holds('two'),
  ).toEqual(['stopped']);
});

test('an Update for other places replaces only what it leads back to, by any one reference', () => {
  const unseen = civil('unseen', 'EVI');
  const held = civil('held', 'EVI', { after: [unseen, evacuate], marks: [BLOCKED] });
  const moved = (after) => civil('moved', 'EVI', { after, at: -2, locations: [NEXT_DOOR] });
  const make = () => station({ '*': 'auto' });
  expect(inAnyOrder(make, [evacuate, held, moved([unseen, held])])).toBe('');
  const ours = civil('ours', 'EVI', { after: [evacuate] });
  const cousin = civil('cousin', 'EVI', { after: [evacuate], at: -5, locations: [NEXT_DOOR] });
  expect(inAnyOrder(make, [ours, cousin, moved([cousin])])).toBe('ours');
});

test('Dismiss of one storm leaves another with the same header, and not one with no VTEC', () => {
  const fate = (other) => station({ '*': 'manual' }).gets(tornado, other).key('dismiss', 'tornado');
  expect(fate(weather('other', 'TOR', 'NEW TO.W 0002')).names).toEqual(['other']);
  for (const same of [
    civil('other', 'TOR', { originator: 'WXR' }),
    { ...tornado, identifier: 'other' },
  ])
    expect(fate(same).fate('other')).toMatch(
      /An operator dismissed another alert with the same header.$/,
    );
});

test('a follow-up that is only logged stands by for its original, and its log ends with a note', () => {
  const told = station({ '*': 'log' }).gets(follows('one', 'CON', -9));
  told.wait(3 * 60 * MINUTE);
  expect(told.entries(1)).toMatchObject([
    { kind: 'filtered', result: 'standby', reason: 'Forwarding rule 1 only logs this event.' },
    { kind: 'note', outcome: true, reason: 'It stood by, and was not needed.' },
  ]);
});

test('a twin that comes back is queued once, and the same twin again does not stand by', () => {
  const [east, west] = ['east', 'west'].map((river) => civil(river, 'FLW'));
  const told = station().gets(east, west, west);
  expect([told.entries(2)[0].result, told.entries(3)[0].outcome]).toEqual(['standby', true]);
  expect(
    told
      .gets(cancel('stop', east))
      .entries(2)
      .map(({ kind }) => kind),
  ).toEqual(['duplicate', 'queued']);
});

test.for([
  [civil('a', 'EAN'), 'auto', /^It is a national message, and must air at once/],
  [
    canadian('a', { marks: [IMMEDIATELY] }),
    'auto',
    /^It is marked Broadcast Immediately, and must/,
  ],
  [civil('a', 'CEM', { marks: [['EAS-Must-Carry', 'True']] }), 'auto', /must be carried/],
  [civil('a', 'RMT'), 'timed', /within 60 minutes/],
  [civil('a', 'CEM'), 'manual', /^No forwarding rule matches/],
])(
  'with no rule for it, the log says how and why it is queued: %#',
  ([message, result, reason]) => {
    const told = new Station({}, { areas: [], mustCarry: true }).gets(message);
    expect(queued(told, 'a')).toMatchObject({ result, reason: expect.stringMatching(reason) });
  },
);

test('what is left to an ENDEC is logged as manual, and Hold holds its monthly test', () => {
  const told = new Station(undefined, { besideEndec: true })
    .gets(civil('a', 'RMT'))
    .key('hold', 'a');
  expect([queued(told, 'a').result, told.holds('a')]).toEqual(['manual', ['operator']]);
});

test('in Canada a repeated test is held, and a message that comes twice airs once', () => {
  const eventCodes = [['profile:CAP-CP:Event:0.4', 'testMessage']];
  const [one, two] = [-9, -8].map((at) => canadian(`at ${at}`, { eventCodes, at }));
  const other = canadian('other', { eventCodes, at: -7, locations: ['3537001'] });
  expect(Station.inCanada().gets(one, one, two, other).airs()).toEqual(['at -9', 'other']);
});

test('in Canada what is kept of other places goes by the province', () => {
  const told = Station.inCanada().gets(
    canadian('near', { locations: ['3501'] }),
    canadian('far', { locations: ['2437'] }),
  );
  expect(told.state.facts.all().map(({ identifier }) => identifier)).toEqual(['near']);
});

test('a message that names no place airs at a station with no areas, until it is replaced', () => {
  const nowhere = canadian('nowhere', { locations: [] });
  const later = canadian('later', {
    after: [nowhere],
    locations: [],
    marks: [BLOCKED],
    description: null,
  });
  expect(Station.inCanada(undefined, []).gets(nowhere, later).airs()).toEqual(['nowhere']);
  expect(
    Station.inCanada(undefined, [])
      .gets(nowhere, canadian('new', { after: [nowhere] }))
      .airs(),
  ).toEqual(['new']);
});

test('under the EAS+ policy an Update inherits the adjusted priority of a closed version', () => {
  const told = new Station(undefined, { easPlus: { preempt: false, authorities: [] } });
  const grave = civil('grave', 'CEM', { severity: 'Extreme' });
  const before = told.gets(grave).item('grave').priority;
  told.gets(
    civil('mild', 'CEM', { after: [grave], severity: 'Minor', urgency: 'Future' }),
    civil('alone', 'CEM', { at: -1, severity: 'Minor', urgency: 'Future' }),
  );
  told.crash(false);
  expect([told.item('mild').priority, told.item('alone').priority > before]).toEqual([
    before,
    true,
  ]);
});

test('a copy with a hold of another kind does not stand in', () => {
  const heard = radio(evacuate, { quality: 'recovered' });
  const phones = civil('phones', 'EVI', { after: [evacuate], marks: [BLOCKED] });
  expect(
    station()
      .gets(heard, { ...evacuate, parameters: [BLOCKED] })
      .key('dismiss', 'evacuate')
      .gets({ ...heard, identifier: 'again' }, phones).names,
  ).toContain('again');
});

test('an unsigned Cancel gains no trust from being named by a signed Update', () => {
  const withdrawal = cancel('withdrawal', evacuate);
  const arrival = { trust: TRUST.signed, source: 'IPAWS' };
  const update = civil('update', 'EVI', { after: [evacuate, withdrawal], arrival });
  expect(inAnyOrder(() => station({ '*': 'auto' }), [withdrawal, update])).toBe('update');
});

test('no card says of an ending that it stands for the rest of the area', () => {
  const over = weather('over', 'SVS', 'CAN TO.W', { after: [tornado], locations: BOTH });
  const again = weather('again', 'SVS', 'EXP TO.W', { after: [over], locations: [ALSO_OURS] });
  expect(station().gets(over, again).item('over').notices).toEqual([]);
});
