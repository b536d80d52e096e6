// What the audio layer is asked to air, and what it tells of its progress.
import type { AudioPlan, Recording } from '../translate/alert.ts';

export interface Activation {
  /** The whole ZCZC text. Null in Canada, which sends no bursts. */
  readonly header: string | null;
  readonly audio: AudioPlan;
}

/** Tells what went otherwise than planned. A `loss` left listeners without some of the message. */
export type Note = (text: string, weight?: 'loss') => void;

export type PartKind = 'header' | 'attention' | 'message' | 'end-of-message';

export interface Part {
  readonly kind: PartKind;
  readonly language: string | null;
  /** Milliseconds since the epoch. */
  readonly startedAt: number;
  /** Null for live audio, whose length nobody knows. */
  readonly seconds: number | null;
}

/** The samples that follow it are at this rate. */
export interface RateChange {
  readonly rate: number;
}

/** How a source that opens itself again is faring. */
export interface Reception {
  /** While it is broken, the cause. */
  readonly trouble: string | null;
  /** What it has been through, each to follow the words "The live audio". */
  readonly notes: readonly string[];
  /** Some of it may have been lost while it was opened again. */
  readonly hasGap: boolean;
}

export interface LiveAudio {
  readonly kind: 'live';
  readonly rate: number;
  /** Mono, in pieces of any size. Its iterator is closed when no more is wanted. */
  readonly chunks: AsyncIterable<Float32Array | RateChange>;
  readonly reception?: Reception;
}

export type FoundAudio = { readonly kind: 'file'; readonly bytes: Uint8Array } | LiveAudio;

/**
 * Rejects with a cause that an operator can read. The signal is aborted when the audio is no
 * longer wanted, which for live audio is when it has left the air.
 */
export type FindRecording = (recording: Recording, signal: AbortSignal) => Promise<FoundAudio>;
