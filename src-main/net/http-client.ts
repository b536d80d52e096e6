// HTTP for feeds, audio and Acks: time-outs, size limits, redirects, the proxy and the guard.
import { isIP } from 'node:net';
import { pipeline, type Readable } from 'node:stream';
import { createUnzip } from 'node:zlib';
import type { Dispatcher } from 'undici';
import { MEGABYTE } from '../cap/limits.ts';
import { unlessAborted } from '../system/wait.ts';
import { bareHost, basicCredentials, MAX_ADDRESSES, REDIRECTS } from './address.ts';
import { NetFailure, statusFailure } from './failure.ts';
import type { Network } from './network.ts';

const MAX_REDIRECTS = 5;
const CONNECT_MS = 10_000;
const MAX_DISPATCHERS = 32;
const NOT_CONNECTED =
  /^(ECONNREFUSED|EHOSTUNREACH|ENETUNREACH|EADDRNOTAVAIL|UND_ERR_CONNECT_TIMEOUT)$/;

export interface HttpRequest {
  readonly url: URL;
  /**
   * The address that the engineer set. Its origin needs no guard, and alone is sent its
   * credentials. Without one, as for an alert's audio, every address is guarded.
   */
  readonly home?: URL;
  readonly headers?: Readonly<Record<string, string>>;
  /** Makes it a POST, which follows no redirect. */
  readonly body?: string;
  /** The longest silence, before the answer or inside it. */
  readonly silenceMs: number;
  /** For the whole exchange, against a server that drips bytes. Null for a live stream. */
  readonly totalMs: number | null;
  readonly signal: AbortSignal;
}

export interface HttpAnswer {
  /** After redirects. */
  readonly url: URL;
  readonly status: number;
  /** Empty if absent. */
  header(name: string): string;
  /** The body as it comes. Read it, or call `close`. */
  chunks(): AsyncGenerator<Buffer, void>;
  bytes(limit: number): Promise<Buffer>;
  /** Itself if its status is 200. Otherwise it is closed, and the failure thrown. */
  orFail(): HttpAnswer;
  close(): void;
}

/** Ends an exchange that is silent or too slow, with the cause as the signal's reason. */
class Timeouts {
  readonly signal: AbortSignal;
  readonly #silenceMs: number;
  readonly #ended = new AbortController();
  readonly #total: NodeJS.Timeout | undefined;

