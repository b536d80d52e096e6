// Rules 1 to 3 beside an ENDEC: Tocsin airs nothing, hands over once what is sent, and logs each of
// the unit's activations from its start to its end.
import { hasAiredItself } from './life.ts';
import { hasOutcome, isListed } from './log.ts';
import { owedAt } from './must-air.ts';
import { isSent } from './operator.ts';
import { check, NO, YES } from './truth.ts';

const WORDS_ONLY = { form: 'radio', name: null, status: 'Actual', event: null, vtec: null };
const NO_PLACES = { references: [], places: [], laterPlaces: [], ended: [] };

export class Endec {
  #record;
  #handed = null;
  /** The message whose start the log has, and not yet its end. */
  #logged = null;
  /** What the unit last told of, which may give a header to an activation that had none. */
  #lastTold = null;
  #isUnitSpeaking = false;

  constructor(record) {
    this.#record = record;
  }

  get freeAt() {
    return this.#handed || this.#logged ? Infinity : 0;
  }

  hear({ type, id, message, confirms }, _, effects) {
    const { now, turn } = this.#record;
    this.#isUnitSpeaking = type === 'endec-sending' || type === 'endec-ended';
    if (type === 'endec-failed' || type === 'restart') this.#giveUp();
    if (type !== 'endec-sending') return;
    const airing = { startedAt: now, endedAt: now, turn, result: 'aired' };
    // Several ports may tell of one activation.
    const toldAgain = { ...airing, result: 'told again' };
    const isOwn = effects.some(({ entry }) => entry?.message === id);
    if (confirms && this.#handed) {
      this.#handed.airings.push(hasOutcome(this.#handed) ? toldAgain : airing);
      this.#handed = null;
    }
    this.#lastTold = message;
    const heard = message
      ? { ...message, form: 'radio', name: null }
      : { ...WORDS_ONLY, ...NO_PLACES };
    const own = { id, isAccepted: isOwn, isFromUnit: true, references: [], vtec: null };
    this.#record.add({ ...heard, ...own }).airings.push(isOwn ? airing : toldAgain);
  }

  /** What was handed over is not known to have aired, and only a person sends it again. */
  #giveUp() {
    const { turn, now } = this.#record;
    this.#handed?.presses.push({ key: 'hold', turn, at: now, wasHeld: true });
    this.#handed = null;
  }

  checkEffect({ type, item, entry }) {
    check(type !== 'play' && type !== 'close', 'Rule 1: Tocsin airs beside an ENDEC.');
    if (entry) this.#read(entry);
    if (type !== 'endec-hand') return null;
    const message = this.#record.messages.get(item.id);
    const isUnasked = isSent(message) === NO || this.#handed === message;
    check(!isUnasked, `Rule 1: #${item.id} is handed over unasked, or twice.`);
    const isAwaited = this.#handed !== null && !hasOutcome(this.#handed);
    const isFree = (!isAwaited && !this.#logged) || message.event === 'EAN';
    check(isFree, `Rule 3: #${item.id} is handed over while the unit is busy.`);
    return message;
  }

  #read({ kind, message, result }) {
    if (message === this.#handed?.id && result === 'unconfirmed') this.#giveUp();
    if (kind === 'air-start') {
      check(!this.#logged, 'Rule 3: the log has two activations at once.');
      this.#logged = this.#record.messages.get(message);
    } else if (kind === 'air-end') {
      check(this.#logged?.id === message, 'Rule 2: the log has an end with no start.');
      const isLeft = this.#logged.event === 'EAN' && result === 'aired' && !this.#isUnitSpeaking;
      check(!isLeft, 'Rule 2: a National Emergency Message ends though nobody said so.');
      for (const airing of this.#logged.airings) airing.endedAt = this.#record.now;
      this.#logged = null;
    }
  }

  start(message) {
    this.#giveUp();
    this.#handed = message;
  }

  checkWait(until) {
    const record = this.#record;
    check(until < Infinity || !this.#logged, 'Rule 2: the last activation never ended.');
    const isNationalAhead = [this.#handed, this.#logged, this.#logged && this.#lastTold].some(
      (each) => each?.event === 'EAN',
    );
    for (const message of record.messages.values()) {
      const waits =
        message.event === 'EAN' && !isNationalAhead && owedAt(record, message) <= record.now;
      check(!waits, `Rule 3: the National Emergency Message #${message.id} waits for the unit.`);
      const isTold = message.copies.some(
        (copy) => copy !== message && hasAiredItself(copy) === YES,
      );
      const isOffered = isListed(message) && message !== this.#handed;
      check(!(isTold && isOffered), `Rule 6: #${message.id} still waits, though the unit sent it.`);
    }
  }
}
