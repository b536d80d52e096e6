// Reads a message aloud in the best voice that works, fast enough to fit its time.
import { causeOf } from '../../text/words.ts';
import type { LocalText } from '../../translate/alert.ts';
import type { Note } from '../activation.ts';
import { AIR_RATE } from '../levels.ts';
import type { AudioSettings } from '../settings.ts';
import { type Pcm, secondsOf } from '../signal/samples.ts';
import type { AudioJobRunner } from '../worker/job-runner.ts';
import type { Clip } from '../worker/jobs.ts';
import { type Line, scriptWriter } from './script.ts';
import type { Speaker } from './speaker.ts';
import type { FindSpeakers } from './speakers.ts';

/** Faster than this, a listener loses more than a cut would take. */
const MAX_SPEED = 1.5;
/** Pauses shrink less than words do, so each try aims a little under the limit. */
const SPEED_MARGIN = 1.03;
const MAX_TRIES = 3;
const USUAL_LETTERS_PER_SECOND = 14;
/** The share of the time left that a voice gets while there is another to try. */
const TIME_SHARE = 0.7;
const MAX_DECODED_SECONDS = 600;
/** No voice says more letters a second. One that seems to has dropped part of the text. */
const MAX_LETTERS_PER_SECOND = 45;

export interface SpeechRequest {
  readonly texts: readonly LocalText[];
  readonly maxSeconds: number;
  /** How long the voices outside Tocsin may take between them. */
  readonly timeoutMs: number;
  readonly signal: AbortSignal;
  readonly note: Note;
}

/** Null when there is nothing to say. */
export type Synthesizer = (reading: SpeechRequest) => Promise<Clip | null>;

/** A number is a pause, in seconds. */
type Take = readonly (Pcm | number)[];
type Say = (line: Line, speed: number) => Promise<Pcm>;

function lengthOf(take: Take): number {
  return take.reduce<number>(
    (sum, piece) =>
      sum + (typeof piece === 'number' ? piece : secondsOf(piece.samples, piece.rate)),
    0,
  );
}

async function fit(lines: readonly Line[], maxSeconds: number, say: Say, canHurry: boolean) {
  // A first guess, because a slow engine has no time to read a long text twice.
  const letters = lines.reduce((sum, line) => sum + line.text.length, 0);
  let speed = canHurry
    ? Math.min(MAX_SPEED, Math.max(1, letters / USUAL_LETTERS_PER_SECOND / maxSeconds))
    : 1;
  for (let tries = 1; ; tries++) {
    const spoken = await Promise.all(lines.map((line) => say(line, speed)));
    const take = spoken.flatMap((pcm, i) => [pcm, lines[i]?.pauseSeconds ?? 0]);
    const overrun = lengthOf(take) / maxSeconds;
    if (overrun <= 1 || !canHurry || speed === MAX_SPEED || tries === MAX_TRIES) return take;
    speed = Math.min(MAX_SPEED, speed * overrun * SPEED_MARGIN);
  }
}

export function createSynthesizer(
  settings: AudioSettings,
  speakersFor: FindSpeakers,
  jobRunner: AudioJobRunner,
): Synthesizer {
  const writeScript = scriptWriter(settings.lexicon);

  async function sayWith(speaker: Speaker, line: Line, speed: number, signal: AbortSignal) {
    const bytes = await speaker.speak(line.text, speed, signal);
    const job = { bytes, maxSeconds: MAX_DECODED_SECONDS };
    const pcm = await jobRunner.run('decode', job, signal);
    if (secondsOf(pcm.samples, pcm.rate) < line.text.length / MAX_LETTERS_PER_SECOND) {
      throw new Error('its audio is too short to hold the text');
    }
    return pcm;
  }

  /** Each round gives every language its next best voice. Null when none is left. */
  async function betterTake(lines: readonly Line[], reading: SpeechRequest, builtIn: Say) {
    const { maxSeconds, note } = reading;
    const deadline = performance.now() + reading.timeoutMs;
    const choices = await Promise.all(lines.map((line) => speakersFor(line.language)));
    const rounds = Math.max(...choices.map((speakers) => speakers.length));
    for (let round = 0; round < rounds; round++) {
      const cast = new Map(lines.map((line, i) => [line, choices[i]?.[round]]));
      const speakers = [...cast.values()].filter((speaker) => speaker !== undefined);
      const names = [...new Set(speakers.map((speaker) => speaker.name))].join(' and ');
      const timeLeft = (deadline - performance.now()) * (round < rounds - 1 ? TIME_SHARE : 1);
      if (timeLeft <= 0) break;
      const over = new AbortController();
      const timer = setTimeout(() => over.abort(new Error('it took too long')), timeLeft);
      const signal = AbortSignal.any([reading.signal, over.signal]);
      const say: Say = (line, speed) => {
        const speaker = cast.get(line);
        return speaker ? sayWith(speaker, line, speed, signal) : builtIn(line, speed);
      };
      try {
        const canHurry = speakers.every((speaker) => speaker.canHurry);
        const take = await fit(lines, maxSeconds, say, canHurry);
        if (lengthOf(take) <= maxSeconds) return take;
        note(`The voice ${names} could not fit the text in ${maxSeconds} s, so another was used.`);
      } catch (error) {
        reading.signal.throwIfAborted();
        const cause = causeOf(over.signal.reason ?? error);
        note(`The voice ${names} failed, so another was used: ${cause}.`);
      } finally {
        clearTimeout(timer);
        over.abort();
      }
    }
    return null;
  }

  return async (reading) => {
    const { maxSeconds, signal } = reading;
    const lines = writeScript(reading.texts);
    if (lines.length === 0) return null;
    const causes = new Set<string>();
    // A line in a language that has no voice must not silence the lines around it.
    const builtIn: Say = ({ text, language }, speed) =>
      jobRunner.run('speak', { text, language, speed }, signal).catch((error: unknown) => {
        signal.throwIfAborted();
        causes.add(causeOf(error));
        return { samples: new Float32Array(0), rate: AIR_RATE };
      });
    const pieces =
      (await betterTake(lines, reading, builtIn)) ?? (await fit(lines, maxSeconds, builtIn, true));
    const cause = [...causes].join('; ');
    if (pieces.every((piece) => typeof piece === 'number' || piece.samples.length === 0)) {
      throw new Error(cause || 'the voice gave only silence');
    }
    if (cause) reading.note(`Part of the text was not spoken: ${cause}.`, 'loss');
    return jobRunner.run('joinSpeech', { pieces, maxSeconds, lufs: settings.loudness }, signal);
  };
}
