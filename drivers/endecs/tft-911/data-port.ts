// The data port repeats every header and end-of-message alike. Only the ID tells what the unit
// itself sent, and only the order tells whose end-of-message it is.
import { areCopies, type SameHeader, stationField } from '../../../src-main/same/header.ts';
import type { EndecReport } from '../../contract.ts';

/** The tones, and the two minutes after which a decoder resets: 47 CFR 11.33(a)(9). */
const LONGEST_MESSAGE_MS = 150_000;
const MAX_OPEN = 8;

export class DataPort {
  /** What the unit is sending. */
  own: SameHeader | null = null;
  readonly #ownId: string;
  readonly #now: () => number;
  /** Other stations' messages whose end has not come, the oldest first. */
  #open: { readonly header: SameHeader | null; readonly at: number }[] = [];

  constructor(ownId: string, now: () => number) {
    this.#ownId = stationField(ownId);
    this.#now = now;
  }

  /** Null for the end of another station's message. */
  sort(told: EndecReport): EndecReport | null {
    if (told.type === 'ended') return this.#closesAnother() ? null : told;
    if (told.type === 'unreadable' && told.text.startsWith('ZCZC')) this.#opened(null);
    if (told.type !== 'sending' || !told.header) return told;
    const { header } = told;
    if (stationField(header.station) === this.#ownId) {
      this.own = header;
      return told;
    }
    this.#opened(header);
    return { type: 'heard', header, text: null, as: null };
  }

  #opened(header: SameHeader | null): void {
    this.#open = [...this.#open, { header, at: this.#now() }].slice(-MAX_OPEN);
  }

  /** The end of the message that the unit is relaying is the end of the relay too. */
  #closesAnother(): boolean {
    const { own } = this;
    this.#open = this.#open.filter(
      ({ header, at }) =>
        this.#now() - at < LONGEST_MESSAGE_MS && !(own && header && areCopies(header, own)),
    );
    return this.#open.shift() !== undefined;
  }
}
