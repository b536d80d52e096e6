import { once } from 'node:events';
import { unlessAborted } from '../../system/wait.ts';
import { AIR_RATE } from '../levels.ts';
import { pcm16 } from '../wav.ts';
import type { Card } from './card.ts';
import { type ProcessReport, startCardProcess } from './card-process.ts';
import { monotonicMs, type Report, type Request } from './player-protocol.ts';

const WATCH_MS = 250;
// Counted in looks, not in time, so that a busy engine never blames the card.
const MAX_STILL_LOOKS = 10;
const MAX_OPENING_LOOKS = 60;
/** A card fills its buffer once even if it is not playing. It is open when it has kept going. */
const MOVES_TO_OPEN = 3;
/** The clock is not guessed further than this past its last report. */
const MAX_GUESS_MS = 150;

/** Resolves once the card is seen to play. */
export async function openSoundCard(output: string, unwanted: AbortSignal): Promise<Card> {
  const player = startCardProcess('audiooutput', ['open', output], lose);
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

  player.on('message', (report: Report | ProcessReport) => {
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
