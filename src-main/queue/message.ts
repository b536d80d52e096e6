// The facts about one message: what arrived, what people did about it, and what aired.
// They are stored, so they are plain data. All else in the queue is worked out from them.
import type { Alert, Hold as OwnHold } from '../translate/alert.ts';
import { MAX_AHEAD_MS } from '../translate/common-rules.ts';
import type { Lineage } from '../translate/lineage.ts';
import type { Forwarding } from './forwarding.ts';

/** How far a source is trusted. */
export const TRUST = { radio: 0, unsigned: 1, signed: 2 } as const;
export type Trust = (typeof TRUST)[keyof typeof TRUST];

export const ELSEWHERE = "It is not for this station's area.";

export interface Hold {
  readonly kind:
    | OwnHold['kind']
    | 'repeat'
    | 'operator'
    | 'stopped'
    | 'conflict'
    | 'cancelled'
    | 'unlisted'
    | 'failure';
  readonly reason: string;
}

/** How a recording or a download stands. */
export type VoiceState = 'coming' | 'whole' | 'unended' | 'cut' | 'no-voice';

export type OperatorAction = { readonly at: number } & (
  | { readonly key: 'send' | 'handed'; readonly by: string }
  | { readonly key: 'hold'; readonly reason: string }
  /** Hold, on what the law requires: it waits until its deadline. */
  | { readonly key: 'put-off' }
);

export type Mode = Forwarding['mode'] | 'endec';

export function startsItself(mode: Mode | undefined): boolean {
  return mode === 'auto' || mode === 'timed';
}

/** What the log last said of an open message, so that it is told only of changes. */
export interface LastLogged {
  readonly wasQueued: boolean;
  /** The kind of entry that put it on standby; null while it waits. */
  readonly standby: 'duplicate' | 'filtered' | 'cancelled' | 'note' | null;
  readonly mode: Mode;
  readonly hold: string | null;
  readonly sentBy: string | null;
  readonly notices: readonly string[];
}

export interface Message {
  /** Its number in the log. */
  readonly id: number;
  readonly identifier: string | null;
  readonly source: string;
  readonly trust: Trust;
  readonly receivedAt: number;
  readonly lineage: Lineage;
  /** Null if it is not for air, as a Cancel is not. Its words and audio go when it is closed. */
  readonly alert: Alert | null;
  /** The log has no outcome for it yet. */
  readonly isOpen: boolean;
  /** Why it is none of this station's business. */
  readonly filter?: string | undefined;
  /** It does not air by itself before this time, because a better copy may come. */
  readonly notBefore?: number | undefined;
  readonly voice?: VoiceState | undefined;
  /** Until then it waits for its voice, or for a better one. */
  readonly audioDueAt?: number | undefined;
  /** The operator who picked it from among its copies. */
  readonly chosenBy?: string | undefined;

  /** The last key that an operator pressed for it. */
  readonly press?: OperatorAction | undefined;
  /** The holds in spite of which it was sent. */
  readonly overruled?: readonly Hold['kind'][] | undefined;
  readonly stop?: 'dismissed' | 'aborted' | 'false' | undefined;
  readonly stoppedAt?: number | undefined;
  /** New settings would have started it, and may not. */
  readonly leftTo?: 'operator' | 'endec' | undefined;
  /** Its source no longer lists it as active. */
  readonly isUnlisted?: boolean | undefined;

  /** How many times it has been started. */
  readonly attempts: number;
  readonly isFailing?: boolean | undefined;
  /** Set while it is on air, and after it has aired or was aborted. */
  readonly airing?: { readonly at: number; readonly byEndec: boolean } | undefined;
  /** The rules or its routine nature closed it, so it stands in for no other version. */
  readonly wasPassedOver?: boolean | undefined;
  readonly told?: LastLogged | undefined;
}

/** A message that is fit for air. */
export type Version = Message & { readonly alert: Alert };

export function isVersion(message: Message): message is Version {
  return message.alert !== null;
}

export function isEnding({ alert }: Version): boolean {
  return alert.holds.some(({ kind }) => kind === 'ending');
}

/** The code of a statement ends in S: 47 CFR 11.31(e). */
export function isStatement({ alert }: Version): boolean {
  return /^[A-Z]{2}S$/.test(alert.events[0] ?? '');
}

/** Its own holds, less one that time has lifted. */
export function ownHolds({ alert }: Message, now: number): Hold[] {
  return (alert?.holds ?? []).filter(({ kind }) => kind !== 'ahead' || now < aheadUntil(alert));
}

/** Those of them that no operator has overruled. */
export function unreadHolds(message: Message, now: number): Hold[] {
  return ownHolds(message, now).filter(({ kind }) => !message.overruled?.includes(kind));
}

/** When a message that was dated ahead no longer is; 0 for any other. */
export function aheadUntil(alert: Alert | null): number {
  return alert?.holds.some(({ kind }) => kind === 'ahead') ? alert.sentAt - MAX_AHEAD_MS : 0;
}
