// Proof of air at real stations, in real time. The tests run side by side.
import { createHash } from 'node:crypto';
import { appendFileSync, readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, test } from 'vitest';
import { DRIVERS } from '../../drivers/registry.ts';
import { openConsole, press } from '../support/browser.ts';
import { freshXml } from '../support/cap.ts';
import { join, silence, thrice } from '../support/channel.ts';
import { cable, simulated } from '../support/devices.ts';
import { BUILT } from '../support/meddling.ts';
import { distinct, multimon } from '../support/multimon.ts';
import { needs } from '../support/needs.ts';
import { attention, ENDING, freshHeader, opening, transmitter } from '../support/off-air.ts';
import { REAL_TIME, RIG_TOOLS, startSoundRig } from '../support/sound-rig.ts';
import { newStation, tocsin, until } from '../support/tocsin.ts';

const command = [process.execPath, BUILT];
const CARD = { output: 'default', findVoices: false };
const sha256 = (path) => createHash('sha256').update(readFileSync(path)).digest('hex');

async function soundRig(context) {
  needs(context, ...RIG_TOOLS);
  const rig = await startSoundRig();
  context.onTestFinished(() => rig.close());
  return rig;
}

function becomes(station, name, state) {
  const isSo = (part) => part.name === name && part.state === state;
  return until(async () => (await station.view()).health.some(isSo), `${name} ${state}`);
}

