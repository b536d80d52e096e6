import type { Configuration } from '../station/settings/load.ts';
import type { Verdict } from '../translate/verdict.ts';

export interface Formatting {
  readonly configuration: Configuration;
  /** The time that the message was judged at. */
  readonly now: number;
}

/** Null for a message that has no such form, as one that was not accepted may not. */
export type Format = (
  verdict: Verdict,
  formatting: Formatting,
) => Promise<string | Uint8Array | null>;
