// A driver's own HTTP listener. It keeps trying for an address that it cannot have.
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { causeOf } from '../../src-main/text/words.ts';

const RETRY_MS = 2000;

export interface ListenerOptions {
  readonly host: string;
  readonly port: number;
  readonly maxConnections: number;
  answer(request: IncomingMessage, response: ServerResponse): Promise<void>;
  onListening(): void;
  onFailure(cause: string): void;
}

export class Listener {
  readonly #server = createServer({ keepAlive: true, keepAliveInitialDelay: 5000 });
  #retry: NodeJS.Timeout | undefined;

  constructor(options: ListenerOptions) {
    const listen = () => this.#server.listen(options.port, options.host);
    this.#server.maxConnections = options.maxConnections;
    this.#server
      .on('request', (request, response) => {
        response.setHeader('cache-control', 'no-store');
        response.setHeader('x-content-type-options', 'nosniff');
        options.answer(request, response).catch(() => response.destroy());
      })
      .on('listening', options.onListening)
      .on('error', (error) => {
        if (this.#server.listening) return;
        options.onFailure(causeOf(error));
        this.#retry = setTimeout(listen, RETRY_MS);
      });
    listen();
  }

  async close(): Promise<void> {
    clearTimeout(this.#retry);
    const closed = once(this.#server.close(), 'close');
    this.#server.closeAllConnections();
    await closed;
  }
}
