// A real station whose sound card, voice, workers or engine fail.
import { spawn } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { test, vi } from 'vitest';
import { BUILT, meddled, order } from '../support/meddling.ts';
import { multimon } from '../support/multimon.ts';
import { needs } from '../support/needs.ts';
import { freshHeader, opening, transmitter } from '../support/off-air.ts';
import { scratch } from '../support/scratch.ts';
import { RIG_TOOLS, startSoundRig } from '../support/sound-rig.ts';
import { newStation, until } from '../support/tocsin.ts';
import { alertXml, panel, QUICK } from './troubled.ts';

// Each test starts several processes, one after another.
vi.setConfig({ testTimeout: 180_000 });

const DAY_MS = 86_400_000;
/** Prints each datagram that comes to a Unix socket, which Node cannot open. */
const LISTENER = `
import socket, sys
listener = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
listener.bind(sys.argv[1])
while True: print(listener.recv(4096).decode(), flush=True)`;

test.concurrent('when a sound card that vanished on air is back, the end-of-message and the alert go out', async (context) => {
  const { expect } = context;
  needs(context, 'multimon-ng', 'sox', ...RIG_TOOLS);
  const rig = await startSoundRig();
  context.onTestFinished(() => rig.close());
  const station = newStation(context, { audio: { findVoices: false } });
  await station.start(meddled({ env: rig.env }));
  station.drop('a.xml', alertXml('a'));
  await until(async () => (await station.view()).onAir?.parts.length > 0, 'the header');
  await rig.unplug();
  expect(await panel(station, 'Audio output', 'fault')).toMatch(/No alert can air/);
  await station.logged({ kind: 'air-end', result: 'failed' });

  const air = await rig.plugIn(rig.record);
  const { header } = await station.logged({ kind: 'air-end', result: 'aired' });
  const heard = await multimon(await air.stop());
  expect(heard.filter((line, i) => line !== heard[i - 1])).toEqual(['NNNN', header, 'NNNN']);
  await panel(station, 'Audio output', null);
});

test.concurrent('a speech engine that hangs gives way to the built-in voice, and shows on the panel', async (context) => {
  const voices = [{ language: 'en', command: ['sleep', '60'] }];
  const station = newStation(context, { audio: { output: 'none', findVoices: false, voices } });
  await station.start(meddled({ pace: 3 }));
  station.drop('a.xml', alertXml('a', { event: 'TOR' }));
  context.expect(await station.logged({ kind: 'air-end' })).toMatchObject({
    result: 'aired',
    reason: context.expect.stringMatching(/ran to its end.*another was used: it took too long/),
  });
  context.expect(await panel(station, 'Self-test', 'warning')).toMatch(/sleep.*took too long/);
});

test.concurrent("dead workers are replaced: a monitor's decoder, and the voice in mid-alert", async (context) => {
  const radio = await transmitter(context);
  const station = await newStation(context, { monitors: [radio.monitor] }).start(QUICK);
  await radio.send(opening(freshHeader('SVR')));
  await station.logged({ kind: 'received', event: 'SVR' });
  await order(station, 'endWorkers', 0);
  await radio.send(new Float32Array(22_050));
  const { reason } = await station.logged({ kind: 'fault', result: 'fault' });
  context.expect(reason).toMatch(/its decoder failed/);
  await station.logged({ kind: 'recovered' });
  await radio.send(opening(freshHeader('FFW')));
  await station.logged({ kind: 'received', event: 'FFW' });

  await order(station, 'doomWorkers', 1);
  station.drop('a.xml', alertXml('a', { event: 'TOR' }));
  context
    .expect((await station.logged({ kind: 'air-end' })).reason)
    .toMatch(/^It ran to its end\. The station has no sound output[^.]*\.$/);
});

test.concurrent('the self-test runs daily in silence, and shows a voice that cannot be made', async (context) => {
  const { expect } = context;
  const station = await newStation(context).start(meddled());
  await order(station, 'passTime', DAY_MS);
  await station.logged({ kind: 'note', source: 'Self-test' });

  await order(station, 'endWorkers', 1000);
  await order(station, 'passTime', DAY_MS);
  expect(await panel(station, 'Self-test', 'fault')).toMatch(/it had no voice.*worker failed/);
  await order(station, 'doomWorkers', 0);
  await order(station, 'passTime', DAY_MS / 24);
  await station.logged({ kind: 'recovered', source: 'Self-test' });
  expect([station.log({ kind: 'received' }), station.log({ kind: 'air-start' })]).toEqual([[], []]);
  expect(existsSync(join(station.dataDir, 'audio'))).toBe(false);
});

test.concurrent('systemd hears from an engine under its launcher until it hangs', async (context) => {
  const { expect } = context;
  needs(context, 'python3', 'systemd-notify');
  const folder = scratch(context);
  const [socket, older] = [join(folder, 'notify'), join(folder, 'older.cjs')];
  const listener = spawn('python3', ['-c', LISTENER, socket]);
  context.onTestFinished(() => listener.kill());
  let heard = '';
  listener.stdout.on('data', (text) => (heard += text));
  const notices = () => heard.match(/(READY|WATCHDOG|STOPPING)=1/g) ?? [];
  await until(() => existsSync(socket), 'the socket');

  // The first process takes itself for Node 20, and is the one that systemd would name.
  writeFileSync(older, `Object.defineProperty(process.versions, 'node', { value: '20.0.0' });`);
  const meddler = meddled().command.slice(1, 3).join(' ');
  const launch = {
    command: ['sh', '-c', 'WATCHDOG_PID=$$ exec "$@"', '-', process.execPath, '-r', older, BUILT],
    env: { NOTIFY_SOCKET: socket, WATCHDOG_USEC: '800000', NODE_OPTIONS: meddler },
  };
  const station = await newStation(context).start(launch);
  const { pid } = station.process;
  const engine = Number(readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8'));
  expect(engine).toBeGreaterThan(0);
  await until(() => notices().length > 3 && heard.includes('READY=1'), 'the notices');
  await order(station, 'hang');
  await sleep(2000);
  const before = notices().length;
  await sleep(1600);
  const after = notices().length;
  // What the unit's WatchdogSignal and KillMode do.
  process.kill(engine, 'SIGKILL');
  await station.stop('SIGKILL');
  expect(after).toBe(before);

  await station.start(launch);
  expect(await station.stop()).toBe(0);
  await until(() => heard.includes('STOPPING=1'), 'the last notice');
});
