// The station's time. A wrong one drops real warnings as expired, and when the computer's clock
// jumps nobody knows yet which side of the jump is right. So the station keeps the time that it
// had, and goes by whichever of the two the next alert or the feeds bear out.
import { uptime } from 'node:os';
import { MINUTE_MS } from '../text/durations.ts';
import type { HealthBoard } from './board.ts';

/** Times this close count as the same: no alert is lost by so little. */
const NEAR_MS = 5 * MINUTE_MS;
/** A computer that has just booted is still getting its time. */
const BOOTING_MS = 10 * MINUTE_MS;
/** After this long on the new time, the old one is forgotten. */
const SETTLE_MS = 24 * 60 * MINUTE_MS;
const LOOK_MS = 1000;

export interface ClockSources {
  wall(): number;
  /** Nobody sets it, but it stands still while the computer sleeps. */
  steady(): number;
  /** Goes on while the computer sleeps. Slow to read. */
  sinceBoot(): number;
}

const SYSTEM: ClockSources = {
  wall: () => Date.now(),
  steady: () => performance.now(),
  sinceBoot: () => 1000 * uptime(),
};

export class StationClock {
  readonly #pieces: ClockSources;
  #wallOffset: number;
  #bootOffset: number;
  /** How far the computer's clock is ahead of the time that the station had. */
  #jumpMs = 0;
  /** Since when, by the steady clock, the computer's time has been taken. */
  #followedAt: number | null = null;
  #hasHeededFeeds = false;

  constructor(pieces = SYSTEM) {
    this.#pieces = pieces;
    this.#wallOffset = pieces.wall() - pieces.steady();
    this.#bootOffset = pieces.sinceBoot() - pieces.steady();
  }

  readonly now = (): number => {
    const [wall, steady] = [this.#pieces.wall(), this.#pieces.steady()];
    const movedMs = wall - steady - this.#wallOffset;
    this.#wallOffset = wall - steady;
    if (Math.abs(movedMs) > NEAR_MS) this.#moved(movedMs, steady);
    if (this.#followedAt !== null && steady - this.#followedAt > SETTLE_MS) this.#keep(0);
    return wall - this.#heldBackMs;
  };

  /** A message that has just come in says that it was sent then. */
  readonly heed = (sentAt: number): void => {
    const now = this.now();
    const other = now + (this.#followedAt === null ? this.#jumpMs : -this.#jumpMs);
    if (Math.abs(sentAt - now) <= NEAR_MS || !(Math.abs(sentAt - other) <= NEAR_MS)) return;
    this.#followedAt = this.#followedAt === null ? this.#pieces.steady() : null;
  };

  /** Shows a jump on the panel, and hears there what the feeds say of the time. */
  watch(health: HealthBoard): { stop(): void } {
    const timer = setInterval(() => this.#look(health), LOOK_MS).unref();
    return { stop: () => clearInterval(timer) };
  }

  get #heldBackMs(): number {
    return this.#followedAt === null ? this.#jumpMs : 0;
  }

  #moved(movedMs: number, steady: number): void {
    const sinceBoot = this.#pieces.sinceBoot();
    const jumpMs = movedMs - (sinceBoot - steady - this.#bootOffset);
    this.#bootOffset = sinceBoot - steady;
    if (sinceBoot < BOOTING_MS || Math.abs(jumpMs) <= NEAR_MS) return;
    const isUndone = Math.abs(this.#jumpMs + jumpMs) <= NEAR_MS;
    this.#keep(isUndone ? 0 : this.#heldBackMs + jumpMs);
  }

  #keep(jumpMs: number): void {
    this.#jumpMs = Math.round(jumpMs);
    this.#followedAt = null;
    this.#hasHeededFeeds = false;
  }

  #look(health: HealthBoard): void {
    this.now();
    const feedsObject = health.parts.some(
      ({ group, name, state }) => group === 'system' && name === 'Clock' && state === 'fault',
    );
    if (feedsObject && this.#heldBackMs !== 0 && !this.#hasHeededFeeds) {
      this.#hasHeededFeeds = true;
      this.#followedAt = this.#pieces.steady();
    }
    const minutes = Math.round(Math.abs(this.#jumpMs) / MINUTE_MS);
    const message =
      `The computer's clock jumped ${minutes} minutes ${this.#jumpMs > 0 ? 'forward' : 'back'}. ` +
      'Tocsin keeps the time that it had until an alert or a feed bears the new one out, so ' +
      'the jump loses no alert. Set the clock right; if it is right now, restart Tocsin.';
    health.reportTrouble(
      'Clock jump',
      this.#heldBackMs === 0
        ? { state: 'ok', message: "Tocsin goes by the computer's clock again." }
        : { state: 'warning', message },
    );
  }
}
