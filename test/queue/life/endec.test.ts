import { describe, expect, test } from 'vitest';
import { senderWithdrew } from '../../../src-main/queue/queries.ts';
import { endecAlert } from '../../../src-main/translate/endec.ts';
import { MINUTE, RULE_CONTEXT, verdictOn } from '../../support/cap.ts';
import { cancel, civil, radio, Station, weather } from './station.ts';

const evacuate = civil('evacuate', 'EVI');
const danger = civil('danger', 'CDW');
const national = civil('national', 'EAN');
const headerOf = (message, more) => ({
  ...verdictOn(message).alert.header,
  station: 'SAGE    ',
  ...more,
});
const wordsOf = (message) => verdictOn(message).alert.texts[0].text;

class Beside extends Station {
  #lastId = 100;

  constructor(besideEndec = true) {
    super(undefined, { besideEndec });
    this.free();
  }

  /** The unit's reports are numbered from 101. */
  sends(
    message,
    { header = message && headerOf(message), text = null, marksEnd = true, confirms = false } = {},
  ) {
    const alert = endecAlert({ header, text }, RULE_CONTEXT, this.now);
    this.do({
      type: 'endec-sending',
      id: ++this.#lastId,
      source: 'Sage',
      alert,
      text,
      marksEnd,
      confirms,
    });
    return this;
  }

  ends() {
    this.do({ type: 'endec-ended' });
    return this;
  }

  after(milliseconds) {
    this.wait(milliseconds);
    return this;
  }

  asked(type) {
    return this.effects.filter((effect) => effect.type === type).map(({ item }) => item?.id);
  }

  story(id) {
    return this.entries(id).map(({ kind, result, reason }) =>
      [kind, result, reason].filter(Boolean).join(', '),
    );
  }

  get airing() {
    return this.state.air.onAir?.item.alert;
  }
}

const handed = (message = evacuate) => new Beside().gets(message).key('send', message.identifier);

