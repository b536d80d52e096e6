import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { generatePassword } from '../people/password-rules.ts';
import { type Person, rightsOf } from '../people/roles.ts';
import type { Caller, Sessions } from '../people/sessions.ts';
import { userChange } from '../people/users.ts';
import type { Station } from '../station/station.ts';
import { causeOf } from '../text/words.ts';
import { type AccessPoint, offeredToken } from './guard.ts';
import { HttpError, nameIn, unlessRefused } from './request.ts';
import type { CallerView } from './types.ts';

export const credentials = z.object({ name: z.string().max(100), password: z.string().max(256) });
const ownChange = z.object({ old: z.string().max(256), password: z.string().max(256) });
/** The set-up guide adds its user before the station has its call sign. */
const userSaving = userChange.extend({ callSign: z.string().max(40).default('') });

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
  const callSign = () => station.configuration.settings.station.id;

  app.get('/api/session', (request) => callerView(request.caller, station));

  app.post('/api/session', { bodyLimit: 4096 }, async (request) => {
    // The desk may open a session for nobody, which outlives the launch token.
    if (access.place === 'desk' && request.body === undefined)
      return { token: sessions.open(null, access.place, request.ip) };
    const typed = credentials.parse(request.body);
    const person = await authenticate(sessions, typed, request.ip);
    // Not waited for, since a warning may be. If it fails, the next sign-in tries again.
    users.judgeStored(person.name, typed.password, [callSign()]).then(
      (isWeak) => isWeak && events.emit('people'),
      (error) => {
        const reason = `A stored password could not be checked against the word lists (${causeOf(error)}).`;
        station.append({ kind: 'note', reason });
      },
    );
    return { token: sessions.open(person, access.place, request.ip) };
  });

  app.get('/api/session/password', async ({ caller }) => ({
    password: await generatePassword([caller.name, callSign()]),
  }));

  app.post('/api/session/password', { bodyLimit: 4096 }, async (request) => {
    const { old, password } = ownChange.parse(request.body);
    const { name, isSignedIn } = request.caller;
    if (!isSignedIn) throw new HttpError(403, 'Sign in to change your password.');
    await authenticate(sessions, { name, password: old }, request.ip);
    unlessRefused(await users.changePassword(name, password, [callSign()]), 400);
    sessions.carryOver(offeredToken(request));
    events.emit('people');
    return {};
  });

  app.delete('/api/session', (request) => {
    sessions.signOut(offeredToken(request));
    events.emit('people');
    return {};
  });

  app.get('/api/users', () => users.all);

  app.put('/api/users', async (request) => {
    const change = userSaving.parse(request.body);
    const callSigns = [callSign(), change.callSign];
    unlessRefused(await users.save(change, request.caller.name, callSigns), 400);
    events.emit('people');
    return users.all;
  });

  app.delete('/api/users/:name', (request) => {
    unlessRefused(users.remove(nameIn(request), request.caller.name), 400);
    events.emit('people');
    return users.all;
  });
}
