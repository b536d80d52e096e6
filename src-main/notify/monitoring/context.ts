import type { ChannelView } from '../channel-sender.ts';
import type { NotifierParts } from '../parts.ts';
import type { Status } from '../status.ts';

/** The station as monitoring systems and the group read it. */
export interface MonitoringContext {
  readonly parts: NotifierParts;
  /** The last entry before this run of the station. */
  readonly startSeq: number;
  readonly stopped: AbortSignal;
  status(): Status;
  channels(): readonly ChannelView[];
}
