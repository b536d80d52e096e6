// Real links for driver tests: pseudo-terminal pairs and loopback ports.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, rmSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { IDLE } from '../../drivers/contract.ts';
import { linkSettings } from '../../drivers/kit/links/settings.ts';
import { deviceSettings } from '../../drivers/registry.ts';
import { Capture } from '../../src-main/capture/capture.ts';
import { startRecorded } from '../../src-main/capture/recorded-device.ts';
import { deviceAlert } from '../../src-main/devices/state.ts';
import { verdictOn } from './cap.ts';
import { needs } from './needs.ts';
import { scratch } from './scratch.ts';
import { until } from './tocsin.ts';

/** Below the range that the system hands out, so that no other test's socket takes it meanwhile. */
export async function freePort() {
  for (;;) {
    const port = 10_000 + Math.floor(Math.random() * 20_000);
    const server = createServer().listen(port, '127.0.0.1');
    if (!(await once(server, 'listening').catch(() => false))) continue;
    await once(server.close(), 'close');
    return port;
  }
}

async function nullModem(context) {
  needs(context, 'socat');
  const folder = scratch(context);
  const paths = ['near', 'far'].map((name) => join(folder, name));
  const ends = [join(folder, 'plug'), paths[1]];
  let socat;
  /** Opening a port empties it, so the device's end can be opened in `first`, before Tocsin's. */
  async function plugIn(first = async () => {}) {
    socat = spawn(
      'socat',
      ends.map((path) => `pty,raw,echo=0,link=${path}`),
    );
    await until(() => ends.every((path) => existsSync(path)), 'socat');
    await first();
    symlinkSync(ends[0], paths[0]);
  }
  async function unplug() {
    if (socat.kill()) await once(socat, 'exit');
    rmSync(paths[0], { force: true });
  }
  await plugIn();
  context.onTestFinished(unplug);
  const [near, far] = paths.map((path) => linkSettings.parse({ type: 'serial', path }));
  return { near, far, unplug, plugIn };
}

/** Link settings for Tocsin's end (`near`) and the device's. A serial cable can be unplugged. */
export async function cable(context, type) {
  if (type === 'serial') return nullModem(context);
  const [host, port] = ['127.0.0.1', await freePort()];
  const far = {
    tcp: { type: 'tcp-server', port },
    'tcp-server': { type: 'tcp', host, port },
    udp: { type, localPort: port },
  }[type];
  return { near: linkSettings.parse({ type, host, port }), far: linkSettings.parse(far) };
}

/** Starts a driver by itself, and keeps what it tells the station, and its capture. */
export function drive(context, settings, extra = {}) {
  const told = { health: [], requests: [], holdOff: [], endec: [], notes: [] };
  const parsed = deviceSettings.parse(settings);
  const host = {
    name: 'Test device',
    station: { id: 'KXYZ/FM', timeZone: 'America/Chicago', languages: ['en-US', 'es-US'] },
    now: Date.now,
    report: (report) => told.health.push(report),
    request: (request) => told.requests.push(request),
    holdOff: (on) => told.holdOff.push(on),
    note: (reason) => told.notes.push(reason),
    tellEndec: (report) => told.endec.push(report),
    picture: async () => null,
    voice: async () => null,
    ...extra,
  };
  const { name, station, now } = host;
  const capture = new Capture({ group: 'device', name, settings: parsed, station }, now);
  const device = startRecorded(parsed, host, capture);
  context.onTestFinished(() => device.stop());
  const becomes = (state) =>
    until(
      () => told.health.at(-1)?.state === state && told.health.at(-1),
      () => `${state} in ${JSON.stringify(told.health)}`,
    );
  return { device, told, becomes, capture };
}

/** Starts a driver's simulator, and keeps its lines. */
export function simulated(context, driver, link) {
  const lines = [];
  const simulator = driver.simulate(link, (line) => lines.push(line));
  context.onTestFinished(() => simulator.stop());
  const says = (pattern, nth = 1) =>
    until(
      () => lines.filter((line) => pattern.test(line))[nth - 1],
      () => `${pattern} in ${JSON.stringify(lines)}`,
    );
  return { simulator, lines, says };
}

/** The station's state with an alert on air; `fields` are those of `capXml`. */
export function onAirState(fields = {}, airing = {}) {
  const alert = deviceAlert({ id: 1, alert: verdictOn(fields).alert });
  const startedAt = Date.now();
  return {
    ...IDLE,
    onAir: { ...alert, startedAt, part: 'header', language: null, stopping: false, ...airing },
    audio: { firstToneAt: startedAt, lastToneAt: null },
  };
}
