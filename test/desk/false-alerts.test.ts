import { test } from 'vitest';
import { originate } from '../../src-main/air/originate.ts';
import { parseHeader } from '../../src-main/same/header.ts';
import { ruleContextFor } from '../../src-main/station/settings/slices.ts';
import { judgeRadio } from '../../src-main/translate/radio.ts';
import { until } from '../support/tocsin.ts';
import { clockedStation, decoderFeed, START } from './clocked-station.ts';

const DAY = 24 * 3_600_000;

/** Null if it was queued. */
function warn({ station }, event, fields = {}) {
  const { runner, now, configuration } = station;
  const messages = [{ language: 'en-US', text: 'Leave now.' }];
  const draft = { event, locations: ['040109'], minutes: 60, messages, ...fields };
  const ruleContext = () => ruleContextFor(configuration, now());
  return originate(draft, { ruleContext, runner, now, by: 'Tester' });
}

async function onAir(desk, event, fields) {
  warn(desk, event, fields);
  return (await desk.logged('air-start')).message;
}

const owed = async ({ ask }) => (await ask('GET', 'station')).falseAlerts;

test.concurrent.for([
  ['CEM', '1401957'],
  ['ADR', '1401956'],
])(
  'a false %s is taken off the air and corrected within its minute',
  async ([event, time], context) => {
    const desk = await clockedStation(context);
    const id = await onAir(desk, event);
    const preview = await desk.ask('GET', `desk/correction/${id}`);
    const answer = await desk.ask('POST', `desk/correction/${id}`);
    const { header, text } = await desk.logged('air-start', 2);

    context.expect([answer.status, desk.entries('air-end')[0].result]).toEqual([200, 'aborted']);
    context.expect(header).toBe(`ZCZC-EAS-CEM-040109+0100-${time}-KXYZ/FM -`);
    context.expect(text).toContain('False alarm.');
    context.expect(preview).toMatchObject({ header, refusal: null, sound: 'none' });
    const downstream = { ...ruleContextFor(desk.station.configuration, START), stationId: 'KABC' };
    const heard = { header: parseHeader(header).header, quality: 'matched', recording: null };
    context
      .expect(judgeRadio(heard, downstream, START))
      .toMatchObject({ result: 'accepted', alert: { holds: [] } });
  },
);

test.concurrent('two corrections and a true warning in one minute each have a header of their own', async (context) => {
  const { expect } = context;
  const desk = await clockedStation(context);
  const first = await onAir(desk, 'CEM');
  warn(desk, 'TOR');
  await desk.ask('POST', `desk/correction/${first}`);
  const second = await desk.logged('air-start', 2);
  expect(second.event).toBe('TOR');
  expect((await desk.ask('POST', `desk/correction/${second.message}`)).status).toBe(200);
  await desk.logged('air-start', 3);
  desk.clock.now += 60_000;

  expect([warn(desk, 'CEM'), warn(desk, 'CEM')]).toEqual([
    null,
    expect.stringMatching(/duplicate/),
  ]);
  const { onAir: airing, waiting } = await desk.ask('GET', 'station');
  expect([airing, ...waiting].map(({ header }) => header.slice(9, 32))).toEqual([
    'CEM-040109+0100-1401957',
    'CEM-040109+0100-1401958',
    'CEM-040109+0100-1401959',
  ]);
});

test.concurrent('a correction that was aborted may be sent again, and one that stands may not', async (context) => {
  const { expect } = context;
  const desk = await clockedStation(context);
  const id = await onAir(desk, 'EVI');
  await desk.ask('POST', `desk/correction/${id}`);
  const { message } = await desk.logged('air-start', 2);
  expect((await desk.ask('POST', `desk/correction/${id}`)).error).toMatch(/already been corrected/);
  await desk.ask('POST', `alerts/${message}/abort`);
  await desk.logged('air-end', 2);
  expect(await owed(desk)).toMatchObject([{ correction: 'failed' }]);
  const { text } = await desk.ask('GET', `desk/report/${id}`);
  expect(text).toMatch(
    /\nCorrection: .*not known to have aired.*Civil Emergency Message \(aborted\)/s,
  );
  expect((await desk.ask('POST', `alerts/${id}/choose`)).error).toMatch(
    /recorded as a false alert/,
  );
  const confirmation = { answer: 'confirmed', note: 'I think so.' };
  expect((await desk.ask('POST', `alerts/${message}/proof`, confirmation)).error).toMatch(
    /cut off/,
  );
  desk.clock.now += 1000;
  expect((await desk.ask('POST', `desk/correction/${id}`)).status).toBe(200);
  expect((await desk.logged('air-start', 3)).text).toContain('False alarm.');
  expect(await owed(desk)).toMatchObject([{ id, dueAt: START + DAY }]);
});

