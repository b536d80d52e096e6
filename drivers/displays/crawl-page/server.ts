// The crawl page's own listener. It tells only what is on air, and takes no orders, so it has no token.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { isIPv6 } from 'node:net';
import { z } from 'zod';
import type { Device, DriverContext, StationState } from '../../contract.ts';
import { EventStreams } from '../../kit/event-streams.ts';
import { portNumber } from '../../kit/links/settings.ts';
import { Listener } from '../../kit/listener.ts';
import { speedSetting } from '../display.ts';
import { Rotation } from '../rotation.ts';
import { type Crawl, crawlsOf, encodeEvent } from './codec.ts';
import { PAGE_POLICY, pageHtml } from './page.ts';

const MAX_CONNECTIONS = 64;
/** A page that is reloading is not missed for this long. */
const GRACE_MS = 5000;

export function pageSettings(port: number) {
  return {
    host: z
      .string()
      .min(1)
      .default('127.0.0.1')
      .describe("This computer's address to listen on. Anyone who can reach it can see the crawl."),
    port: portNumber.default(port).describe('The port of the page.'),
    position: z.enum(['bottom', 'top']).default('bottom').describe('Where the crawl runs.'),
    charactersPerSecond: speedSetting(10, 'How fast the crawl runs.'),
  };
}

type Settings = z.output<z.ZodObject<ReturnType<typeof pageSettings>>>;
type Context = Pick<DriverContext, 'report' | 'picture'>;

export function pageAddress({ host, port }: Settings): string {
  const name = /^(0\.0\.0\.0|::)$/.test(host) ? '127.0.0.1' : host;
  return `http://${isIPv6(name) ? `[${name}]` : name}:${port}/`;
}

export class CrawlServer implements Device {
  readonly #settings: Settings;
  readonly #context: Context;
  readonly #rotation: Rotation<Crawl>;
  readonly #viewers = new EventStreams(() => this.#reportViewers());
  readonly #listener: Listener;
  #crawl: Crawl | null = null;
  #shownAt = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(settings: Settings, context: Context, onListening = () => {}) {
    this.#settings = settings;
    this.#context = context;
    this.#rotation = new Rotation(
      (alert) => crawlsOf(alert, settings.charactersPerSecond),
      (crawl) => this.#show(crawl),
    );
    context.report({
      state: 'starting',
      message: `Waiting for a viewer of ${pageAddress(settings)}`,
    });
    this.#listener = new Listener({
      ...settings,
      maxConnections: MAX_CONNECTIONS,
      answer: (request, response) => this.#answer(request, response),
      onListening: () => {
        this.#reportViewers();
        onListening();
      },
      onFailure(cause) {
        const message = `The crawl page cannot be served (${cause}). Alerts will air without their crawl. Check its address and port; Tocsin keeps trying.`;
        context.report({ state: 'fault', message });
      },
    });
  }

  get isViewed(): boolean {
    return this.#viewers.size > 0;
  }

  apply(state: StationState): void {
    this.#rotation.apply(state);
  }

  async test(): Promise<string> {
    if (!this.isViewed) throw new Error(`Nothing has ${pageAddress(this.#settings)} open.`);
    return this.#rotation.test(true);
  }

  async stop(): Promise<void> {
    this.#rotation.stop();
    this.#viewers.close();
    clearTimeout(this.#timer);
    await this.#listener.close();
  }

  #show(crawl: Crawl | null): void {
    this.#crawl = crawl;
    this.#shownAt = performance.now();
    this.#viewers.send(encodeEvent(crawl, 0));
  }

  #reportViewers(): void {
    const { report } = this.#context;
    const address = pageAddress(this.#settings);
    const { size } = this.#viewers;
    clearTimeout(this.#timer);
    if (size > 0) {
      report({
        state: 'ok',
        message: `${address} is open in ${size} ${size > 1 ? 'places' : 'place'}`,
      });
    } else {
      const message = `Nothing has ${address} open. Alerts will air without their crawl. Open it in the keyer or the mixer.`;
      this.#timer = setTimeout(() => report({ state: 'fault', message }), GRACE_MS);
    }
  }

  #admit(viewer: ServerResponse): void {
    this.#viewers.admit(viewer);
    // Nobody saw the start of what is running, unless there is another viewer to keep step with.
    if (this.#viewers.size === 1) this.#rotation.resume();
    else viewer.write(encodeEvent(this.#crawl, Math.round(performance.now() - this.#shownAt)));
  }

  async #answer({ method, url = '' }: IncomingMessage, response: ServerResponse): Promise<void> {
    const path = method === 'GET' ? url.split('?')[0] : null;
    if (path === '/events') return this.#admit(response);
    if (path === '/') {
      response.setHeader('content-security-policy', PAGE_POLICY);
      response.setHeader('content-type', 'text/html; charset=utf-8');
      response.end(pageHtml(this.#settings.position));
      return;
    }
    const id = this.#crawl?.picture ?? null;
    const picture = id !== null && path === `/picture/${id}` && (await this.#context.picture(id));
    if (picture) response.setHeader('content-type', picture.type).end(picture.bytes);
    else response.writeHead(404).end();
  }
}
