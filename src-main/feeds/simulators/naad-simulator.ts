// Plays one of NAAD's streaming hosts, and the archive.
import { randomUUID } from 'node:crypto';
import net, { type Socket } from 'node:net';
import tls, { type SecureContextOptions } from 'node:tls';
import { escapeXml, formatCapTime, XML_DECLARATION } from '../../cap/ack.ts';
import { readCapDocument } from '../../cap/read.ts';
import { listenOn } from '../../net/listen.ts';
import type { StreamHost } from '../../net/stream-socket.ts';
import { WebServer } from './web-server.ts';

export interface NaadOptions {
  /** Null for none but those that `heartbeat()` sends. */
  readonly heartbeatMs?: number | null;
  readonly tls?: SecureContextOptions;
  /** How the archive writes a plus sign: the older one used "p". */
  readonly plus?: '_' | 'p';
}

function withDeclaration(xml: string): string {
  return xml.startsWith('<?xml') ? xml : XML_DECLARATION + xml;
}

export class NaadSimulator {
  readonly archive = new WebServer(({ url }) => {
    const body = this.#archived.get(url.pathname);
    return body === undefined ? { status: 404 } : { body };
  });
  readonly #options: NaadOptions;
  readonly #server: net.Server;
  readonly #sockets = new Set<Socket>();
  readonly #archived = new Map<string, string>();
  #lastTen: string[] = [];
  #timer: NodeJS.Timeout | undefined;
  #port = 0;

  constructor(options: NaadOptions = {}) {
    this.#options = options;
    const accept = (socket: Socket) => {
      this.#sockets.add(socket.setNoDelay().resume());
      socket.on('error', () => {}).on('close', () => this.#sockets.delete(socket));
    };
    this.#server = options.tls ? tls.createServer(options.tls, accept) : net.createServer(accept);
  }

  get host(): StreamHost {
    return { host: '127.0.0.1', port: this.#port, tls: this.#options.tls !== undefined };
  }

  get listeners(): number {
    return this.#sockets.size;
  }

  async start(): Promise<this> {
    const { heartbeatMs = 60_000 } = this.#options;
    this.#port = await listenOn(this.#server, this.#port);
    await this.archive.start();
    if (heartbeatMs !== null) this.#timer = setInterval(() => this.heartbeat(), heartbeatMs);
    return this;
  }

  async stop(): Promise<void> {
    clearInterval(this.#timer);
    this.#server.close();
    this.disconnect();
    await this.archive.stop();
  }

  publish(xml: string): void {
    this.miss(xml);
    this.send(withDeclaration(xml));
  }

  /** Publishes an alert that the stream fails to carry. */
  miss(xml: string): void {
    const [reading] = readCapDocument(Buffer.from(xml)).readings;
    if (!reading?.ok) return;
    const { sender, identifier, sent } = reading.message;
    const name = `${sent}I${identifier}`
      .replace(/[-:]/g, '_')
      .replaceAll('+', this.#options.plus ?? '_');
    this.#archived.set(`/${sent.slice(0, 10)}/${name}.xml`, withDeclaration(xml));
    this.#lastTen = [...this.#lastTen.slice(-9), `${sender},${identifier},${sent}`];
  }

  heartbeat(at = Date.now()): void {
    this.send(
      `${XML_DECLARATION}<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">` +
        `<identifier>${randomUUID()}</identifier><sender>NAADS-Heartbeat</sender>` +
        `<sent>${formatCapTime(at)}</sent><status>System</status><msgType>Alert</msgType>` +
        `<scope>Public</scope><references>${escapeXml(this.#lastTen.join(' '))}</references></alert>`,
    );
  }

  /** Any bytes, as they are. */
  send(bytes: string | Uint8Array): void {
    for (const socket of this.#sockets) socket.write(bytes);
  }

  /** Ends each connection after what has been sent on it. */
  disconnect(): void {
    for (const socket of this.#sockets) socket.destroySoon();
    this.#sockets.clear();
  }
}
