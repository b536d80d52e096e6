// What the review finds, on the real queue and log. The expected values are those of 47 CFR 11.61,
// 11.52(d) and "Proof of air".
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { dutiesOf } from '../../src-main/compliance/review/duties.ts';
import { causeFor, signatureFor } from '../../src-main/compliance/review/remarks.ts';
import { weekOf } from '../../src-main/compliance/review/this-week.ts';
import { weeksInFull } from '../../src-main/compliance/review/weeks.ts';
import { openForReading, openForWriting } from '../../src-main/log/database.ts';
import { LogReader } from '../../src-main/log/reader.ts';
import { capTime } from '../support/cap.ts';
import { scratch } from '../support/scratch.ts';
import { DAY, HOUR, MINUTE, SimulatedStation } from './simulated-station.ts';

const at = Date.parse;
/** The Sunday on which February ends. March's test is due between 8:30 and sunset. */
const START = at('2027-02-28T00:00-06:00');
const MORNING = at('2027-03-02T10:00-06:00');
const NIGHT = at('2027-03-02T22:00-06:00');
const VOICE_CUT = { hasLoss: true };

async function simulate(context, settings = {}, time = MORNING) {
  const station = new SimulatedStation(scratch(context), settings, START);
  context.onTestFinished(() => station.close());
  await station.runUntil(time);
  return station;
}

const wait = (station, minutes) => station.runUntil(station.time + minutes * MINUTE);
const duty = (station, name) => station.weeks()[0].obligations.find(({ duty }) => duty === name);
const verdictOf = ({ state, flaw }) => [state, flaw].filter(Boolean).join(' ');
const march = (station) =>
  station.weeks()[0].obligations.filter(({ duty }) => duty.startsWith('monthly 2027-03'));
const noted = (station, kind, week = 0) =>
  station.weeks()[week].incidents.filter((each) => each.kind === kind);
const answer = (station, message, result, text) =>
  station.writer.append({ kind: 'proof', message, result, by: 'Ada', text });

test("a monthly test of the station's own meets the month, and is not the relay of the state's", async (context) => {
  const station = await simulate(context);
  const state = await station.hear('LP-1', 'RMT');
  await wait(station, 2);
  await station.originate('RMT');
  await station.press('dismiss', state);
  const onPanel = () => weekOf(station.compliance.reading, false).monthlyRelay;
  expect(onPanel()).toBe('owed');
  await wait(station, 90);
  expect(onPanel()).toBe('missed');
  expect(march(station).map(verdictOf)).toEqual(['missed not-relayed', 'met']);
  expect(march(station)[1].receivedAt).toBe(null);
  expect(noted(station, 'not-aired')).toMatchObject([
    { message: state, event: 'RMT', reason: 'An operator dismissed it.', by: 'Ada' },
  ]);
});

test('two different monthly tests within minutes are two, whichever is relayed', async (context) => {
  for (const relayed of [0, 1]) {
    const station = await simulate(context);
    const ids = [await station.hear('LP-1', 'RMT')];
    await wait(station, 5);
    ids.push(await station.hear('LP-2', 'RMT', { originator: 'EAS' }));
    await wait(station, 1);
    await station.press('send', ids[relayed]);
    await station.press('dismiss', ids[1 - relayed]);
    await wait(station, 90);
    expect(march(station).map(({ state }) => state === 'met')).toEqual([!relayed, !!relayed]);
    expect(noted(station, 'not-aired').map(({ message }) => message)).toEqual([ids[1 - relayed]]);
  }
});

test.for([
  [
    'its CAP copy',
    (station) =>
      station.read('IPAWS', {
        event: 'RMT',
        sent: capTime(MORNING),
        expires: capTime(MORNING + 2 * HOUR),
      }),
  ],
  [
    'a version that an operator chose',
    (station, id) =>
      station.runner.requeue(station.reader.versions(id)[0], 'LP-1', 'Ada', { by: 'Ada' }),
  ],
])(
  'a monthly test is relayed by %s, and its hour runs from the first',
  async ([, other], context) => {
    const station = await simulate(context);
    const first = await station.hear('LP-1', 'RMT');
    await wait(station, 10);
    const second = await other(station, first);
    await station.press('send', second);
    await wait(station, 200);
    expect(march(station)).toMatchObject([
      { state: 'met', receivedAt: MORNING, fact: { message: second } },
    ]);
    expect(station.weeks()[0].incidents).toEqual([]);
  },
);

