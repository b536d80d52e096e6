// Reasons that an engineer has accepted. They are state rows too, which outlive a damaged log.
import type { Reason, Waiver } from '../../health/readiness.ts';
import type { LogParts } from '../../log/parts.ts';
import { StoredMap } from '../../log/stored-map.ts';
import { keyOf } from './reason.ts';

export const WAIVER_ROWS = 'waivers';

type Name = Pick<Reason, 'code' | 'subject'>;

export class Waivers {
  readonly #stored: StoredMap<Waiver>;
  readonly #now: () => number;

  constructor(parts: LogParts) {
    this.#stored = new StoredMap(WAIVER_ROWS, parts);
    this.#now = parts.now;
  }

  get all(): Waiver[] {
    return [...this.#stored.values()];
  }

  /** Null if it was done, or else why not. `reasons` are those that the station has now. */
  accept(name: Name, reasons: readonly Reason[], note: string, by: string): string | null {
    const reason = reasons.find((each) => keyOf(each) === keyOf(name));
    if (!reason) return 'The station does not give that reason now. Look at the list again.';
    if (!reason.acceptable) return 'That reason cannot be accepted. It has to be put right.';
    const { code, subject, title, message } = reason;
    const waiver = { code, subject, title, message, note, by, at: this.#now() };
    this.#store(waiver, 'accepted', note, by);
    return null;
  }

  withdraw(name: Name, note: string | undefined, by: string): string | null {
    const waiver = this.#stored.get(keyOf(name));
    if (!waiver) return 'That reason has not been accepted.';
    this.#store(waiver, 'withdrawn', note, by);
    return null;
  }

  #store(waiver: Waiver, result: 'accepted' | 'withdrawn', text: string | undefined, by: string) {
    const { code, subject, title, message: reason } = waiver;
    const source = subject ?? undefined;
    const entry = { kind: 'waiver', result, code, source, title, reason, text, by } as const;
    this.#stored.store(keyOf(waiver), result === 'accepted' ? waiver : null, entry);
  }
}