test.concurrent('in Canada a correction airs within the minute, and the report cites no FCC rule', async (context) => {
  const desk = await clockedStation(context, { station: { country: 'CA', areas: ['3520'] } });
  const id = await onAir(desk, 'CEM', { locations: ['3520'] });
  await desk.ask('POST', `desk/correction/${id}`);
  context.expect((await desk.logged('air-start', 2)).text).toContain('False alarm.');
  const { to, text } = await desk.ask('GET', `desk/report/${id}`);
  context.expect([to, text.includes('CFR'), (await owed(desk)).length]).toEqual([null, false, 1]);
});

test.concurrent('beside an ENDEC it is recorded, and the operator is told what was not done', async (context) => {
  const { expect } = context;
  const unit = await decoderFeed(context);
  const desk = await clockedStation(context, { devices: unit.devices });
  await unit.sends('CDW');
  const { message: id } = await desk.logged('air-start');
  expect((await desk.ask('GET', `desk/correction/${id}`)).refusal).toMatch(/Send it from the unit/);

  const { status, error } = await desk.ask('POST', `desk/correction/${id}`);
  expect(status).toBe(409);
  expect(error).toMatch(
    /recorded as false, but no correction.*from the unit.*Abort it at the unit/,
  );
  expect(await owed(desk)).toMatchObject([{ id, dueAt: START + DAY, correction: 'none' }]);
  expect(desk.entries('false-alert')).toMatchObject([{ result: 'recorded', by: 'Operator' }]);
});

test.concurrent.for([
  ['too late', {}, {}, 2 * DAY, /more than a day ago/],
  ['with no areas', { station: { id: 'KXYZ' } }, { locations: ['000000'] }, 0, /no areas/],
])(
  '%s for a correction, it is still recorded',
  async ([, settings, fields, later, why], context) => {
    const desk = await clockedStation(context, settings);
    const id = await onAir(desk, 'CDW', fields);
    desk.clock.now += later;
    context.expect((await desk.ask('POST', `desk/correction/${id}`)).error).toMatch(why);
    context.expect(await owed(desk)).toMatchObject([{ id, dueAt: START + later + DAY }]);
  },
);

test.concurrent('one that is only recorded leaves the air, and a later correction keeps its deadline', async (context) => {
  const { expect } = context;
  const desk = await clockedStation(context);
  const id = await onAir(desk, 'EVI');
  expect((await desk.ask('POST', `desk/false-alert/${id + 1}`)).error).toMatch(/did not air/);
  await desk.ask('POST', `desk/false-alert/${id}`);
  await until(async () => !(await desk.ask('GET', 'station')).onAir, 'the air to clear');
  expect([desk.entries('received').length, await owed(desk)]).toMatchObject([
    1,
    [{ correction: 'none' }],
  ]);

  desk.clock.now += 600_000;
  await desk.ask('POST', `desk/correction/${id}`);
  await desk.logged('air-start', 2);
  expect(await owed(desk)).toEqual([
    {
      id,
      eventName: 'Evacuation Immediate',
      correction: 'queued',
      by: 'Operator',
      discoveredAt: START,
      dueAt: START + DAY,
    },
  ]);
});

test.concurrent('the cause is kept in the log, can be found there, and is in the report', async (context) => {
  const { expect } = context;
  const desk = await clockedStation(context);
  const id = await onAir(desk, 'EVI');
  const draft = { cause: 'A wrong key.' };
  await desk.ask('POST', `desk/false-alert/${id}`, draft);
  await desk.ask('POST', `desk/false-alert/${id}`, draft);
  expect((await desk.ask('GET', `desk/report/${id}`)).text).toContain('\nCause: A wrong key.\n');
  for (const cause of [7, 'x'.repeat(4001)])
    expect((await desk.ask('POST', `desk/report/${id}`, { cause })).status).toBe(400);
  expect(await owed(desk)).toHaveLength(1);

  const cause = 'A <b>drill</b> was sent as live.';
  await desk.ask('POST', `desk/report/${id}`, { cause });
  expect(desk.entries('false-alert').map((entry) => [entry.result, entry.cause])).toEqual([
    ['recorded', undefined],
    ['cause', draft.cause],
    ['cause', cause],
    ['reported', undefined],
  ]);
  expect((await desk.ask('GET', 'log?words=drill'))[0]).toMatchObject({ cause });
  expect((await desk.ask('GET', `desk/report/${id}`)).text).toContain(`\nCause: ${cause}\n`);
  expect(await owed(desk)).toEqual([]);
});
