// Makes the audio of an activation, for a file or for the playout.
import { END_OF_MESSAGE } from '../same/header.ts';
import type { AudioPlan } from '../translate/alert.ts';
import type { Activation, FindRecording } from './activation.ts';
import { AIR_RATE } from './levels.ts';
import { type AudioTimeouts, type Run, type Segment, type Setup, sequence } from './sequencer.ts';
import type { AudioSettings } from './settings.ts';
import { attentionSignal, bursts } from './signal/tones.ts';
import { type FindSpeakers, speakerFinder } from './speech/speakers.ts';
import { createSynthesizer } from './speech/synthesizer.ts';
import { pcm16, wavHeader } from './wav.ts';
import { AudioJobRunner } from './worker/job-runner.ts';

const TIMEOUTS: AudioTimeouts = { graceMs: 2000, stallMs: 15_000 };
/** A rendering is held in memory, and live audio may never end. */
const MAX_RENDER_SECONDS = 30 * 60;

export interface RendererOptions {
  readonly settings: AudioSettings;
  /** Where relative paths in the settings start. */
  readonly baseDir: string;
  readonly findRecording: FindRecording;
  readonly timeouts?: Partial<AudioTimeouts>;
}

export interface Rendering {
  readonly wav: Uint8Array;
  /** What went otherwise than planned, in an operator's words. */
  readonly notes: string[];
}

export interface AudioRenderer {
  /** The whole activation. */
  render(activation: Activation): Promise<Rendering>;
  /** The voices alone, with no tones: safe to play in the control room. */
  renderMessage(plan: AudioPlan): Promise<Rendering>;
  /** For the playout, which airs each segment as it comes. */
  sequence(activation: Activation, run: Run): AsyncIterable<Segment>;
  readonly endOfMessage: Float32Array;
  /** The voices that are tried before the built-in one, in order. */
  readonly speakersFor: FindSpeakers;
  close(): Promise<void>;
}

/** Nobody is kept waiting for the end of a live message. */
function voicesOnly(plan: AudioPlan): AudioPlan {
  const voices = plan.voices.map((voice) =>
    voice.recording?.kind === 'relay'
      ? { ...voice, recording: { ...voice.recording, soFar: true as const } }
      : voice,
  );
  const isLive = voices.some(
    ({ recording }) =>
      recording?.kind === 'relay' || (recording?.kind === 'link' && recording.streaming),
  );
  return { ...plan, voices, attention: 'none', unlimited: plan.unlimited && !isLive };
}

export function createRenderer(options: RendererOptions): AudioRenderer {
  const { settings, baseDir, findRecording } = options;
  const lufs = settings.loudness;
  const closed = new AbortController();
  // Two workers, so that a recording that hangs its decoder cannot hold up the speech.
  const runners = { speech: new AudioJobRunner(), recordings: new AudioJobRunner() };
  const speakersFor = speakerFinder(settings, baseDir);
  const setup: Setup = {
    lufs,
    findRecording,
    synthesize: createSynthesizer(settings, speakersFor, runners.speech),
    jobRunner: runners.recordings,
    timeouts: { ...TIMEOUTS, ...options.timeouts },
    attention: {
      'two-tone': attentionSignal('two-tone', lufs),
      canadian: attentionSignal('canadian', lufs),
    },
    endOfMessage: bursts(END_OF_MESSAGE, lufs),
  };

  async function render(activation: Activation): Promise<Rendering> {
    const notes = new Set<string>();
    const pieces: Uint8Array[] = [];
    const finished = new AbortController();
    let frames = 0;
    const run: Run = {
      signal: AbortSignal.any([closed.signal, finished.signal]),
      leadSeconds: 0,
      position: () => frames / AIR_RATE,
      note: (text) => notes.add(text),
    };
    try {
      for await (const { samples } of sequence(activation, run, setup)) {
        pieces.push(pcm16(samples));
        frames += samples.length;
        if (run.position() > MAX_RENDER_SECONDS) {
          throw new Error(`The audio runs past ${MAX_RENDER_SECONDS / 60} minutes.`);
        }
      }
      closed.signal.throwIfAborted();
    } finally {
      finished.abort();
    }
    return { wav: Buffer.concat([wavHeader(frames, AIR_RATE), ...pieces]), notes: [...notes] };
  }

  return {
    render,
    renderMessage: (plan) => render({ header: null, audio: voicesOnly(plan) }),
    sequence: (activation, run) => sequence(activation, run, setup),
    endOfMessage: setup.endOfMessage,
    speakersFor,
    async close() {
      closed.abort(new Error('The audio renderer has been closed.'));
      await Promise.all(Object.values(runners).map((jobRunner) => jobRunner.close()));
    },
  };
}
