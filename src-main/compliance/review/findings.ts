// What is found of one obligation.
import { MINUTE_MS } from '../../text/durations.ts';
import type { Fact } from './evidence.ts';

/** An activation that began just in time is logged as aired only when it ends. */
const SETTLING_MS = 5 * MINUTE_MS;

export interface Obligation {
  /** Unique in its week: `sent`, `from NAME`, or `monthly` with the month and an entry's number. */
  readonly duty: string;
  readonly kind: 'sent' | 'received' | 'monthly';
  /** The monitor or feed. */
  readonly source: string | null;
  /** `unjudged`: the duty began in the middle of the period, so its absence proves nothing. */
  readonly state: 'met' | 'open' | 'at-risk' | 'missed' | 'unjudged';
  /** What was wrong, if it was more than that nothing came. A relay at the wrong hour is still met. */
  readonly flaw:
    | 'refused'
    | 'late'
    | 'not-relayed'
    | 'wrong-hour'
    | 'doubtful'
    | 'same-receiver'
    | 'same-station'
    | null;
  readonly dueAt: number;
  /** What met it, or the nearest thing. */
  readonly fact: Fact | null;
  /** Of a monthly test that was to be relayed. */
  readonly receivedAt: number | null;
  /** Why the test that came was not accepted. */
  readonly refusal: string | null;
  /** The other source for which the same receiver or station has been counted. */
  readonly countedFor?: string;
}

export type Finding = Partial<Obligation>;

export function stateOfUnmet(now: number, dueAt: number, warnAt: number): Obligation['state'] {
  if (now >= dueAt + SETTLING_MS) return 'missed';
  return now >= warnAt ? 'at-risk' : 'open';
}
