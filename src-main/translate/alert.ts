// What every kind of input becomes before the queue sees it. Plain data: it is stored as JSON.
import type { CapMessage } from '../cap/message.ts';
import type { Outline } from '../cap/outline.ts';
import type { SameHeader } from '../same/header.ts';

export interface LocalText {
  /** A language tag such as "es-US". */
  readonly language: string;
  readonly text: string;
}

/** Audio that came with an alert, or where to find it. */
export type Recording =
  /** The station's own file, played over and over. No message can name one. */
  | { readonly kind: 'loop'; readonly path: string }
  | { readonly kind: 'embedded'; readonly base64: string }
  | {
      /** A voice recorded off the air. */
      readonly kind: 'relay';
      /** A WAV file, relative to the data folder. It grows until its end-of-message is heard. */
      readonly path: string;
      /** Take what there is of it, and wait for no more. */
      readonly soFar?: true;
    }
  | {
      readonly kind: 'link';
      readonly uri: string;
      readonly digest: string | null;
      readonly streaming: boolean;
    };

/** The message in one language: the recording if it can be had, else the speech. */
export interface Voice {
  readonly language: string;
  readonly recording: Recording | null;
  /** Read one after another. More than one when the required sentence is in another language. */
  readonly speech: readonly LocalText[];
}

export interface AudioPlan {
  readonly attention: 'two-tone' | 'canadian' | 'none';
  /** The station's primary language first. Empty for codes only. */
  readonly voices: readonly Voice[];
  /** English, for when the chosen languages yield no audio (ECIG 3.7). */
  readonly fallback: Voice | null;
  /** Only a National Emergency Message may run past two minutes. */
  readonly unlimited: boolean;
}

export const CODES_ONLY: AudioPlan = {
  attention: 'none',
  voices: [],
  fallback: null,
  unlimited: false,
};

/** One text, read aloud with no tones. */
export function speechOnly(language: string, text: string): AudioPlan {
  return { ...CODES_ONLY, voices: [{ language, recording: null, speech: [{ language, text }] }] };
}

/** Every place that a message names, in the header or not. */
export interface Places {
  /** SAME location codes, or Canada's Standard Geographical Classification. */
  readonly scheme: 'same' | 'sgc';
  readonly codes: readonly string[];
}

export type Picture =
  | { readonly kind: 'embedded'; readonly base64: string }
  | { readonly kind: 'link'; readonly uri: string };

/** Why only an operator may air a message. */
export interface Hold {
  readonly kind:
    | 'blocked'
    | 'area'
    | 'ahead'
    | 'ending'
    | 'recovered'
    | 'inside'
    | 'own-id'
    | 'damaged'
    | 'authority';
  readonly reason: string;
}

export interface Alert {
  readonly origin: 'cap' | 'radio' | 'desk';
  /** What makes two CAP messages the same one; null for other origins. */
  readonly capKey: string | null;
  /** A US message without its embedded files, for the outputs that carry more than text. */
  readonly cap?: CapMessage | undefined;
  /** Set if it came by EAS+. One that was first heard off the air has no words of its own. */
  readonly rebuilt?: 'with-words' | 'header-only' | undefined;
  /** Of an alert made at this station: its texts without the required sentence. */
  readonly ownWords?: readonly LocalText[] | undefined;
  /** Null in Canada, which sends no SAME. */
  readonly header: SameHeader | null;
  /** What forwarding rules match: the SAME code, the CAP-CP event, or both. */
  readonly events: readonly string[];
  readonly eventName: string;
  readonly areaName: string;
  readonly places: Places;
  /** Its polygons and circles, where they are known and are the whole of its area. */
  readonly outlines?: readonly Outline[];
  /** 1 is the most urgent. */
  readonly priority: number;
  readonly isTest: boolean;
  readonly sentAt: number;
  readonly expiresAt: number;
  /** What it demands, whatever the forwarding rules say. See `dutyUnder` for must-carry. */
  readonly duty: 'at-once' | 'must-carry' | 'within-the-hour' | null;
  /** Why only an operator may air it. */
  readonly holds: readonly Hold[];
  /** Its sender blocked the EAS channel, whether or not its source's settings heed that. */
  readonly blocksEas?: boolean;
  readonly texts: readonly LocalText[];
  readonly audio: AudioPlan;
  /** Of a missing or wanted person. */
  readonly picture?: Picture | undefined;
}
