// What a back end gives the GPIO core.
import type { Connector, ModemLines } from '../kit/links/connection.ts';
import type { LinkSettings } from '../kit/links/settings.ts';
import type { Line } from './settings.ts';

export interface BoxPort {
  /** Rejects if the link is down. */
  send(bytes: Uint8Array | string): Promise<void>;
  readonly lines: ModemLines | undefined;
}

/** A box during one life of its link. A `Refusal` keeps the link; any other error reopens it. */
export interface Box {
  receive?(bytes: Buffer): void;
  set(line: Line, isClosed: boolean): Promise<void>;
  read(line: Line): Promise<boolean>;
  /** Proves that it is there, for a box that `set` and `read` do not always ask. */
  check?(): Promise<void>;
}

export interface BackEnd {
  readonly link: LinkSettings;
  readonly connector?: Connector | undefined;
  /** See `OpenTap`. */
  readonly counterBytes?: number;
  open(wire: BoxPort): Box;
}
