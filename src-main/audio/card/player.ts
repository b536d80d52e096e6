// The process that holds the sound card: `player open OUTPUT`, or `player list`.
//
// It is a process because a card that vanishes leaves the audio library's thread spinning on a
// core for good, and only the end of its process stops that.
import { AIR_RATE } from '../levels.ts';
import { fromPcm16 } from '../wav.ts';
import { deviceIdOf } from './device-names.ts';
import { loadAudioLibrary } from './library.ts';
import { monotonicMs, type Request } from './player-protocol.ts';
import { report, runCardProcess } from './process-main.ts';

const CLOCK_MS = 50;
const SWEEP_MS = 2000;
/** The library renders this many frames at a time. */
const QUANTUM = 128;

async function open(output: string): Promise<void> {
  const sinkId = await deviceIdOf(output, 'audiooutput');
  const { AudioContext } = await loadAudioLibrary();
  const options = {
    sampleRate: AIR_RATE,
    latencyHint: 'playback' as const,
    sinkId,
  };
  const context = new AudioContext(options);
  const playing = new Map<AudioBufferSourceNode, number>();
  const rendered = () => Math.round(context.currentTime * AIR_RATE);
  let end = 0;
  let sweep: NodeJS.Timeout | null = null;

  /** The collector cannot see the library's buffers, so it would not run for them by itself. */
  function collect(): void {
    sweep = null;
    globalThis.gc?.();
  }

  function queue(samples: Float32Array<ArrayBuffer>): number {
    const buffer = context.createBuffer(1, samples.length, AIR_RATE);
    buffer.copyToChannel(samples, 0);
    for (let margin = QUANTUM; ; margin *= 4) {
      const source = context.createBufferSource();
      source.buffer = buffer;
      source.connect(context.destination);
      const start = Math.max(end, rendered() + margin);
      source.start(start / AIR_RATE);
      // A start that the card passed while we were asking would play late, over the next piece.
      if (rendered() > start) {
        source.disconnect();
        continue;
      }
      end = start + samples.length;
      playing.set(source, end);
      return start;
    }
  }

  function cut(wanted: number): number {
    const frame = Math.max(wanted, rendered() + QUANTUM);
    for (const [source, sourceEnd] of playing) {
      if (sourceEnd <= frame) continue;
      source.stop(frame / AIR_RATE);
      playing.set(source, frame);
    }
    end = Math.min(end, frame);
    return frame;
  }

  process.on('message', (request: Request) => {
    const frame = request.type === 'queue' ? queue(fromPcm16(request.pcm)) : cut(request.frame);
    report({ type: 'answer', frame });
  });
  setInterval(() => {
    const now = rendered();
    const latency = Math.round(context.outputLatency * AIR_RATE);
    report({ type: 'clock', frame: now - latency, atMs: monotonicMs(), rendered: now });
    for (const [source, sourceEnd] of playing) {
      if (sourceEnd + QUANTUM >= now) continue;
      source.disconnect();
      playing.delete(source);
      if (sweep === null) sweep = setTimeout(collect, SWEEP_MS);
    }
  }, CLOCK_MS);
}

await runCardProcess('audiooutput', open);
