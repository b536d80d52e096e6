// Who is at each console. Sessions are stored, as hashes, so that a panel comes back by itself
// after a restart and nobody must sign in while a warning waits.
import { hash, randomBytes } from 'node:crypto';
import type { LogReader } from '../log/reader.ts';
import { StoredMap } from '../log/stored-map.ts';
import type { LogWriter } from '../log/writer.ts';
import type { Person } from './roles.ts';
import { Throttle } from './throttle.ts';
import type { Users } from './users.ts';

const MAX_SESSIONS = 200;
const REMOTE_SESSION_MS = 24 * 3_600_000;

export type Place = 'desk' | 'remote';

export interface Caller extends Person {
  readonly place: Place;
  readonly isSignedIn: boolean;
  /** It still works, and its owner is asked to change it. */
  readonly hasWeakPassword: boolean;
}

interface Session {
  readonly place: Place;
  readonly user: { readonly name: string; readonly edition: string } | null;
  readonly openedAt: number;
}

export type AuthResult =
  { readonly person: Person } | { readonly refusal: string; readonly isThrottled: boolean };

export class Sessions {
  readonly #sessions: StoredMap<Session>;
  readonly #throttle = new Throttle();
  readonly #users: Users;
  readonly #writer: LogWriter;
  readonly #now: () => number;

  constructor(users: Users, reader: LogReader, writer: LogWriter, now: () => number) {
    this.#sessions = new StoredMap('sessions', { reader, writer });
    this.#users = users;
    this.#writer = writer;
    this.#now = now;
  }

  /** Whoever is at the desk without signing in may do everything until there are users, and then only watch. */
  get nobody(): Caller {
    const level = this.#users.isEmpty ? 'E' : 'A';
    return {
      name: 'Operator',
      category: 'Master Control Operator',
      level,
      place: 'desk',
      isSignedIn: false,
      hasWeakPassword: false,
    };
  }

  /** A token is good only where it was given out. */
  callerWith(token: string, place: Place): Caller | null {
    const session = this.#sessions.get(hash('sha256', token));
    if (session?.place !== place) return null;
    if (place === 'remote' && this.#now() - session.openedAt > REMOTE_SESSION_MS) return null;
    const found = session.user && this.#users.find(session.user.name);
    if (found && found.edition === session.user?.edition)
      return { ...found.person, place, isSignedIn: true, hasWeakPassword: found.isWeak };
    return place === 'desk' ? this.nobody : null;
  }

  /** Checks a password, no faster than the throttle allows, and logs a wrong one. */
  async prove(name: string, password: string, address: string): Promise<AuthResult> {
    const wait = this.#throttle.admit(address, this.#now());
    if (wait > 0)
      return {
        refusal: `Too many wrong tries. Wait ${Math.ceil(wait / 1000)} s.`,
        isThrottled: true,
      };
    const person = await this.#users.check(name, password);
    if (person) {
      this.#throttle.refund(address);
      return { person };
    }
    // A name that is nobody's may be a password typed into the wrong box.
    const by = this.#users.find(name)?.person.name;
    this.#writer.append({
      kind: 'sign-in',
      result: 'refused',
      by,
      from: address,
      reason: 'The name or password was wrong.',
    });
    return { refusal: 'The name or password is wrong.', isThrottled: false };
  }

  /** Gives the new session's token. */
  open(person: Person | null, place: Place, address: string): string {
    const token = randomBytes(32).toString('base64url');
    const edition = person && this.#users.find(person.name)?.edition;
    const user = person && edition ? { name: person.name, edition } : null;
    if (this.#sessions.size >= MAX_SESSIONS) this.#dropOldest(place);
    this.#sessions.store(hash('sha256', token), { place, user, openedAt: this.#now() });
    if (person)
      this.#writer.append({ kind: 'sign-in', result: 'accepted', by: person.name, from: address });
    return token;
  }

  /** The session in which a user changed their own password goes on. Their others end. */
  carryOver(token: string): void {
    const key = hash('sha256', token);
    const session = this.#sessions.get(key);
    const found = session?.user && this.#users.find(session.user.name);
    if (!session || !found) return;
    const user = { name: found.person.name, edition: found.edition };
    this.#sessions.store(key, { ...session, user });
  }

  /** A desk goes on watching after its user has left. */
  signOut(token: string): void {
    const key = hash('sha256', token);
    const session = this.#sessions.get(key);
    if (!session?.user) return;
    this.#sessions.store(key, session.place === 'desk' ? { ...session, user: null } : null);
    this.#writer.append({ kind: 'sign-out', by: session.user.name });
  }

  /** Of the same place, so that remote sign-ins never push out the desk's. */
  #dropOldest(place: Place): void {
    const [oldest] = [...this.#sessions]
      .filter(([, session]) => session.place === place)
      .sort(
        ([, a], [, b]) =>
          Number(a.user !== null) - Number(b.user !== null) || a.openedAt - b.openedAt,
      );
    if (oldest) this.#sessions.store(oldest[0], null);
  }
}
