// A listener to which other systems post CAP, and which answers with the Ack or Error.
import { readFile } from 'node:fs/promises';
import http, { type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import https from 'node:https';
import { MEGABYTE } from '../../cap/limits.ts';
import { refusedDocument } from '../../cap/read.ts';
import { listenOn } from '../../net/listen.ts';
import { hostAndPort } from '../../net/stream-socket.ts';
import { isToken } from '../../people/tokens.ts';
import { decodeText } from '../../text/decode.ts';
import { MINUTE_MS } from '../../text/durations.ts';
import { causeOf } from '../../text/words.ts';
import { answerDocument, answerTo } from '../acks/answers.ts';
import type { NetworkContext, RunningSource } from '../source.ts';
import { batchDeliveries } from './batch.ts';
import type { PostSettings } from './settings.ts';

const RELISTEN_MS = 5000;
const MAX_CONNECTIONS = 256;
const TIMEOUTS = {
  headersTimeout: 10_000,
  requestTimeout: 120_000,
  connectionsCheckingInterval: 2000,
};

/** The token, as a bearer token or as the password of Basic authentication. */
function offeredToken({ headers }: IncomingMessage): string {
  const [, scheme = '', value = ''] = /^(\w+) +(\S+)$/.exec(headers.authorization ?? '') ?? [];
  if (scheme.toLowerCase() !== 'basic') return scheme.toLowerCase() === 'bearer' ? value : '';
  return Buffer.from(value, 'base64')
    .toString()
    .replace(/^[^:]*:/, '');
}

/** Null if it is too large. The rest is read and dropped, so that the sender gets its answer. */
function readBody(request: IncomingMessage, limit: number): Promise<Buffer | null> {
  return new Promise((resolve, reject) => {
    const pieces: Buffer[] = [];
    let size = 0;
    if (Number(request.headers['content-length']) > limit) resolve(null);
    request.on('data', (piece: Buffer) => {
      size += piece.length;
      if (size <= limit) pieces.push(piece);
      else resolve(null);
    });
    request.on('end', () => resolve(Buffer.concat(pieces)));
    request.on('error', reject);
  });
}

function refuse(response: ServerResponse, status: number, text: string, headers = {}): void {
  response.writeHead(status, { 'content-type': 'text/plain', ...headers }).end(`${text}\n`);
}

class PostSource implements RunningSource {
  readonly #settings: PostSettings;
  readonly #context: NetworkContext;
  readonly #deliver: NetworkContext['deliver'];
  readonly #work = new Set<Promise<unknown>>();
  readonly #lastNoted = new Map<string, number>();
  /** When the posts of the last minute came. */
  #recent: number[] = [];
  #server: Server | null = null;
  #timer: NodeJS.Timeout | undefined;
  #stopped = false;

  constructor(settings: PostSettings, context: NetworkContext) {
    this.#settings = settings;
    this.#context = context;
    this.#deliver = batchDeliveries(context.deliverAll);
  }

  async listen(): Promise<void> {
    const { host, port, tls } = this.#settings;
    try {
      const server = await this.#createServer();
      if (this.#stopped) return;
      this.#server = server;
      server.maxConnections = MAX_CONNECTIONS;
      server.on('request', (request, response) => this.#handle(request, response));
      const bound = { host, port: await listenOn(server, port, host) };
      const message = `Listening at ${tls ? 'https' : 'http'}://${hostAndPort(bound)}/`;
      this.#context.report({ state: 'ok', message });
    } catch (error) {
      if (this.#stopped) return;
      const message = `Tocsin cannot listen at ${host} port ${port} (${causeOf(error)}). Alerts posted there will be missed. Check that the port is free${tls ? ', and the TLS files' : ''}.`;
      this.#context.report({ state: 'fault', message });
      this.#timer = setTimeout(() => void this.listen(), RELISTEN_MS);
    }
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    clearTimeout(this.#timer);
    this.#server?.close();
    await Promise.allSettled(this.#work);
    this.#server?.closeAllConnections();
  }

  async #createServer(): Promise<Server> {
    const { tls } = this.#settings;
    if (!tls) return http.createServer(TIMEOUTS);
    const read = async (path: string) =>
      decodeText(await readFile(this.#context.resolvePath(path)));
    const files = { cert: await read(tls.certificate), key: await read(tls.key) };
    return https.createServer({ ...TIMEOUTS, ...files, handshakeTimeout: TIMEOUTS.headersTimeout });
  }

  /** Whoever can reach the port must not be able to fill the log. */
  #noteOnce(kind: string, text: string): void {
    if (performance.now() - (this.#lastNoted.get(kind) ?? -Infinity) < 10 * MINUTE_MS) return;
    this.#lastNoted.set(kind, performance.now());
    this.#context.note(`${text} More of the same are not logged for ten minutes.`);
  }

  /** In seconds; 0 if this post may come in. Only posts with the token count. */
  #waitForTurn(): number {
    const now = performance.now();
    this.#recent = this.#recent.filter((time) => now - time < MINUTE_MS);
    if (this.#recent.length >= this.#settings.maxPerMinute) {
      return Math.ceil(((this.#recent[0] ?? now) + MINUTE_MS - now) / 1000);
    }
    this.#recent.push(now);
    return 0;
  }

  #handle(request: IncomingMessage, response: ServerResponse): void {
    const from = request.socket.remoteAddress ?? 'an unknown address';
    if (!isToken(offeredToken(request), this.#settings.token)) {
      this.#noteOnce(
        'token',
        `A request from ${from} was refused: its token was wrong or missing.`,
      );
      const headers = { 'www-authenticate': 'Bearer, Basic realm="Tocsin"', connection: 'close' };
      refuse(response, 401, 'Send the token as "Authorization: Bearer TOKEN".', headers);
      return;
    }
    if (request.method !== 'POST') {
      refuse(response, 405, 'POST a CAP message.', { allow: 'POST' });
      return;
    }
    const wait = this.#waitForTurn();
    if (wait > 0) {
      this.#noteOnce(
        'rate',
        `A post from ${from} was told to try again: there were more than ${this.#settings.maxPerMinute} in a minute.`,
      );
      refuse(response, 429, `Too many posts. Try again in ${wait} s.`, { 'retry-after': wait });
      return;
    }
    this.#receive(request, response, from).catch(() => {
      if (!this.#stopped) this.#noteOnce('broken', `A post from ${from} broke off before its end.`);
      response.destroy();
    });
  }

  async #receive(request: IncomingMessage, response: ServerResponse, from: string) {
    const { maxMegabytes } = this.#settings;
    const { station, now } = this.#context;
    const bytes = await readBody(request, maxMegabytes * MEGABYTE);
    const document = bytes
      ? await this.#context.reader.read(bytes)
      : refusedDocument(`It is larger than this source's limit of ${maxMegabytes} MB.`);
    if (this.#stopped) return refuse(response, 503, 'The station is shutting down.');

    const answering = this.#deliver({ from, bytes, document }).then((verdicts) => {
      const isRefused = verdicts.every(({ result }) => result === 'rejected');
      const status = bytes === null ? 413 : isRefused ? 400 : 200;
      const type = verdicts.length === 1 ? 'application/cap+xml' : 'application/xml';
      response.writeHead(status, { 'content-type': `${type}; charset=utf-8` });
      response.end(answerDocument(verdicts.map(answerTo), station.id, now()));
    });
    this.#work.add(answering);
    await answering.finally(() => this.#work.delete(answering));
  }
}

export async function startPost(
  settings: PostSettings,
  context: NetworkContext,
): Promise<RunningSource> {
  const source = new PostSource(settings, context);
  await source.listen();
  return source;
}
