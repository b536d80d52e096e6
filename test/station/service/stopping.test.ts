// Every way of stopping a station in the middle of an alert.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { test } from 'vitest';
import { freshXml } from '../../support/cap.ts';
import { BUILT } from '../../support/meddling.ts';
import { distinct, multimon } from '../../support/multimon.ts';
import { needs } from '../../support/needs.ts';
import { REAL_TIME, RIG_TOOLS, startSoundRig } from '../../support/sound-rig.ts';
import { newStation, tocsin, until } from '../../support/tocsin.ts';
import { stationToStop } from './on-air.ts';

const SIGNALS = ['SIGQUIT', 'SIGHUP', 'SIGINT', 'SIGTERM'];
const DIRECT = [process.execPath, BUILT];
const OLD_NODE = join(import.meta.dirname, 'old-windows-node.ts');
const LAUNCHER = [process.execPath, '--import', OLD_NODE, BUILT];

/** Runs a command on a terminal of its own, and closes that when its own input ends. */
const TERMINAL = `
import os, pty, select, sys
pid, terminal = pty.fork()
if pid == 0:
    os.execv(sys.argv[1], sys.argv[1:])
while 0 not in select.select([0, terminal], [], [])[0]:
    os.write(1, os.read(terminal, 4096).replace(b"\\r", b""))
os.close(terminal)
sys.exit(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))
`;

function withDescendants(pid) {
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g) ?? [];
  return [pid, ...children.map(Number).flatMap(withDescendants)];
}

test.concurrent.for(SIGNALS)(
  '%s to the launcher is passed on as a message, since kill() on Windows ends a child outright',
  async (signal, context) => {
    const station = await stationToStop(context);
    await station.start({ command: LAUNCHER });
    await station.goOnAir();
    context.expect(await station.stop(signal)).toBe(0);
    await station.expectSafeStop(signal);
  },
);

test(
  'every signal, sent to every process at once, leaves the sound card to play the end-of-message',
  REAL_TIME,
  async (context) => {
    needs(context, ...RIG_TOOLS);
    const rig = await startSoundRig();
    context.onTestFinished(rig.close);
    const air = await rig.record();
    const station = await stationToStop(context, {
      audio: { output: 'default', findVoices: false },
    });
    await station.start({ command: LAUNCHER, env: rig.env });
    await station.goOnAir();
    const processes = withDescendants(station.process.pid);
    context.expect(processes).toHaveLength(3);
    for (const signal of SIGNALS) for (const pid of processes) process.kill(pid, signal);
    context.expect(await station.exited).toEqual([0, null]);
    await station.expectSafeStop(/SIG/);
    await until(
      async () => distinct(await multimon(air.pcm())).at(-1) === 'NNNN',
      'the end-of-message on the card',
      20,
    );
  },
);

test.concurrent('a terminal that is closed', async (context) => {
  needs(context, 'python3');
  const station = await stationToStop(context);
  await station.start({ command: ['python3', '-c', TERMINAL, ...LAUNCHER] });
  await station.goOnAir();
  station.process.stdin.end();
  context.expect(await station.exited).toEqual([0, null]);
  await station.expectSafeStop('terminal was closed');
});

test.concurrent('"tocsin stop" returns when the air is clear and the station has gone', async (context) => {
  const station = await stationToStop(context);
  const data = ['--data', station.dataDir];
  await station.start({ command: DIRECT });
  context.expect(await tocsin(['status', ...data])).toMatchObject({
    status: 0,
    stdout: `Console: ${station.address}\n`,
  });
  await station.goOnAir();
  context.expect((await tocsin(['stop', ...data])).status).toBe(0);
  context.expect(station.log().at(-1).kind).toBe('stopped');
  await station.expectSafeStop('"tocsin stop"');
  context.expect(await tocsin(['stop', ...data])).toMatchObject({
    status: 1,
    stderr: `No station is running on ${station.dataDir}.\n`,
  });
});

test.concurrent('only whoever may read the data folder can stop the station', async (context) => {
  const station = await newStation(context).start({ command: DIRECT });
  const file = join(station.dataDir, 'running.json');
  context.expect(statSync(file).mode & 0o077).toBe(0);
  const running = JSON.parse(readFileSync(file, 'utf8'));
  const wrongKeys = ['stop command', station.token, 'x'.repeat(100_000)];
  for (const key of wrongKeys) {
    const socket = connect(running.port, '127.0.0.1').on('error', () => {});
    socket.resume().write(`${key}\nstop command\n`);
    await new Promise((closed) => socket.on('close', closed));
  }
  station.drop('a.xml', freshXml());
  await station.logged({ kind: 'air-start' });

  writeFileSync(file, '{"port":');
  const { status, stderr } = await tocsin(['stop', '--data', station.dataDir]);
  context.expect([status, stderr]).toEqual([1, context.expect.stringContaining('does not answer')]);
});

test.concurrent('a request that comes while the engine is still loading is not lost', async (context) => {
  const station = newStation(context);
  const [program, ...args] = [...LAUNCHER, 'serve', '--headless', '--port=0'];
  station.process = spawn(program, [...args, '--data', station.dataDir], {
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  station.exited = once(station.process, 'exit');
  station.process.send('stop');
  context.expect(await station.exited).toEqual([0, null]);
  context.expect(station.log().at(-1).kind).toBe('stopped');
});