test('a header that was pieced together is shown, but is not owed beside the valid one', async (context) => {
  const station = await simulate(context);
  const damaged = await station.hear('LP-2', 'RMT', { originator: 'EAS', quality: 'recovered' });
  await station.hear('LP-1', 'RMT');
  await wait(station, 200);
  expect(march(station)).toMatchObject([{ state: 'met', source: 'LP-1' }]);
  expect(noted(station, 'not-aired')).toMatchObject([{ message: damaged }]);
});

test('an Update relays its thread, and a Cancel is not another test', async (context) => {
  const station = await simulate(context);
  await station.read('IPAWS', { event: 'RMT', identifier: 'one', sender: 'state' });
  await wait(station, 10);
  const thread = { event: 'RMT', sender: 'state', references: `state,one,${capTime(MORNING)}` };
  const update = await station.read('IPAWS', { ...thread, identifier: 'two', msgType: 'Update' });
  await station.press('send', update);
  await wait(station, 10);
  await station.read('IPAWS', { ...thread, identifier: 'three', msgType: 'Cancel' });
  await wait(station, 200);
  expect(march(station)).toMatchObject([
    { state: 'met', receivedAt: MORNING, fact: { message: update } },
  ]);
  expect(station.weeks()[0].incidents).toEqual([]);
});

test.for([
  ['with its header', (alert) => alert],
  ['with no header', (alert) => ({ ...alert, header: null })],
])('an ENDEC that reports the test %s has relayed it', async ([, told], context) => {
  const station = await simulate(context);
  const { runner } = station;
  runner.dispatch({ type: 'policy', policy: { ...runner.state.policy, besideEndec: true } });
  const heard = await station.hear('Sage monitor 1', 'RMT');
  await wait(station, 10);
  const alert = told(station.reader.versions(heard)[0].alert);
  const sending = { type: 'endec-sending', id: runner.nextMessageId(), source: 'Sage', alert };
  runner.followEndec({ ...sending, text: alert.texts[0].text, marksEnd: true, confirms: false });
  await wait(station, 1);
  runner.dispatch({ type: 'endec-ended' });
  await wait(station, 200);
  expect(march(station)).toMatchObject([{ state: 'met', receivedAt: MORNING }]);
  expect(station.weeks()[0].incidents).toEqual([]);
});

test('each national message and monthly test that did not air is shown, with its reason', async (context) => {
  const station = await simulate(context);
  await station.press('send', await station.hear('LP-1', 'RMT'));
  await station.hear('LP-2', 'RMT');
  await wait(station, 24 * 60);
  await station.press('dismiss', await station.hear('LP-1', 'RMT'));
  await station.read('IPAWS', { event: 'EAN', identifier: 'a' }, 'Its signature is wrong.');
  await station.read('IPAWS', { event: 'NPT', identifier: 'b', status: 'Exercise' });
  await station.read('IPAWS', { event: 'RMT', identifier: 'c', locations: ['048113'] });
  await station.read('IPAWS', { event: 'TOR', identifier: 'd' }, 'Its signature is wrong.');
  await wait(station, 200);
  expect(march(station).map(verdictOf)).toEqual(['met']);
  expect(
    station.weeks()[0].incidents.map(({ kind, event, reason }) => [kind, event, reason]),
  ).toEqual([
    ['not-aired', 'RMT', 'An operator dismissed it.'],
    ['not-aired', 'EAN', 'It was rejected. Its signature is wrong.'],
    ['not-aired', 'NPT', expect.stringContaining('Exercise')],
    ['elsewhere', 'RMT', "It is not for this station's area."],
  ]);
});

test('a false alert does not stand for the weekly test', async (context) => {
  const station = await simulate(context);
  const message = await station.hear('LP-1', 'TOR');
  await station.press('send', message);
  await wait(station, 5);
  expect(duty(station, 'sent').state).toBe('met');
  station.writer.append({ kind: 'false-alert', message, result: 'recorded', by: 'Ada' });
  expect(duty(station, 'sent').state).toBe('open');
  expect(noted(station, 'false-alert')).toMatchObject([{ text: 'Tocsin sent no correction.' }]);
});

