// Whether a warning sent now would reach the air. `station/readiness` judges it, and all else repeats it.

/** From best to worst. `fault`: a warning would not air. `check`: anything else that is amiss. */
export const READINESS_STATES = ['ready', 'check', 'fault'] as const;
export type ReadinessState = (typeof READINESS_STATES)[number];

/** Where in the console a reason is put right. */
export interface Remedy {
  readonly screen: 'settings' | 'review' | 'log' | 'guide';
  /** The page of the settings. */
  readonly section?: string;
}

export interface Reason {
  readonly code: string;
  /** Which one it is about, where there can be several. With `code` it names the reason. */
  readonly subject: string | null;
  readonly state: Exclude<ReadinessState, 'ready'>;
  /** A word or two, for the state bar. */
  readonly title: string;
  /** What is wrong, what it means for air, and what to do. */
  readonly message: string;
  readonly remedy: Remedy | null;
  /** It comes from what is happening, and not from the settings. */
  readonly live: boolean;
  /** An engineer may accept it. */
  readonly acceptable: boolean;
}

/** A reason that an engineer has accepted, in the words that it had then. */
export interface Waiver extends Pick<Reason, 'code' | 'subject' | 'title' | 'message'> {
  readonly note: string;
  readonly by: string;
  /** Milliseconds since 1970. */
  readonly at: number;
}

export interface Readiness {
  readonly state: ReadinessState;
  /** The worst first. Empty when the station is ready. */
  readonly reasons: readonly Reason[];
  /** `applies` is false while the settings do not give that reason. */
  readonly accepted: readonly (Waiver & { readonly applies: boolean })[];
}
