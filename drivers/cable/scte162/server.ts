// The home network's listener. It offers the alerts in force and their audio, and nothing else.
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Device, DeviceAlert, DriverContext, StationState } from '../../contract.ts';
import { EventStreams } from '../../kit/event-streams.ts';
import { Listener } from '../../kit/listener.ts';
import { contentOf } from './codec/content.ts';
import type { HomeAlert } from './codec/document.ts';
import { type Presentation, present } from './codec/presentation.ts';
import { DocumentList } from './document-list.ts';

const MAX_CONNECTIONS = 512;
const XML = 'application/xml; charset=utf-8';

export type ServerSettings = Presentation & { readonly host: string; readonly port: number };

function asEvent(xml: string): string {
  return `${xml.trimEnd().replace(/^/gm, 'data: ')}\n\n`;
}

/** A national message heard off the air is live, so only the details channel can carry it. */
function hasFile({ event, cap, voices }: DeviceAlert, language: string): boolean {
  const isLive = !cap && (event === 'EAN' || event === 'NPT');
  return !isLive && (voices?.includes(language) ?? false);
}

export class HomeServer implements Device {
  readonly board: DocumentList;
  readonly #settings: ServerSettings;
  readonly #context: DriverContext;
  readonly #origin: string;
  readonly #listener: Listener;
  readonly #subscribers = new EventStreams(() => this.#report());
  /** The station's alerts that are posted, each with the airing that it was posted for. */
  readonly #followed = new Map<number, { readonly alert: DeviceAlert; readonly airing: string }>();

  constructor(settings: ServerSettings, context: DriverContext) {
    this.#settings = settings;
    this.#context = context;
    this.#origin = `http://${settings.host}:${settings.port}`;
    this.board = new DocumentList(context.now, (xml) => this.#subscribers.send(asEvent(xml)));
    context.report({ state: 'starting', message: `Opening ${this.#origin}` });
    this.#listener = new Listener({
      ...settings,
      maxConnections: MAX_CONNECTIONS,
      answer: (request, response) => this.#answer(request, response),
      onListening: () => this.#report(),
      onFailure: (cause) =>
        context.report({
          state: 'fault',
          message: `${this.#origin} cannot be served (${cause}). Home devices will not be told of alerts. Check its address and port; Tocsin keeps trying.`,
        }),
    });
  }

  apply({ onAir, inForce }: StationState): void {
    const airing = onAir && !onAir.stopping ? onAir : null;
    const stopped = onAir?.stopping ? onAir.id : null;
    const wanted = new Set([airing, ...inForce].map((alert) => alert?.id));
    for (const id of this.#followed.keys()) {
      if (wanted.has(id) && id !== stopped) continue;
      this.#followed.delete(id);
      this.board.withdraw(String(id));
    }
    // After a restart.
    for (const alert of inForce.toReversed())
      if (!this.#followed.has(alert.id) && alert.id !== stopped) this.#post(alert, '');
    if (!airing) return;
    const name = JSON.stringify([airing.startedAt, airing.texts]);
    if (this.#followed.get(airing.id)?.airing !== name) this.#post(airing, name);
  }

  async test(): Promise<string> {
    if (this.#subscribers.size === 0) throw new Error('No device has subscribed.');
    const now = this.#context.now();
    const content = {
      SenderID: this.#context.station.id,
      AlertID: `test-${now}`,
      EventCode: { valueName: 'same', value: 'DMO' },
      EventExpires: new Date(now + 60_000).toISOString(),
      AlertPriority: 'Test',
      TargetLocation: [],
      info: [],
    } satisfies Partial<HomeAlert>;
    this.board.post('test', present(content, this.#settings));
    return 'A document of priority Test was posted. Subscribed devices should take it, and show nothing.';
  }

  async stop(): Promise<void> {
    this.#subscribers.close();
    await this.#listener.close();
  }

  /** The version is the message's number, which differs when it is aired again and outlasts a restart. */
  #post(alert: DeviceAlert, airing: string): void {
    const audioUrl = (language: string) => {
      const index = alert.texts.findIndex((text) => text.language === language);
      return hasFile(alert, language) ? `${this.#origin}/alerts/${alert.id}/${index}.wav` : null;
    };
    const before = this.board.current.get(String(alert.id))?.alert.AlertVersion;
    const AlertVersion = (before === undefined ? alert.id : before + 1) % 10_000;
    this.#followed.set(alert.id, { alert, airing });
    const document = present(contentOf(alert, audioUrl), this.#settings);
    this.board.post(String(alert.id), { ...document, AlertVersion });
  }

  #report(): void {
    const message = `Serving ${this.#origin}. Devices subscribed: ${this.#subscribers.size}.`;
    this.#context.report({ state: 'ok', message });
  }

  async #audio(path: string): Promise<Uint8Array | null> {
    const [, id, index] = /^\/alerts\/(\d+)\/(\d+)\.wav$/.exec(path) ?? [];
    const alert = this.#followed.get(Number(id))?.alert;
    const language = alert?.texts[Number(index)]?.language;
    if (!alert || language === undefined || !hasFile(alert, language)) return null;
    return this.#context.voice(alert.id, language);
  }

  async #content(path: string): Promise<[type: string, body: string | Uint8Array] | null> {
    const { current } = this.board;
    if (path === '/alerts') {
      const lines = [...current.keys()].map((name) => `${this.#origin}/alerts/${name}.xml\r\n`);
      return ['text/uri-list', lines.join('')];
    }
    const posted = current.get(/^\/alerts\/([\w-]+)\.xml$/.exec(path)?.[1] ?? '');
    if (posted) return [XML, posted.xml];
    const wav = await this.#audio(path);
    return wav && ['audio/wav', wav];
  }

  async #answer({ method, url = '' }: IncomingMessage, response: ServerResponse): Promise<void> {
    const [path = ''] = url.split('?');
    if (method !== 'GET' && method !== 'HEAD') {
      response.writeHead(405, { allow: 'GET, HEAD' }).end();
    } else if (path === '/events' && method === 'GET') {
      this.#subscribers.admit(response);
      for (const { xml } of this.board.current.values()) response.write(asEvent(xml));
    } else {
      const [type, body = ''] = (await this.#content(path)) ?? [];
      const headers = { 'content-type': type ?? 'text/plain' };
      response.writeHead(type ? 200 : 404, {
        ...headers,
        'content-length': Buffer.byteLength(body),
      });
      response.end(body);
    }
  }
}
