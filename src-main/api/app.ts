// The console's routes, behind one access check.
import { join } from 'node:path';
import staticFiles from '@fastify/static';
import websocket from '@fastify/websocket';
import fastify, { type FastifyError, type FastifyInstance } from 'fastify';
import { ZodError } from 'zod';
import { SettingsError } from '../station/settings/load.ts';
import { describeProblems } from '../station/settings/problems.ts';
import type { Station } from '../station/station.ts';
import { CONSOLE_DIR } from '../system/resources.ts';
import { archiveRoutes } from './archive-routes.ts';
import { captureRoutes } from './capture-routes.ts';
import { deskRoutes } from './desk-routes.ts';
import { type AccessPoint, admit } from './guard.ts';
import { liveRoute } from './live.ts';
import { logRoutes } from './log-routes.ts';
import { nameRoutes } from './name-routes.ts';
import { notifyRoutes } from './notify-routes.ts';
import { peopleRoutes } from './people-routes.ts';
import { practiceRoutes } from './practice-routes.ts';
import { queueRoutes } from './queue-routes.ts';
import { readinessRoutes } from './readiness-routes.ts';
import { reviewRoutes } from './review-routes.ts';
import { settingsRoutes } from './settings-routes.ts';
import { trustRoutes } from './trust-routes.ts';
import type { ApiError } from './types.ts';
import { versionRoutes } from './version-routes.ts';

const POLICY = [
  "default-src 'self'",
  "media-src 'self' blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
];

const SECURITY_HEADERS = {
  'content-security-policy': POLICY.join('; '),
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'no-referrer',
};

function answerTo(error: FastifyError): { status: number; body: ApiError } {
  if (error instanceof ZodError)
    return { status: 400, body: { error: describeProblems(error.issues).join(' ') } };
  return {
    status: error instanceof SettingsError ? 400 : (error.statusCode ?? 500),
    body: { error: error.message },
  };
}

export async function buildApp(
  station: Station,
  access: AccessPoint,
  https?: { cert: string; key: string },
): Promise<FastifyInstance> {
  const options = { forceCloseConnections: true, requestTimeout: 120_000 };
  const app: FastifyInstance = https ? fastify({ ...options, https }) : fastify(options);
  await app.register(websocket, { options: { maxPayload: 1024 } });
  app.addHook('onRequest', async (request, reply) => {
    reply.headers(SECURITY_HEADERS);
    admit(request, access, station.sessions);
  });
  app.setErrorHandler((error: FastifyError, _request, reply) => {
    const { status, body } = answerTo(error);
    return reply.code(status).type('application/json').send(body);
  });
  app.removeContentTypeParser('text/plain');
  app.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body));

  await app.register(staticFiles, { root: join(CONSOLE_DIR, 'assets'), prefix: '/assets/' });
  app.get('/', (_request, reply) => reply.sendFile('index.html', CONSOLE_DIR));
  liveRoute(app, station, access);
  queueRoutes(app, station);
  readinessRoutes(app, station);
  versionRoutes(app, station);
  deskRoutes(app, station);
  logRoutes(app, station.log);
  reviewRoutes(app, station);
  archiveRoutes(app, station);
  nameRoutes(app, station);
  notifyRoutes(app, station);
  peopleRoutes(app, station, access);
  settingsRoutes(app, station);
  captureRoutes(app, station.captures);
  trustRoutes(app, () => station.sources.trust);
  if (station.practice) practiceRoutes(app, station, station.practice);
  return app;
}
