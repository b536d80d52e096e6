// The queue with a clock that tests move by hand.
import { nextWake } from '../../src-main/queue/airing.ts';
import { forwardRule } from '../../src-main/queue/forwarding.ts';
import { TRUST } from '../../src-main/queue/message.ts';
import { reduce } from '../../src-main/queue/reduce.ts';
import { restoreQueue } from '../../src-main/queue/state.ts';
import { capTime, MINUTE, SENT, verdictOn } from '../support/cap.ts';

export const START = Date.parse(SENT);
const ENDING = { result: 'aired', reason: null, messageComplete: false, notes: [], audio: null };

/** The fields of an Update or Cancel of the message with this identifier. */
export function naming(identifier, msgType, fields = {}) {
  const references = `tests@tocsin.example,${identifier},${SENT}`;
  return {
    identifier: `${msgType}-${identifier}`,
    msgType,
    references,
    sent: capTime(START + MINUTE),
    ...fields,
  };
}

export class Desk {
  now = START;
  effects = [];
  #lastId = 0;
  #disk = new Map();

  constructor(rules = [{ mode: 'auto' }], station = {}) {
    const forward = rules.map((rule) => forwardRule.parse(rule));
    this.state = restoreQueue({ country: 'US', areas: ['040109'], forward, ...station }, []);
  }

  do(event) {
    const { state, effects } = reduce(this.state, event, this.now);
    this.state = state;
    this.effects.push(...effects);
    for (const { key, value } of effects.filter(({ type }) => type === 'store'))
      this.#disk.set(key, value);
    return effects;
  }

  /** Returns the message's number. `changes` are laid over the judged alert. */
  receive(fields = {}, { changes = {}, ...arrival } = {}) {
    const { alert, lineage, particulars } = verdictOn({
      identifier: `m${this.#lastId + 1}`,
      ...fields,
    });
    const id = ++this.#lastId;
    const { identifier } = particulars;
    const message = { id, identifier, source: 'test', trust: TRUST.unsigned };
    // What is changed into a copy is no longer the CAP message that it was made from.
    const isCopy = 'capKey' in changes;
    this.do({
      type: 'arrivals',
      arrivals: [
        {
          ...message,
          lineage: isCopy ? null : lineage,
          alert: alert ? { ...alert, ...changes } : null,
          ...arrival,
        },
      ],
    });
    return id;
  }

  press(type, id) {
    return this.do({ type, id, by: 'Tester' });
  }

  end(result = 'aired') {
    this.do({ type: this.state.closing ? 'closed' : 'ended', ending: { ...ENDING, result } });
  }

  /** Wakes the queue only when it asked to be woken. */
  wait(milliseconds) {
    const until = this.now + milliseconds;
    while ((nextWake(this.state, this.now) ?? Infinity) <= until) {
      this.now = nextWake(this.state, this.now);
      this.do({ type: 'tick' });
    }
    this.now = until;
  }

  crash(outputReady = true, more = {}) {
    const stored = JSON.parse(JSON.stringify([...this.#disk.values()].filter(Boolean)));
    this.state = { ...restoreQueue(this.state.policy, stored), outputReady };
    return this.do({ type: 'restart', audio: null, ...more });
  }

  get onAir() {
    return this.state.air.onAir?.item.id ?? null;
  }

  get waiting() {
    return [...this.state.waiting];
  }

  get played() {
    return this.effects.filter(({ type }) => type === 'play').map(({ item }) => item.id);
  }

  get stops() {
    return this.effects.filter(({ type }) => type === 'stop').length;
  }

  entries(id) {
    return this.effects.filter(({ entry }) => entry?.message === id).map(({ entry }) => entry);
  }

  /** How it ended, or why it stands by. */
  outcome(id) {
    const last = this.entries(id).findLast(({ kind }) => kind !== 'note');
    return last?.outcome || last?.result === 'standby' ? last.kind : null;
  }
}
