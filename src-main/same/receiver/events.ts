// What the receiver reports. Times are seconds of audio since the first sample.
import type { SameHeader } from '../header.ts';

/**
 * Up to three bursts of one header, from the start of the first to the end of the last. It comes
 * with the third burst or an end-of-message, or else once no further burst can follow.
 */
export interface HeaderEvent {
  readonly type: 'header';
  readonly at: number;
  readonly endsAt: number;
  readonly header: SameHeader;
  readonly text: string;
  /** Only `matched` may be relayed without an operator. */
  readonly quality: 'matched' | 'recovered';
}

/** The first of up to three end-of-message bursts. */
export interface EomEvent {
  readonly type: 'eom';
  readonly at: number;
  readonly endsAt: number;
}

/** Up to three header bursts that gave no valid header. It comes once no further burst can follow. */
export interface UnreadEvent {
  readonly type: 'unread';
  readonly at: number;
  readonly endsAt: number;
  /** What their bits say, with "?" for a character that cannot be shown. */
  readonly text: string;
}

/** One burst, from its preamble to its last tone. */
export interface BurstEvent {
  readonly type: 'burst';
  readonly at: number;
  readonly endsAt: number;
  readonly kind: 'header' | 'eom' | 'unknown';
}

export type ReceiverEvent = HeaderEvent | EomEvent | UnreadEvent | BurstEvent;
