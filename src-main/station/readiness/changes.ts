// Which changes of readiness go into the log, and so to those who are notified.
import { READINESS_STATES, type Readiness, type ReadinessState } from '../../health/readiness.ts';
import type { EntryFields } from '../../log/entry.ts';

const WORSE_MS = 5000;
/** Longer, so that a part which keeps failing is one loss of readiness. */
const BETTER_MS = 60_000;
const REASONS_TOLD = 10;

const VERDICTS: Readonly<Record<ReadinessState, string>> = {
  ready: 'As far as Tocsin can tell, a warning sent now would reach the air.',
  check: 'The station needs checking.',
  fault: 'A warning sent now may not reach the air.',
};

export function verdictOf({ state, accepted }: Readiness): string {
  return state === 'ready' && accepted.some(({ applies }) => applies)
    ? 'Tocsin finds nothing amiss but the shortcomings that an engineer has accepted.'
    : VERDICTS[state];
}

function entryOf(readiness: Readiness): EntryFields {
  const { state, reasons } = readiness;
  const told = reasons.slice(0, REASONS_TOLD);
  const text = told.map(({ title, message }) => `${title}: ${message}`).join('\n');
  const titles = [...new Set(told.map(({ title }) => title))].join(', ');
  const reason = verdictOf(readiness) + (titles && ` See: ${titles}.`);
  return { kind: 'readiness', result: state, reason, text: text || undefined };
}

export class ReadinessChanges {
  #logged: ReadinessState;
  /** Since when it has been on that side of what was logged. */
  #drift: { readonly side: number; readonly since: number } | null = null;

  /** `logged` is what the log last said, so that a restart repeats nothing. */
  constructor(logged: string | undefined) {
    this.#logged = READINESS_STATES.find((state) => state === logged) ?? 'ready';
  }

  /** The entry that is due, if any. `at` is by a steady clock. */
  look(readiness: Readiness, at: number): EntryFields | null {
    const { state, reasons } = readiness;
    const isStarting = reasons.length > 0 && reasons.every(({ code }) => code === 'starting');
    const rank = (each: ReadinessState) => READINESS_STATES.indexOf(each);
    const side = Math.sign(rank(state) - rank(this.#logged));
    // Bad settings are no passing trouble, so a start tells of them at once.
    const isKnownAtStart = this.#drift === null && reasons[0]?.live === false;
    if (this.#drift?.side !== side) this.#drift = { side, since: at };
    const waitMs = side > 0 && !isStarting ? (isKnownAtStart ? 0 : WORSE_MS) : BETTER_MS;
    if (side === 0 || at - this.#drift.since < waitMs) return null;
    this.#logged = state;
    this.#drift = { side: 0, since: at };
    return entryOf(readiness);
  }
}
