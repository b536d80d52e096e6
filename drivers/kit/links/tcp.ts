import { once } from 'node:events';
import { connect, createServer, type Server, type Socket } from 'node:net';
import type { Connection, Connector } from './connection.ts';
import type { LinkOf } from './settings.ts';

const CONNECT_MS = 5000;
/** A pulled cable sends no goodbye: probes find it out. */
const SOCKET_OPTIONS = { noDelay: true, keepAlive: true, keepAliveInitialDelay: 5000 };

function connectionOf(socket: Socket): Connection {
  return { stream: socket, close: async () => void socket.destroy() };
}

export function tcpConnector({ host, port }: LinkOf<'tcp'>): Connector {
  return {
    async connect(signal) {
      const socket = connect({ host, port, ...SOCKET_OPTIONS });
      const timer = setTimeout(() => socket.destroy(new Error('it does not answer')), CONNECT_MS);
      try {
        await once(socket, 'connect', { signal });
        return connectionOf(socket);
      } catch (error) {
        socket.destroy();
        throw error;
      } finally {
        clearTimeout(timer);
      }
    },
  };
}

/** One device at a time. A new connection replaces the old, which a restarted device left behind. */
export function tcpServerConnector({ host, port }: LinkOf<'tcp-server'>): Connector {
  let server: Server | null = null;
  let latest: Socket | null = null;

  async function listen(): Promise<Server> {
    const fresh = createServer(SOCKET_OPTIONS, (socket) => {
      // The link hears of a failure through `close`.
      socket.on('error', () => {});
      latest?.destroy();
      latest = socket;
    });
    await once(fresh.listen(port, host), 'listening');
    return fresh.on('error', () => {});
  }

  return {
    async connect(signal, onWaiting) {
      server ??= await listen();
      while (latest === null || latest.destroyed) {
        onWaiting();
        await once(server, 'connection', { signal });
      }
      return connectionOf(latest);
    },
    async close() {
      latest?.destroy();
      if (server) await once(server.close(), 'close');
    },
  };
}