test('an airing that broke off says that it then aired', async (context) => {
  const station = await simulate(context);
  const about = { message: 900, event: 'TOR' };
  for (const end of [
    { result: 'interrupted', proof: 'doubtful' },
    { result: 'aired', proof: 'played' },
  ]) {
    station.writer.append({ kind: 'air-start', ...about });
    station.writer.append({ kind: 'air-end', ...about, ...end });
  }
  expect(noted(station, 'doubtful')).toMatchObject([{ text: expect.stringMatching(/then aired/) }]);
});

test('a doubtful airing meets no duty until a person confirms it', async (context) => {
  const station = await simulate(context);
  station.ending = VOICE_CUT;
  const id = await station.hear('LP-1', 'RMT');
  await station.press('send', id);
  await wait(station, 90);
  const seen = () => [duty(station, 'sent'), ...march(station)].map(verdictOf);
  answer(station, id, 'acknowledged');
  expect(seen()).toEqual(['open doubtful', 'missed doubtful']);
  expect(weekOf(station.compliance.reading, false)).toMatchObject({
    monthlySentAt: null,
    monthlyCounts: false,
  });

  answer(station, id, 'confirmed', 'I heard it in the car.');
  await wait(station, 2);
  expect(seen()).toEqual(['met', 'met']);
  expect(weekOf(station.compliance.reading, false).monthlySentAt).toBe(MORNING);
  expect(station.reader.lastOfKind('gap').result).toBe('met');
  expect(station.weeks()[0].incidents).toMatchObject([
    {
      kind: 'doubtful',
      message: id,
      reason: expect.stringContaining('voice'),
      answer: { result: 'confirmed', by: 'Ada', text: 'I heard it in the car.' },
    },
  ]);
});

test('a test that waits for its proof counts once it is heard, and not if it is not', async (context) => {
  const station = await simulate(context);
  const about = { message: 900, event: 'RWT', source: 'This station' };
  const seen = () => [
    verdictOf(duty(station, 'sent')),
    weekOf(station.compliance.reading, false).weeklySentAt,
  ];
  station.writer.append({ kind: 'air-end', result: 'aired', proof: 'pending', ...about });
  expect(seen()).toEqual(['open', null]);
  station.writer.append({ kind: 'proof', proof: 'doubtful', ...about });
  expect(seen()).toEqual(['open doubtful', null]);
  station.writer.append({ kind: 'proof', proof: 'heard', ...about });
  expect(seen()).toEqual(['met', MORNING]);
});

test.for([
  ['RWT', { weeklyTest: { schedule: true } }],
  ['RMT', { monthlyTest: { originate: true } }],
])(
  'the scheduler never repeats a doubtful %s, and says so once',
  async ([event, compliance], context) => {
    const station = await simulate(context, { compliance }, START + DAY + HOUR);
    station.ending = VOICE_CUT;
    const end = event === 'RWT' ? START + 7 * DAY - HOUR : at('2027-03-31T23:00-05:00');
    await station.runUntil(end - HOUR, 6 * HOUR);
    await station.stop();
    station.start();
    await station.runUntil(end);
    expect(station.transmitted.map((each) => each.event)).toEqual([event]);
    const said = station.reader.ofKind('scheduled').filter(({ reason }) => /doubtful/.test(reason));
    expect(said.map(({ reason }) => reason)).toEqual([
      expect.stringContaining('will not send it again'),
    ]);
  },
);

test("a relay at the wrong hour is marked and met, and the station's own is marked after the month is met", async (context) => {
  const station = await simulate(context, {}, NIGHT);
  await station.press('send', await station.hear('LP-1', 'RMT'));
  await wait(station, 24 * 60);
  await station.originate('RMT');
  await wait(station, 12 * 60);
  await station.originate('RMT');
  expect(station.transmitted).toHaveLength(3);
  expect(march(station).map(verdictOf)).toEqual(['met wrong-hour']);
  expect(noted(station, 'wrong-hour').map(({ how, at }) => [how, at])).toEqual([
    ['relayed', NIGHT],
    ['originated', NIGHT + DAY],
  ]);
});

