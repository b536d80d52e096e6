import type { IncomingMessage, ServerResponse } from 'node:http';
import { isIP } from 'node:net';
import { json } from 'node:stream/consumers';
import { z } from 'zod';
import { sameWord } from '../../../src-main/cap/message.ts';
import { decodeFrame, type Received } from '../../../src-main/easplus/decode.ts';
import type { Frame } from '../../../src-main/easplus/framer.ts';
import { rebuildCap } from '../../../src-main/easplus/rebuild.ts';
import type { Device, DriverContext } from '../../contract.ts';
import { jointHealth } from '../../kit/links/joint-health.ts';
import type { Link } from '../../kit/links/link.ts';
import { commonDeviceSettings, portNumber } from '../../kit/links/settings.ts';
import { Listener } from '../../kit/listener.ts';
import { easPlusLink, readFrames } from '../link.ts';
import { answer } from './answer.ts';
import { PAGE, PAGE_POLICY } from './page.ts';

/** A file of 3 MB, in base64. */
const MAX_QUESTION_BYTES = 4 * 1024 * 1024 + 1024;
const MAX_CONNECTIONS = 16;

export const receiverSettings = z.strictObject({
  type: z.literal('easplus-receiver'),
  ...commonDeviceSettings,
  port: portNumber.default(8792).describe('The port of the page, on this computer.'),
  link: easPlusLink.optional().describe('An EAS+ link, whose last message the page shows.'),
  showPrivate: z
    .boolean()
    .default(false)
    .describe("Also show the link's private messages, to anyone at this computer."),
});

type Settings = z.output<typeof receiverSettings>;
type Context = Pick<DriverContext, 'report' | 'now'> & Partial<Pick<DriverContext, 'capture'>>;

/** A web page elsewhere can point a name of its own at this computer. */
function isOwnName(host = ''): boolean {
  const name = URL.parse(`http://${host}`)?.hostname ?? '';
  return name === 'localhost' || isIP(name) !== 0;
}

export class ReceiverServer implements Device {
  readonly #settings: Settings;
  readonly #context: Context;
  readonly #listener: Listener;
  readonly #link: Link | null;
  #latest: Received | null = null;

  constructor(settings: Settings, context: Context) {
    const reporter = jointHealth(context.report);
    const report = reporter();
    this.#settings = settings;
    this.#context = context;
    this.#listener = new Listener({
      host: '127.0.0.1',
      port: settings.port,
      maxConnections: MAX_CONNECTIONS,
      answer: (request, response) =>
        this.#respond(request, response).catch(() => void response.writeHead(400).end()),
      onListening: () => report({ state: 'ok', message: `http://127.0.0.1:${settings.port}/` }),
      onFailure(cause) {
        const message = `The receiver page cannot be served (${cause}). Air is not affected. Check its port.`;
        report({ state: 'warning', message });
      },
    });
    this.#link = settings.link
      ? readFrames(settings.link, {
          report: reporter(),
          capture: context.capture,
          loss: 'The receiver page shows no new messages.',
          onFrame: (frame) => this.#receive(frame),
        })
      : null;
  }

  /** It knows only what a real receiver would: what comes over its link. */
  apply(): void {}

  async stop(): Promise<void> {
    await Promise.all([this.#listener.close(), this.#link?.close()]);
  }

  #receive(frame: Frame): void {
    const decoded = decodeFrame(frame);
    if (!decoded.ok || decoded.message.header.kind === 'file') return;
    const { status, scope } = rebuildCap(decoded.message, this.#context.now());
    const isPublic = sameWord(status, 'Actual') && sameWord(scope, 'Public');
    if (isPublic || this.#settings.showPrivate) this.#latest = decoded.message;
  }

  async #respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { method, url = '', headers } = request;
    const route = isOwnName(headers.host) ? `${method} ${url.split('?')[0]}` : null;
    if (route === 'GET /') {
      response.setHeader('content-security-policy', PAGE_POLICY);
      response.setHeader('content-type', 'text/html; charset=utf-8').end(PAGE);
    } else if (route !== 'POST /present' || headers['content-type'] !== 'application/json') {
      response.writeHead(404).end();
    } else if (Number(headers['content-length']) <= MAX_QUESTION_BYTES) {
      const told = answer(await json(request), this.#latest, this.#context.now());
      response.setHeader('content-type', 'application/json').end(JSON.stringify(told));
    } else {
      response.writeHead(413).end();
    }
  }
}
