// A real sound card, held by a process of its own and watched from here.
import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { unlessAborted, within } from '../../system/wait.ts';
import { AIR_RATE } from '../levels.ts';
import { pcm16 } from '../wav.ts';
import type { Card } from './card.ts';
import { monotonicMs, type Report, type Request } from './player-protocol.ts';

const PLAYER = fileURLToPath(new URL(`./player${extname(import.meta.url)}`, import.meta.url));

const WATCH_MS = 250;
// Counted in looks, not in time, so that a busy engine never blames the card.
const MAX_STILL_LOOKS = 10;
const MAX_OPENING_LOOKS = 60;
/** A card fills its buffer once even if it is not playing. It is open when it has kept going. */
const MOVES_TO_OPEN = 3;
/** The clock is not guessed further than this past its last report. */
const MAX_GUESS_MS = 150;
const LIST_MS = 15_000;

function startPlayer(...args: string[]): ChildProcess {
  return fork(PLAYER, args, {
    execArgv: ['--max-semi-space-size=1', '--expose-gc'],
    // Makes glibc give each piece of audio back to the system when it is freed.
    env: { ...process.env, MALLOC_MMAP_THRESHOLD_: '16384' },
    // Out of reach of Ctrl-C and of a terminal that closes.
    detached: true,
    serialization: 'advanced',
    // ALSA prints a page of complaints for every device that it tries.
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
}

/** Resolves once the card is seen to play. */
export async function openSoundCard(output: string, unwanted: AbortSignal): Promise<Card> {
  const player = startPlayer('open', output);
  const exited = once(player, 'exit').catch(() => {});
  const lost = new AbortController();
  const opened = Promise.withResolvers<void>();
  const answers: ((frame: number) => void)[] = [];
  let clock = { frame: 0, atMs: 0, rendered: 0 };
  let heard = 0;
  let moves = 0;
  let stillLooks = 0;

  const watch = setInterval(() => {
    const isOpen = moves >= MOVES_TO_OPEN;
    if (++stillLooks <= (isOpen ? MAX_STILL_LOOKS : MAX_OPENING_LOOKS)) return;
    lose(isOpen ? 'it stopped taking audio' : 'it does not start');
  }, WATCH_MS);

  function lose(cause: string): void {
    clearInterval(watch);
    player.kill('SIGKILL');
    lost.abort(new Error(cause));
  }

  function ask(request: Request): Promise<number> {
    const answer = new Promise<number>((resolve) => answers.push(resolve));
    if (!lost.signal.aborted) player.send(request);
    return unlessAborted(lost.signal, answer);
  }

  player.on('error', (error) => lose(error.message));
  player.on('exit', (status, signal) => lose(`its process ended (${signal ?? status})`));
  player.on('message', (report: Report) => {
    if (report.type === 'fault') lose(report.cause.replace(/\.$/, ''));
    if (report.type === 'answer') answers.shift()?.(report.frame);
    if (report.type !== 'clock' || report.rendered === clock.rendered) return;
    clock = report;
    stillLooks = 0;
    if (++moves === MOVES_TO_OPEN) opened.resolve();
  });

  async function close(): Promise<void> {
    lose('it was closed');
    await exited;
  }

  try {
    await unlessAborted(unwanted, unlessAborted(lost.signal, opened.promise));
  } catch (error) {
    await close();
    throw error;
  }
  return {
    lost: lost.signal,
    queue: (samples) => ask({ type: 'queue', pcm: pcm16(samples) }),
    cut: (frame) => ask({ type: 'cut', frame }),
    heard() {
      const sinceMs = Math.min(MAX_GUESS_MS, monotonicMs() - clock.atMs);
      heard = Math.max(heard, clock.frame + Math.floor((sinceMs * AIR_RATE) / 1000));
      return heard;
    },
    close,
  };
}

/** As the audio library gives them, repeats included. */
export async function outputLabels(): Promise<string[]> {
  const player = startPlayer('list');
  const answer = new Promise<Report | null>((resolve) => {
    player.on('message', resolve);
    player.on('error', () => resolve(null)).on('exit', () => resolve(null));
  });
  const report = await within(LIST_MS, answer);
  player.kill('SIGKILL');
  return report?.type === 'outputs' ? report.names : [];
}
