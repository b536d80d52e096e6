import type { CapMessage } from '../cap/message.ts';
import type { Finding } from './finding.ts';
import type { Lineage } from './lineage.ts';

export type RuleBookName = 'us' | 'us-legacy' | 'canada';

/** What can be told of a message whatever its verdict, for the log. */
export interface MessageDetails {
  readonly identifier: string | null;
  readonly sender: string | null;
  readonly sent: string | null;
  readonly event: string | null;
  readonly headline: string | null;
  readonly ruleBook: RuleBookName | null;
  /** The station ID that the sender asked for. It is logged, and ours is sent. */
  readonly senderStationId: string | null;
}

export type Verdict = Finding & {
  readonly particulars: MessageDetails;
  /** Null for a message that has no say in any alert's life, such as a rejected one. */
  readonly lineage: Lineage | null;
  /** What was judged, embedded files included, if its required elements are sound. */
  readonly message?: CapMessage | undefined;
};
