// A TCP or TLS connection to a host, through the proxy if there is one.
import { once } from 'node:events';
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import net, { type Socket } from 'node:net';
import tls from 'node:tls';
import { basicCredentials } from './address.ts';
import { NetFailure } from './failure.ts';
import type { Network } from './network.ts';

export interface StreamHost {
  readonly host: string;
  readonly port: number;
  readonly tls: boolean;
}

interface Target extends StreamHost {
  /** The host's address as the guard checked it. TLS still goes by the name. */
  readonly address?: string;
}

export function hostAndPort({ host, port }: Omit<StreamHost, 'tls'>): string {
  return `${net.isIPv6(host) ? `[${host}]` : host}:${port}`;
}

async function tunnel(proxy: URL, to: string, network: Network, signal: AbortSignal) {
  const credentials = basicCredentials(proxy);
  const request = (proxy.protocol === 'https:' ? https : http).request(proxy.origin, {
    method: 'CONNECT',
    path: to,
    headers: { host: to, ...(credentials && { 'proxy-authorization': credentials }) },
    servername: net.isIP(proxy.hostname) ? '' : proxy.hostname,
    ca: network.authorities,
    agent: false,
    signal,
  });
  const [{ statusCode }, socket, head] = (await once(request.end(), 'connect')) as [
    IncomingMessage,
    Socket,
    Buffer,
  ];
  if (statusCode === 200) {
    socket.unshift(head);
    return socket;
  }
  socket.destroy();
  throw new NetFailure(`the proxy answered ${statusCode}`);
}

function watched(socket: Socket, signal: AbortSignal): Socket {
  // Whoever reads the socket hears of an error; until then it must not be thrown at the process.
  socket.on('error', () => {});
  if (signal.aborted) socket.destroy(signal.reason);
  else signal.addEventListener('abort', () => socket.destroy(signal.reason), { once: true });
  return socket;
}

async function ready(plain: Socket, target: StreamHost, network: Network, signal: AbortSignal) {
  const { host } = target;
  if (watched(plain, signal).connecting) await once(plain, 'connect', { signal });
  signal.throwIfAborted();
  if (!target.tls) return plain;
  const servername = net.isIP(host) ? undefined : host;
  const secure = tls.connect({ socket: plain, host, servername, ca: network.authorities });
  await once(watched(secure, signal), 'secureConnect', { signal });
  return secure;
}

/** Past any proxy. */
export async function connectTo(
  target: Target,
  network: Network,
  signal: AbortSignal,
): Promise<Socket> {
  signal.throwIfAborted();
  return ready(net.connect(target.port, target.address ?? target.host), target, network, signal);
}

/** Aborting the signal closes the connection, also after it is made. */
export async function openStream(
  target: Target,
  network: Network,
  signal: AbortSignal,
): Promise<Socket> {
  const proxy = network.proxyFor(new URL(`https://${hostAndPort(target)}`));
  if (!proxy) return connectTo(target, network, signal);
  const to = hostAndPort({ host: target.address ?? target.host, port: target.port });
  return ready(await tunnel(proxy, to, network, signal), target, network, signal);
}