  constructor({ silenceMs, totalMs, signal }: HttpRequest) {
    this.#silenceMs = silenceMs;
    this.signal = AbortSignal.any([signal, this.#ended.signal]);
    if (totalMs === null) return;
    const cause = `the answer was not complete after ${totalMs / 1000} s`;
    this.#total = setTimeout(() => this.end(cause), totalMs);
  }

  async wait<Value>(promise: Promise<Value>): Promise<Value> {
    const cause = `the server sent nothing for ${this.#silenceMs / 1000} s`;
    const timer = setTimeout(() => this.end(cause), this.#silenceMs);
    try {
      return await unlessAborted(this.signal, promise);
    } finally {
      clearTimeout(timer);
    }
  }

  end(cause = 'it was closed'): void {
    clearTimeout(this.#total);
    this.#ended.abort(new NetFailure(cause));
  }
}

function answerOf(url: URL, response: Dispatcher.ResponseData, timeouts: Timeouts): HttpAnswer {
  const header = (name: string) => [response.headers[name] ?? ''].flat()[0] ?? '';

  async function* chunks(): AsyncGenerator<Buffer, void> {
    const isPacked = /gzip|deflate/i.test(header('content-encoding'));
    const body: Readable = isPacked
      ? pipeline(response.body, createUnzip(), () => {})
      : response.body;
    const pieces = body[Symbol.asyncIterator]();
    try {
      for (;;) {
        const { done, value } = await timeouts.wait(pieces.next());
        if (done) return;
        yield value;
      }
    } finally {
      timeouts.end();
    }
  }

  async function bytes(limit: number): Promise<Buffer> {
    const tooLarge = () => {
      timeouts.end();
      return new NetFailure(`it is larger than ${limit / MEGABYTE} MB`, { isFinal: true });
    };
    if (Number(header('content-length')) > limit) throw tooLarge();
    const pieces: Buffer[] = [];
    let size = 0;
    for await (const piece of chunks()) {
      size += piece.length;
      if (size > limit) throw tooLarge();
      pieces.push(piece);
    }
    return Buffer.concat(pieces);
  }

  function orFail(): HttpAnswer {
    if (answer.status === 200) return answer;
    answer.close();
    throw statusFailure(answer);
  }

  const close = () => timeouts.end();
  const answer = { url, status: response.statusCode, header, chunks, bytes, orFail, close };
  return answer;
}

function checkRedirect(from: URL, location: string): URL {
  const to = URL.parse(location, from.href);
  if (!to) throw new NetFailure('the server redirects to an address that cannot be read');
  if (from.protocol === 'https:' && to.protocol === 'http:') {
    throw new NetFailure('the server redirects from https to http', { isFinal: true });
  }
  return to;
}

export class HttpClient {
  readonly network: Network;
  readonly #dispatchers = new Map<string, Promise<Dispatcher>>();

  constructor(network: Network) {
    this.network = network;
  }

  /** Resolves when the headers are in, whatever the status. */
  async request(request: HttpRequest): Promise<HttpAnswer> {
    const timeouts = new Timeouts(request);
    try {
      let { url } = request;
      for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
        // Loading undici is not the server's silence.
        const dispatcher = await this.#dispatcherFor(url);
        const response = await timeouts.wait(this.#send(dispatcher, url, request, timeouts.signal));
        response.body.on('error', () => {});
        const answer = answerOf(url, response, timeouts);
        const isRedirect = REDIRECTS.includes(answer.status) && answer.header('location') !== '';
        if (!isRedirect || request.body !== undefined) return answer;
        response.body.destroy();
        url = checkRedirect(url, answer.header('location'));
      }
      throw new NetFailure(`the server redirects more than ${MAX_REDIRECTS} times`);
    } catch (error) {
      timeouts.end();
      throw error;
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.#dispatchers.values()].map(async (each) => (await each).destroy()));
  }

  async #send(dispatcher: Dispatcher, url: URL, request: HttpRequest, signal: AbortSignal) {
    if (!/^https?:$/.test(url.protocol)) {
      const message = `only http and https are fetched, not ${url.protocol.slice(0, 20)}`;
      throw new NetFailure(message, { isFinal: true });
    }
    const { home, body } = request;
    const isHome = url.origin === home?.origin;
    const hosts = isHome ? [url.hostname] : await this.network.guardedHosts(url);
    const headers = {
      // TLS checks the certificate against this name, whichever address is connected to.
      host: url.host,
      'user-agent': 'Tocsin',
      authorization: basicCredentials(isHome ? home : url),
      ...request.headers,
    };
    let failure: unknown;
    for (const host of hosts.slice(0, MAX_ADDRESSES)) {
      try {
        return await dispatcher.request({
          origin: `${url.protocol}//${host}${url.port && ':'}${url.port}`,
          path: url.pathname + url.search,
          method: body === undefined ? 'GET' : 'POST',
          headers,
          body,
          signal,
          headersTimeout: 0,
          bodyTimeout: 0,
        });
      } catch (error) {
        if (!NOT_CONNECTED.test(String((error as NodeJS.ErrnoException).code))) throw error;
        failure = error;
      }
    }
    throw failure;
  }

  #dispatcherFor(url: URL): Promise<Dispatcher> {
    const proxy = this.network.proxyFor(url);
    // undici fixes the TLS name for all that goes through one proxy agent, so each name has its own.
    const way = proxy ? bareHost(url) : '';
    const dispatcher = this.#dispatchers.get(way) ?? this.#openDispatcher(proxy, way);
    this.#dispatchers.delete(way);
    this.#dispatchers.set(way, dispatcher);
    const [leastUsed] = this.#dispatchers;
    if (leastUsed && this.#dispatchers.size > MAX_DISPATCHERS) {
      this.#dispatchers.delete(leastUsed[0]);
      leastUsed[1].then((each) => each.close()).catch(() => {});
    }
    return dispatcher;
  }

  async #openDispatcher(proxy: URL | null, host: string): Promise<Dispatcher> {
    const { Agent, ProxyAgent } = await import('undici');
    const connect = { ca: this.network.authorities, timeout: CONNECT_MS };
    if (!proxy) return new Agent({ connect });
    return new ProxyAgent({
      uri: proxy.origin,
      token: basicCredentials(proxy),
      // Proxies usually allow CONNECT only to port 443, so plain HTTP is asked for plainly.
      proxyTunnel: false,
      proxyTls: connect,
      requestTls: { ...connect, servername: isIP(host) ? undefined : host },
    });
  }
}
