// What the outbox needs of each way to tell someone.
import type { Network } from '../../net/network.ts';
import type { Notice } from '../notice.ts';

export interface Channel {
  /**
   * Resolves once the far end has the notice, as far as its protocol can say, and gives words if
   * it was delivered only in part. A final `NetFailure` means that this one notice is refused.
   */
  send(notice: Notice, signal: AbortSignal): Promise<string | undefined>;
  close?(): Promise<void>;
}

export interface ChannelContext {
  readonly network: Network;
  /** What the group calls this station. */
  readonly stationName: string;
  original(sha256: string): Buffer | undefined;
}
