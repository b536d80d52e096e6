// Asking the engine for something, and the token that says who asks.
import type { ApiError } from '../../src-main/api/types.ts';
import { t } from '../i18n/t.ts';

export class HttpError extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** The address holds the desk's own token. A user's is kept only as long as the tab. */
function token(): string {
  return sessionStorage.getItem('token') ?? new URLSearchParams(location.search).get('token') ?? '';
}

/** For links, <audio> and the WebSocket, which cannot send a header. */
export function withToken(path: string): string {
  const url = new URL(path, location.href);
  url.searchParams.set('token', token());
  return url.href;
}

type Method = 'GET' | 'POST' | 'PUT' | 'DELETE';

async function ask(method: Method, path: string, body?: unknown): Promise<Response> {
  const headers = new Headers({ authorization: `Bearer ${token()}` });
  const isFile = body instanceof Blob;
  if (body !== undefined)
    headers.set('content-type', isFile ? 'application/octet-stream' : 'application/json');
  const response = await fetch(path, {
    method,
    headers,
    body: isFile ? body : JSON.stringify(body),
  }).catch(() => {
    throw new Error(t('The engine did not answer. Check the log before you try again.'));
  });
  if (!response.ok)
    throw new HttpError(response.status, ((await response.json()) as ApiError).error);
  return response;
}

/** Rejects with a message that an operator can read. A Blob is sent as it is, all else as JSON. */
export async function request<Result>(
  method: Method,
  path: string,
  body?: unknown,
): Promise<Result> {
  return (await ask(method, path, body)).json() as Promise<Result>;
}

export async function requestFile(path: string): Promise<Blob> {
  return (await ask('GET', path)).blob();
}
