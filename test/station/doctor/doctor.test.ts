import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { test } from 'vitest';
import { certify } from '../../support/authority.ts';
import { cable, freePort } from '../../support/devices.ts';
import { needs } from '../../support/needs.ts';
import { RIG_TOOLS, startSoundRig } from '../../support/sound-rig.ts';
import { jsonLines, newStation, tocsin } from '../../support/tocsin.ts';

async function feedWithClock(context, aheadMs) {
  const server = createServer((_request, response) =>
    response.setHeader('date', new Date(Date.now() + aheadMs).toUTCString()).end('<feed/>'),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  context.onTestFinished(() => server.close().closeAllConnections());
  return server.address().port;
}

async function examine(context, station) {
  const rig = await startSoundRig();
  context.onTestFinished(() => rig.close());
  const options = { env: { ...process.env, ...rig.env } };
  const { status, stdout } = await tocsin(['doctor', '--json', '--data', station.dataDir], options);
  const lines = jsonLines(stdout).map(({ subject, state, message }) => [
    subject,
    `${state}: ${message}`,
  ]);
  return { status, ...Object.fromEntries(lines) };
}

test.concurrent('a sound station passes every check', async (context) => {
  needs(context, 'openssl', ...RIG_TOOLS);
  const port = await feedWithClock(context, 0);
  const trust = certify('/CN=Agency').path;
  const station = newStation(context, {
    sources: [{ type: 'ipaws', url: `http://127.0.0.1:${port}/`, trust }],
    audio: { output: 'air', findVoices: false },
    monitors: [1, 2].map((channel) => ({ type: 'card', device: 'air.monitor', channel })),
    devices: [(await cable(context, 'serial')).near, { type: 'tcp', host: '127.0.0.1', port }].map(
      (link) => ({ type: 'generic-cg', link }),
    ),
  });
  const { status, Disk, ...findings } = await examine(context, station);
  context.expect(Object.values(findings).filter((line) => !line.startsWith('ok'))).toEqual([]);
  context.expect([status, Object.keys(findings).length]).toEqual([0, 12]);
  context.expect(Disk).toContain('GB free');
});

test.concurrent('two monitors on one channel of one card are warned of', async (context) => {
  needs(context, ...RIG_TOOLS);
  const monitors = ['air.monitor', 'AIR.Monitor'].map((device) => ({ type: 'card', device }));
  const station = newStation(context, { audio: { output: 'none', findVoices: false }, monitors });
  const findings = await examine(context, station);
  context.expect(findings.Sound).toMatch(/^warning/);
  context.expect(findings['Monitor 1']).toMatch(/^ok/);
  context.expect(findings['Monitor 2']).toMatch(/^warning: .*same input as Monitor 1/);
});

test.concurrent('each failure is named, with what to do', async (context) => {
  needs(context, 'openssl', ...RIG_TOOLS);
  const [slow, dead] = [await feedWithClock(context, -3_600_000), await freePort()];
  const trust = certify('/CN=Agency', { days: 10 }).path;
  const station = newStation(context, {
    sources: [
      { type: 'feed', name: 'A', url: `http://127.0.0.1:${slow}/`, trust },
      { type: 'feed', name: 'B', url: `http://127.0.0.1:${dead}/` },
    ],
    audio: { output: 'USB', findVoices: false, voices: [{ language: 'en', command: ['false'] }] },
    monitors: [{ type: 'card', device: 'tuner' }],
    devices: [
      { type: 'generic-cg', name: 'CG', link: { type: 'serial', path: '/dev/no-such-port' } },
      { type: 'alpha-sign', name: 'Sign', link: { type: 'tcp', host: '127.0.0.1', port: dead } },
    ],
  });
  writeFileSync(join(station.dataDir, 'log.sqlite'), 'not a database, and long enough to be read');
  const like = (pattern) => context.expect.stringMatching(pattern);
  context.expect(await examine(context, station)).toMatchObject({
    status: 1,
    Clock: like(/^fault: .*60 minutes ahead.*Set the clock/),
    'Source B': like(/^fault: .*Check its address/),
    'Certificates of A': like(/^warning: .*expires on.*Add its replacement/),
    Sound: like(/^fault: .*set audio.output.*"air"/),
    'Monitor 1': like(/^fault: .*"air.monitor"/),
    'Voice en-US': like(/^warning: .*audio.voices/),
    CG: like(/^fault: .*tocsin ports/),
    Sign: like(/^fault: .*Check its power/),
    Log: like(/^fault: .*tocsin restore/),
  });
});
