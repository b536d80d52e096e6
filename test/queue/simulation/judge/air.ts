// Rules 2 and 3 at a standalone station: the activations, and the end-of-message that each owes.
import { SECOND } from '../time.ts';
import { checkNational, mayBeCutShort } from './order.ts';
import { check } from './truth.ts';

/** After a failure the output may be left alone this long. */
const REST_MS = 10 * SECOND;

export class Air {
  #record;
  #onAir = null;
  #isClosing = false;
  #isHeaderOpen = false;
  #isReady = true;
  #isShuttingDown = false;
  #restUntil = 0;

  constructor(record) {
    this.#record = record;
  }

  /** From when something could start; Infinity if not before the next event. */
  get freeAt() {
    return this.#onAir || this.#isClosing || !this.#isReady ? Infinity : this.#restUntil;
  }

  hear({ type, ending, ready, id }, isRefused) {
    const hasFailed = ending?.result === 'failed';
    if (hasFailed) this.#restUntil = this.#record.now + REST_MS;
    if (ending) this.#isHeaderOpen &&= hasFailed;
    if (type === 'output') this.#isReady = ready;
    if (type === 'closed' || type === 'restart') this.#isClosing = false;
    if (type === 'shutdown' || type === 'restart') this.#isShuttingDown = type === 'shutdown';
    if (!this.#onAir) return;
    const { message, airing } = this.#onAir;
    if (type === 'heard') airing.isHeard = true;
    if (type === 'abort' && id === message.id) {
      check(!isRefused || airing.isStopping, `Rule 3: #${id} is on air, and Abort is refused.`);
      airing.isAborted = !isRefused || airing.isAborted;
    }
    if (type === 'false-alert' && message.kin.some((each) => each.id === id)) airing.mayStop = true;
    if (type !== 'ended' && type !== 'restart') return;
    const isWhole = airing.isHeard || ending?.result === 'aired';
    airing.result = isWhole ? 'aired' : airing.isAborted ? 'aborted' : 'broken';
    airing.hasFailed = hasFailed || type === 'restart' || this.#isShuttingDown;
    airing.endedAt = this.#record.now;
    this.#onAir = null;
  }

  /** Returns the message that starts, if one does. */
  checkEffect({ type, item }) {
    check(!type.startsWith('endec'), 'Rule 1: a command goes to an ENDEC that is not there.');
    if (type === 'stop') this.#stop();
    if (type !== 'play' && type !== 'close') return null;
    check(!this.#onAir && !this.#isClosing, 'Rule 3: two activations are on air at once.');
    this.#isClosing = type === 'close';
    if (type === 'close') return null;
    check(!this.#isHeaderOpen, 'Rule 2: a header follows one that was never closed.');
    check(this.#isReady && !this.#isShuttingDown, 'Rule 5: an alert is played to no output.');
    return this.#record.messages.get(item.id);
  }

  start(message) {
    const airing = { startedAt: this.#record.now, turn: this.#record.turn, result: 'on air' };
    message.airings.push(airing);
    this.#onAir = { message, airing };
    this.#isHeaderOpen = !message.isCanadian;
  }

  #stop() {
    check(this.#onAir, 'Rule 3: a stop comes with nothing on air.');
    const { message, airing } = this.#onAir;
    const isAsked = airing.isAborted || airing.mayStop || this.#isShuttingDown;
    check(
      isAsked || mayBeCutShort(this.#record, message),
      `Rule 3: #${message.id} is cut short by what may not interrupt.`,
    );
    airing.isStopping = true;
    airing.isPreempted = !isAsked;
  }

  /** Nothing more happens before `until`. */
  checkWait(until) {
    const isOwed = this.#isHeaderOpen && this.freeAt < until;
    check(!isOwed, 'Rule 2: a header is left without its end-of-message.');
    if (!this.#onAir || this.#onAir.airing.isStopping) return;
    const { message, airing } = this.#onAir;
    check(!airing.isAborted, `Rule 3: #${message.id} goes on after Abort.`);
    if (this.#isReady) checkNational(this.#record, message);
  }
}