describe('what the unit sends', () => {
  test('is logged as received, on air and aired', () => {
    const told = new Beside().sends(evacuate, { text: 'Leave now.' });
    expect(told.state.air.onAir).toMatchObject({
      heard: true,
      item: { holds: [], notices: [], sentBy: null },
    });
    expect(told.ends().ends().entries(101)).toMatchObject([
      {
        kind: 'received',
        result: 'accepted',
        sender: 'SAGE',
        text: 'Leave now.',
        reason: 'The ENDEC reports that it is sending it.',
      },
      { kind: 'air-start', text: 'Leave now.' },
      {
        kind: 'air-end',
        result: 'aired',
        reason: 'The ENDEC sent it, and its end-of-message.',
        outcome: true,
      },
    ]);
    expect(told.asked('endec-aired')).toEqual([101]);
    expect(new Beside().sends(evacuate).entries(101)[0].text).toMatch(
      /have issued an Evacuation Immediate/,
    );
  });

  test.for([
    [/an estimate/, (told) => told.sends(evacuate, { marksEnd: false }).after(MINUTE)],
    [/went on to another/, (told) => told.sends(evacuate).sends(danger)],
    [/stopped following/, (told) => told.sends(evacuate).crash()],
    [/stopped following/, (told) => told.sends(evacuate).do({ type: 'shutdown' })],
    [/stopped following/, (told) => told.do({ type: 'shutdown' }) && told.sends(evacuate)],
    [
      /stopped following/,
      (told) => told.change({}, { besideEndec: false }).sends(evacuate).gets(national),
    ],
    [
      /while Tocsin itself was on air/,
      (told) => told.change({ '*': 'auto' }, { besideEndec: false }).gets(danger).sends(evacuate),
    ],
  ])('ends with a true reason: %s', ([reason, act]) => {
    const told = new Beside();
    act(told);
    expect(told.entries(101).filter(({ outcome }) => outcome)).toMatchObject([
      { result: 'aired', reason: expect.stringMatching(reason) },
    ]);
    expect(told.stops).toBe(0);
  });

  test('is aborted once, and over within ten seconds', () => {
    const told = new Beside().sends(evacuate);
    for (const _ of [1, 2]) told.press('abort', 101);
    told.sends(evacuate, { text: 'More.' });
    expect([told.after(9999).onAir, told.after(1).onAir, told.asked('endec-abort').length]).toEqual(
      [101, null, 1],
    );
    expect(told.entries(101).slice(2)).toMatchObject([
      { result: 'aborted', by: 'Tester', reason: 'An operator told the ENDEC to abort it.' },
    ]);
    expect([told.asked('endec-aired'), told.sends(evacuate).onAir]).toEqual([[], 103]);
  });

  test('counts as aired for its whole thread, with or without a header', () => {
    const tornado = weather('tornado', 'TOR', 'NEW TO.W');
    const follows = weather('one', 'SVS', 'CON TO.W', { after: [tornado] });
    for (const report of [{}, { header: null, text: wordsOf(tornado) }]) {
      const told = new Beside()
        .gets(tornado)
        .sends(tornado, report)
        .ends()
        .gets(follows, radio(tornado));
      expect(['tornado', 'radio'].map((name) => told.fate(name))).toEqual(
        Array(2).fill('duplicate: The ENDEC reported sending the same alert.'),
      );
      expect(told.fate('one')).toMatch(/^duplicate: It continues/);
      expect(senderWithdrew(101, told.gets(cancel('stop', tornado)).state, told.now).how).toBe(
        'cancelled',
      );
    }
  });

  test("has our CAP copy's words unless the unit gives others, and never a radio copy's", () => {
    const withCopies = () => new Beside().gets(danger, evacuate);
    expect(withCopies().sends(evacuate).airing).toMatchObject({
      origin: 'cap',
      holds: [],
      header: { station: 'SAGE    ' },
      texts: [{ text: wordsOf(evacuate) }],
    });
    expect(withCopies().sends(evacuate, { text: 'Other words.' }).airing).toMatchObject({
      origin: 'radio',
      capKey: verdictOn(evacuate).alert.capKey,
      texts: [{ text: 'Other words.' }],
    });
    const heard = new Beside().gets(radio(evacuate)).sends(evacuate);
    expect([heard.airing.audio.voices, heard.names]).toEqual([[], []]);
    expect(withCopies().sends(national, { text: wordsOf(evacuate) }).airing.capKey).toBe(null);
  });

  test('is one activation when another port tells of it within 15 s', () => {
    const twoPorts = (milliseconds, first, second) =>
      new Beside().sends(evacuate, first).after(milliseconds).sends(evacuate, second).onAir;
    const crawl = { header: null, text: 'Leave now.' };
    expect([
      twoPorts(14_999, crawl, {}),
      twoPorts(14_999, {}, crawl),
      twoPorts(60_000, {}, {}),
    ]).toEqual([101, 101, 101]);
    expect([twoPorts(15_000, crawl, {}), twoPorts(0, crawl, crawl)]).toEqual([102, 102]);
  });

  test('takes its header, its text and its end from whichever port has them', () => {
    const crawl = { header: null, text: 'Leave now.', marksEnd: false };
    const told = new Beside()
      .sends(evacuate)
      .sends(null, crawl)
      .sends(evacuate, { text: 'Again.' });
    expect(told.entries(101).slice(2)).toMatchObject([
      { kind: 'note', reason: 'Sage gave its text.', text: 'Leave now.' },
    ]);
    expect([told.airing.texts[0].text, told.after(2 * MINUTE).onAir]).toEqual(['Leave now.', 101]);

    const later = new Beside()
      .gets(evacuate)
      .sends(null, { ...crawl, text: 'Take cover.' })
      .sends(evacuate);
    expect([later.airing.texts[0].text, later.names, later.after(2 * MINUTE).onAir]).toEqual([
      wordsOf(evacuate),
      [],
      101,
    ]);
    const kept = new Beside()
      .gets(evacuate)
      .sends(evacuate)
      .sends(null, { ...crawl, text: 'Take cover.' });
    expect(kept.airing.texts[0].text).toBe(wordsOf(evacuate));
  });

  test('is not logged again when a slow port tells of it just after its end', () => {
    const ended = () => new Beside().sends(evacuate).after(MINUTE).ends();
    const told = ended().after(14_999).sends(evacuate);
    expect([told.onAir, told.effects.at(-1).entry]).toEqual([
      null,
      {
        kind: 'note',
        header: expect.stringMatching(/^ZCZC-CIV-EVI/),
        reason: 'Sage told again of the alert that has just ended.',
      },
    ]);
    expect(ended().after(15_000).sends(evacuate).onAir).toBe(102);
    expect(
      ended().sends(evacuate, { header: headerOf(evacuate, { duration: '0600' }) }).onAir,
    ).toBe(102);
    expect(ended().sends(danger).sends(evacuate).onAir).toBe(103);
  });
});

