import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import { listenOn } from '../../net/listen.ts';

const REQUESTS_KEPT = 1000;
const DRIP_MS = 20;

export interface SeenRequest {
  readonly url: URL;
  readonly headers: IncomingHttpHeaders;
  readonly body: string;
}

export interface Page {
  readonly status?: number;
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: string | Buffer;
}

const WEB_PAGE = '<!DOCTYPE html><html><body><p>Down for maintenance<br></body></html>';

function half(body: Buffer): Buffer {
  return body.subarray(0, body.length >> 1);
}

/** Each is given the body that should have been sent. */
const MISHAPS = {
  stall: () => {},
  drip(response, body) {
    let sent = 0;
    const timer = setInterval(() => response.write(body.subarray(sent, ++sent)), DRIP_MS);
    response.on('close', () => clearInterval(timer));
  },
  drop(response, body) {
    response.writeHead(200, { 'content-length': body.length });
    response.write(half(body), () => response.destroy());
  },
  half: (response, body) => response.end(half(body)),
  busy: (response) => response.writeHead(429, { 'retry-after': '1' }).end(),
  error: (response) => response.writeHead(500).end(),
  page: (response) => response.writeHead(200, { 'content-type': 'text/html' }).end(WEB_PAGE),
  empty: (response) => response.end(),
} satisfies Record<string, (response: ServerResponse, body: Buffer) => unknown>;

export type SimulatedFault = keyof typeof MISHAPS;

export class WebServer {
  /** The latest requests, oldest first. */
  readonly asked: SeenRequest[] = [];
  /** What goes wrong with a request, if anything. */
  mishap: (asked: SeenRequest) => SimulatedFault | null = () => null;
  /** How far its clock is ahead. */
  clockAheadMs = 0;
  readonly #pageFor: (asked: SeenRequest) => Page;
  readonly #server = createServer(async (request, response) => {
    const pieces = await request.toArray().catch(() => []);
    const url = new URL(this.origin + request.url);
    this.#answer(
      { url, headers: request.headers, body: Buffer.concat(pieces).toString() },
      response,
    );
  });
  #port = 0;

  constructor(pageFor: (asked: SeenRequest) => Page) {
    this.#pageFor = pageFor;
  }

  get origin(): string {
    return `http://127.0.0.1:${this.#port}`;
  }

  async start(): Promise<this> {
    this.#port = await listenOn(this.#server, this.#port);
    return this;
  }

  async stop(): Promise<void> {
    const closed = new Promise((resolve) => this.#server.close(resolve));
    this.#server.closeAllConnections();
    await closed;
  }

  #answer(asked: SeenRequest, response: ServerResponse): void {
    if (this.asked.push(asked) > REQUESTS_KEPT) this.asked.shift();
    response.setHeader('date', new Date(Date.now() + this.clockAheadMs).toUTCString());
    const mishap = this.mishap(asked);
    const { status = 200, headers = {}, body = '' } = this.#pageFor(asked);
    if (mishap) MISHAPS[mishap](response, Buffer.from(body));
    else if (headers.etag && headers.etag === asked.headers['if-none-match'])
      response.writeHead(304).end();
    else response.writeHead(status, headers).end(body);
  }
}
