// How a password is stored.
import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

/** 32 MB and about a quarter of a second for each try. */
const COST = { N: 2 ** 15, r: 8, p: 3 };

/** The cost is stored with each hash, so that it can be raised. */
export interface PasswordHash {
  readonly cost: typeof COST;
  readonly salt: string;
  readonly hash: string;
}

function derive(password: string, salt: string, cost: typeof COST): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const options = { ...cost, maxmem: 256 * cost.N * cost.r };
    scrypt(password.normalize('NFKC'), salt, 32, options, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });
}

export async function hashPassword(password: string): Promise<PasswordHash> {
  const salt = randomBytes(16).toString('base64');
  return { cost: COST, salt, hash: (await derive(password, salt, COST)).toString('base64') };
}

/** Takes as long for a user who does not exist, so that timing gives away no names. */
export async function isPassword(
  password: string,
  stored: PasswordHash | undefined,
): Promise<boolean> {
  const key = await derive(password, stored?.salt ?? '', stored?.cost ?? COST);
  return stored !== undefined && timingSafeEqual(key, Buffer.from(stored.hash, 'base64'));
}
