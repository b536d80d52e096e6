// Why something could not be had from the network, in an operator's words.
import { STATUS_CODES } from 'node:http';
import { causeOf, collapse } from '../text/words.ts';

/** A server that asks for longer has more likely made a mistake than we can afford to be deaf. */
const MAX_RETRY_AFTER_MS = 60 * 60_000;

export class NetFailure extends Error {
  /** The server's own wish, from Retry-After; 0 if it has none. */
  readonly retryAfterMs: number;
  /** Trying again cannot help. */
  readonly isFinal: boolean;

  constructor(message: string, { retryAfterMs = 0, isFinal = false } = {}) {
    super(message);
    this.retryAfterMs = retryAfterMs;
    this.isFinal = isFinal;
  }
}

export function isFinal(error: unknown): boolean {
  return error instanceof NetFailure && error.isFinal;
}

const CAUSES: readonly (readonly [code: RegExp, words: string])[] = [
  [/^ECONNREFUSED$/, 'the connection was refused'],
  [/^(ENOTFOUND|EAI_AGAIN)$/, 'the name was not found in DNS'],
  [/^(EHOSTUNREACH|ENETUNREACH)$/, 'there is no route to the server'],
  [/^(ETIMEDOUT|UND_ERR_CONNECT_TIMEOUT)$/, 'the connection timed out'],
  [/^(ECONNRESET|EPIPE|UND_ERR_SOCKET|UND_ERR_RES_CONTENT_LENGTH)/, 'the connection was dropped'],
  [/^Z_/, 'the compressed answer is damaged'],
];

export function netCause(error: unknown): string {
  const code = String((error as NodeJS.ErrnoException | null)?.code ?? '');
  const words = CAUSES.find(([pattern]) => pattern.test(code))?.[1];
  const cause = collapse(causeOf(error)).slice(0, 200).replace(/\.$/, '');
  return words ?? (/CERT|VERIFY|SSL|TLS/.test(code) ? `TLS failed: ${cause}` : cause);
}

interface Answered {
  readonly status: number;
  header(name: string): string;
}

/** A date is measured against the server's own clock, in case ours is wrong. */
function retryAfterMs({ header }: Answered): number {
  const asked = header('retry-after').trim();
  const ms = /^\d+$/.test(asked)
    ? Number(asked) * 1000
    : Date.parse(asked) - (Date.parse(header('date')) || Date.now());
  return Math.min(Math.max(ms || 0, 0), MAX_RETRY_AFTER_MS);
}

export function statusFailure(answer: Answered): NetFailure {
  const words = `the server answered ${answer.status} ${STATUS_CODES[answer.status] ?? ''}`;
  return new NetFailure(words.trim(), { retryAfterMs: retryAfterMs(answer) });
}

export function retryAfterOf(error: unknown): number {
  return error instanceof NetFailure ? error.retryAfterMs : 0;
}
