// Server-sent events: the clients that are listening, and one that stops reading dropped.
import type { ServerResponse } from 'node:http';
import { StringDecoder } from 'node:string_decoder';
import { Link } from './links/link.ts';
import type { LinkSettings } from './links/settings.ts';

const MAX_UNSENT_BYTES = 1024 * 1024;

export class EventStreams {
  readonly #clients = new Set<ServerResponse>();
  readonly #onChange: () => void;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  get size(): number {
    return this.#clients.size;
  }

  admit(client: ServerResponse): void {
    client.writeHead(200, { 'content-type': 'text/event-stream' }).flushHeaders();
    client.on('close', () => this.#clients.delete(client) && this.#onChange());
    this.#clients.add(client);
    this.#onChange();
  }

  send(event: string): void {
    for (const client of this.#clients) {
      if (client.writableLength > MAX_UNSENT_BYTES) client.destroy();
      else client.write(event);
    }
  }

  close(): void {
    const clients = [...this.#clients];
    this.#clients.clear();
    for (const client of clients) client.end();
  }
}

/** The far end, for simulators: gives the data of each event at `/events`. */
export function followEvents(settings: LinkSettings, onEvent: (data: string) => void): Link {
  const decoder = new StringDecoder();
  let unread = '';
  const link: Link = new Link(settings, {
    onOpen() {
      unread = '';
      // HTTP 1.0 has no chunks, so the answer can be read as it is.
      void link.write(Buffer.from('GET /events HTTP/1.0\r\n\r\n'));
    },
    onData(bytes) {
      const events = (unread + decoder.write(bytes)).split('\n\n');
      unread = events.pop()?.slice(-MAX_UNSENT_BYTES) ?? '';
      for (const event of events) {
        const lines = event.split('\n').filter((line) => line.startsWith('data: '));
        if (lines.length > 0) onEvent(lines.map((line) => line.slice(6)).join('\n'));
      }
    },
  });
  return link;
}
