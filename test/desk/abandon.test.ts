import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readCapDocument } from '../../src-main/cap/read.ts';
import { takeIn } from '../../src-main/feeds/intake.ts';
import { configure } from '../../src-main/station/settings/load.ts';
import { ruleContextFor } from '../../src-main/station/settings/slices.ts';
import { startStation } from '../../src-main/station/start.ts';
import { Desk } from '../queue/desk.ts';
import { CANADIAN, freshXml, MINUTE } from '../support/cap.ts';
import { multimon } from '../support/multimon.ts';
import { needs } from '../support/needs.ts';
import { scratch } from '../support/scratch.ts';
import { REAL_TIME, RIG_TOOLS, startSoundRig } from '../support/sound-rig.ts';
import { newStation, SETTINGS, until } from '../support/tocsin.ts';
import { clockedStation, decoderFeed } from './clocked-station.ts';

test('abandoned, a waiting warning airs by itself, but no test and nothing that is held', () => {
  const desk = new Desk([{ mode: 'manual' }]);
  desk.receive({ event: 'RWT' });
  desk.receive({ event: 'CEM', parameters: [['BLOCKCHANNEL', 'EAS']] });
  const warning = desk.receive({ event: 'SVR' });
  desk.do({ type: 'unattended', on: true });
  desk.end();
  expect(desk.played).toEqual([warning]);
});

test.concurrent(
  'the loop airs between alerts, gives way to one, and outlasts a restart',
  REAL_TIME,
  async (context) => {
    const { expect } = context;
    needs(context, 'multimon-ng', 'sox', ...RIG_TOOLS);
    const rig = await startSoundRig();
    context.onTestFinished(() => rig.close());
    const station = newStation(context, { audio: {}, desk: { abandon: { loop: 'loop.wav' } } });
    execFileSync('sox', [
      '-n',
      '-r',
      '22050',
      '-b',
      '16',
      join(station.dataDir, 'loop.wav'),
      'synth',
      '0.7',
      'sine',
      '300',
      'vol',
      '0.2',
    ]);
    await station.start({ env: rig.env });
    expect(
      (await station.ask('POST', '/api/desk/abandon', { on: true, typed: 'yes' })).status,
    ).toBe(400);
    await station.ask('POST', '/api/desk/abandon', { on: true, typed: 'abandon' });
    await station.stop();
    await station.start({ env: rig.env });

    const air = await rig.record();
    /** The loop's 300 Hz through each of the last two seconds, which is longer than its file. */
    const isLooping = () => {
      const pcm = air.pcm();
      const samples = Array.from({ length: 44_100 }, (_, i) =>
        pcm.length > 88_204 ? pcm.readInt16LE((pcm.length & ~1) - 2 * i - 2) : 0,
      );
      return (
        Math.abs(samples.filter((sample, i) => sample > 0 && samples[i - 1] <= 0).length - 600) < 20
      );
    };
    await until(isLooping, 'the loop');
    station.drop('a.xml', freshXml({ event: 'RWT' }));
    const { header } = await station.logged({ kind: 'air-end', result: 'aired' });
    await until(isLooping, 'the loop again');
    expect(await multimon(air.pcm())).toContain(header);
    await station.ask('POST', '/api/desk/abandon', { on: false });
    await until(() => !isLooping(), 'the loop to stop');
  },
);

test.concurrent('a chosen event is repeated every 15 minutes until it expires', async (context) => {
  const dataDir = scratch(context);
  let ahead = 0;
  const now = () => Date.now() + ahead;
  const settings = {
    ...SETTINGS,
    station: { country: 'CA' },
    desk: { abandon: { repeatEvents: ['TOR'] } },
  };
  const configuration = configure(settings, dataDir);
  const station = await startStation({
    dataDir,
    settingsFile: '',
    configuration,
    practice: false,
    now,
  });
  context.onTestFinished(() => station.stop());
  const aired = () => station.log.find({ kinds: ['air-end'], limit: 9 }).length;
  const bytes = Buffer.from(
    freshXml({ ...CANADIAN, eventCodes: [['SAME', 'TOR']], description: 'Go.' }),
  );
  const origin = {
    name: 'test',
    trust: 1,
    ruleContext: () => ruleContextFor(configuration, now()),
  };
  station.abandon.switch(true, 'Tester');
  await takeIn({ from: 'test', bytes, document: readCapDocument(bytes) }, origin, station.runner);
  await until(() => aired() === 1, 'the alert');
  ahead = 16 * MINUTE;
  await until(() => aired() === 2, 'its repeat');
  ahead = 40 * MINUTE;
  await until(
    () => Date.now() - Date.parse(station.log.lastOfKind('air-end').at) + 16 * MINUTE > 2500,
    'two more looks',
  );
  context
    .expect(station.log.find({ kinds: ['air-start'], limit: 9 }).map(({ source }) => source))
    .toEqual(['Abandon Facility', 'test']);
});

const ON = { on: true, typed: 'ABANDON' };

test.concurrent.for([
  ['feed', async (context) => (await decoderFeed(context)).devices],
  [
    'contact',
    async (context) => [
      {
        type: 'modbus',
        link: (await decoderFeed(context)).devices[0].link,
        outputs: [{ signal: 'endec-forward', line: 0 }],
      },
    ],
  ],
])('beside an ENDEC, known by its %s, it is refused', async ([, devicesOf], context) => {
  const { expect } = context;
  const { ask, entries } = await clockedStation(context, { devices: await devicesOf(context) });
  const { refusal } = await ask('GET', 'desk/abandon');
  expect(refusal).toMatch(/airs nothing by itself/);
  expect(await ask('POST', 'desk/abandon', ON)).toEqual({ status: 409, error: refusal });
  expect((await ask('POST', 'desk/abandon', { on: false })).status).toBe(200);
  expect([entries('abandon'), (await ask('GET', 'station')).abandoned]).toEqual([[], null]);
});

test.concurrent.for(['new settings', 'a restart'])(
  'it goes off, and says why, when %s put an ENDEC in charge',
  async (how, context) => {
    const { devices } = await decoderFeed(context);
    let desk = await clockedStation(context);
    await desk.ask('POST', 'desk/abandon', ON);
    if (how === 'new settings') await desk.reconfigure({ devices });
    else desk = await desk.stop().then(() => clockedStation(context, { devices }, desk.dataDir));
    context
      .expect(await desk.logged('abandon', 2))
      .toMatchObject({ result: 'off', reason: context.expect.stringContaining('ENDEC') });
    context
      .expect([desk.station.abandon.state, desk.station.runner.state.unattended])
      .toEqual([null, false]);
  },
);

test.concurrent('before it is switched on, it tells what will not air', async (context) => {
  const forward = [{ events: ['SVA'], mode: 'log' }, { mode: 'manual' }];
  const { ask } = await clockedStation(context, { forward });
  context
    .expect(await ask('GET', 'desk/abandon'))
    .toMatchObject({ refusal: null, sound: 'none', onlyLogged: ['SVA'], hasLoop: false });
});
