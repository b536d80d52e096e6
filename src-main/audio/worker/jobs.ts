// The heavy work of the audio renderer. These run in a worker, and load their libraries when first used.
import { AIR_RATE } from '../levels.ts';
import { BurstMuter } from '../signal/burst-muter.ts';
import { LiveLeveller, level, SILENT_LUFS } from '../signal/leveller.ts';
import { loudness } from '../signal/loudness.ts';
import type { Resampler } from '../signal/resampler.ts';
import { concatenate, cutAt, type Pcm, secondsOf, silence, trim } from '../signal/samples.ts';

export interface Clip {
  /** At the air rate and the station's loudness. */
  readonly samples: Float32Array;
  readonly wasCut: boolean;
  readonly hadBursts: boolean;
}

interface Finish {
  readonly lufs: number;
  readonly maxSeconds: number;
}

/** Leading silence and bursts do not count against a recording's time. */
const SPARE_SECONDS = 30;
const MIN_RECORDING_SECONDS = 0.3;

async function resample(pcm: Pcm): Promise<Float32Array> {
  return (await import('../signal/resampler.ts')).resample(pcm);
}

async function decode(bytes: Uint8Array, maxSeconds: number): Promise<Pcm> {
  return (await import('../decode/audio-file.ts')).decodeAudioFile(bytes, maxSeconds);
}

/** A stream has a worker to itself. */
let stream: {
  rate: number;
  resample: Resampler;
  muter: BurstMuter;
  leveller: LiveLeveller;
} | null = null;

export const jobs = {
  async speak(job: { text: string; language: string; speed: number }): Promise<Pcm> {
    const { speak } = await import('./espeak.ts');
    return trim(await speak(job.text, job.language, job.speed));
  },

  async decode(job: { bytes: Uint8Array; maxSeconds: number }): Promise<Pcm> {
    return trim(await decode(job.bytes, job.maxSeconds));
  },

  /** A number stands for that many seconds of silence. Each voice is levelled by itself. */
  async joinSpeech(job: Finish & { pieces: readonly (Pcm | number)[] }): Promise<Clip> {
    const pieces: Float32Array[] = [];
    for (const piece of job.pieces) {
      const isPause = typeof piece === 'number';
      pieces.push(isPause ? silence(piece) : level(await resample(piece), job.lufs));
    }
    const whole = concatenate(pieces);
    const samples = cutAt(whole, job.maxSeconds);
    return { samples, wasCut: samples !== whole, hadBursts: false };
  },

  async readRecording(job: Finish & { bytes: Uint8Array }): Promise<Clip> {
    const maxDecoded = job.maxSeconds + SPARE_SECONDS;
    const { samples: decoded, rate } = await decode(job.bytes, maxDecoded);
    const muter = new BurstMuter(rate);
    const whole = await resample(trim({ samples: muter.push(decoded, true), rate }));
    const kept = cutAt(whole, job.maxSeconds);
    if (secondsOf(kept) < MIN_RECORDING_SECONDS || loudness(kept) < SILENT_LUFS) {
      throw new Error(muter.hasMuted ? 'it holds nothing but SAME bursts' : 'it is silent');
    }
    const wasCut = kept !== whole || secondsOf(decoded, rate) >= maxDecoded;
    return { samples: level(kept, job.lufs), wasCut, hadBursts: muter.hasMuted };
  },

  async readStream(job: Pcm & { lufs: number; last: boolean }): Promise<Clip> {
    const { createResampler } = await import('../signal/resampler.ts');
    stream ??= {
      rate: job.rate,
      resample: await createResampler(job.rate),
      muter: new BurstMuter(AIR_RATE),
      leveller: new LiveLeveller(job.lufs),
    };
    const finite = job.samples.map((sample) => (Number.isFinite(sample) ? sample : 0));
    const pieces: Float32Array[] = [];
    if (job.rate !== stream.rate) {
      pieces.push(stream.resample(new Float32Array(0), true));
      stream = { ...stream, rate: job.rate, resample: await createResampler(job.rate) };
    }
    pieces.push(stream.resample(finite, job.last));
    const muted = stream.muter.push(concatenate(pieces), job.last);
    const samples = stream.leveller.push(muted, job.last);
    return { samples, wasCut: false, hadBursts: stream.muter.hasMuted };
  },
};

export type JobName = keyof typeof jobs;
export type JobInput<Name extends JobName> = Parameters<(typeof jobs)[Name]>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<(typeof jobs)[Name]>>;
export type Reply = { readonly output: Pcm | Clip } | { readonly error: string };
