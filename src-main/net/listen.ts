import { once } from 'node:events';
import type { AddressInfo, Server } from 'node:net';

/** Resolves to the port that it was given, which for port 0 is any free one. */
export async function listenOn(server: Server, port: number, host = '127.0.0.1'): Promise<number> {
  await once(server.listen(port, host), 'listening');
  return (server.address() as AddressInfo).port;
}
