import { createSocket, type RemoteInfo } from 'node:dgram';
import { once } from 'node:events';
import { isIPv6 } from 'node:net';
import { Duplex } from 'node:stream';
import ipaddr from 'ipaddr.js';
import type { Connector } from './connection.ts';
import type { LinkOf } from './settings.ts';

/** Each write is one datagram. One that comes while the reader is paused is dropped. */
export function udpConnector(settings: LinkOf<'udp'>): Connector {
  const { host, port, localPort, multicastInterface, multicastHops } = settings;
  const isGroup = ipaddr.isValid(host) && ipaddr.parse(host).range() === 'multicast';
  return {
    async connect(signal) {
      const socket = createSocket(isIPv6(host) ? 'udp6' : 'udp4');
      let sender: RemoteInfo | null = null;
      try {
        socket.bind(localPort, port === undefined && !isGroup ? host : undefined);
        await once(socket, 'listening', { signal });
        if (multicastInterface) socket.setMulticastInterface(multicastInterface);
        if (multicastHops !== undefined) socket.setMulticastTTL(multicastHops);
        if (isGroup && port === undefined) socket.addMembership(host, multicastInterface);
        if (port !== undefined) {
          socket.connect(port, host);
          await once(socket, 'connect', { signal });
        }
      } catch (error) {
        socket.close();
        throw error;
      }
      const stream = new Duplex({
        read() {},
        write(bytes: Buffer, _encoding, done) {
          if (port !== undefined) socket.send(bytes, done);
          else if (sender) socket.send(bytes, sender.port, sender.address, done);
          else done();
        },
        destroy: (error, done) => socket.close(() => done(error)),
      });
      socket.on('message', (bytes, from) => {
        sender = from;
        if (!stream.isPaused()) stream.push(bytes);
      });
      socket.on('error', (error) => stream.destroy(error));
      return { stream, close: async () => void stream.destroy() };
    },
  };
}
