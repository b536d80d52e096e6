// Checks the queue's six rules from outside. It is written from the rulings, and knows only the
// plain description of each message, the events, and the effects that came out.
import { clockTime } from '../time.ts';
import { Air } from './air.ts';
import { sightsAtOutcome, sightsAtStart } from './coverage.ts';
import { Endec } from './endec.ts';
import { holdsOf, isHeld, keepsFailing } from './holds.ts';
import { isContradicted } from './life.ts';
import { checkEntry, hasOutcome, isListed } from './log.ts';
import { checkMayAir, endsOf, mayBeCalledFor, mayHaveRule } from './may-air.ts';
import { isAcceptable } from './message.ts';
import { firstOverdue, owedAt } from './must-air.ts';
import { isSent, isStopped } from './operator.ts';
import { checkOrder } from './order.ts';
import { Record } from './record.ts';
import { any, check, NO, YES } from './truth.ts';

const KEYS = ['send', 'hold', 'dismiss', 'abort', 'false-alert'];

export class Judge {
  turns = [];
  #record;
  #output;
  #counts;
  #isUnattended = false;

  constructor(settings, counts) {
    this.#record = new Record(settings);
    this.#output = new (settings.besideEndec ? Endec : Air)(this.#record);
    this.#counts = counts;
  }

  observe(event, effects, now) {
    const record = this.#record;
    this.turns.push([event, effects, now]);
    Object.assign(record, { now, turn: this.turns.length });
    const isRefused = effects.some(({ type }) => type === 'refuse');
    this.#hear(event, isRefused);
    this.#output.hear(event, isRefused, effects);
    // An activation's own entries may come before the effect that starts it.
    const plays = effects.some(({ type }) => type === 'play');
    const isLate = ({ entry }) => plays && entry?.kind === 'air-start';
    for (const effect of [...effects.filter((each) => !isLate(each)), ...effects.filter(isLate)]) {
      const starting = this.#output.checkEffect(effect);
      if (starting) this.#start(starting);
      if (effect.entry?.message) this.#read(effect.entry);
    }
  }

  timePasses(from, until) {
    const record = this.#record;
    this.#output.checkWait(until);
    if (this.#output.freeAt >= until) return;
    record.now = Math.max(from, this.#output.freeAt);
    const debt = firstOverdue(record, until);
    if (!debt) return;
    const due = clockTime(Math.max(debt.dueAt, record.now));
    throw new Error(`Rule 5: no version of #${debt.message.id} has started by ${due}.`);
  }

  finish() {
    this.#output.checkWait(Infinity);
    for (const message of this.#record.messages.values())
      check(!message.isAccepted || hasOutcome(message), `Rule 4: #${message.id} has no outcome.`);
  }

  #count(names) {
    for (const name of names) this.#counts[name] = (this.#counts[name] ?? 0) + 1;
  }

  #hear(event, isRefused) {
    const record = this.#record;
    const { type, id, on } = event;
    if (this.#isUnattended || (type === 'unattended' && on)) record.unattendedAt = record.turn;
    if (type === 'unattended' || type === 'restart') this.#isUnattended = on === true;
    if (type === 'hold-off' || type === 'restart') record.isHeldOff = on === true;
    if (type === 'voice') record.messages.get(id).voice = event.voice;
    if (type === 'policy') this.#changeSettings(event.policy);
    if (KEYS.includes(type)) this.#press(type, record.messages.get(id), isRefused);
    for (const message of event.messages ?? []) {
      const isRight = message.isAccepted === isAcceptable(message, record.now);
      check(isRight, `Rule 1: #${message.id} has the wrong verdict.`);
      record.add(message);
      this.#count(['messages']);
    }
  }

  /** New settings never start what was waiting for an operator. */
  #changeSettings(settings) {
    const record = this.#record;
    for (const message of [...record.messages.values()].filter(
      (each) => each.isAccepted && !hasOutcome(each),
    )) {
      if (isSent(message) > NO) continue;
      const isBlocked = holdsOf(record, message).blocked === YES;
      // A desk that was unattended for a while may have an operator again.
      if (isBlocked || !mayHaveRule(record, message)) message.mayGoOnWaiting = true;
      if ((isBlocked || !mayBeCalledFor(record, message)) && isListed(message))
        message.leftToOperatorAt = record.turn;
    }
    record.changeSettings(settings);
  }

  #press(key, message, isRefused) {
    const record = this.#record;
    if (isRefused) return;
    const doubts = [isHeld, isContradicted, isStopped].map((test) => test(record, message));
    doubts.push(keepsFailing(message));
    message.presses.push({
      key,
      turn: record.turn,
      at: record.now,
      ends: endsOf(record, message),
      wasHeld: any(...doubts) > NO && (key === 'hold' || key === 'dismiss'),
      wasBlocked: holdsOf(record, message).blocked === YES,
    });
  }

  #start(message) {
    const record = this.#record;
    checkMayAir(record, message);
    check(!hasOutcome(message), `Rule 4: #${message.id} airs after its outcome.`);
    if (checkOrder(record, message) > 0) this.#count(['went ahead of another that was due']);
    const wasOwed = message.kin.some((each) => owedAt(record, each) < Infinity);
    this.#count(sightsAtStart(record, message, wasOwed));
    this.#output.start(message);
  }

  #read(entry) {
    const message = this.#record.messages.get(entry.message);
    checkEntry(this.#record, message, entry);
    message.entries.push({ ...entry, turn: this.#record.turn });
    if (entry.outcome)
      this.#count([`outcome: ${entry.kind}`, ...sightsAtOutcome(this.#record, message)]);
  }
}
