// What the engine tells the Review screen.
import type { Outage } from '../compliance/equipment.ts';
import type { Incident } from '../compliance/review/incidents.ts';
import type { ReviewedObligation, ReviewedWeek } from '../compliance/review/weeks.ts';
import type { Entry } from '../log/entry.ts';
import type { Disagreement } from '../station/settings/cross-check.ts';

export type { Disagreement, Incident, Outage, ReviewedObligation, ReviewedWeek };

/** GET /api/review */
export interface ReviewView {
  /** Newest first. */
  readonly weeks: readonly ReviewedWeek[];
  readonly hasOlder: boolean;
  /** When the scheduler will send each test, if it will. */
  readonly planned: { readonly weekly: number | null; readonly monthly: number | null };
  readonly maySign: boolean;
  /** Newest first. */
  readonly outages: readonly Outage[];
  readonly lastBackup: Entry | null;
  readonly lastVerified: Entry | null;
  readonly head: string;
}
