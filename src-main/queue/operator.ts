// What an operator can do to the queue. Each command names its alert, so that a late or
// repeated press can never land on another one.
import { holdWords } from '../translate/holds.ts';
import { stop } from './airing.ts';
import { abortEndecAiring, endEndecAiring } from './endec.ts';
import type { Command } from './events.ts';
import type { Item } from './item.ts';
import { type Message, startsItself } from './message.ts';
import type { OnAir } from './state.ts';
import type { Step } from './step.ts';

function refuse(step: Step, reason: string): void {
  step.emit({ type: 'refuse', reason });
}

function send(step: Step, item: Item, by: string): void {
  const { press, overruled: before = [] } = step.state.facts.get(item.id) ?? {};
  // A Send that it only inherited lapses if the earlier version airs by another path.
  if (item.sentBy !== null && press) return;
  const seen = item.holds.map(({ kind }) => kind).filter((kind) => kind !== 'failure');
  step.amend(item.id, {
    press: { key: 'send', by, at: step.keyTime() },
    overruled: [...new Set([...before, ...(item.overruled ?? []), ...seen, 'repeat' as const])],
    isFailing: false,
  });
  const hold = holdWords(item.holds);
  const reason = hold ? `An operator sent it in spite of its hold. ${hold}` : undefined;
  step.log(item, { kind: 'sent', by, reason });
}

function hold(step: Step, item: Item, by: string): void {
  // A hold for being dated ahead lifts by itself, and so does one for a broken output.
  if (item.holds.some(({ kind }) => kind !== 'ahead' && kind !== 'failure')) return;
  const mode = step.state.facts.get(item.id)?.told?.mode;
  if (item.alert.duty === 'at-once') {
    refuse(step, 'This alert must air at once, and cannot be held.');
  } else if (item.alert.duty !== null && startsItself(mode)) {
    step.amend(item.id, { press: { key: 'put-off', at: step.keyTime() } });
    const reason = 'An operator put it off until its legal deadline.';
    step.log(item, { kind: 'held', by, reason });
  } else {
    const reason = `An operator ${item.startsAt === null ? 'held it' : 'stopped its countdown'}.`;
    step.holdBack(item, { by, reason });
  }
}

function markStopped(step: Step, id: number, how: Message['stop']): void {
  step.amend(id, { stop: how, stoppedAt: step.keyTime() });
}

function dismiss(step: Step, item: Item, by: string): void {
  markStopped(step, item.id, 'dismissed');
  step.conclude(item, { kind: 'dismissed', by, reason: 'An operator dismissed it.' });
}

function abort(step: Step, onAir: OnAir, by: string): void {
  markStopped(step, onAir.item.id, 'aborted');
  if (onAir.endec) abortEndecAiring(step, onAir, onAir.endec, by);
  else stop(step, onAir, { kind: 'aborted', by });
}

export function applyCommand(step: Step, { type, id, by }: Command): void {
  const { air, waiting } = step.state;
  const onAir = air.onAir?.item.id === id ? air.onAir : null;
  const item = waiting.get(id);
  if (type === 'false-alert') {
    markStopped(step, id, 'false');
  } else if (type === 'abort') {
    if (onAir) abort(step, onAir, by);
    else refuse(step, 'That alert is not on air.');
  } else if (type === 'end') {
    if (onAir?.endec) endEndecAiring(step, 'operator', by);
    else refuse(step, 'The ENDEC is not airing that alert.');
  } else if (item && air.handed === id) {
    refuse(step, 'That alert has already been handed to the ENDEC.');
  } else if (item) {
    ({ send, hold, dismiss })[type](step, item, by);
  } else {
    refuse(step, onAir ? 'That alert is already on air.' : 'That alert is no longer waiting.');
  }
}
