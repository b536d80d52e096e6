// Which section goes out now. Boxes are granted two minutes at a time and never "for ever", so a
// head end that dies cannot strand them on the details channel.
import { PRIMER } from './from-alert.ts';
import type { CableAlert } from './section.ts';

const RENEW_MS = 30_000;
/** The end of an alert is repeated this long. */
const ENDING_MS = 5000;
const SEQUENCES = 32;
const EVENT_IDS = 65_536;

export class Carousel {
  #sequence = 0;
  #eventId: number;
  #isOnAir = false;
  #current: CableAlert | null = null;
  #since = 0;

  /** From the clock, so that a restart does not begin with the ID that boxes last saw. */
  constructor(firstEventId: number) {
    this.#eventId = firstEventId % EVENT_IDS;
  }

  /** Makes the boxes' sequence number a known one, so that the next alert cannot be dropped. */
  prime(): CableAlert {
    return this.#numbered({ ...PRIMER, eventId: this.#nextEventId() });
  }

  begin(alert: CableAlert, now: number): void {
    this.#isOnAir = true;
    this.#put({ ...alert, eventId: this.#nextEventId() }, now);
  }

  /** The same event, with a second left. */
  end(now: number): void {
    this.#isOnAir = false;
    if (this.#current) this.#put({ ...this.#current, secondsRemaining: 1 }, now);
  }

  /** After a primer, or a lost link in which the boxes' time may have run out. */
  renew(now: number): void {
    if (this.#current) this.#put(this.#current, now);
  }

  due(now: number): CableAlert | null {
    const age = now - this.#since;
    if (!this.#isOnAir && age >= ENDING_MS) this.#current = null;
    else if (age >= RENEW_MS) this.renew(now);
    return this.#current;
  }

  #put(alert: CableAlert, now: number): void {
    this.#current = this.#numbered(alert);
    this.#since = now;
  }

  #numbered(alert: CableAlert): CableAlert {
    this.#sequence = (this.#sequence + 1) % SEQUENCES;
    return { ...alert, sequence: this.#sequence };
  }

  #nextEventId(): number {
    this.#eventId = (this.#eventId + 1) % EVENT_IDS;
    return this.#eventId;
  }
}
