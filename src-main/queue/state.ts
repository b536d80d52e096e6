// What the air queue knows: the facts and the air, which are stored, and the line-up, which is
// worked out from them.
import type { CoverageMap } from './coverage.ts';
import { Facts } from './facts.ts';
import type { ForwardRule } from './forwarding.ts';
import type { Item } from './item.ts';
import { Lineup } from './lineup.ts';
import type { Message } from './message.ts';
import type { EasPlusPolicy } from './settings.ts';

export interface Policy {
  readonly country: 'US' | 'CA';
  readonly areas: readonly string[];
  readonly forward: readonly ForwardRule[];
  readonly coverage?: { readonly maps: readonly CoverageMap[]; readonly timeZone: string };
  /** A certified unit airs, and owes every duty. Tocsin airs nothing, and hands it what is sent. */
  readonly besideEndec?: boolean;
  /** A governor's must-carry goes on air whatever the rules say. */
  readonly mustCarry?: boolean;
  /** The sources whose messages are held if they block the EAS channel. */
  readonly blockingSources?: readonly string[];
  /** Set if the queue goes by the EAS+ proposal. */
  readonly easPlus?: EasPlusPolicy | undefined;
}

export type StopCause =
  | { readonly kind: 'aborted'; readonly by: string }
  | { readonly kind: 'preempted'; readonly byUrgent?: true }
  | { readonly kind: 'shutdown' };

export interface EndecAiring {
  /** The unit's own words for it. */
  readonly text: string | null;
  /** Its feed will tell of the end-of-message. */
  readonly marksEnd: boolean;
  /** When it counts as over, if nothing says so sooner. A national message may outlast it. */
  readonly endsAt: number;
}

export interface OnAir {
  readonly item: Item;
  readonly startedAt: number;
  readonly stopping: StopCause | null;
  /** Its message has been heard whole, so it never airs again by itself. */
  readonly heard: boolean;
  /** Set when it is the ENDEC that airs it. */
  readonly endec?: EndecAiring;
}

export interface Air {
  /** When an operator last pressed a key. */
  readonly lastKeyAt?: number | undefined;
  readonly onAir: OnAir | null;
  /** A header went out, and its end-of-message may not have. Nothing starts until one has. */
  readonly owesEnd: boolean;
  /** The waiting item that was handed to the ENDEC, whose header has not come back yet. */
  readonly handed?: number | undefined;
}

export interface QueueState {
  readonly policy: Policy;
  readonly facts: Facts;
  readonly waiting: Lineup;
  readonly air: Air;
  /** An owed end-of-message is going out now. */
  readonly closing: boolean;
  /** After a failure, nothing is tried before this time. */
  readonly restUntil: number;
  readonly outputReady: boolean;
  /** What was due at a start waits for the sources' first look, which may bring its Cancel. */
  readonly isLooking: boolean;
  /** Automation asks alerts to wait for a break. */
  readonly holdOff: boolean;
  /** The facility is abandoned: a warning that would wait for an operator airs by itself. */
  readonly unattended: boolean;
  readonly shuttingDown: boolean;
  readonly sweptAt: number;
  /** When the last message came, by which a clock that was set back is noticed. */
  readonly lastArrivalAt: number;
}

/** Something is on air, or has been handed to the ENDEC. */
export function isAirBusy({ air, closing }: QueueState): boolean {
  return air.onAir !== null || air.handed !== undefined || closing;
}

/** What outlives the process. */
export type Stored =
  | { readonly type: 'message'; readonly message: Message }
  | { readonly type: 'air'; readonly air: Air };

/** Its line-up is empty until the `restart` event. */
export function restoreQueue(policy: Policy, stored: readonly Stored[]): QueueState {
  const messages = stored
    .flatMap((each) => (each.type === 'message' ? [each.message] : []))
    .sort((a, b) => a.id - b.id);
  return {
    policy,
    facts: messages.reduce((facts, message) => facts.with(message), Facts.NONE),
    waiting: Lineup.EMPTY,
    air: stored.find((each) => each.type === 'air')?.air ?? { onAir: null, owesEnd: false },
    closing: false,
    restUntil: 0,
    outputReady: true,
    isLooking: false,
    holdOff: false,
    unattended: false,
    shuttingDown: false,
    sweptAt: 0,
    lastArrivalAt: messages.reduce((last, { receivedAt }) => Math.max(last, receivedAt), 0),
  };
}
