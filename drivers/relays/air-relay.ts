import type { StationState } from '../contract.ts';
import type { GpioSettings } from './settings.ts';

export interface RelayPosition {
  readonly isClosed: boolean;
  /** When time alone next moves it. */
  readonly changesAt: number | null;
}

/** Closed from the lead time before the first tone to the tail time after the last. */
export class AirRelay {
  readonly #times: Pick<GpioSettings, 'leadMs' | 'tailMs'>;
  #isClosed = false;
  /** Infinity while the end of the audio is not known. */
  #opensAt = -Infinity;

  constructor(times: Pick<GpioSettings, 'leadMs' | 'tailMs'>) {
    this.#times = times;
  }

  at(now: number, { audio, looping, onAir }: StationState): RelayPosition {
    const { leadMs, tailMs } = this.#times;
    if (looping) {
      this.#opensAt = Infinity;
    } else if (audio) {
      // Once closed it stays so, through back-to-back alerts and a clock that is set back.
      const hasBegun = this.#isClosed || (onAir !== null && onAir.part !== 'lead');
      const closesAt = audio.firstToneAt - leadMs;
      if (!hasBegun && now < closesAt) return { isClosed: false, changesAt: closesAt };
      this.#opensAt = (audio.lastToneAt ?? Infinity) + tailMs;
    } else {
      // An open relay stays so, also when the clock is set back to before it opened.
      this.#opensAt = this.#isClosed ? Math.min(this.#opensAt, now + tailMs) : -Infinity;
    }
    this.#isClosed = now < this.#opensAt;
    const willOpen = this.#isClosed && this.#opensAt !== Infinity;
    return { isClosed: this.#isClosed, changesAt: willOpen ? this.#opensAt : null };
  }
}