describe.for([
  ['a feed that marks no end', { marksEnd: false }],
  ['a feed that marks the end', {}],
  ['a crawl', { header: null, text: 'An Emergency Action Notification', marksEnd: false }],
])('a National Emergency Message on %s', ([, report]) => {
  const onAir = () => new Beside().sends(national, report).after(30 * 60 * MINUTE);
  const endOf = (told) => told.entries(101).filter(({ kind }) => kind === 'air-end');

  test('outlasts its header, a shutdown and a crash', () => {
    const told = onAir();
    told.do({ type: 'shutdown' });
    told.crash();
    told.after(MINUTE).crash();
    expect([told.onAir, endOf(told), told.asked('close')]).toEqual([101, [], []]);
    expect(told.entries(101).at(-1).reason).toMatch(/taken to be still on air/);
    expect(endOf(told.ends())).toMatchObject([{ result: 'aired', outcome: true }]);
  });

  test.for([
    [/its end-of-message\.$/, undefined, (told) => told.ends()],
    [/contact/, undefined, (told) => told.do({ type: 'endec-ended', by: 'contact' })],
    [/on the monitor/, undefined, (told) => told.do({ type: 'endec-ended', by: 'monitor' })],
    [/went on to another/, undefined, (told) => told.sends(danger)],
    [/operator marked it as ended/, 'Tester', (told) => told.press('end', 101)],
    [/stopped following/, undefined, (told) => told.crash(true, { fromBackup: true })],
    [
      /stopped following/,
      undefined,
      (told) => told.change({}, { besideEndec: false }).do({ type: 'tick' }),
    ],
  ])('ends with a true reason: %s', ([reason, by, act]) => {
    const told = onAir();
    act(told);
    expect(endOf(told)).toMatchObject([
      { result: 'aired', by, reason: expect.stringMatching(reason) },
    ]);
    expect(told.asked('endec-abort')).toEqual([]);
  });

  test('gives the unit its ten seconds after an abort', () => {
    const told = onAir();
    told.press('abort', 101);
    expect([told.after(9999).onAir, told.after(1).onAir]).toEqual([101, null]);
    expect(endOf(told)).toMatchObject([{ result: 'aborted', by: 'Tester' }]);
  });
});

describe('a National Emergency Message told by two ports', () => {
  const crawl = { header: null, text: 'A National Emergency Message', marksEnd: false };

  test('is one activation however late the second is, and never part of another event', () => {
    expect(new Beside().sends(national).after(MINUTE).sends(null, crawl).onAir).toBe(101);
    expect(new Beside().sends(danger).sends(null, crawl).airing.events).toEqual(['EAN']);
  });

  test('is on air after the end of the alert that it cut off', () => {
    const told = new Beside().sends(danger).sends(national, { marksEnd: false });
    expect(told.ends().sends(national).airing.events).toEqual(['EAN']);
  });
});

test("only the unit's airing can be marked as ended", () => {
  const told = new Beside().change({ '*': 'auto' }, { besideEndec: false }).gets(danger);
  expect([told.press('end', 1), told.state.air.onAir.item.id]).toEqual([
    [{ type: 'refuse', reason: 'The ENDEC is not airing that alert.' }],
    1,
  ]);
});

