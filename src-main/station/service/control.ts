import { readFileSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { z } from 'zod';
import { listenOn } from '../../net/listen.ts';
import { isToken, newToken } from '../../people/tokens.ts';
import { attempt } from '../../system/attempt.ts';
import { removeSync, SHORT_WAIT_MS } from '../../system/held-files.ts';

const ANSWER_MS = 5000;
const MAX_BYTES = 1024;
const GREETING = 'running\n';

/** What starts the station again when it ends, as it was told in TOCSIN_KEPT_BY. */
const keeper = z.enum(['app', 'service']);
export type RestartedBy = z.output<typeof keeper>;

const runningFile = z.object({
  address: z.url(),
  pid: z.int().positive(),
  keptBy: keeper.nullable(),
  port: z.int(),
  key: z.string(),
});

function pathIn(dataDir: string): string {
  return join(dataDir, 'running.json');
}

/** Throws if the file cannot be written. Connections stay open for as long as the process lives. */
export async function openControl(
  dataDir: string,
  address: string,
  onMessage: (message: string) => void,
): Promise<void> {
  const key = newToken();
  const server = createServer((socket) => {
    let isKnown = false;
    socket.unref().setTimeout(ANSWER_MS, () => isKnown || socket.destroy());
    socket.on('data', () => socket.bytesRead > MAX_BYTES && socket.destroy());
    createInterface(socket)
      .on('error', () => {})
      .on('line', (line) => {
        if (socket.destroyed) return;
        if (isKnown) return onMessage(line);
        isKnown = isToken(line, key);
        if (isKnown) socket.write(GREETING);
        else socket.destroy();
      });
    socket.on('error', () => {});
  });
  const port = await listenOn(server.unref(), 0);
  const keptBy = keeper.safeParse(process.env.TOCSIN_KEPT_BY).data ?? null;
  const content = JSON.stringify({ address, pid: process.pid, keptBy, port, key });
  // One that a crash left may be another user's.
  removeSync(pathIn(dataDir), SHORT_WAIT_MS);
  writeFileSync(pathIn(dataDir), content, { mode: 0o600 });
}

export interface RunningStation {
  /** The console's, with its token. */
  readonly address: string;
  readonly pid: number;
  readonly keptBy: RestartedBy | null;
  /** Resolves when its process has ended, or at `leave`. */
  readonly ended: Promise<unknown>;
  send(message: string): void;
  leave(): void;
}

/** Null if none runs there, or none that this user may reach. A file left behind is harmless. */
export async function reachStation(dataDir: string): Promise<RunningStation | null> {
  const running = attempt(() =>
    runningFile.parse(JSON.parse(readFileSync(pathIn(dataDir), 'utf8'))),
  );
  if (!running) return null;
  const { port, key, ...station } = running;
  const socket = connect(port, '127.0.0.1').on('error', () => {});
  const ended = new Promise((resolve) => socket.on('close', resolve));
  const send = (message: string) => void socket.write(`${message}\n`);
  const leave = () => void socket.destroy();
  send(key);
  const limit = setTimeout(leave, ANSWER_MS);
  const answer = await Promise.race([new Promise((resolve) => socket.on('data', resolve)), ended]);
  clearTimeout(limit);
  if (String(answer) === GREETING) return { ...station, ended, send, leave };
  leave();
  return null;
}
