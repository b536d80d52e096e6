import { attempt } from '../../../src-main/system/attempt.ts';
import { causeOf } from '../../../src-main/text/words.ts';
import type { Tap } from '../../kit/links/tap.ts';

const ANSWER_MS = 2500;
const MAX_ANSWER_BYTES = 64 * 1024;

async function textOf({ body }: Response): Promise<string> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of body ?? []) {
    size += piece.length;
    if (size > MAX_ANSWER_BYTES) throw new Error('its answer is too long');
    pieces.push(piece);
  }
  return new TextDecoder().decode(Buffer.concat(pieces));
}

interface Hook {
  readonly url: string;
  readonly token?: string | undefined;
}

/**
 * Resolves to whether the break is now. Rejects with the cause, in words. `fetch` shows no bytes,
 * so the tap is given the bodies and the status, and never the address or a header.
 */
export async function post({ url, token }: Hook, status: object, tap: Tap): Promise<boolean> {
  const body = JSON.stringify(status);
  tap.sent(Buffer.from(`POST ${body}`));
  const response = await fetch(url, {
    method: 'POST',
    headers: {
      'content-type': 'application/json',
      ...(token && { authorization: `Bearer ${token}` }),
    },
    body,
    redirect: 'manual',
    signal: AbortSignal.timeout(ANSWER_MS),
  }).catch((error: Error) => {
    throw new Error(
      error.name === 'TimeoutError' ? 'it does not answer' : causeOf(error.cause ?? error),
    );
  });
  const answer = response.ok ? await textOf(response) : '';
  tap.received(Buffer.from(`${response.status} ${answer}`));
  // A hook that only listens may answer anything.
  if (response.ok) return attempt(() => JSON.parse(answer))?.air === true;
  await response.body?.cancel();
  throw new Error(`it answers with status ${response.status}`);
}
