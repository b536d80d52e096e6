// Lets the playout system pick the break. The queue overrides it at the deadline.
import { z } from 'zod';
import { MINUTE_MS } from '../../src-main/text/durations.ts';
import { type DriverContext, IDLE, type StationState } from '../contract.ts';

/** EAS+: after this long without its automation, a unit airs at once. */
const DEAD_LINK_MS = 30 * MINUTE_MS;
/** EAS+ note 12 gives priorities 2 and 3 a shorter wait than the FCC's 15 minutes. */
const LAST_URGENT_PRIORITY = 3;

export const breakSettings = {
  urgentWaitMinutes: z
    .int()
    .min(1)
    .max(15)
    .default(8)
    .describe('How long a warning of priority 2 or 3 may wait for a break.'),
};

export type Status =
  | { readonly phase: 'idle' }
  | {
      readonly phase: 'waiting' | 'on-air';
      readonly id: number;
      readonly event: string;
      readonly eventName: string;
      /** When the programme is overridden. Null on air. */
      readonly deadline: number | null;
    };

type Context = Pick<DriverContext, 'now' | 'holdOff' | 'request'>;

export class Breaks {
  readonly #context: Context;
  readonly #urgentWaitMs: number;
  #state = IDLE;
  #status: Status = { phase: 'idle' };
  /** Of the waiting alerts that need no operator, in air order. */
  #deadlines = new Map<number, { readonly seenAt: number; readonly deadline: number }>();
  /** Automation that has never answered holds nothing. Null while it answers. */
  #deadSince: number | null = -Infinity;
  #isInBreak = false;
  #isWanted = true;
  #isHolding = false;

  constructor(context: Context, settings: { readonly urgentWaitMinutes: number }) {
    this.#context = context;
    this.#urgentWaitMs = settings.urgentWaitMinutes * MINUTE_MS;
  }

  get status(): Status {
    return this.#status;
  }

  /** A break has been given, and alerts are still to start in it. */
  get isInBreak(): boolean {
    return this.#isInBreak;
  }

  /** Also marks the passing of time: the station calls it every second. */
  apply(state: StationState): void {
    this.#state = state;
    const known = this.#deadlines;
    this.#deadlines = new Map();
    for (const { id, priority, deadline } of state.pending) {
      if (deadline === null) continue;
      const seenAt = known.get(id)?.seenAt ?? this.#context.now();
      const limit = priority <= LAST_URGENT_PRIORITY ? seenAt + this.#urgentWaitMs : Infinity;
      this.#deadlines.set(id, { seenAt, deadline: Math.min(deadline, limit) });
    }
    if (this.#deadlines.size === 0) this.#isInBreak = false;
    this.#status = this.#nextStatus();
    this.#decide();
  }

  setAlive(isAlive: boolean): void {
    this.#deadSince = isAlive ? null : (this.#deadSince ?? this.#context.now());
    this.#decide();
  }

  /** For automation that says when it cannot be interrupted, and not when it can. */
  setWanted(isWanted: boolean): void {
    this.#isWanted = isWanted;
    this.#decide();
  }

  /** The break is now. False if no alert waits for one. */
  take(): boolean {
    if (this.#deadlines.size === 0) return false;
    if (this.#isInBreak) return true;
    this.#isInBreak = true;
    // Forwarding skips a countdown, but it must never reach an alert that needs an operator.
    if (this.#deadlines.size === this.#state.pending.length) this.#context.request('forward');
    this.#decide();
    return true;
  }

  #firstDeadline(): number {
    return Math.min(...[...this.#deadlines.values()].map(({ deadline }) => deadline));
  }

  #nextStatus(): Status {
    const { onAir, pending } = this.#state;
    const alert = onAir ?? pending.find(({ id }) => this.#deadlines.has(id));
    if (!alert) return { phase: 'idle' };
    // The programme must not start again in the gap between two alerts of one break.
    if (!onAir && this.#status.phase === 'on-air' && !this.#shouldHold()) return this.#status;
    const { id, event, eventName } = alert;
    return onAir
      ? { phase: 'on-air', id, event, eventName, deadline: null }
      : { phase: 'waiting', id, event, eventName, deadline: this.#firstDeadline() };
  }

  #shouldHold(): boolean {
    const now = this.#context.now();
    const isGivenUp = this.#deadSince !== null && now - this.#deadSince >= DEAD_LINK_MS;
    return this.#isWanted && !isGivenUp && !this.#isInBreak && now < this.#firstDeadline();
  }

  #decide(): void {
    if (this.#shouldHold() === this.#isHolding) return;
    this.#isHolding = !this.#isHolding;
    this.#context.holdOff(this.#isHolding);
  }
}
