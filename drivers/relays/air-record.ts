// What a box has answered about its air relay, as evidence that an activation reached the air.
import type { Line } from './settings.ts';

/** A decoder needs two of the header's three bursts, and the first lasts longer than this. */
const LATE_MS = 1000;

interface Closure {
  readonly from: number;
  to: number;
  /** The box was lost, or refused, before it was told to open. */
  isBroken: boolean;
}

export class AirRecord {
  /** The latest of each air line. */
  readonly #closures: Map<Line, Closure | null>;

  constructor(lines: readonly Line[]) {
    this.#closures = new Map(lines.map((line) => [line, null]));
  }

  /** The box took a command for any of its lines. */
  moved(line: Line, isOnAir: boolean, now: number): void {
    const closure = this.#closures.get(line);
    if (closure === undefined || isOnAir === (closure?.to === Infinity)) return;
    if (isOnAir) this.#closures.set(line, { from: now, to: Infinity, isBroken: false });
    else if (closure) closure.to = now;
  }

  broke(now: number): void {
    for (const closure of this.#closures.values())
      if (closure?.to === Infinity) Object.assign(closure, { to: now, isBroken: true });
  }

  heldSince(firstToneAt: number): boolean {
    return [...this.#closures.values()].every(
      (closure) =>
        closure &&
        !closure.isBroken &&
        closure.from <= firstToneAt + LATE_MS &&
        closure.to > firstToneAt,
    );
  }
}