const ONE_INPUT = ['LP-1', 'LP-2'].map((name) => ({
  name,
  type: 'stream',
  url: 'http://127.0.0.1/a',
}));

test.for([
  ['two monitors that hear two stations', {}, ['LP-1 WAAA', 'LP-2 WBBB'], ['met', 'met']],
  ['two monitors that hear one station', {}, ['LP-1 WAAA', 'LP-2 WAAA'], ['met', 'same-station']],
  [
    'a monitor that hears both stations',
    {},
    ['LP-1 WAAA', 'LP-1 WBBB', 'LP-2 WAAA'],
    ['met', 'met'],
  ],
  [
    'two monitors on one input',
    { monitors: ONE_INPUT },
    ['LP-1 WAAA', 'LP-2 WBBB'],
    ['met', 'same-receiver'],
  ],
  ["a monitor that hears this station's ID", {}, ['LP-1 WAAA', 'LP-2 KXYZ/FM'], ['met', 'refused']],
  [
    'a monitor and the ID that it hears',
    { ids: ['WAAA'], off: ['LP-2'] },
    ['LP-1 WAAA'],
    ['met', 'same-receiver'],
  ],
  [
    'two monitors, also known by their IDs',
    { ids: ['WAAA', 'WBBB'] },
    ['LP-1 WAAA', 'LP-2 WBBB'],
    ['met', 'met', 'met', 'met'],
  ],
  [
    "two IDs on one of an ENDEC's inputs",
    { ids: ['WAAA', 'WBBB'], off: ['LP-1', 'LP-2'] },
    ['Sage_monitor_1 WAAA', 'Sage_monitor_1 WBBB'],
    ['met', 'same-receiver'],
  ],
  [
    'two IDs at an ENDEC that names no input',
    { ids: ['WAAA', 'WBBB'], off: ['LP-1', 'LP-2'] },
    ['Sage WAAA', 'Sage WBBB'],
    ['met', 'met'],
  ],
])(
  'the weekly tests of %s',
  async ([, { monitors = [], ids = [], off = [] }, heard, expected], context) => {
    const compliance = { assignedStations: ids, unassigned: ['IPAWS', ...off] };
    const station = await simulate(context, { monitors, compliance });
    for (const [source, id] of heard.map((each) => each.split(' ')))
      await station.hear(source.replaceAll('_', ' '), 'RWT', { station: id });
    await station.runUntil(START + 8 * DAY);
    const received = station.weeks()[0].obligations.filter(({ kind }) => kind === 'received');
    expect(received.map(verdictOf)).toEqual(
      expected.map((each) => (each === 'met' ? each : `missed ${each}`)),
    );
  },
);

test('the duties of a station with no shared input have no field for them', async (context) => {
  const { configuration } = await simulate(context, { monitors: [ONE_INPUT[0]] });
  expect(dutiesOf(configuration.settings, ['LP-1'])).not.toHaveProperty('sharedInputs');
});

test('each time the station was down is in each week that it touches, in old logs too', async (context) => {
  const station = await simulate(context);
  const log = (days, entry) => {
    station.time = MORNING + days * DAY;
    station.writer.append(entry);
  };
  const iso = (days) => new Date(MORNING + days * DAY).toISOString();
  log(0, { kind: 'started' });
  log(1, { kind: 'stopped' });
  log(1.5, { kind: 'user' });
  log(2, { kind: 'started' });
  log(2.5, { kind: 'note' });
  log(2.7, { kind: 'user' });
  log(3, { kind: 'started' });
  log(14, { kind: 'started', downSince: iso(4) });
  log(15, { kind: 'resumed', downSince: iso(14.5) });
  log(16, { kind: 'stopped' });
  const day = (time) => time && (time - MORNING) / DAY;
  const shown = [0, 1, 2].map((week) =>
    noted(station, 'down', week).map(({ how, at, until }) => `${how} ${day(at)} ${day(until)}`),
  );
  expect(shown).toEqual([
    ['stopped 1 2', 'crashed 2.5 3', 'crashed 4 14'],
    ['crashed 4 14'],
    ['crashed 4 14', 'paused 14.5 15', 'stopped 16 null'],
  ]);
});

