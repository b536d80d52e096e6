// The engine's side of a process that holds a sound card: the player or the capturer.
import { type ChildProcess, fork } from 'node:child_process';
import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Direction } from '../../system/sound-cards.ts';
import { within } from '../../system/wait.ts';

const LIST_MS = 15_000;

const PROGRAMS = {
  audioinput: { name: 'capturer', flags: [], env: {} },
  // The variable makes glibc give each piece of audio back to the system when it is freed.
  audiooutput: { name: 'player', flags: ['--expose-gc'], env: { MALLOC_MMAP_THRESHOLD_: '16384' } },
};

/** What either process may tell, besides its own reports. */
export type ProcessReport =
  | { readonly type: 'labels'; readonly labels: string[] }
  | { readonly type: 'fault'; readonly cause: string };

export function startCardProcess(
  direction: Direction,
  args: readonly string[],
  onEnd: (cause: string) => void,
): ChildProcess {
  const { name, flags, env } = PROGRAMS[direction];
  const script = new URL(`./${name}${extname(import.meta.url)}`, import.meta.url);
  return fork(fileURLToPath(script), args, {
    execArgv: ['--max-semi-space-size=1', ...flags],
    env: { ...process.env, ...env },
    // Out of reach of Ctrl-C and of a terminal that closes.
    detached: true,
    serialization: 'advanced',
    // ALSA prints a page of complaints for every device that it tries.
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  })
    .on('error', (error) => onEnd(error.message))
    .on('exit', (status, signal) => onEnd(`its process ended (${signal ?? status})`));
}

/** As the audio library gives them, repeats included. */
export async function deviceLabels(direction: Direction): Promise<string[]> {
  const { promise, resolve } = Promise.withResolvers<ProcessReport | null>();
  const child = startCardProcess(direction, ['list'], () => resolve(null)).on('message', resolve);
  const report = await within(LIST_MS, promise);
  child.kill('SIGKILL');
  return report?.type === 'labels' ? report.labels : [];
}
