// The station's named users. There are none to begin with, and so no default password.
import { z } from 'zod';
import type { LogReader } from '../log/reader.ts';
import { StoredMap } from '../log/stored-map.ts';
import type { LogWriter } from '../log/writer.ts';
import { hashPassword, isPassword, type PasswordHash, passwordProblem } from './passwords.ts';
import { CATEGORIES, LEVELS, may, type Person } from './roles.ts';

export const userChange = z.object({
  name: z
    .string()
    .trim()
    .regex(/^[\p{L}\d][\p{L}\d .'-]{0,39}$/u, 'should be up to 40 letters, digits and spaces'),
  category: z.enum(CATEGORIES),
  level: z.enum(LEVELS),
  /** Left out, an existing user keeps theirs. */
  password: z.string().max(256).optional(),
});

type UserChange = z.output<typeof userChange>;

interface User extends Person {
  readonly password: PasswordHash;
}

function keyOf(name: string): string {
  return name.trim().normalize('NFC').toLowerCase();
}

function personOf({ name, category, level }: Person): Person {
  return { name, category, level };
}

const NO_ENGINEER =
  'One user must keep the Engineering level or higher, or nobody could change the settings.';

export class Users {
  readonly #users: StoredMap<User>;

  constructor(reader: LogReader, writer: LogWriter) {
    this.#users = new StoredMap('users', { reader, writer });
  }

  get all(): Person[] {
    return [...this.#users.values()].map(personOf).sort((a, b) => a.name.localeCompare(b.name));
  }

  get isEmpty(): boolean {
    return this.#users.size === 0;
  }

  /** `edition` changes with the password, which ends the sessions that the old one opened. */
  find(name: string): { person: Person; edition: string } | undefined {
    const user = this.#users.get(keyOf(name));
    return user && { person: personOf(user), edition: user.password.salt };
  }

  async check(name: string, password: string): Promise<Person | null> {
    const user = this.#users.get(keyOf(name));
    return (await isPassword(password, user?.password)) && user ? personOf(user) : null;
  }

  /** Null if it was done, or else why not. */
  async save(change: UserChange, by: string): Promise<string | null> {
    const key = keyOf(change.name);
    const typed = change.password ?? (this.#users.has(key) ? undefined : '');
    const problem = typed === undefined ? null : passwordProblem(typed);
    if (problem) return problem;
    const password =
      typed === undefined ? this.#users.get(key)?.password : await hashPassword(typed);
    if (!password) return 'That user was removed a moment ago.';
    if (!may(change, 'configure') && !this.#hasEngineerBesides(key)) return NO_ENGINEER;

    const verb = this.#users.has(key) ? `changed${typed ? ', with a new password' : ''}` : 'added';
    const user = { ...personOf(change), password };
    const reason = `The user ${user.name} was ${verb}: ${user.category}, level ${user.level}.`;
    this.#users.store(key, user, { kind: 'user', by, reason });
    return null;
  }

  remove(name: string, by: string): string | null {
    const key = keyOf(name);
    const user = this.#users.get(key);
    if (!user) return 'There is no such user.';
    if (!this.#hasEngineerBesides(key)) return NO_ENGINEER;
    const reason = `The user ${user.name} was removed.`;
    this.#users.store(key, null, { kind: 'user', by, reason });
    return null;
  }

  #hasEngineerBesides(key: string): boolean {
    return [...this.#users].some(([other, user]) => other !== key && may(user, 'configure'));
  }
}
