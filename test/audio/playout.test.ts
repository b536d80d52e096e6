import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, describe, test, vi } from 'vitest';
import { listOutputs } from '../../src-main/audio/card/inventory.ts';
import { openPlayout } from '../../src-main/audio/playout.ts';
import { audioSettings } from '../../src-main/audio/settings.ts';
import { fromPcm16 } from '../../src-main/audio/wav.ts';
import { multimon } from '../support/multimon.ts';
import { findTool, needs } from '../support/needs.ts';
import { scratch } from '../support/scratch.ts';
import { REAL_TIME, RIG_TOOLS, startSoundRig } from '../support/sound-rig.ts';
import {
  activation,
  HEADER,
  lengthOf,
  linked,
  plan,
  RATE,
  recorded,
  rendererFor,
  samplesOf,
  sounds,
  spoken,
  tone,
  toneWav,
  WHOLE,
} from './fixtures.ts';

const TOOLS = [...RIG_TOOLS, 'multimon-ng', 'sox'];
const PATIENTLY = { timeout: 60_000 };

async function station(context, output, rendererOptions = {}) {
  const renderer = rendererFor(context, rendererOptions);
  const faults = [];
  const settings = audioSettings.parse({ output });
  const playout = await openPlayout({
    renderer,
    settings,
    onHealth: (fault) => faults.push(fault),
  });
  context.onTestFinished(() => playout.close());
  const recordTo = join(scratch(context), 'aired', 'air.wav');
  const parts = [];

  /** `at` names a kind of part, and what to do when it starts. */
  function play(what, { at = {}, ...options } = {}) {
    const onPart = (part) => {
      parts.push(part);
      at[part.kind]?.(transmission);
    };
    const transmission = playout.play(what, { recordTo, onPart, ...options });
    return transmission;
  }
  const kinds = () => parts.map((part) => part.kind);
  return {
    renderer,
    playout,
    faults,
    parts,
    kinds,
    play,
    recordTo,
    aired: () => readFileSync(recordTo),
  };
}

const stop = (transmission) => transmission.stop();
const stopAfter = (ms) => (transmission) => setTimeout(stop, ms, transmission);

// One rig for all, because a process has one environment. Each test has a sink of its own.
let rig;
beforeAll(async () => {
  if (!TOOLS.every(findTool)) return;
  rig = await startSoundRig({ sinks: ['stopped', 'later'] });
  Object.assign(process.env, rig.env);
});
afterAll(() => rig?.close());

describe.concurrent('through a sound card', REAL_TIME, () => {
  test('an activation airs without a gap, though the engine is busy', async (context) => {
    needs(context, ...TOOLS);
    const { expect } = context;
    const { play, faults, kinds, aired } = await station(context, 'default');
    const recording = await rig.record('air', RATE);
    const block = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 400);
    const what = activation([spoken('Take cover now')], { attention: 'two-tone' });
    const outcome = await play(what, { at: { header: block, attention: block, message: block } })
      .done;
    const heard = await recording.stop();
    expect(outcome).toEqual({
      hasLoss: false,
      result: 'aired',
      reason: null,
      messageComplete: true,
      endOfMessageOwed: false,
      notes: [],
      recorded: true,
    });
    expect(faults).toEqual([null]);
    expect(kinds()).toEqual(['header', 'attention', 'message', 'end-of-message']);
    expect(await multimon(heard, RATE)).toEqual(WHOLE);
    const lengths = (samples) => sounds(samples).map(([from, to]) => to - from);
    expect(lengths(fromPcm16(heard))).toEqual(
      lengths(samplesOf(aired())).map((seconds) => expect.closeTo(seconds, 1)),
    );
  });

  test('a stop cuts the message and sends the end-of-message', async (context) => {
    needs(context, ...TOOLS);
    const { play, aired } = await station(context, 'Stopped');
    const recording = await rig.record('stopped');
    const outcome = await play(activation([recorded(toneWav(30))]), {
      at: { message: stopAfter(300) },
    }).done;
    const heard = await recording.stop();
    context.expect(outcome).toMatchObject({ result: 'stopped', messageComplete: false });
    context.expect(await multimon(heard)).toEqual(WHOLE);
    context.expect(await multimon(aired())).toEqual(WHOLE);
    const [from, to] = sounds(fromPcm16(heard), 0.4, 22050)[3];
    context.expect(to - from).toBeLessThan(3);
  });

  test('the output can be changed, and an end-of-message sent alone', async (context) => {
    needs(context, ...TOOLS);
    const { playout, recordTo } = await station(context, 'none');
    context.expect(await listOutputs()).toContain('later');
    await playout.setOutput('later');
    const recording = await rig.record('later');
    context.expect((await playout.sendEndOfMessage({ recordTo }).done).result).toBe('aired');
    context.expect(await multimon(await recording.stop())).toEqual(['NNNN', 'NNNN', 'NNNN']);
  });

  test('with no card nothing is said to have aired', async (context) => {
    needs(context, ...TOOLS);
    const { play, faults, parts } = await station(context, 'Studio B');
    const outcome = await play(activation([])).done;
    context
      .expect(faults)
      .toEqual([context.expect.stringMatching(/"Studio B" cannot be opened.*"air"/)]);
    context.expect(outcome).toMatchObject({ result: 'failed', recorded: false });
    context.expect(parts).toEqual([]);
  });
});

