// All that the judge knows: what arrived, what was pressed, what aired, and under which settings.
import { areCopies, hasSay, headerOf } from './message.ts';

const refersTo = (a, b) => a.references.some(({ name }) => name === b.name);

function touch(a, b) {
  return (
    areCopies(a, b) ||
    refersTo(a, b) ||
    refersTo(b, a) ||
    a.references.some((each) => refersTo(b, each)) ||
    (a.vtec !== null && a.vtec.hazard === b.vtec?.hazard)
  );
}

export class Record {
  messages = new Map();
  /** Counts the events, to tell which of two at one instant came first. */
  turn = 0;
  now = 0;
  isHeldOff = false;
  /** The last turn at which the facility was abandoned. */
  unattendedAt = -1;
  #settings;

  constructor(settings) {
    this.#settings = [{ turn: 0, settings }];
  }

  get settings() {
    return this.#settings.at(-1).settings;
  }

  changeSettings(settings) {
    this.#settings.push({ turn: this.turn, settings });
  }

  /** Those in force when it arrived, and all since. */
  settingsSince({ turn }) {
    const first = this.#settings.findLastIndex((each) => each.turn <= turn);
    return this.#settings.slice(first).map(({ settings }) => settings);
  }

  /** A message's `kin` are all that it might have to do with under any reading, itself included. */
  add(description) {
    const hasHeader = !description.isCanadian && description.event && description.type !== 'Cancel';
    const message = {
      ...description,
      header: hasHeader ? headerOf(description) : null,
      receivedAt: this.now,
      turn: this.turn,
      presses: [],
      airings: [],
      entries: [],
    };
    const others = hasSay(message) ? [...this.messages.values()].filter(hasSay) : [];
    const near = others.filter((other) => touch(message, other)).flatMap(({ kin }) => kin);
    const kin = [...new Set(near), message];
    const memo = new Map();
    for (const each of kin) {
      const copies = kin.filter((other) => areCopies(each, other));
      Object.assign(each, { kin, copies, memo });
    }
    this.messages.set(message.id, message);
    return message;
  }
}
