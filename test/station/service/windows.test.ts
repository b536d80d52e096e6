// The Windows service, through the real foreign calls, against a stand-in for Windows' libraries.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { reachStation } from '../../../src-main/station/service/control.ts';
import { BUILT } from '../../support/meddling.ts';
import { needs, ROOT } from '../../support/needs.ts';
import { preloadFrom } from '../../support/preload.ts';
import { scratch } from '../../support/scratch.ts';
import { newStation, SETTINGS, tocsin, until } from '../../support/tocsin.ts';
import { stationToStop } from './on-air.ts';

const STOP = 1;
const PAUSE = 2;
const INTERROGATE = 4;
const PRESHUTDOWN = 15;

function windowsLibraries(context) {
  needs(context, 'gcc');
  const folder = scratch(context);
  const library = preloadFrom(join(import.meta.dirname, 'windows.c'), folder);
  for (const name of ['advapi32.dll', 'kernel32.dll']) symlinkSync(library, join(folder, name));
  return { ...process.env, LD_LIBRARY_PATH: folder };
}

/** `engine` waits for a running station other than the one given, and points the test's at it. */
function startService(context, station) {
  const env = { ...windowsLibraries(context), IS_SERVICE: '1' };
  const args = [BUILT, 'service', 'run', `--data=${station.dataDir}`, '--port=0'];
  const child = spawn(process.execPath, args, { env });
  const exited = once(child, 'exit');
  let calls = '';
  child.stdout.on('data', (text) => (calls += text));
  const send = (...controls) => child.stdin.end(controls.map((code) => `${code}\n`).join(''));
  context.onTestFinished(async () => {
    if (!child.stdin.writableEnded) send(STOP);
    await exited;
  });
  async function engine(before = null) {
    const running = await until(async () => {
      const found = await reachStation(station.dataDir);
      found?.leave();
      return found?.pid !== before?.pid && found;
    }, 'an engine');
    station.address = running.address;
    station.token = new URL(running.address).searchParams.get('token');
    return running;
  }
  return { child, exited, send, engine, calls: () => calls.trim().split('\n') };
}

test.concurrent('the service starts the station again after a crash, and a shutdown waits for the end-of-message', async (context) => {
  const station = await stationToStop(context);
  const service = startService(context, station);
  const first = await service.engine();
  context.expect(first.keptBy).toBe('service');
  process.kill(first.pid, 'SIGKILL');
  await service.engine(first);

  await station.goOnAir();
  service.send(INTERROGATE, PAUSE, PRESHUTDOWN);
  await until(() => service.calls().at(-1).includes('state 1'), 'SERVICE_STOPPED');
  context.expect(station.log().at(-1).kind).toBe('stopped');
  await station.expectSafeStop('service was stopped');
  context.expect(await service.exited).toEqual([0, null]);
  const calls = Object.groupBy(service.calls(), (call) => call.split(' ')[0]);
  context.expect({ ...calls }).toEqual({
    service: ['service Tocsin'],
    execution: ['execution state 0x80000001'],
    control: ['control 4 answered 0', 'control 2 answered 120', 'control 15 answered 0'],
    type: [
      'type 0x10 state 4 accepts 0x101 exit 0',
      'type 0x10 state 3 accepts 0x0 exit 0',
      'type 0x10 state 1 accepts 0x0 exit 0',
    ],
  });
});

test.concurrent('a station that cannot start leaves the cause in a file, and starts once it is mended', async (context) => {
  const station = newStation(context, { forward: 7 });
  const service = startService(context, station);
  const errors = join(station.dataDir, 'service-errors.txt');
  await until(() => existsSync(errors) && /forward/.test(readFileSync(errors)), 'the cause');
  writeFileSync(join(station.dataDir, 'station.json'), JSON.stringify(SETTINGS));
  await service.engine();
  await until(() => !existsSync(errors), 'the file to go');
});

test.concurrent('the service takes over from a station that was run by hand', async (context) => {
  const station = await newStation(context).start({ command: [process.execPath, BUILT] });
  const service = startService(context, station);
  const byHand = await service.engine();
  context.expect(byHand).toMatchObject({ pid: station.process.pid, keptBy: null });
  await until(() => service.calls().length > 2, 'the service to run');
  await station.stop();
  context.expect((await service.engine(byHand)).keptBy).toBe('service');
});

test.concurrent('"service run" typed at a terminal says that it is not for that', async (context) => {
  const { status, stderr } = await tocsin(['service', 'run'], { env: windowsLibraries(context) });
  context.expect([status, stderr]).toEqual([2, context.expect.stringContaining('Only Windows')]);
});

test.concurrent('on Windows the desktop app asks to hear of a log-off before any other program', (context) => {
  const system = JSON.stringify(join(ROOT, 'src-main', 'system', 'system.ts'));
  const script = `import(${system}).then(({ SYSTEMS }) => SYSTEMS.windows.raiseShutdownPriority())`;
  const calls = execFileSync(process.execPath, ['-e', script], { env: windowsLibraries(context) });
  context.expect(String(calls)).toBe('shutdown level 0x3ff\n');
});
