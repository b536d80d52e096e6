// The console's servers: the desk's on loopback, and the remote panel's if it is switched on.
import type { AddressInfo } from 'node:net';
import type { FastifyInstance } from 'fastify';
import { newToken } from '../people/tokens.ts';
import { Replaceable } from '../station/replaceable.ts';
import type { Station } from '../station/station.ts';
import { buildApp } from './app.ts';
import type { AccessPoint } from './guard.ts';
import { startRemotePanel } from './remote.ts';

export interface ConsoleServer {
  /** With the token. */
  readonly address: string;
  readonly port: number;
  close(): Promise<void>;
}

async function listenOnFirst(
  station: Station,
  access: AccessPoint,
  ports: readonly number[],
): Promise<FastifyInstance> {
  let failure: unknown;
  for (const port of ports) {
    const app = await buildApp(station, access);
    try {
      await app.listen({ host: '127.0.0.1', port });
      return app;
    } catch (error) {
      failure = error;
      await app.close();
    }
  }
  throw failure;
}

/** Tries the ports in order; 0 is any free one. */
export async function startConsoleServer(
  station: Station,
  ports: readonly number[],
  launchToken = newToken(),
): Promise<ConsoleServer> {
  const answersTo = (name: string) => name === '127.0.0.1' || name === 'localhost';
  const app = await listenOnFirst(
    station,
    { place: 'desk', scheme: 'http', answersTo, launchToken },
    ports,
  );
  const remote = await Replaceable.start(station.configuration, {
    madeFrom: ({ settings }) => settings.remote,
    start: () => startRemotePanel(station),
  });
  let renewal = Promise.resolve();
  const renew = () => {
    renewal = renewal.then(() => remote.renew(station.configuration));
  };
  station.events.on('configured', renew);

  const { port } = app.server.address() as AddressInfo;
  return {
    address: `http://127.0.0.1:${port}/?token=${launchToken}`,
    port,
    async close() {
      station.events.off('configured', renew);
      await renewal;
      await Promise.all([app.close(), remote.current.stop()]);
    },
  };
}
