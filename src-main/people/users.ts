// The station's named users. There are none to begin with, and so no default password.
import { z } from 'zod';
import type { LogReader } from '../log/reader.ts';
import { StoredMap } from '../log/stored-map.ts';
import type { LogWriter } from '../log/writer.ts';
import { passwordProblem } from './password-rules.ts';
import { hashPassword, isPassword, type PasswordHash } from './passwords.ts';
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
  /** Left out until the password has been judged by the word lists, which needs it typed. */
  readonly isWeak?: boolean | undefined;
}

function keyOf(name: string): string {
  return name.trim().normalize('NFC').toLowerCase();
}

function personOf({ name, category, level }: Person): Person {
  return { name, category, level };
}

/** What is stored of a new password, or else why it is refused. */
async function secretOf(typed: string, names: readonly string[]) {
  const problem = await passwordProblem(typed, names);
  return problem ?? { password: await hashPassword(typed), isWeak: false };
}

const REMOVED = 'That user was removed a moment ago.';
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
  find(name: string): { person: Person; edition: string; isWeak: boolean } | undefined {
    const user = this.#users.get(keyOf(name));
    return (
      user && { person: personOf(user), edition: user.password.salt, isWeak: user.isWeak ?? false }
    );
  }

  async check(name: string, password: string): Promise<Person | null> {
    const user = this.#users.get(keyOf(name));
    return (await isPassword(password, user?.password)) && user ? personOf(user) : null;
  }

  /** Judges, once, a password that was stored before there were word lists. True if it is weak. */
  async judgeStored(
    name: string,
    password: string,
    callSigns: readonly string[],
  ): Promise<boolean> {
    const key = keyOf(name);
    const before = this.#users.get(key);
    if (!before || before.isWeak !== undefined) return false;
    const isWeak = (await passwordProblem(password, [before.name, ...callSigns])) !== null;
    const user = this.#users.get(key);
    if (user?.password !== before.password) return false;
    this.#users.store(key, { ...user, isWeak });
    return isWeak;
  }

  /** Null if it was done, or else why not. */
  async save(change: UserChange, by: string, callSigns: readonly string[]): Promise<string | null> {
    const key = keyOf(change.name);
    const typed = change.password ?? (this.#users.has(key) ? undefined : '');
    const secret =
      typed === undefined
        ? this.#users.get(key)
        : await secretOf(typed, [change.name, ...callSigns]);
    if (typeof secret === 'string') return secret;
    if (!secret) return REMOVED;
    if (!may(change, 'configure') && !this.#hasEngineerBesides(key)) return NO_ENGINEER;

    const verb = this.#users.has(key) ? `changed${typed ? ', with a new password' : ''}` : 'added';
    const user = { ...secret, ...personOf(change) };
    const reason = `The user ${user.name} was ${verb}: ${user.category}, level ${user.level}.`;
    this.#users.store(key, user, { kind: 'user', by, reason });
    return null;
  }

  /** By its owner. Null if it was done, or else why not. */
  async changePassword(
    name: string,
    password: string,
    callSigns: readonly string[],
  ): Promise<string | null> {
    const secret = await secretOf(password, [name, ...callSigns]);
    if (typeof secret === 'string') return secret;
    const user = this.#users.get(keyOf(name));
    if (!user) return REMOVED;
    const reason = `The user ${user.name} changed their own password.`;
    this.#users.store(keyOf(name), { ...user, ...secret }, { kind: 'user', by: user.name, reason });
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