test('unread bursts, false alerts and accepted shortcomings are in their weeks', async (context) => {
  const station = await simulate(context);
  const waiver = { kind: 'waiver', code: 'no-feed', reason: 'No feed.', by: 'Eve' };
  station.writer.append({ ...waiver, result: 'accepted', text: 'The ENDEC has it.' });
  station.writer.append({ kind: 'unread', message: 900, source: 'LP-1', text: 'ZCZC-WXR-TOR-17' });
  station.writer.append({ kind: 'false-alert', message: 901, result: 'recorded', by: 'Ada' });
  await station.runUntil(START + 8 * DAY);
  station.writer.append({
    kind: 'false-alert',
    message: 901,
    result: 'reported',
    cause: 'A drill.',
  });
  station.writer.append({ ...waiver, result: 'withdrawn' });
  await station.runUntil(START + 15 * DAY);
  expect(station.weeks().map(({ incidents }) => incidents)).toMatchObject([
    [
      { kind: 'unread', text: 'ZCZC-WXR-TOR-17', source: 'LP-1' },
      { kind: 'false-alert', cause: 'A drill.', answer: { result: 'reported' } },
      { kind: 'waiver', text: 'The ENDEC has it.', by: 'Eve', until: null },
    ],
    [{ kind: 'waiver', until: START + 8 * DAY }],
    [],
  ]);
});

test('a signed week stays as it was, and what is learnt later is added beside it', async (context) => {
  const station = await simulate(context);
  station.ending = VOICE_CUT;
  const id = await station.originate('RWT');
  await station.runUntil(START + 8 * DAY);
  for (const { duty, state } of station.weeks()[0].obligations)
    if (state === 'missed')
      station.writer.append(causeFor(station.weeks()[0], duty, 'Storm.', 'Ada'));
  const before = station.weeks()[0];
  station.writer.append(signatureFor(before, 'America/Chicago', station.reader.head(), 'Chief'));
  const { signature } = station.weeks()[0];
  expect(station.weeks()[0]).toEqual({ ...before, signature });
  expect(signature.text).toMatch(
    /^MISSED: Weekly test sent[\s\S]*^Doubtful airing: .*Nobody has answered/m,
  );

  answer(station, id, 'confirmed');
  station.configure({ station: { timeZone: 'America/New_York' } });
  await wait(station, 10);
  const addenda = [
    expect.objectContaining({ answer: expect.objectContaining({ result: 'confirmed' }) }),
  ];
  expect(station.weeks()[0]).toEqual({ ...before, signature, addenda });
});

test.for([
  ['as it is', openForReading],
  ['once it is upgraded', openForWriting],
])(
  'weeks that the first release signed show what it showed, in its log %s',
  ([, open], context) => {
    const stored = (name) =>
      readFileSync(join(import.meta.dirname, '../stored/signed-format-1', name));
    const dataDir = scratch(context);
    writeFileSync(join(dataDir, 'log.sqlite'), gunzipSync(stored('log.sqlite.gz')));
    const db = open(dataDir);
    context.onTestFinished(() => db.close());
    const now = at('2027-04-12T12:00Z');
    const weeks = weeksInFull(
      { log: new LogReader(db, dataDir), practice: false, now },
      { start: 0, end: now },
    );
    const then = JSON.parse(stored('weeks.json'));
    const signed = weeks.filter(({ signature }) => signature);
    expect(signed.map(({ id, state, obligations }) => ({ id, state, obligations }))).toEqual(then);

    // It took the station's own test for the relay, and one station for two.
    expect(signed[0]).toMatchObject({
      addenda: [{ kind: 'not-aired', event: 'RMT' }],
    });
    expect(signed[0].obligations.at(-1)).toMatchObject({ state: 'met', fact: { isOwn: true } });
    expect(signed.map(({ state }) => state)).toEqual(['unjudged', 'deficient', 'complete']);
    const unsigned = weeks.find(({ signature }) => !signature);
    expect(unsigned.obligations.map(verdictOf)).toContain('missed same-station');
  },
);
