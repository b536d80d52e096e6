// Who may talk to the engine, and what each route needs of them.
import type { FastifyRequest } from 'fastify';
import { may, type Right } from '../people/roles.ts';
import type { Caller, Place, Sessions } from '../people/sessions.ts';
import { isToken } from '../people/tokens.ts';
import { HttpError } from './request.ts';

declare module 'fastify' {
  interface FastifyRequest {
    /** Set on every route that is not open to all. */
    caller: Caller;
  }
}

/** One of the two ways in: the desk's, on loopback, or the remote panel's, over TLS. */
export interface AccessPoint {
  readonly place: Place;
  readonly scheme: 'http' | 'https';
  /** Takes a host name without its port. */
  answersTo(name: string): boolean;
  /** The desk's token of this launch. The remote panel has none. */
  readonly launchToken: string | null;
}

/** By method and route. The first that matches decides, and a route that is not listed needs the most. */
const RIGHTS: readonly (readonly [RegExp, Right])[] = [
  [/^\w+ \/api\/(settings|users|trust|devices|captures|readiness)/, 'configure'],
  [/^(GET|HEAD) /, 'view'],
  [/^\w+ \/api\/session/, 'view'],
  [/^POST \/api\/(alerts|desk|practice)\//, 'operate'],
];

const NEEDS: Readonly<Record<Right, string>> = {
  view: 'Sign in.',
  operate: 'That needs a user at the Master Control level or higher. Sign in as one.',
  configure: 'That needs a user at the Engineering level or higher. Sign in as one.',
};

export function offeredToken(request: FastifyRequest): string {
  // A page's address, a WebSocket and an <audio> element cannot carry a header.
  const { token } = (request.query ?? {}) as { token?: unknown };
  return (
    request.headers.authorization?.replace(/^Bearer /i, '') ??
    (typeof token === 'string' ? token : '')
  );
}

export function callerWith(token: string, access: AccessPoint, sessions: Sessions): Caller | null {
  const isLaunch = access.launchToken !== null && isToken(token, access.launchToken);
  return isLaunch ? sessions.nobody : sessions.callerWith(token, access.place);
}

/** The Host check stops a foreign name that resolves to this computer; Origin stops a foreign page. */
export function admit(request: FastifyRequest, access: AccessPoint, sessions: Sessions): void {
  const { host = '', origin } = request.headers;
  if (!access.answersTo(host.replace(/:\d+$/, '').toLowerCase())) {
    throw new HttpError(403, 'The console does not answer to that name.');
  }
  if (origin !== undefined && origin !== `${access.scheme}://${host}`) {
    throw new HttpError(403, "Only the console's own page may ask that.");
  }
  // The page's scripts, styles and fonts hold nothing of the station.
  const route = `${request.method} ${request.routeOptions.url}`;
  const isWayIn = access.place === 'remote' && (route === 'GET /' || route === 'POST /api/session');
  // A monitoring system on this computer cannot know the token of each launch.
  const isMonitoring =
    access.place === 'desk' && /^(GET|HEAD) \/(healthz|readyz|metrics)$/.test(route);
  if (route === 'GET /assets/*' || isWayIn || isMonitoring) return;

  const caller = callerWith(offeredToken(request), access, sessions);
  if (!caller) {
    const atDesk =
      'Open the address that Tocsin printed when it started. Its token is new at each start.';
    throw new HttpError(401, access.place === 'desk' ? atDesk : NEEDS.view);
  }
  const right = request.is404
    ? 'view'
    : (RIGHTS.find(([pattern]) => pattern.test(route))?.[1] ?? 'configure');
  if (!may(caller, right)) throw new HttpError(403, NEEDS[right]);
  request.caller = caller;
}
