// A port that serves /healthz and /metrics, and nothing else.
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import { isToken } from '../../people/tokens.ts';
import type { Job } from '../service.ts';
import type { MonitoringSettings } from '../settings.ts';
import type { Page } from './metrics.ts';
import { MONITORING_PATHS, type MonitoringPages } from './pages.ts';

const MAX_CONNECTIONS = 64;

function refusal(status: number, error: string): Page {
  return { status, type: 'application/json', body: JSON.stringify({ error }) };
}

export function listenerJob(
  settings: NonNullable<MonitoringSettings['http']>,
  pages: MonitoringPages,
): Job {
  const { host, port, token } = settings;

  async function answer({ method, url = '', headers }: IncomingMessage): Promise<Page> {
    const offered = headers.authorization?.replace(/^Bearer /i, '') ?? '';
    if (token && !isToken(offered, token))
      return refusal(401, 'Give monitoring.http.token as "Authorization: Bearer".');
    const path = MONITORING_PATHS.find((each) => each === url.split('?')[0]);
    if (!path) return refusal(404, 'This port serves only /healthz, /readyz and /metrics.');
    if (method !== 'GET' && method !== 'HEAD') return refusal(405, 'It can only be read.');
    return pages.get(path).catch(() => refusal(500, "The station's log cannot be read."));
  }

  return {
    name: 'Monitoring port',
    settings,
    meaning: 'A monitoring system cannot read the station. Check monitoring.http.',
    async run(signal, ready) {
      const limits = { headersTimeout: 10_000, requestTimeout: 10_000 };
      const server = createServer(limits, async (request, response) => {
        const { status, type, body } = await answer(request);
        response.writeHead(status, { 'content-type': type, 'cache-control': 'no-store' }).end(body);
      });
      server.maxConnections = MAX_CONNECTIONS;
      try {
        await once(server.listen(port, host), 'listening');
        ready();
        await once(server, 'close', { signal });
      } finally {
        server.close();
        server.closeAllConnections();
      }
    },
  };
}
