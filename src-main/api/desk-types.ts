// What the engine tells the screens that send from the desk.
import type { Week } from '../compliance/review/this-week.ts';
import type { Template } from '../desk/drafts.ts';
import type { ReportParts } from '../desk/false-alert-text.ts';
import type { LocalText } from '../translate/alert.ts';

/** GET /api/desk */
export interface DeskView {
  readonly templates: readonly Template[];
  /** The real warnings that the caller may send. */
  readonly warnings: readonly string[];
  readonly secondPerson: boolean;
  readonly week: Week;
}

/** Why nobody would hear Tocsin: it has no sound card, or its output has a fault. */
export type SoundTrouble = 'none' | 'fault';

/** GET /api/desk/abandon */
export interface AbandonView {
  /** Why it cannot be switched on. */
  readonly refusal: string | null;
  readonly sound: SoundTrouble | null;
  /** The events that log-only forwarding rules name, with "*" for all others. */
  readonly onlyLogged: readonly string[];
  readonly hasLoop: boolean;
  readonly repeatEvents: readonly string[];
}

/** What would air if the draft were sent this minute. */
export interface DraftPreview {
  readonly header: string | null;
  readonly eventName: string;
  readonly areaName: string;
  readonly texts: readonly LocalText[];
  readonly hasVoice: boolean;
  /** What must be mended in the draft. */
  readonly problem: string | null;
  /** Why this station cannot send it. */
  readonly refusal: string | null;
  readonly sound: SoundTrouble | null;
}

/** The voice alone, with no tones. */
export interface AudioPreview {
  /** In base64. */
  readonly wav: string;
  readonly notes: readonly string[];
}

export interface FalseAlertReport extends ReportParts {
  /** Null where the FCC is owed none: in Canada, and at a practice station. */
  readonly to: string | null;
  readonly subject: string;
  readonly text: string;
}
