import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { Duplex } from 'node:stream';
import type { Connector } from '../../kit/links/connection.ts';

export interface Addresses {
  readonly host: string;
  readonly port: number;
  readonly localPort: number;
}

/**
 * Rivendell sends from a port of its own choosing, so one connected socket would never hear it.
 * A second listens, on the address that faces Rivendell, and to Rivendell alone.
 */
export function rivendellConnector(
  { host, port, localPort }: Addresses,
  onListening: (address: string) => void,
): Connector {
  return {
    async connect(signal) {
      const [sender, listener] = [createSocket('udp4'), createSocket('udp4')];
      const stream = new Duplex({
        read() {},
        write: (bytes: Buffer, _encoding, done) => sender.send(bytes, done),
        destroy: (error, done) => sender.close(() => listener.close(() => done(error))),
      });
      try {
        sender.connect(port, host);
        await once(sender, 'connect', { signal });
        listener.bind(localPort, sender.address().address);
        await once(listener, 'listening', { signal });
      } catch (error) {
        stream.destroy();
        throw error;
      }
      const rivendell = sender.remoteAddress().address;
      listener.on('message', (bytes, { address }) => {
        // A datagram is a whole message, with or without a line end.
        if (address === rivendell && !stream.isPaused()) stream.push(`${bytes}\n`);
      });
      for (const socket of [sender, listener]) socket.on('error', (error) => stream.destroy(error));
      onListening(listener.address().address);
      return { stream, close: async () => void stream.destroy() };
    },
  };
}
