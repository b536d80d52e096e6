// One request to a streaming server. Shoutcast 1 answers "ICY 200 OK", which no HTTP client takes,
// so the request goes over a socket whose first line is mended on the way in.
import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import type { Socket } from 'node:net';
import { Duplex, type Readable, Writable } from 'node:stream';
import { ascii, ByteReader } from '../text/byte-reader.ts';
import { bareHost, basicCredentials, MAX_ADDRESSES, portOf } from './address.ts';
import { firstOf } from './first-of.ts';
import type { Network } from './network.ts';
import { connectTo, hostAndPort, openStream } from './stream-socket.ts';

const HEAD_START_MS = 1000;
const METADATA_UNIT_BYTES = 16;

export interface StreamRequest {
  readonly network: Network;
  /**
   * The address that the engineer set. Its host needs no guard, and its origin alone is sent its
   * credentials. Without one, as for an alert's stream, every address is guarded.
   */
  readonly home?: URL;
  /** Aborting it closes the connection, also after it is made. */
  readonly signal: AbortSignal;
}

export interface StreamAnswer {
  readonly status: number;
  /** Empty if absent. */
  header(name: string): string;
  /** Throws if the connection is dropped, but only after all that arrived has been read. */
  readonly body: ByteReader;
  close(): void;
}

interface Route {
  readonly socket: Socket;
  /** Before the path, for a proxy that is to fetch the stream itself. */
  readonly origin: string;
  readonly headers: Readonly<Record<string, string>>;
}

async function addressesOf(url: URL, { home, network }: StreamRequest): Promise<string[]> {
  if (url.hostname === home?.hostname) return [bareHost(url)];
  const checked = await network.guardedHosts(url);
  // A monitor's proxy may admit hosts by name. The certificate shows that it was the right one.
  if (home && url.protocol === 'https:') return [bareHost(url)];
  return checked.slice(0, MAX_ADDRESSES).map((host) => host.replace(/^\[|\]$/g, ''));
}

/** A tunnel carries ICY too, but many proxies allow one only to port 443. */
async function routeTo(url: URL, address: string, asked: StreamRequest): Promise<Route> {
  const { network, signal } = asked;
  const target = { host: bareHost(url), address, port: portOf(url), tls: url.protocol !== 'http:' };
  try {
    return { socket: await openStream(target, network, signal), origin: '', headers: {} };
  } catch (error) {
    const proxy = network.proxyFor(url);
    if (!proxy || target.tls) throw error;
    const credentials = basicCredentials(proxy);
    const host = { host: bareHost(proxy), port: portOf(proxy), tls: proxy.protocol !== 'http:' };
    return {
      socket: await connectTo(host, network, signal),
      origin: `http://${hostAndPort({ host: address, port: target.port })}`,
      headers: credentials ? { 'proxy-authorization': credentials } : {},
    };
  }
}

/** Node's own iterator drops what a stream still holds when it fails: seconds of voice. */
async function* toTheLast(stream: Readable): AsyncGenerator<Uint8Array, void> {
  try {
    yield* stream;
  } catch (error) {
    for (let rest = stream.read(); rest !== null; rest = stream.read()) yield rest;
    throw error;
  }
}

/** Ends quietly when the socket fails, so that the parser is given every byte. */
async function* asHttp(socket: Socket): AsyncGenerator<Uint8Array, void> {
  const reader = new ByteReader(toTheLast(socket));
  try {
    if (ascii(await reader.peek(4), 0, 4) === 'ICY ') {
      await reader.skip(4);
      yield Buffer.from('HTTP/1.0 ');
    }
    yield* reader.pieces();
  } catch {
    // It is in `socket.errored`.
  }
}

/** After every `icy-metaint` bytes of audio come a length and a title, even unasked. */
async function* bodyOf(response: IncomingMessage, socket: Socket): AsyncGenerator<Uint8Array> {
  const reader = new ByteReader(toTheLast(response));
  const interval = Number.parseInt(String(response.headers['icy-metaint']), 10);
  while ((await reader.peek(1)).length > 0) {
    yield* reader.pieces(interval > 0 ? interval : Infinity);
    const [units = 0] = await reader.take(1);
    await reader.skip(units * METADATA_UNIT_BYTES);
  }
  if (socket.errored && !response.headers['content-length']) throw socket.errored;
}

/** Resolves when the headers are in, whatever the status. */
export async function requestStream(url: URL, asked: StreamRequest): Promise<StreamAnswer> {
  const { home, signal } = asked;
  const { socket, origin, headers } = await firstOf(
    await addressesOf(url, asked),
    { headStartMs: HEAD_START_MS, signal },
    (address, signal) => routeTo(url, address, { ...asked, signal }),
  );
  const authorization = basicCredentials(url.origin === home?.origin ? home : url);
  const writable = new Writable({ write: (bytes, _, done) => socket.write(bytes, () => done()) });
  const asking = request({
    path: origin + url.pathname + url.search,
    headers: {
      host: url.host,
      'user-agent': 'Tocsin',
      ...(authorization && { authorization }),
      ...headers,
    },
    createConnection: () => Duplex.from({ readable: asHttp(socket), writable }),
    // Small streaming servers end their lines with a bare line feed.
    insecureHTTPParser: true,
    signal,
  });
  const answered = once(asking.on('error', () => {}).end(), 'response');
  const [response] = (await answered) as [IncomingMessage];
  response.on('error', () => {});
  return {
    status: response.statusCode ?? 0,
    header: (name) => String(response.headers[name] ?? ''),
    body: new ByteReader(bodyOf(response, socket)),
    close: () => socket.destroy(),
  };
}
