// A station and its routes in this process, on a clock that stands still until a test moves it.
import { createServer } from 'node:net';
import { startConsoleServer } from '../../src-main/api/server.ts';
import { configure } from '../../src-main/station/settings/load.ts';
import { startStation } from '../../src-main/station/start.ts';
import { scratch } from '../support/scratch.ts';
import { SETTINGS, until } from '../support/tocsin.ts';

/** Day 140, 19:56 UTC. */
export const START = Date.parse('2027-05-20T19:56:05Z');

export async function clockedStation(context, settings = {}, dataDir = scratch(context)) {
  const clock = { now: START };
  const configured = (more) => configure({ ...SETTINGS, sources: [], ...more }, dataDir);
  const station = await startStation({
    dataDir,
    settingsFile: '',
    configuration: configured(settings),
    practice: false,
    now: () => clock.now,
  });
  const server = await startConsoleServer(station, [0], 'launch');
  let stopped;
  const stop = () => (stopped ??= server.close().then(() => station.stop()));
  context.onTestFinished(stop);

  async function ask(method, path, body, token = 'launch') {
    const response = await fetch(new URL(`/api/${path}`, server.address), {
      method,
      headers: {
        authorization: `Bearer ${token}`,
        ...(body && { 'content-type': 'application/json' }),
      },
      body: JSON.stringify(body),
    });
    return { status: response.status, ...(await response.json()) };
  }
  const entries = (kind) => [...station.log.all()].filter((entry) => entry.kind === kind);
  return {
    station,
    dataDir,
    address: server.address,
    clock,
    ask,
    entries,
    stop,
    logged: (kind, nth = 1) => until(() => entries(kind)[nth - 1], `${kind} number ${nth}`, 30),
    reconfigure: (more) => station.reconfigure(configured(more)),
  };
}

/** The decoder feed of an ENDEC, which can be neither handed an alert nor told to abort. */
export async function decoderFeed(context) {
  let socket;
  const server = createServer((each) => (socket = each.on('error', () => {})));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  context.onTestFinished(() => void server.close());
  const link = { type: 'tcp', host: '127.0.0.1', port: server.address().port };
  return {
    devices: [{ type: 'sage-endec', format: 'decoder', link }],
    async sends(event) {
      await until(() => socket, 'the link');
      const header = `ZCZC-CIV-${event}-040109+0030-1401956-KXYZ/FM -`;
      socket.write(`local:${header}\r\nA civil authority has issued a message (KXYZ/FM)\r\n`);
    },
  };
}
