// What passes between a monitor and its worker.
import type { SameHeader } from '../../same/header.ts';
import type { Copy } from '../copy.ts';

export interface ListenerSetup {
  readonly dataDir: string;
  /** Tells this monitor's files from the others'. */
  readonly label: string;
  /** The rate of bare samples. Null for a stream, which must be MP3 or WAV. */
  readonly rawRate: number | null;
  readonly silenceDb: number;
}

export type ListenerCommand =
  /** Answered by `ready` or `closed`. Null is the end of the input. */
  | { readonly type: 'bytes'; readonly bytes: Uint8Array | null; readonly now: number }
  /** Nothing will air this National Emergency Message any more. */
  | { readonly type: 'wind-down'; readonly voice: string };

export interface Reading {
  readonly levelDb: number;
  readonly peakDb: number;
  readonly silentSeconds: number;
  readonly isClipping: boolean;
  readonly isReceiving: boolean;
}

/** Relative to the data folder. */
export interface RecordingFiles {
  /** All that was heard, tones included. */
  readonly heard: string;
  /** The voice alone. */
  readonly voice: string;
}

export interface HeaderHeard {
  readonly header: SameHeader;
  readonly quality: 'matched' | 'recovered';
  /** It came inside another message's audio, and nothing showed it to be a message of its own. */
  readonly isInside: boolean;
  readonly files: RecordingFiles;
}

export interface Recorded {
  readonly files: RecordingFiles;
  readonly copy: Copy;
  /** Its end-of-message was heard, with or without a voice before it. */
  readonly hadEnd: boolean;
  readonly voiceSeconds: number;
  readonly voiceHash: string | undefined;
  readonly diskFault: string | null;
}

/** Header bursts that gave no valid header. */
export interface Unread {
  readonly text: string;
  readonly audio: string;
}

/** A recording of all that was heard is finished, some seconds after its message. */
export interface Saved {
  readonly audio: string;
  readonly audioHash: string | undefined;
}

export type ListenerEvent =
  | { readonly type: 'header'; readonly hearing: HeaderHeard }
  | { readonly type: 'recorded'; readonly recorded: Recorded }
  | { readonly type: 'unread'; readonly unread: Unread }
  | { readonly type: 'saved'; readonly saved: Saved };

export type Report =
  | ListenerEvent
  /** It wants more. The reading is null if the last bytes gave no audio. */
  | { readonly type: 'ready'; readonly reading: Reading | null }
  /** It is done with this input, and the next bytes start another. */
  | { readonly type: 'closed'; readonly fault: string | null };
