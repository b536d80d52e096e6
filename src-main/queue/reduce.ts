// The air queue: (state, event, now) → (state, effects). It touches nothing outside itself.
// An event only adds to the facts. What waits, and what airs next, is then worked out from them.
import { admit, readmit } from './admit.ts';
import { advance, closed, finish, outputChanged, stop } from './airing.ts';
import { endOverdueAiring, leaveEndec, rejoinEndec } from './endec.ts';
import { applyEndecEvent } from './endec-reports.ts';
import type { Effect, QueueEvent } from './events.ts';
import { applyCommand } from './operator.ts';
import { settle } from './settle.ts';
import type { QueueState } from './state.ts';
import { Step } from './step.ts';

/** Less than this is not worth a write. */
const SETBACK_MS = 60_000;
/** A long batch is judged in parts, to bound the work. Nothing starts until all of it is in. */
const SETTLE_EVERY = 25;
const SWEEP_MS = 3_600_000;

const FROM_BACKUP = 'It was waiting when the backup was made, and may have aired since.';

/** A clock that is set back must not keep an alert waiting until it has caught up again. */
function followSetback(step: Step): void {
  if (step.state.lastArrivalAt - step.now < SETBACK_MS) return;
  step.set({ lastArrivalAt: step.now });
  for (const { id, receivedAt, audioDueAt, notBefore } of step.state.facts.open()) {
    const aheadMs = Math.max(receivedAt - step.now, 0);
    step.amend(id, {
      receivedAt: receivedAt - aheadMs,
      audioDueAt: audioDueAt && audioDueAt - aheadMs,
      notBefore: notBefore && notBefore - aheadMs,
    });
  }
}

function forgetOld(step: Step): void {
  if (Math.abs(step.now - step.state.sweptAt) < SWEEP_MS) return;
  step.set({ sweptAt: step.now });
  for (const message of step.state.facts.outdated(step.now)) step.forget(message);
}

function restart(step: Step, audio: string | null, fromBackup = false): void {
  if (fromBackup) {
    const press = { key: 'hold', reason: FROM_BACKUP, at: step.keyTime() } as const;
    for (const { id } of step.state.facts.open()) step.amend(id, { press });
  }
  rejoinEndec(step, fromBackup);
  finish(step, { result: 'stopped', reason: null, messageComplete: false, notes: [], audio }, true);
  // What was on air when a backup was made has long been closed.
  if (fromBackup) step.setAir({ owesEnd: false });
}

function apply(step: Step, event: QueueEvent): void {
  const { air, facts } = step.state;
  const { onAir } = air;
  switch (event.type) {
    case 'arrivals':
      for (const [index, arrival] of event.arrivals.entries()) {
        admit(step, arrival);
        if (index % SETTLE_EVERY === SETTLE_EVERY - 1) settle(step);
      }
      break;
    case 'send':
    case 'hold':
    case 'dismiss':
    case 'abort':
    case 'end':
    case 'false-alert':
      applyCommand(step, event);
      break;
    case 'endec-sending':
    case 'endec-ended':
    case 'endec-failed':
      applyEndecEvent(step, event);
      break;
    case 'voice':
      step.amend(event.id, { voice: event.voice, audioDueAt: event.waitUntil });
      break;
    case 'listed':
      for (const { id, isOpen } of event.keys.flatMap((key) => facts.withKey(key)))
        if (isOpen) step.amend(id, { isUnlisted: !event.isListed });
      break;
    case 'heard':
      if (onAir && !onAir.stopping) step.setAir({ onAir: { ...onAir, heard: true } });
      break;
    case 'ended':
      finish(step, event.ending);
      break;
    case 'closed':
      closed(step, event.ending);
      break;
    case 'output':
      outputChanged(step, event.ready);
      break;
    case 'hold-off':
      step.set({ holdOff: event.on });
      step.touchAll();
      break;
    case 'unattended':
      step.set({ unattended: event.on });
      step.touchAll();
      break;
    case 'policy':
      readmit(step, event.policy);
      break;
    case 'looked':
      step.set({ isLooking: false });
      break;
    case 'restart':
      restart(step, event.audio, event.fromBackup);
      settle(step);
      step.set({ isLooking: event.isLooking === true && step.state.waiting.next !== undefined });
      break;
    case 'shutdown':
      step.set({ shuttingDown: true });
      leaveEndec(step);
      if (onAir && !onAir.endec && !onAir.stopping) stop(step, onAir, { kind: 'shutdown' });
      break;
    case 'tick':
      break;
  }
}

export function reduce(
  state: QueueState,
  event: QueueEvent,
  now: number,
): { state: QueueState; effects: readonly Effect[] } {
  const step = new Step(state, now);
  // A restart must first hear the settings, which may be new.
  if (event.type === 'restart') readmit(step, state.policy);
  followSetback(step);
  for (const id of state.waiting.ringing(now)) step.touched.add(id);
  endOverdueAiring(step);
  settle(step);
  apply(step, event);
  settle(step);
  advance(step);
  settle(step);
  forgetOld(step);
  return { state: step.state, effects: step.effects };
}
