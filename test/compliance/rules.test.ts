import fc from 'fast-check';
import { expect, test } from 'vitest';
import { weekAt } from '../../src-main/compliance/calendar.ts';
import { equipmentHealth, outagesOf } from '../../src-main/compliance/equipment.ts';
import { positionOf } from '../../src-main/compliance/position.ts';
import { equipmentEntry } from '../../src-main/compliance/review/remarks.ts';
import { momentIn, openHours } from '../../src-main/compliance/schedule/slots.ts';
import { isMonthlyTestHour } from '../../src-main/compliance/sunset.ts';
import { scratch } from '../support/scratch.ts';
import { DAY, HOUR, MINUTE, SimulatedStation } from './simulated-station.ts';

const CHICAGO = 'America/Chicago';
const at = Date.parse;
/** A Sunday, and the last day of its month. */
const START = at('2027-02-28T00:00-06:00');
const SCHEDULED = { compliance: { weeklyTest: { schedule: true } } };

function simulate(context, settings, time = START) {
  const station = new SimulatedStation(scratch(context), settings, time);
  context.onTestFinished(() => station.close());
  return station;
}

test.for([
  ['settings that do not ask for it', {}],
  [
    'a station in Canada',
    {
      station: { country: 'CA', areas: ['35'] },
      compliance: { weeklyTest: { schedule: true }, monthlyTest: { originate: true } },
    },
  ],
])('no test airs under %s', async ([, settings], context) => {
  const station = simulate(context, settings);
  await station.runUntil(START + 40 * DAY);
  expect([station.transmitted, station.reader.ofKind('scheduled')]).toEqual([[], []]);
  expect(station.reader.ofKind('gap').length > 0).toBe(!settings.station);
});

test('a restart neither moves nor repeats the weekly test, and switching off cancels it', async (context) => {
  const station = simulate(context, SCHEDULED);
  const { weekly } = station.compliance.reading.planned;
  for (const time of [weekly - MINUTE, weekly + MINUTE, START + 7 * DAY + MINUTE]) {
    await station.runUntil(time);
    await station.stop();
    station.start();
  }
  station.configure({});
  await station.runUntil(START + 14 * DAY);
  expect(station.transmitted).toEqual([{ at: weekly + 2000, event: 'RWT', by: 'Test scheduler' }]);
});

test('a test waits for no more than ten minutes behind an alert, and is then moved', async (context) => {
  const station = simulate(context, {
    forward: [{ mode: 'timed', delaySeconds: 840 }],
    compliance: { weeklyTest: { schedule: true, countActivations: false } },
  });
  const { weekly } = station.compliance.reading.planned;
  await station.runUntil(weekly - MINUTE);
  await station.hear('LP-1', 'SVR');
  await station.runUntil(START + 7 * DAY);
  const [alert, own] = station.transmitted;
  expect([alert.event, own.event, own.at - alert.at >= 10 * MINUTE]).toEqual(['SVR', 'RWT', true]);
});

test('an alert that was left to an ENDEC does not keep the weekly test waiting', async (context) => {
  const station = simulate(context, {
    forward: [{ mode: 'auto' }],
    compliance: { weeklyTest: { schedule: true, countActivations: false } },
  });
  const { weekly } = station.compliance.reading.planned;
  await station.runUntil(weekly - MINUTE);
  const handed = [];
  station.runner.endec = { refusal: () => null, hand: ({ alert }) => handed.push(alert.events[0]) };
  const policy = { ...station.runner.state.policy, besideEndec: true };
  station.runner.dispatch({ type: 'policy', policy });
  await station.hear('LP-1', 'SVR');
  await station.runUntil(weekly + MINUTE);
  expect(handed).toEqual(['RWT']);
});

test("the monthly test airs on the state plan's dates, but never at an unlawful hour", async (context) => {
  const dates = ['2027-03-10 11:50', '2027-04-14 11:50', '2027-06-09 23:05'];
  const station = simulate(context, { compliance: { monthlyTest: { originate: true, dates } } });
  await station.runUntil(at('2027-06-12T00:00Z'), 5 * DAY);
  expect(station.transmitted.map((each) => each.at - 2000)).toEqual([
    at('2027-03-10T11:50-06:00'),
    at('2027-06-09T23:05-05:00'),
  ]);
  const missed = station.reader.ofKind('gap').filter(({ result }) => result === 'missed');
  expect(missed.map(({ duty }) => duty).filter((duty) => duty.startsWith('monthly'))).toEqual([
    'monthly 2027-04',
    'monthly 2027-05',
  ]);
});

test('a gap is flagged two days ahead, and closes when the test comes', async (context) => {
  const station = simulate(context, {
    compliance: {
      weeklyTest: { required: false },
      unassigned: ['ipaws', 'LP-2'],
      assignedStations: ['wlp1-fm'],
    },
  });
  const gaps = () => station.reader.ofKind('gap').map(({ duty, result }) => `${duty} ${result}`);
  await station.runUntil(START + 5 * DAY - HOUR);
  expect([gaps(), station.health.parts]).toEqual([[], []]);
  await station.runUntil(START + 5 * DAY);
  expect(station.health.parts[0].message).toMatch(/from LP-1.*deadline is 2027-03-06 23:59:59 CST/);
  await station.hear('LP-1', 'RWT', { station: 'WLP9/FM' });
  await station.hear('Sage', 'RWT', { station: 'WLP1/FM' });
  await station.runUntil(START + 6 * DAY);
  expect(gaps()).toEqual([
    'from LP-1 at-risk',
    'from WLP1/FM at-risk',
    'from LP-1 met',
    'from WLP1/FM met',
  ]);
  expect(station.health.parts).toEqual([]);
});

