import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { type Person, rightsOf } from '../people/roles.ts';
import type { Caller, Sessions } from '../people/sessions.ts';
import { userChange } from '../people/users.ts';
import type { Station } from '../station/station.ts';
import { type AccessPoint, offeredToken } from './guard.ts';
import { HttpError, nameIn, unlessRefused } from './request.ts';
import type { CallerView } from './types.ts';

export const credentials = z.object({ name: z.string().max(100), password: z.string().max(256) });

export async function authenticate(
  sessions: Sessions,
  { name, password }: z.output<typeof credentials>,
  address: string,
): Promise<Person> {
  const proof = await sessions.prove(name, password, address);
  if ('refusal' in proof) throw new HttpError(proof.isThrottled ? 429 : 403, proof.refusal);
  return proof.person;
}

export function callerView(caller: Caller, station: Station): CallerView {
  return { ...caller, rights: rightsOf(caller), hasUsers: !station.users.isEmpty };
}

export function peopleRoutes(app: FastifyInstance, station: Station, access: AccessPoint): void {
  const { users, sessions, events } = station;

  app.get('/api/session', (request) => callerView(request.caller, station));

  app.post('/api/session', { bodyLimit: 4096 }, async (request) => {
    // The desk may open a session for nobody, which outlives the launch token.
    const isForNobody = access.place === 'desk' && request.body === undefined;
    const person = isForNobody
      ? null
      : await authenticate(sessions, credentials.parse(request.body), request.ip);
    return { token: sessions.open(person, access.place, request.ip) };
  });

  app.delete('/api/session', (request) => {
    sessions.signOut(offeredToken(request));
    events.emit('people');
    return {};
  });

  app.get('/api/users', () => users.all);

  app.put('/api/users', async (request) => {
    unlessRefused(await users.save(userChange.parse(request.body), request.caller.name), 400);
    events.emit('people');
    return users.all;
  });

  app.delete('/api/users/:name', (request) => {
    unlessRefused(users.remove(nameIn(request), request.caller.name), 400);
    events.emit('people');
    return users.all;
  });
}
