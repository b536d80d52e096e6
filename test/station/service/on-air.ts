// A station in the middle of an alert, and how to tell that it was stopped safely.
import { spawn } from 'node:child_process';
import { freshXml } from '../../support/cap.ts';
import { freePort } from '../../support/devices.ts';
import { BUILT } from '../../support/meddling.ts';
import { distinct, multimon } from '../../support/multimon.ts';
import { needs } from '../../support/needs.ts';
import { newStation, until } from '../../support/tocsin.ts';

/** In a process of its own, so that it answers while the test's is blocked. */
async function relayBox(context, port) {
  const box = spawn(process.execPath, [BUILT, 'simulate', 'numato', `--listen=${port}`]);
  context.onTestFinished(() => void box.kill('SIGKILL'));
  let said = '';
  for (const output of [box.stdout, box.stderr]) output.on('data', (text) => (said += text));
  await until(() => said.includes('Simulating'), 'the relay box');
  return { becomes: (state) => until(() => said.endsWith(`Relay 0 ${state}\n`), `relay ${state}`) };
}

/** Not yet started. */
export async function stationToStop(context, settings = {}) {
  needs(context, 'multimon-ng', 'sox');
  const port = await freePort();
  const relay = await relayBox(context, port);
  const link = { type: 'tcp', host: '127.0.0.1', port };
  const devices = [{ type: 'numato', link, outputs: [{ line: 0, signal: 'air' }] }];
  const station = newStation(context, { devices, ...settings });

  async function goOnAir() {
    station.drop('tornado.xml', freshXml());
    await relay.becomes('closed');
    await until(async () => (await station.view()).onAir?.parts.length > 1, 'the whole header');
  }

  async function expectSafeStop(cause) {
    const { reason } = await station.logged({ kind: 'stopped' });
    const [{ result, audio, header }] = station.log({ kind: 'air-end' });
    context.expect(reason).toMatch(cause);
    context
      .expect([result, ...distinct(await multimon(audio))])
      .toEqual(['shutdown', header, 'NNNN']);
    await relay.becomes('open');
  }
  return Object.assign(station, { goOnAir, expectSafeStop });
}