test.for([
  // Midnight is no hour for March's test, which is not the fault of a station that relays it.
  [60, 'met', 'wrong-hour'],
  [61, 'missed', 'late'],
  [130, 'missed', 'not-relayed'],
])(
  'a monthly test from the last minutes of a week, held up for %i min, is %s',
  async ([minutes, state, flaw], context) => {
    const station = simulate(context, {});
    await station.runUntil(START + 7 * DAY - 10 * MINUTE);
    await station.hear('LP-1', 'RMT');
    await station.stop();
    station.time += minutes * MINUTE;
    station.start();
    await station.runUntil(station.time + HOUR);
    expect(station.weeks()[0].obligations.at(-1)).toMatchObject({ kind: 'monthly', state, flaw });
  },
);

test('a relay that an ENDEC reports counts, and our own test at the wrong hour does not', (context) => {
  const station = simulate(context, {}, at('2027-03-02T07:00-06:00'));
  for (const source of ['This station', 'Sage']) {
    station.writer.append({ kind: 'air-end', result: 'aired', event: 'RMT', source });
    station.time += DAY;
  }
  const monthly = station.weeks()[0].obligations.filter(({ kind }) => kind === 'monthly');
  expect(monthly.map(({ flaw, state }) => [state, flaw])).toEqual([
    ['missed', 'wrong-hour'],
    ['met', 'wrong-hour'],
  ]);
});

test.for([
  ['017031', CHICAGO, '2027-01-15T08:29-06:00', false],
  ['017031', CHICAGO, '2027-01-15T08:30-06:00', true],
  ['017031', CHICAGO, '2027-01-15T16:40-06:00', true],
  ['017031', CHICAGO, '2027-01-15T16:50-06:00', false],
  ['017000', CHICAGO, '2027-02-01T00:10-06:00', true],
  // In Fairbanks the sun sets after midnight, and on the North Slope not at all.
  ['002090', 'America/Anchorage', '2027-06-21T00:10-08:00', false],
  ['002090', 'America/Anchorage', '2027-07-02T00:10-08:00', true],
  ['002185', 'America/Anchorage', '2027-06-21T05:00-08:00', true],
  ['002185', 'America/Anchorage', '2027-01-02T10:00-09:00', true],
  ['066010', 'Pacific/Guam', '2027-01-15T17:30+10:00', true],
])('for %s in %s, %s is an hour for the monthly test: %s', ([area, zone, time, isLawful]) => {
  expect(isMonthlyTestHour(at(time), zone, positionOf([area]))).toBe(isLawful);
});

test('a window keeps to the wall clock on the nights when it changes', () => {
  const minutesOpen = (day, from, until) =>
    openHours([{ days: ['Sun'], from, until }], weekAt(at(day), CHICAGO), CHICAGO).map(
      ({ start, end }) => (end - start) / MINUTE,
    );
  expect(minutesOpen('2027-03-15', '02:10', '02:50')).toEqual([]);
  expect(minutesOpen('2027-03-15', '01:30', '02:30')).toEqual([30]);
  expect(minutesOpen('2027-11-08', '00:30', '03:00')).toEqual([210]);
});

test('a moment that is drawn is in a window, with time to end there, and never in the past', () => {
  const hours = [0, 1, 2].map((day) => ({ start: day * DAY, end: day * DAY + HOUR }));
  const fraction = fc.double({ min: 0, max: 1, maxExcluded: true, noNaN: true });
  fc.assert(
    fc.property(fc.nat(3 * DAY), fraction, (earliest, share) => {
      const moment = momentIn(hours, earliest, share);
      if (moment === null) return earliest >= 2 * DAY + 58 * MINUTE;
      return moment >= earliest && moment % DAY < 58 * MINUTE;
    }),
  );
});

test('equipment is a warning from its 50th day out, and a fault after its 60th', () => {
  const entries = [];
  const change = (kind, time, now = time) => {
    const made = { name: 'Receiver', change: kind, reason: 'Dead.', time };
    const entry = equipmentEntry(made, outagesOf(entries), { zone: 'UTC', now, by: 'Chief' });
    return typeof entry === 'string' ? entry : void entries.push(entry);
  };
  const stateOn = (day) => equipmentHealth(outagesOf(entries), 'UTC', day * DAY).state;
  expect([
    change('restored', 0),
    change('out', DAY, 0),
    change('out', 0),
    change('out', 0),
  ]).toEqual([
    'Receiver is not out of service.',
    'That time has not come yet.',
    undefined,
    'Receiver is already out of service.',
  ]);
  expect([49, 50, 59, 60].map(stateOn)).toEqual(['ok', 'warning', 'warning', 'fault']);
  change('extended', 90 * DAY, 60 * DAY);
  expect([61, 91].map(stateOn)).toEqual(['ok', 'fault']);
  change('restored', 92 * DAY);
  expect(stateOn(93)).toBe('ok');
});

test('a real alert takes the weekly test off the schedule at once', async (context) => {
  const station = simulate(context, { ...SCHEDULED, forward: [{ mode: 'auto' }] });
  await station.hear('LP-1', 'TOR');
  await station.runUntil(START + MINUTE);
  expect(station.compliance.reading.planned.weekly).toBe(null);
  expect(station.reader.lastOfKind('scheduled').reason).toMatch(/not needed: the Tornado Warning/);
});
