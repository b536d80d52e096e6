// What a rule book is given besides the message, and what it finds.
import type { ImportedPlaces } from '../same/places.ts';
import type { Alert } from './alert.ts';

/** What the rule books need to know about the station and the source. */
export interface RuleContext {
  /** The time to judge at, or each message's own sent time. */
  readonly now: number | 'sent';
  readonly stationId: string;
  readonly country: 'US' | 'CA';
  readonly areas: readonly string[];
  /** The primary one first. Null for every language in the message. */
  readonly languages: readonly string[] | null;
  /** Null for the offset of the message's own sent time. */
  readonly timeZone: string | null;
  readonly importedPlaces?: ImportedPlaces | undefined;
  readonly weeklyTestVoice: boolean;
  /** Air a Cancel that carries SAME codes, as the ECIG draft had it. */
  readonly airCancels: boolean;
  /** The source's settings lift the hold on messages that block the EAS channel. */
  readonly ignoreBlockChannel: boolean;
}

export interface Refusal {
  /** Ignored is sound but not for air; rejected is malformed or untrusted. */
  readonly result: 'ignored' | 'rejected';
  readonly reason: string;
  /** Only its expiry keeps it off the air. */
  readonly hasLapsed?: boolean;
}

export type Finding = { readonly result: 'accepted'; readonly alert: Alert } | Refusal;

export function ignored(reason: string): Refusal {
  return { result: 'ignored', reason };
}

export function rejected(reason: string): Refusal {
  return { result: 'rejected', reason };
}
