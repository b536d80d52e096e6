// What the engine tells the screens that send from the desk.
import type { Week } from '../compliance/review/this-week.ts';
import type { Template } from '../desk/drafts.ts';
import type { LocalText } from '../translate/alert.ts';

/** GET /api/desk */
export interface DeskView {
  readonly templates: readonly Template[];
  /** The real warnings that the caller may send. */
  readonly warnings: readonly string[];
  readonly secondPerson: boolean;
  readonly week: Week;
}

/** What would air if the draft were sent this minute. */
export interface DraftPreview {
  readonly header: string | null;
  readonly eventName: string;
  readonly areaName: string;
  readonly texts: readonly LocalText[];
  readonly hasVoice: boolean;
  /** Why it cannot be sent yet. */
  readonly problem: string | null;
}

/** The voice alone, with no tones. */
export interface AudioPreview {
  /** In base64. */
  readonly wav: string;
  readonly notes: readonly string[];
}

export interface FalseAlertReport {
  /** Null where the FCC is owed none: in Canada, and at a practice station. */
  readonly to: string | null;
  readonly subject: string;
  readonly text: string;
}
