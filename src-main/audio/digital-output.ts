// A sound output for a device of its own, such as an EAS+ data or language channel.
import { setTimeout as sleep } from 'node:timers/promises';
import type { ReportHealth } from '../health/report.ts';
import { CardSupervisor } from './card/card-supervisor.ts';
import { analogClash } from './card/device-names.ts';
import { AIR_RATE } from './levels.ts';
import { fromPcm16, WAV_HEADER_BYTES } from './wav.ts';

/** What is queued ahead of the card, and the size of each piece. */
const AHEAD_FRAMES = AIR_RATE;
const LOOK_MS = 50;
const LOSS = 'Nothing goes out on it, and the analog output is not affected. Check the card.';

export function openDigitalOutput(output: string, analog: string, report: ReportHealth) {
  const clash = analogClash(output, analog);
  if (clash) {
    report({ state: 'fault', message: `Nothing goes out on "${output}": ${clash}. Change it.` });
    return { rate: AIR_RATE, play: async () => false, close: async () => {} };
  }
  report({ state: 'starting', message: `Opening ${output}` });
  const supervisor = new CardSupervisor(output, (fault) => {
    if (!fault) return report({ state: 'ok', message: `${output} is open.` });
    // The supervisor's advice is for the analog output.
    report({ state: 'fault', message: fault.replace(/No alert can air\..*/, LOSS) });
  });

  async function play(samples: Float32Array, signal: AbortSignal): Promise<boolean> {
    const card = await supervisor.settled();
    if (typeof card === 'string') return false;
    const isOver = () => signal.aborted || card.lost.aborted;
    // The end is still playing when this resolves, and must stop too.
    signal.addEventListener('abort', () => void card.cut(0).catch(() => {}), { once: true });
    for (let at = 0; at < samples.length && !isOver(); at += AHEAD_FRAMES) {
      const piece = samples.subarray(at, at + AHEAD_FRAMES);
      const end = (await card.queue(piece)) + piece.length;
      while (end - card.heard() > AHEAD_FRAMES && !isOver()) await sleep(LOOK_MS);
    }
    return !isOver();
  }

  return {
    rate: AIR_RATE,
    play(sound: Float32Array | Uint8Array, signal: AbortSignal) {
      const isVoice = sound instanceof Uint8Array;
      const samples = isVoice ? fromPcm16(sound.subarray(WAV_HEADER_BYTES)) : sound;
      return play(samples, signal).catch(() => false);
    },
    close: () => supervisor.close(),
  };
}
