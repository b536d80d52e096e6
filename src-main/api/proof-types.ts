// What the engine tells of an alert's last airing.
import type { Airing } from '../log/airings.ts';
import type { Entry } from '../log/entry.ts';

/** GET /api/alerts/:id/proof */
export interface ProofView extends Airing {
  /** The entries with a monitor's recording of it. */
  readonly offAir: readonly Entry[];
  readonly takesAnswer: boolean;
  /** Why it cannot be sent again; null if it can. */
  readonly resendRefusal: string | null;
}
