// Other people's servers, on loopback.
import { spawn } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { findTool } from './needs.ts';
import { until } from './tocsin.ts';

export const LOOPBACK = '127.0.0.1';

export async function freePort(kind = 'tcp') {
  const holder =
    kind === 'udp' ? createSocket('udp4').bind(0, LOOPBACK) : createServer().listen(0, LOOPBACK);
  await once(holder, 'listening');
  const { port } = holder.address();
  await once(holder.close(), 'close');
  return port;
}

/** Resolves once it has printed `ready`. `output` grows with all that it prints. */
export async function startDaemon(name, args, ready, env = {}) {
  const child = spawn(findTool(name), args, { env: { ...process.env, ...env } });
  const exited = once(child, 'exit');
  const daemon = {
    output: '',
    async stop() {
      child.kill('SIGKILL');
      await exited;
    },
  };
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (text) => (daemon.output += text));
  await until(
    () => ready.test(daemon.output),
    () => `${name} to start: ${daemon.output}`,
    30,
  );
  return daemon;
}

/** Set up as docs/notifications.md advises for a large group. */
export function startMosquitto(folder, port) {
  const file = join(folder, 'mosquitto.conf');
  writeFileSync(
    file,
    `listener ${port} ${LOOPBACK}\nallow_anonymous true\nmax_queued_messages 20000\n`,
  );
  return startDaemon('mosquitto', ['-c', file], /running/);
}
