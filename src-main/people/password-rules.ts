// 47 CFR 11.35(d)(1)(i): a password has at least 15 characters, and uses no dictionary words.
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { extname } from 'node:path';
import { Worker } from 'node:worker_threads';
import { oneAtATime } from '../system/wait.ts';
import type { Weakness } from './guessable.ts';

const MIN_LENGTH = 15;
const MIN_DIFFERENT_CHARACTERS = 8;
const THREAD = new URL(`./word-lists-thread${extname(import.meta.url)}`, import.meta.url);
const HUNG_MS = 60_000;

/** No vowels, to spell nothing, and nothing that is misread, as 0 and 1 are. */
const SYMBOLS = 'bcdfghjkmnpqrstvwxz23456789';
/** 76 bits. */
const GROUPS = 4;
const GROUP_LENGTH = 4;

const WEAKNESSES: Readonly<Record<Weakness, string>> = {
  words:
    'A password may not use dictionary words, names or common passwords, even with digits or signs for letters (47 CFR 11.35(d)).',
  name: "A password may not use the user's name or the station's call sign.",
  run: 'A password may not be made of runs along the keyboard, the alphabet or the digits.',
  repeat: 'A password may not repeat a part of itself.',
};

/** One worker at a time bounds the memory. */
const inTurn = oneAtATime();

async function weaknessOf(password: string, names: readonly string[]): Promise<Weakness | null> {
  const worker = new Worker(THREAD, { workerData: { password, names } });
  try {
    const [weakness] = await once(worker, 'message', { signal: AbortSignal.timeout(HUNG_MS) });
    return weakness as Weakness | null;
  } finally {
    await worker.terminate();
  }
}

/** Null if it is good. `names` are the user's and the station's. */
export async function passwordProblem(
  password: string,
  names: readonly string[],
): Promise<string | null> {
  if ([...password].length < MIN_LENGTH)
    return `A password needs at least ${MIN_LENGTH} characters, as the FCC requires.`;
  if (new Set(password).size < MIN_DIFFERENT_CHARACTERS)
    return `A password needs at least ${MIN_DIFFERENT_CHARACTERS} different characters.`;
  const weakness = await inTurn(() => weaknessOf(password, names));
  return weakness && `${WEAKNESSES[weakness]} Use random characters, or a generated password.`;
}

function randomPassword(): string {
  const group = () =>
    Array.from({ length: GROUP_LENGTH }, () => SYMBOLS[randomInt(SYMBOLS.length)]).join('');
  return Array.from({ length: GROUPS }, group).join('-');
}

/** One that the rules accept. */
export async function generatePassword(names: readonly string[]): Promise<string> {
  const password = randomPassword();
  return (await passwordProblem(password, names)) ? generatePassword(names) : password;
}
