// A server can repeat what it was sent, so its words are cleaned before anyone reads them.
import { netCause } from '../net/failure.ts';
import { SECRET_KEY } from '../text/secrets.ts';
import { causeOf } from '../text/words.ts';

function secretsIn(value: unknown, key = ''): string[] {
  if (typeof value === 'object' && value !== null)
    return Object.entries(value).flatMap(([name, child]) => secretsIn(child, name));
  if (typeof value !== 'string') return [];
  return SECRET_KEY.test(key) ? [value, Buffer.from(value).toString('base64')] : [];
}

export function withoutSecrets(text: string, settings: object): string {
  return secretsIn(settings).reduce((clean, secret) => clean.replaceAll(secret, '***'), text);
}

export function safeCause(error: unknown, settings: object): string {
  const { code } = Object(error) as NodeJS.ErrnoException;
  return netCause(Object.assign(new Error(withoutSecrets(causeOf(error), settings)), { code }));
}
