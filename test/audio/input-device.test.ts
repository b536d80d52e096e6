// A card's input on a silent line, which gives the same zeros as a card that has gone.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { InputDevice } from '../../src-main/audio/card/input-device.ts';
import { needs } from '../support/needs.ts';
import { preloadFrom } from '../support/preload.ts';
import { scratch } from '../support/scratch.ts';
import { RIG_TOOLS, startSoundRig } from '../support/sound-rig.ts';
import { until } from '../support/tocsin.ts';

async function openInput(context, env) {
  const rig = await startSoundRig();
  const over = new AbortController();
  context.onTestFinished(async () => {
    over.abort();
    vi.unstubAllEnvs();
    await rig.close();
  });
  for (const [name, value] of Object.entries({ ...rig.env, ...env })) vi.stubEnv(name, value);
  const input = new InputDevice('air.monitor', 1).read(1, over.signal);
  await once(input, 'data');
  return { rig, input };
}

test('a silent card is kept though the engine is busy, and one that vanishes is noticed', async (context) => {
  needs(context, ...RIG_TOOLS);
  // The threads then wait for each other's memory, as under the systemd unit.
  const { rig, input } = await openInput(context, { MALLOC_ARENA_MAX: '1' });

  await sleep(3500);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 3500);
  await sleep(500);
  expect(input.errored).toBeNull();

  await rig.unplug();
  expect(String(await until(() => input.errored, 'the loss', 30))).toMatch(/the card stopped/);
});

test('a USB card that is pulled out in the middle of a programme is noticed', async (context) => {
  needs(context, ...RIG_TOOLS, 'gcc', 'pacat');
  const folder = scratch(context);
  const library = preloadFrom(join(import.meta.dirname, 'unplugged-card.c'), folder);
  const unplugged = join(folder, 'unplugged');
  const { input } = await openInput(context, { LD_PRELOAD: library, UNPLUGGED: unplugged });
  const programme = spawn('pacat', ['-d', 'air', '/dev/urandom'], { stdio: 'ignore' });
  context.onTestFinished(() => programme.kill('SIGKILL'));
  let soundingBlocks = 0;
  input.on('data', (bytes) => (soundingBlocks += bytes.some(Boolean)));

  await until(() => soundingBlocks > 50, 'four seconds of the programme');
  writeFileSync(unplugged, '');
  expect(String(await until(() => input.errored, 'the loss', 30))).toMatch(/the card stopped/);
});
