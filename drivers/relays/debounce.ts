/** `found` is the level that an input had when the link opened: nobody has just pressed it. */
export type Settling = 'found' | 'changed';

/** One input. A level counts once two samples, `steadyMs` apart, and all between them show it. */
export class Debouncer {
  readonly #steadyMs: number;
  #level: boolean | null = null;
  #seen: { readonly level: boolean; readonly since: number } | null = null;

  constructor(steadyMs: number) {
    this.#steadyMs = steadyMs;
  }

  sample(level: boolean, now: number): Settling | null {
    if (this.#seen?.level !== level) this.#seen = { level, since: now };
    if (level === this.#level || now - this.#seen.since < this.#steadyMs) return null;
    const settling = this.#level === null ? 'found' : 'changed';
    this.#level = level;
    return settling;
  }
}
