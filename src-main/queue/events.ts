// What can happen to the air queue, and what it asks for in return.
import type { CapMessage } from '../cap/message.ts';
import type { Alert } from '../translate/alert.ts';
import type { Lineage } from '../translate/lineage.ts';
import type { QueueEntry } from './entry.ts';
import type { Item } from './item.ts';
import type { Trust, VoiceState } from './message.ts';
import type { Policy, Stored } from './state.ts';

export interface Arrival {
  readonly id: number;
  readonly identifier: string | null;
  readonly source: string;
  readonly trust: Trust;
  /** Null for a message that is not for air, such as a Cancel. */
  readonly alert: Alert | null;
  /** Null if it follows nothing, and says no more than its alert. */
  readonly lineage: Lineage | null;
  /** A sound message that is not for air. The queue never reads it; an EAS+ output may. */
  readonly aside?: CapMessage | undefined;
  /** Its audio is on its way: wait for `voice`, but no longer than this time. */
  readonly audioDueAt?: number | undefined;
  /** It does not air by itself before this time, because a better version may come. */
  readonly notBefore?: number | undefined;
  /** An operator picked this version: it replaces its duplicates, and waits to be sent. */
  readonly chosenBy?: string | undefined;
  /** An operator made it at this station: no filter or forwarding rule applies. */
  readonly sentBy?: string | undefined;
}

export interface Ending {
  readonly result: 'aired' | 'stopped' | 'failed';
  readonly reason: string | null;
  readonly messageComplete: boolean;
  /** False if it is known that no header was left open. */
  readonly endOfMessageOwed?: boolean;
  readonly notes: readonly string[];
  /** One of the notes tells of a voice that was cut, or left out. */
  readonly hasLoss?: boolean;
  /** The recording of what went out. */
  readonly audio: string | null;
  readonly audioHash?: string | undefined;
}

export interface Command {
  readonly type: 'send' | 'hold' | 'dismiss' | 'abort' | 'end' | 'false-alert';
  readonly id: number;
  readonly by: string;
}

export interface EndecSending {
  readonly type: 'endec-sending';
  /** The number that it takes if it is a message of its own. */
  readonly id: number;
  readonly source: string;
  readonly alert: Alert;
  /** The unit's own words. */
  readonly text: string | null;
  readonly marksEnd: boolean;
  /** It is what was handed over. */
  readonly confirms: boolean;
}

export type EndecEvent =
  | EndecSending
  /** Told by its own end-of-message, unless by a contact or the monitor that it was relaying. */
  | { readonly type: 'endec-ended'; readonly by?: 'contact' | 'monitor' | undefined }
  /** What was handed over is not known to have aired. */
  | { readonly type: 'endec-failed'; readonly reason: string };

export type QueueEvent =
  /** Messages that came together are all in before any starts, so the most urgent goes first. */
  | { readonly type: 'arrivals'; readonly arrivals: readonly Arrival[] }
  | Command
  | EndecEvent
  /** A recording or a download is over. A poor one may wait a little for a better copy. */
  | {
      readonly type: 'voice';
      readonly id: number;
      readonly voice: Exclude<VoiceState, 'coming'>;
      readonly waitUntil?: number | undefined;
    }
  /** These CAP messages have left their source's list of active alerts, or are back on it. */
  | { readonly type: 'listed'; readonly keys: readonly string[]; readonly isListed: boolean }
  | { readonly type: 'heard' }
  | { readonly type: 'ended'; readonly ending: Ending }
  | { readonly type: 'closed'; readonly ending: Ending }
  | { readonly type: 'output'; readonly ready: boolean }
  | { readonly type: 'hold-off' | 'unattended'; readonly on: boolean }
  /** The sources have had their first look since the start. */
  | { readonly type: 'looked' }
  | { readonly type: 'policy'; readonly policy: Policy }
  /** `fromBackup` if the log was restored since the last run. With `isLooking`, wait for `looked`. */
  | {
      readonly type: 'restart';
      readonly audio: string | null;
      readonly fromBackup?: boolean;
      readonly isLooking?: boolean;
    }
  | { readonly type: 'shutdown' }
  | { readonly type: 'tick' };

export type Effect =
  | { readonly type: 'log'; readonly entry: QueueEntry }
  | { readonly type: 'store'; readonly key: string; readonly value: Stored | null }
  /** Start an activation. Answered by `ended`. */
  | { readonly type: 'play'; readonly item: Item }
  /** Cut the activation short, with its end-of-message. */
  | { readonly type: 'stop' }
  /** Send an end-of-message alone. Answered by `closed`. */
  | { readonly type: 'close' }
  /** Have the ENDEC send it. Answered by `endec-sending` or `endec-failed`. */
  | { readonly type: 'endec-hand'; readonly item: Item }
  | { readonly type: 'endec-abort' }
  | { readonly type: 'endec-aired'; readonly item: Item }
  /** An operator's command came too late, or is not allowed. */
  | { readonly type: 'refuse'; readonly reason: string };