describe('what an operator sends', () => {
  test('is handed over, confirmed and aired under its own number', () => {
    const told = handed().gets(danger).key('send', 'danger');
    expect([told.item('evacuate').sentBy, told.press('hold', 1)]).toEqual([
      'Tester',
      [{ type: 'refuse', reason: 'That alert has already been handed to the ENDEC.' }],
    ]);
    expect(told.sends(evacuate, { confirms: true }).asked('endec-hand')).toEqual([1]);
    expect(told.ends().story(1).slice(2)).toEqual([
      'note, It is being handed to the ENDEC.',
      'confirmed, Sage reports that it is sending it.',
      'air-start',
      'air-end, aired, The ENDEC sent it, and its end-of-message.',
    ]);
    expect(
      told
        .entries(1)
        .slice(-2)
        .map(({ by }) => by),
    ).toEqual(['Tester', 'Tester']);
    expect([told.asked('endec-hand'), told.state.facts.get(101)]).toEqual([[1, 2], undefined]);
  });

  test('has aired under both headers, if the unit dates it anew', () => {
    const header = headerOf(evacuate, { issued: '1401956' });
    const told = handed().sends(evacuate, { header, confirms: true }).ends();
    told.gets(radio(evacuate), radio(evacuate, { name: 'anew', header }));
    expect([told.fate('radio'), told.fate('anew')]).toEqual(
      Array(2).fill('duplicate: The ENDEC reported sending the same alert.'),
    );
    expect(told.entries(101)).toEqual([]);
  });

  test('is a duplicate of what a port with no header told of first', () => {
    const header = headerOf(evacuate, { issued: '1401956' });
    const told = handed()
      .sends(null, { header: null, text: 'Leave.' })
      .sends(evacuate, { header, confirms: true });
    expect([told.fate('evacuate'), told.onAir, told.state.air.handed]).toEqual([
      'duplicate: The ENDEC reported sending the same alert.',
      101,
      undefined,
    ]);
    expect(told.ends().gets(radio(evacuate)).fate('radio')).toMatch(/ENDEC reported sending/);
  });

  test.for([
    [/^No answer\.$/, (told) => told.do({ type: 'endec-failed', reason: 'No answer.' })],
    [
      /^Tocsin was stopped before the ENDEC confirmed it. It is not known to have aired. Check the unit/,
      (told) => told.do({ type: 'shutdown' }),
    ],
    [
      /^A National Emergency Message took its place. It is not known/,
      (told) => told.gets(national).key('send', 'national'),
    ],
  ])('waits for another Send if it is not confirmed: %s', ([reason, act]) => {
    const told = handed();
    act(told);
    expect(told.entries(1).slice(3)).toMatchObject([
      { kind: 'held', result: 'unconfirmed', reason: expect.stringMatching(reason) },
    ]);
    expect(told.item('evacuate')).toMatchObject({ sentBy: null, startsAt: null });
  });

  test('is not handed over a second time as a better copy or an Update', () => {
    const update = civil('update', 'EVI', { after: [evacuate] });
    const told = handed(radio(evacuate)).gets(evacuate);
    expect(told.names).toEqual(['radio']);
    told.gets(update).do({ type: 'endec-failed', reason: 'No answer.' });
    expect([told.names, told.asked('endec-hand')]).toEqual([['update'], [1]]);
  });

  test('waits while the unit or Tocsin is on air, and a national message behind another', () => {
    const second = civil('second', 'EAN', { at: -5 });
    expect(
      new Beside().sends(danger).gets(evacuate).key('send', 'evacuate').asked('endec-hand'),
    ).toEqual([]);
    expect(
      new Beside().sends(national).gets(second).key('send', 'second').asked('endec-hand'),
    ).toEqual([]);
    expect(handed(national).gets(second).key('send', 'second').asked('endec-hand')).toEqual([1]);
    const own = new Beside(false)
      .gets(danger)
      .change({}, { besideEndec: true })
      .gets(national)
      .key('send', 'national');
    expect(own.asked('endec-hand')).toEqual([]);
    own.end();
    expect(own.asked('endec-hand')).toEqual([2]);
  });

  test('does not air from Tocsin as well when the unit is taken out of the settings', () => {
    expect(handed().change({ '*': 'auto' }, { besideEndec: false }).gets(danger).played).toEqual(
      [],
    );
  });
});

test('a Send of its own outlasts the one that an Update had inherited', () => {
  const update = civil('update', 'EVI', { after: [evacuate] });
  const told = new Beside().sends(danger).gets(evacuate).key('send', 'evacuate').gets(update);
  told.key('send', 'update').sends(evacuate).ends();
  expect(told.asked('endec-hand')).toEqual([told.id('update')]);
});
