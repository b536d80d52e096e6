// Starting an activation, and what follows each way in which it can end.
import { preemptsOnAir } from './easplus.ts';
import { endecEndsAt, offerToEndec } from './endec.ts';
import type { Ending } from './events.ts';
import { FactIndex } from './fact-index.ts';
import { MAX_ATTEMPTS } from './holds.ts';
import type { Item } from './item.ts';
import { isNational } from './lineup.ts';
import { isVersion } from './message.ts';
import { standings } from './standing.ts';
import type { OnAir, QueueState, StopCause } from './state.ts';
import type { Step } from './step.ts';

const REST_AFTER_FAILURE_MS = 3000;

const CUT_SHORT = {
  aborted: 'An operator aborted it.',
  preempted: 'A National Emergency Message took the air.',
  shutdown: 'The station was shut down.',
  interrupted: 'The station stopped without warning while it was on air.',
  failed: 'The audio output failed.',
};

const AGAIN = 'It is queued to start again.';
const OUTRANKED = 'A more urgent alert took the air, under the EAS+ policy.';

function start(step: Step, item: Item): void {
  const attempts = (step.state.facts.get(item.id)?.attempts ?? 0) + 1;
  step.amend(item.id, { attempts });
  step.setAiring(item, 'us');
  step.setAir({ onAir: { item, startedAt: step.now, stopping: null, heard: false } });
  const text = item.alert.texts.map((each) => each.text).join('\n');
  step.log(item, { kind: 'air-start', text, by: item.sentBy ?? undefined });
  step.emit({ type: 'play', item });
}

export function stop(step: Step, onAir: OnAir, cause: StopCause): void {
  step.setAir({ onAir: { ...onAir, stopping: cause } });
  if (!onAir.stopping) step.emit({ type: 'stop' });
}

export function advance(step: Step): void {
  const { next: first } = step.state.waiting;
  const next = first && (!step.state.isLooking || isNational(first)) ? first : undefined;
  if (next && !step.state.shuttingDown) offerToEndec(step, next);
  const { air, policy, closing, shuttingDown, outputReady, restUntil } = step.state;
  if (air.onAir?.endec) return;
  if (air.onAir) {
    const { item, stopping } = air.onAir;
    // Of two national messages the later one wins, so they never take turns.
    const takesTheAir = next && isNational(next) && (!isNational(item) || next.id > item.id);
    if (takesTheAir && !stopping) stop(step, air.onAir, { kind: 'preempted' });
    else if (next && preemptsOnAir(next, air.onAir, step.state))
      stop(step, air.onAir, { kind: 'preempted', byUrgent: true });
    return;
  }
  const isResting = step.now < restUntil && restUntil - step.now <= REST_AFTER_FAILURE_MS;
  if (closing || shuttingDown || !outputReady || isResting) return;
  if (air.owesEnd) {
    step.set({ closing: true });
    step.emit({ type: 'close' });
  } else if (next && !policy.besideEndec && air.handed === undefined) {
    start(step, next);
  }
}

/** It waits again, unless something that happened while it was on air has settled it. */
function takeOffAir(step: Step, { item }: OnAir, broke: boolean) {
  const attempts = step.state.facts.get(item.id)?.attempts ?? 0;
  step.amend(item.id, { isFailing: broke && attempts >= MAX_ATTEMPTS });
  step.setAiring(item, null);
  const message = step.state.facts.get(item.id);
  return message && isVersion(message) && standings(new FactIndex(step.state, step.now))(message);
}

export function finish(step: Step, ending: Ending, wasInterrupted = false): void {
  const { onAir } = step.state.air;
  if (!onAir || onAir.endec) return;
  const { item, stopping } = onAir;
  const broke = wasInterrupted || ending.result === 'failed';
  step.setAir({
    onAir: null,
    owesEnd: broke && (ending.endOfMessageOwed ?? item.alert.header !== null),
  });
  if (ending.result === 'failed') step.set({ restUntil: step.now + REST_AFTER_FAILURE_MS });

  const breakage = wasInterrupted ? 'interrupted' : 'failed';
  const cause = stopping?.kind === 'aborted' || !broke ? stopping?.kind : breakage;
  const isOutranked = stopping?.kind === 'preempted' && stopping.byUrgent;
  const cutShort = isOutranked ? { ...CUT_SHORT, preempted: OUTRANKED } : CUT_SHORT;
  const wasHeard = onAir.heard || ending.messageComplete || ending.result === 'aired';
  const isWhole = wasHeard && (ending.result === 'aired' || !cause);
  const isOnPurpose = !isWhole && (cause === 'aborted' || cause === 'preempted');
  const entry = (result: string, ...sentences: (string | null)[]) => ({
    kind: 'air-end' as const,
    result,
    reason: [...sentences, ending.reason, ...ending.notes].filter(Boolean).join(' '),
    proof: isWhole && !ending.hasLoss ? ('played' as const) : ('doubtful' as const),
    onPurpose: isOnPurpose || undefined,
    audio: ending.audio ?? undefined,
    audioHash: ending.audioHash,
    by: stopping?.kind === 'aborted' ? stopping.by : (item.sentBy ?? undefined),
  });

  if (wasHeard) {
    step.setAiring(item, 'us');
    const whole = ending.hasLoss ? 'Some of its voice may be missing.' : 'It ran to its end.';
    step.conclude(
      item,
      cause && !isWhole
        ? entry('aired', 'Its message ran to its end, and the rest was cut short.', cutShort[cause])
        : entry('aired', whole),
    );
    return;
  }
  const result = cause ?? 'failed';
  if (result === 'aborted') {
    step.conclude(item, entry(result, CUT_SHORT.aborted));
    return;
  }
  const standing = takeOffAir(step, onAir, broke) || null;
  if (standing?.state === 'over') {
    const why = standing.kind === 'expired' ? 'It has expired since.' : standing.reason;
    step.conclude(item, entry(result, cutShort[result], why, 'It will not air again.'));
  } else {
    const airsAgain = standing?.state === 'waiting' && standing.item.startsAt !== null;
    step.log(item, entry(result, cutShort[result], airsAgain ? AGAIN : null));
  }
}

export function closed(step: Step, ending: Ending): void {
  const failed = ending.result === 'failed';
  step.set({ closing: false, restUntil: failed ? step.now + REST_AFTER_FAILURE_MS : 0 });
  if (failed) return;
  step.setAir({ owesEnd: false });
  const reason = 'An end-of-message was played to close the activation that broke off.';
  const { audio, audioHash } = ending;
  step.emit({
    type: 'log',
    entry: { kind: 'end-of-message', reason, audio: audio ?? undefined, audioHash },
  });
}

export function outputChanged(step: Step, ready: boolean): void {
  const hasReturned = ready && !step.state.outputReady;
  step.set({ outputReady: ready });
  if (!hasReturned) return;
  for (const { id, isFailing } of step.state.facts.open()) {
    if (isFailing) step.amend(id, { isFailing: false });
  }
}

/** When the passing of time alone next changes something; null if it never will. */
export function nextWake(state: QueueState, now: number): number | null {
  const { restUntil, waiting } = state;
  const wake = Math.min(
    restUntil > now ? restUntil : Infinity,
    endecEndsAt(state),
    waiting.nextAlarmAt,
  );
  return wake === Infinity ? null : wake;
}
