// A card's input on a silent line, which gives the same zeros as a card that has gone.
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { InputDevice } from '../../src-main/audio/capture/input-device.ts';
import { needs } from '../support/needs.ts';
import { RIG_TOOLS, startSoundRig } from '../support/sound-rig.ts';

test('a silent card is kept though the engine is busy, and one that vanishes is noticed', async (context) => {
  needs(context, ...RIG_TOOLS);
  const rig = await startSoundRig();
  context.onTestFinished(() => rig.close());
  Object.assign(process.env, rig.env);
  const over = new AbortController();
  context.onTestFinished(() => over.abort());
  const input = new InputDevice('air.monitor', 1).read(1, over.signal);
  await once(input, 'data');

  await sleep(3500);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 3500);
  await sleep(500);
  expect(input.errored).toBeNull();

  await rig.unplug();
  expect(String(await once(input, 'error'))).toMatch(/the card stopped/);
});
