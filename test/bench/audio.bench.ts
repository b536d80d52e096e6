// The audio layer: time to the first tone, time to make speech, and memory.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { openPlayout } from '../../src-main/audio/playout.ts';
import { createRenderer } from '../../src-main/audio/renderer.ts';
import { audioSettings } from '../../src-main/audio/settings.ts';
import { findTool } from '../support/needs.ts';
import { RIG_TOOLS, startSoundRig } from '../support/sound-rig.ts';

const HEADER = 'ZCZC-WXR-TOR-040109+0030-1401956-KXYZ/FM -';
const TEXT =
  'Move to a basement or an interior room on the lowest floor of a sturdy building. '.repeat(22);
const PLAYS = 20;

const rows = {};
const planOf = (voice, more = {}) => ({
  attention: 'two-tone',
  voices: [{ language: 'en-US', recording: null, speech: [], ...voice }],
  fallback: null,
  unlimited: false,
  ...more,
});
const speech = planOf({ speech: [{ language: 'en-US', text: TEXT }] });
const rendererWith = (given, findRecording = undefined) =>
  createRenderer({ settings: audioSettings.parse(given), baseDir: '.', findRecording });
const residentMb = () => Math.round(process.memoryUsage.rss() / 2 ** 20);

async function seconds(work) {
  const started = performance.now();
  await work();
  return `${((performance.now() - started) / 1000).toFixed(1)} s`;
}

function playerMemory() {
  const children = readFileSync(`/proc/self/task/${process.pid}/children`, 'utf8')
    .trim()
    .split(' ');
  const pid = children.find((id) => readFileSync(`/proc/${id}/cmdline`, 'utf8').includes('player'));
  const report = readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8');
  const mb = (name) =>
    Math.round(Number(new RegExp(`^${name}: +(\\d+)`, 'm').exec(report)[1]) / 1024);
  return `${mb('Rss')} MB resident, ${mb('Private_Dirty')} MB of it its own`;
}

async function throughTheCard(folder) {
  const rig = await startSoundRig();
  Object.assign(process.env, rig.env);
  const renderer = rendererWith({ findVoices: false });
  const playout = await openPlayout({ renderer, settings: audioSettings.parse({}), onHealth() {} });
  rows["card's process, idle"] = playerMemory();
  for (const header of [HEADER, null]) {
    const delays = [];
    for (let i = 0; i < (header ? PLAYS / 4 : PLAYS); i++) {
      const audio = { ...speech, attention: header ? 'two-tone' : 'canadian' };
      const asked = Date.now();
      const transmission = playout.play(
        { header, audio },
        {
          recordTo: join(folder, 'air.wav'),
          onPart(part) {
            if (part.kind !== 'end-of-message') delays.push(part.startedAt - asked);
            transmission.stop();
          },
        },
      );
      await transmission.done;
      await sleep(100);
    }
    delays.sort((a, b) => a - b);
    rows[`play() to first tone, ${header ? 'US' : 'Canada'}`] =
      `median ${delays[delays.length >> 1]} ms, worst of ${delays.length} ${delays.at(-1)} ms`;
  }
  await sleep(3000);
  rows["card's process, afterwards"] = playerMemory();
  await playout.close();
  await renderer.close();
  await rig.close();
}

async function anHourLive() {
  const second = Float32Array.from({ length: 8000 }, (_, i) => 0.1 * Math.sin(i / 3));
  async function* chunks() {
    for (let i = 0; i < 3600; i++) yield second;
  }
  const renderer = rendererWith({}, async () => ({ kind: 'live', rate: 8000, chunks: chunks() }));
  const over = new AbortController();
  const audio = planOf({ recording: { kind: 'link' } }, { unlimited: true });
  let position = 0;
  const run = { signal: over.signal, leadSeconds: 0, position: () => position, note() {} };
  const peaks = [0, 0, 0, 0];
  for await (const { samples } of renderer.sequence({ header: HEADER, audio }, run)) {
    position += samples.length / 48000;
    const quarter = Math.min(3, Math.floor(position / 900));
    peaks[quarter] = Math.max(peaks[quarter], residentMb());
  }
  over.abort();
  await renderer.close();
  rows['an hour live, peak by quarter'] = `${peaks.join(', ')} MB`;
}

const folder = mkdtempSync(join(tmpdir(), 'tocsin-bench-'));
const builtIn = rendererWith({ findVoices: false });
rows['this process, before any speech'] = `${residentMb()} MB`;
rows['1,800 characters, built in'] = await seconds(() => builtIn.renderMessage(speech));
await sleep(10_000);
rows['this process, 10 s later'] = `${residentMb()} MB`;
const best = rendererWith({});
rows['1,800 characters, best voice found'] = await seconds(() => best.renderMessage(speech));
if (findTool('flite')) {
  const args = ['-voice', 'rms', '-t', TEXT, '-o', join(folder, 'flite.wav')];
  rows['1,800 characters, flite alone'] = await seconds(() => execFileSync('flite', args));
}
await Promise.all([builtIn.close(), best.close()]);
if (RIG_TOOLS.every(findTool)) await throughTheCard(folder);
await anHourLive();
rmSync(folder, { recursive: true });
console.table(rows);
