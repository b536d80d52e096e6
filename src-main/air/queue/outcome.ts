// The three ways in which a version can stand.
import type { EntryKind } from '../../log/entry.ts';
import type { Mode, Told } from './message.ts';
import type { Item } from './state.ts';

/** It will never air. */
export interface Over {
  readonly state: 'over';
  readonly kind: EntryKind;
  readonly reason: string;
  readonly by?: string | undefined;
  readonly wasPassedOver?: boolean;
}

/** It is not to air as things are, but something that may yet happen would change that. */
export interface Standby {
  readonly state: 'standby';
  readonly kind: NonNullable<Told['standby']>;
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

export const over = (kind: EntryKind, reason: string): Over => ({ state: 'over', kind, reason });
