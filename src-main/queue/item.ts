import type { Alert } from '../translate/alert.ts';
import type { Hold, Trust } from './message.ts';

/** An alert that is waiting or on air. */
export interface Item {
  /** The number of its message in the log. */
  readonly id: number;
  readonly identifier: string | null;
  readonly source: string;
  readonly trust: Trust;
  /** With the duty and the priority that it inherits. */
  readonly alert: Alert;
  /** When its legal clock began, which may be with an earlier version. */
  readonly receivedAt: number;
  /** The priority by which it is ordered, which the EAS+ policy adjusts. */
  readonly priority: number;
  /** From when it may start; null while it needs an operator. */
  readonly startsAt: number | null;
  /** When it stops waiting for a break. */
  readonly overrideAt: number;
  readonly holds: readonly Hold[];
  /** The holds in spite of which it was sent, or the version whose Send it has. */
  readonly overruled?: readonly Hold['kind'][];
  /** What an operator should know of the later messages that left it standing. */
  readonly notices: readonly string[];
  /** The name of the alert that it replaced before that had aired, if its own is another. */
  readonly replaces?: string | undefined;
  /** The operator who pressed Send. */
  readonly sentBy: string | null;
}