describe.concurrent('on the output "none"', () => {
  test('it takes real time, and records what render() makes', async (context) => {
    const { expect } = context;
    const { play, parts, renderer, aired } = await station(context, 'none');
    const what = activation([]);
    const started = Date.now();
    const outcome = await play(what, { leadMs: 500 }).done;
    const { wav } = await renderer.render(what);
    expect(outcome).toMatchObject({ result: 'aired', messageComplete: true, recorded: true });
    expect(Date.now() - started).toBeGreaterThan(1000 * lengthOf(wav) + 490);
    expect(parts[0].startedAt - started).toBeGreaterThan(495);
    expect(parts[1].startedAt - parts[0].startedAt).toBeCloseTo(1000 * parts[0].seconds, -2);
    expect(
      aired()
        .subarray(44 - wav.length)
        .equals(wav.subarray(44)),
    ).toBe(true);
  });

  test('a stop before the first tone sends nothing', async (context) => {
    const { play, parts } = await station(context, 'none');
    const transmission = play(activation([]), { leadMs: 20_000 });
    await sleep(50);
    transmission.stop();
    context.expect((await transmission.done).result).toBe('stopped');
    context.expect(parts).toEqual([]);
  });

  test('closing in the first burst still sends the end-of-message', async (context) => {
    needs(context, 'multimon-ng', 'sox');
    const { play, playout, aired } = await station(context, 'none');
    const { done } = play(activation([spoken('Go')]), { at: { header: () => playout.close() } });
    context.expect(await done).toMatchObject({ result: 'stopped', endOfMessageOwed: false });
    context.expect((await multimon(aired())).slice(-3)).toEqual(['NNNN', 'NNNN', 'NNNN']);
    context.expect((await play(activation([])).done).result).toBe('failed');
  });

  test('a stop lets an end-of-message finish, and drops the language after it', async (context) => {
    needs(context, 'multimon-ng', 'sox');
    const { play, kinds, aired } = await station(context, 'none');
    const voices = [recorded(toneWav(1)), recorded(toneWav(119), '', 'es-US')];
    const outcome = await play(activation(voices), { at: { 'end-of-message': stop } }).done;
    context.expect(outcome).toMatchObject({ result: 'stopped', messageComplete: true });
    context.expect(kinds()).toEqual(['header', 'message', 'end-of-message']);
    context.expect(await multimon(aired())).toEqual(WHOLE);
  });

  test('a disk error never stops air', async (context) => {
    const { play } = await station(context, 'none');
    const file = join(scratch(context), 'file');
    writeFileSync(file, '');
    const what = { header: null, audio: plan([recorded(toneWav(1))]) };
    const outcome = await play(what, { recordTo: join(file, 'air.wav') }).done;
    context.expect(outcome).toMatchObject({ result: 'aired', recorded: false });
    context.expect(outcome.notes.join()).toContain('could not be saved');
  });

  test('a Canadian alert with nothing to say has failed', async (context) => {
    const { play, parts } = await station(context, 'none');
    const audio = plan([recorded(Buffer.from('broken'))], { attention: 'canadian' });
    context.expect((await play({ header: null, audio }).done).result).toBe('failed');
    context.expect(parts).toEqual([]);
  });
});

// Alone, since the tests beside it would hold up its source, which runs in this process.
test('live audio that comes in fits and starts airs without a gap', async (context) => {
  async function* chunks() {
    const started = performance.now();
    for (let i = 0; i < 16; i++) {
      await sleep(Math.max(0, started + 500 * i + (i % 3) * 300 - performance.now()));
      yield tone(0.5, 16000);
    }
  }
  const findRecording = async () => ({ kind: 'live', rate: 16000, chunks: chunks() });
  const { play, parts, aired } = await station(context, 'none', { findRecording });
  const outcome = await play({ header: HEADER, audio: plan([linked()]) }).done;
  const [from, to] = sounds(samplesOf(aired()), 0.005)[3];
  context.expect(outcome).toMatchObject({ result: 'aired', messageComplete: true });
  context.expect(parts[1]).toMatchObject({ kind: 'message', seconds: null });
  context.expect(to - from).toBeCloseTo(8, 1);
});

test('a card that vanishes on air fails the activation, and is taken back', async (context) => {
  needs(context, ...TOOLS);
  const { expect } = context;
  const { play, playout, faults, aired, recordTo } = await station(context, 'default');
  const unplug = () => setTimeout(rig.unplug, 1200);
  const outcome = await play(activation([]), { at: { header: unplug } }).done;
  expect(outcome).toMatchObject({ result: 'failed', endOfMessageOwed: true, recorded: true });
  expect(aired().readUInt32LE(40)).toBe(aired().length - 44);
  expect(faults[1]).toMatch(/was lost/);
  await rig.plugIn();
  await vi.waitFor(() => expect(faults.at(-1)).toBeNull(), PATIENTLY);
  expect((await playout.sendEndOfMessage({ recordTo }).done).result).toBe('aired');
});
