// Where a link tells what passes on it, so that an engineer can look at its last bytes.
import type { LinkSettings } from './settings.ts';

export interface Tap {
  opened(): void;
  /** Also for each attempt that fails. */
  closed(cause: string): void;
  /** `isAnswer`: written while the device's own bytes were being read. */
  sent(bytes: Uint8Array, isAnswer?: boolean): void;
  received(bytes: Uint8Array): void;
}

/**
 * Called once for each of a device's links, with its settings or its address in words.
 * `counterBytes` lead each message and its answer, and differ even when nothing else does.
 */
export type OpenTap = (link: LinkSettings | string, counterBytes?: number) => Tap;