describe.concurrent('proof of air', REAL_TIME, () => {
  test('an own-air monitor proves a test, and a changed recording shows', async (context) => {
    needs(context, 'multimon-ng', 'sox');
    const { expect } = context;
    const { env } = await soundRig(context);
    const monitors = [{ type: 'card', name: 'Air', device: 'air.monitor', role: 'own-air' }];
    const station = await newStation(context, { audio: CARD, monitors }).start({ command, env });
    await becomes(station, 'Air', 'ok');
    station.drop('test.xml', freshXml({ event: 'RWT' }));

    const heard = await station.logged({ kind: 'proof' });
    const [end] = station.log({ kind: 'air-end' });
    expect(heard).toMatchObject({ proof: 'heard', identifier: 'test-1', message: end.message });
    const saved = await station.logged({ kind: 'saved', audio: heard.audio });
    expect(distinct(await multimon(heard.audio))).toEqual([end.header, 'NNNN']);
    expect([end.audioHash, saved.audioHash]).toEqual([end.audio, heard.audio].map(sha256));
    expect(station.log({ kind: 'received' })).toHaveLength(1);
    expect(readdirSync(dirname(end.audio))).toHaveLength(2);
    const view = await station.ask('GET', `/api/alerts/${end.message}/proof`);
    expect(view).toMatchObject({
      proof: 'heard',
      offAir: [{ seq: heard.seq }],
      takesAnswer: false,
    });

    const verify = () => tocsin(['log', '--data', station.dataDir, '--verify']);
    expect((await verify()).status).toBe(0);
    appendFileSync(heard.audio, 'x');
    const { status, stderr } = await verify();
    expect([status, stderr]).toEqual([1, expect.stringContaining(`entry ${saved.seq}`)]);
  });

  test('a relay that is lost makes it doubtful, and an operator sends it again', async (context) => {
    const { expect } = context;
    const { env } = await soundRig(context);
    const { near, far } = await cable(context, 'tcp');
    const box = simulated(context, DRIVERS.get('modbus'), far);
    const outputs = [{ line: 0, signal: 'air' }];
    const devices = [{ type: 'modbus', name: 'Box', link: near, outputs }];
    const station = await newStation(context, { audio: CARD, devices }).start({ command, env });
    await becomes(station, 'Box', 'ok');
    station.drop('test.xml', freshXml({ event: 'RWT' }));
    await box.says(/ 0 .*closed/);
    await box.simulator.stop();
    const first = await station.logged({ kind: 'air-end' });
    expect(first).toMatchObject({
      proof: 'doubtful',
      reason: expect.stringMatching(/relay on Box/),
    });
    await becomes(station, 'Proof of air', 'fault');

    simulated(context, DRIVERS.get('modbus'), far);
    await becomes(station, 'Box', 'ok');
    expect(station.log({ kind: 'air-start' })).toHaveLength(1);
    const again = () =>
      station.ask('POST', `/api/alerts/${first.message}/proof`, { answer: 'resent' });
    expect([(await again()).status, (await again()).status]).toEqual([200, 409]);
    const second = await station.logged({ kind: 'air-end' }, 2);
    expect(second).toMatchObject({ proof: 'played', header: first.header });
    expect((await station.view()).doubts).toEqual([]);
  });

  test('the console raises the alarm, and takes an operator at their word', async (context) => {
    const { expect } = context;
    const station = await newStation(context).start({ command });
    station.drop('test.xml', freshXml({ event: 'RWT' }));
    const page = await openConsole(context, station.address);
    const band = page.getByRole('alert').filter({ hasText: 'may not have reached listeners' });
    await press(band, 'Look into it');
    await page
      .getByRole('region', { name: 'Proof of air' })
      .getByText(/no sound output/)
      .waitFor();
    const { message } = await station.logged({ kind: 'air-end' });
    const bare = await station.ask('POST', `/api/alerts/${message}/proof`, { answer: 'confirmed' });
    expect(bare.status).toBe(400);
    await press(page, 'It did air…');
    await page.getByLabel('How do you know?').fill('It is on the logger.');
    await press(page, 'Confirm that it aired');
    await page.getByRole('heading', { name: 'Confirmed by an operator' }).waitFor();
    await band.waitFor({ state: 'detached' });
    expect(station.log({ kind: 'proof' })).toMatchObject([
      { result: 'confirmed', text: 'It is on the logger.' },
    ]);
    expect(page.problems).toEqual([]);
  });

  test('nothing that an own-air monitor hears is relayed, not even a national message', async (context) => {
    const { expect } = context;
    const radio = await transmitter(context);
    const monitors = [{ ...radio.monitor, name: 'Air', role: 'own-air' }];
    const station = await newStation(context, { monitors }).start({ command });
    const header = freshHeader('EAN', { originator: 'PEP', place: '000000' });
    await radio.send(opening(header, attention(1)), ENDING, silence(2));
    await station.logged({ kind: 'saved' });
    expect(station.log({ header })).toMatchObject([{ kind: 'received', result: 'ignored' }]);
    await becomes(station, 'Foreign header', 'warning');
    expect(await station.view()).toMatchObject({ onAir: null, waiting: [] });
    const { weeks } = await station.ask('GET', '/api/review');
    expect(weeks.flatMap(({ incidents }) => incidents)).toMatchObject([
      { kind: 'not-ours', header },
    ]);
  });

  test('bursts that were not read are logged, with all that followed them', async (context) => {
    needs(context, 'multimon-ng', 'sox');
    const { expect } = context;
    const radio = await transmitter(context);
    const station = await newStation(context, { monitors: [radio.monitor] }).start({ command });
    const text = freshHeader('TOR', { place: '04X109' });
    await radio.send(join(opening(text), silence(20), thrice('NNNN'), silence(2)));
    const { audioHash } = await station.logged({ kind: 'saved' });
    const [unread] = station.log({ kind: 'unread' });
    expect(unread).toMatchObject({ text, source: 'Monitor 1' });
    expect(distinct(await multimon(unread.audio))).toEqual([text, 'NNNN']);
    expect(audioHash).toBe(sha256(unread.audio));
    expect(station.log({ kind: 'queued' })).toEqual([]);
    const { reasons } = (await station.view()).readiness;
    expect(reasons.find(({ code }) => code === 'heard')).toMatchObject({
      state: 'check',
      message: expect.stringContaining(text),
    });
    const { stdout } = await tocsin(['decode', unread.audio, '--json']);
    expect(JSON.parse(stdout.split('\n')[0])).toEqual({ at: 0.5, type: 'unread', text });
  });
});
