// Takes the voice out of what follows a header: no attention signal, and no silence before the
// first word or after the last. Positions are in samples from the gate's start.
import { findAttention, STEADY_FRAMES, type ToneFrame, tonePowerOf } from './attention.ts';
import { powerOf } from './meter.ts';

const FRAME_SECONDS = 0.04;
/** Sound is this much stronger than the noise between the header's bursts… */
const OVER_NOISE = 2;
/** …and no more than 40 dB weaker than the bursts. */
const UNDER_BURSTS = 1e-4;
/** The gaps are at least an eighth of a header's time. */
const GAP_QUANTILE = 0.08;
/** A word fills this many frames out of the last few. */
const WORD = { frames: 3, among: 8 };
/** Kept on each side of the voice. Noise can hide a whole soft word. */
const MARGIN_SECONDS = { clean: 0.4, noisy: 1 };
/** A sound that an attention signal follows within this time was only the gap before it. */
const PROBATION_SECONDS = 4;
/** Of a frame beside the attention signal, this much more than the tone's own part is muted. */
const EDGE_ALLOWANCE = 0.1;

interface Frame extends ToneFrame {
  readonly samples: Int16Array;
  isTone: boolean;
}

export function frameLength(rate: number): number {
  return Math.round(FRAME_SECONDS * rate);
}

/** The power of a frame's weakest quarter: a voice fills a frame, and a static crash does not. */
function sustainedPower(frame: Int16Array): number {
  const quarter = frame.length >> 2;
  const powerAt = (index: number) =>
    powerOf(frame.subarray(index * quarter, (index + 1) * quarter));
  return Math.min(...[0, 1, 2, 3].map(powerAt));
}

function levelsOf(header: Int16Array, rate: number): { noise: number; bursts: number } {
  const length = frameLength(rate);
  const powers = Array.from({ length: Math.floor(header.length / length) }, (_, index) =>
    sustainedPower(header.subarray(index * length, (index + 1) * length)),
  ).sort((a, b) => a - b);
  const quantile = (share: number) => powers[Math.floor(share * powers.length)] ?? 0;
  const bursts = quantile(0.85);
  // Where the gaps stand well clear of the bursts, the noise may be measured nearer its highest.
  const gaps = powers.filter((power) => power < bursts / 30);
  const noise = Math.max(quantile(GAP_QUANTILE), gaps[Math.floor(0.75 * gaps.length)] ?? 0);
  // One burst by itself has no gap in which to measure the noise.
  return { noise: noise > 0.8 * bursts ? 0 : noise, bursts };
}

export class VoiceGate {
  /** Where the audio that is let through starts; null before the first word. */
  openedAt: number | null = null;
  /** Where the latest word and the latest attention signal end; 0 before any. */
  soundUntil = 0;
  attentionUntil = 0;
  /** How far the audio has been judged. It is a second behind what was pushed. */
  position = 0;
  readonly #rate: number;
  readonly #threshold: number;
  readonly #margin: number;
  readonly #ahead: Frame[] = [];
  readonly #behind: Int16Array[] = [];
  readonly #sounds: boolean[] = [];
  #firstWordAt: number | null = null;
  #wasTone = false;
  #attentionPower = 0;

  /** `header` is the audio of the header's bursts, which shows the levels of signal and noise. */
  constructor(rate: number, header: Int16Array) {
    const { noise, bursts } = levelsOf(header, rate);
    const isNoisy = OVER_NOISE * noise > UNDER_BURSTS * bursts;
    this.#rate = rate;
    this.#threshold = Math.max(OVER_NOISE * noise, UNDER_BURSTS * bursts);
    this.#margin = Math.round(MARGIN_SECONDS[isNoisy ? 'noisy' : 'clean'] * rate);
  }

  /** How much of what was let through is worth keeping. */
  get voiceLength(): number {
    if (this.soundUntil === 0) return 0;
    return Math.min(this.soundUntil + this.#margin, this.position) - this.#start;
  }

  get #start(): number {
    return this.openedAt ?? this.#behind.reduce((at, { length }) => at - length, this.position);
  }

  /** Takes one frame, which it may alter, and gives the audio that can now be let through. */
  push(samples: Int16Array): Int16Array[] {
    const ahead = this.#ahead;
    const tonePower = tonePowerOf(samples, this.#rate);
    ahead.push({ samples, power: powerOf(samples), tonePower, isTone: false });
    const attention = findAttention(ahead.slice(-STEADY_FRAMES));
    if (attention) {
      const window = ahead.slice(-STEADY_FRAMES);
      for (const frame of window.slice(attention.first, attention.last + 1)) frame.isTone = true;
      this.#attentionPower = attention.power;
    }
    return ahead.length > STEADY_FRAMES ? this.#judgeNext() : [];
  }

  flush(): Int16Array[] {
    const frames = Array.from({ length: this.#ahead.length }, () => this.#judgeNext()).flat();
    return this.#firstWordAt === null ? frames : [...frames, ...this.open()];
  }

  /** From here on everything is let through, word or no word. */
  open(): Int16Array[] {
    this.openedAt = this.#start;
    return this.#behind.splice(0);
  }

  #judgeNext(): Int16Array[] {
    const frame = this.#ahead.shift();
    if (!frame) return [];
    this.#muteTone(frame);
    this.position += frame.samples.length;
    if (frame.isTone) this.attentionUntil = this.position;

    if (this.openedAt === null && this.#ahead.some(({ isTone }) => isTone)) this.#startOver(frame);
    const isSound = sustainedPower(frame.samples) > this.#threshold;
    if (this.#sounds.push(isSound) > WORD.among) this.#sounds.shift();
    if (isSound && this.#sounds.filter(Boolean).length >= WORD.frames) {
      this.soundUntil = this.position;
      this.#firstWordAt ??= this.position;
    }

    this.#behind.push(frame.samples);
    if (this.openedAt !== null) return this.open();
    if (this.#firstWordAt === null) {
      const maxBehind = this.#margin / frameLength(this.#rate) + WORD.among;
      if (this.#behind.length > maxBehind) this.#behind.shift();
      return [];
    }
    const isOnProbation = this.position - this.#firstWordAt < PROBATION_SECONDS * this.#rate;
    return this.attentionUntil === 0 && isOnProbation ? [] : this.open();
  }

  /** More attention signal is coming, so this frame and all before it were no part of the voice. */
  #startOver({ samples }: Frame): void {
    samples.fill(0);
    this.#behind.length = 0;
    this.#firstWordAt = null;
    this.soundUntil = 0;
  }

  /** A frame in which the signal starts or ends loses only the signal's part. */
  #muteTone({ samples, tonePower, isTone }: Frame): void {
    const share = Math.sqrt(tonePower / this.#attentionPower) + EDGE_ALLOWANCE;
    const edge = Math.ceil(Math.min(share, 1) * samples.length);
    if (isTone) samples.fill(0);
    else if (this.#wasTone) samples.fill(0, 0, edge);
    else if (this.#ahead[0]?.isTone) samples.fill(0, samples.length - edge);
    this.#wasTone = isTone;
  }
}
