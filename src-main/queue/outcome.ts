// The three ways in which a version can stand.
import type { QueueEntryKind } from './entry.ts';
import type { Item } from './item.ts';
import type { LastLogged, Mode } from './message.ts';

/** It will never air. */
export interface Over {
  readonly state: 'over';
  readonly kind: QueueEntryKind;
  readonly reason: string;
  readonly by?: string | undefined;
  readonly wasPassedOver?: boolean;
}

/** It is not to air as things are, but something that may yet happen would change that. */
export interface Standby {
  readonly state: 'standby';
  readonly kind: NonNullable<LastLogged['standby']>;
  readonly reason: string;
  readonly mode: Mode;
}

export interface Waiting {
  readonly state: 'waiting';
  readonly item: Item;
  readonly mode: Mode;
  readonly reason: string;
}

export type Standing = Over | Standby | Waiting;

export const over = (kind: QueueEntryKind, reason: string): Over => ({
  state: 'over',
  kind,
  reason,
});
