// Beside an ENDEC the unit airs. The queue hands it what a person sent, and sees its airing end.
import type { Alert } from '../translate/alert.ts';
import type { Item } from './item.ts';
import { isNational } from './lineup.ts';
import type { EndecAiring, OnAir, QueueState } from './state.ts';
import type { Step } from './step.ts';

/** After an abort, the unit gets this long to send its end-of-message. */
const ABORT_MS = 10_000;

export const CHECK_THE_UNIT =
  'It is not known to have aired. Check the unit before you send it again.';

export const ENDINGS = {
  mark: 'The ENDEC sent it, and its end-of-message.',
  contact: 'The ENDEC sent it, and its on-air contact is open again.',
  monitor: 'The ENDEC sent it, and heard its end-of-message on the monitor that it came from.',
  operator: 'The ENDEC sent it. An operator marked it as ended; the unit was given no command.',
  time: 'The ENDEC sent it. Its feed marks no end, so the time of this entry is an estimate.',
  lost: 'The ENDEC sent it, but no end-of-message came from its feed.',
  next: 'The ENDEC sent it, and went on to another.',
  away: 'The ENDEC sent it. Tocsin stopped following it, and did not see it end.',
  busy: 'The ENDEC sent it while Tocsin itself was on air, so its end was not followed.',
};

const STILL_NATIONAL =
  'It is taken to be still on air. If the ENDEC ended it while Tocsin was stopped, mark it as ended.';

/** The National Emergency Message that the unit is airing. It has no time limit: 47 CFR 11.33(a)(9). */
export function nationalFromEndec({ air: { onAir }, policy }: QueueState): Alert | null {
  const alert = policy.besideEndec && onAir?.endec && !onAir.stopping ? onAir.item.alert : null;
  return alert?.events[0] === 'EAN' ? alert : null;
}

/** When time alone ends what the unit is airing. */
export function endecEndsAt(state: QueueState): number {
  return nationalFromEndec(state) ? Infinity : (state.air.onAir?.endec?.endsAt ?? Infinity);
}

const PROOFS = {
  aired: { proof: 'reported' },
  aborted: { proof: 'doubtful', onPurpose: true },
} as const;

export function airEnd(
  step: Step,
  item: Item,
  result: keyof typeof PROOFS,
  reason: string,
  by = item.sentBy ?? undefined,
): void {
  step.conclude(item, { kind: 'air-end', result, ...PROOFS[result], reason, by });
}

export function endEndecAiring(step: Step, why: keyof typeof ENDINGS, by?: string): void {
  const { onAir } = step.state.air;
  if (!onAir?.endec) return;
  const { item, stopping } = onAir;
  step.setAir({ onAir: null });
  if (stopping?.kind === 'aborted') {
    airEnd(step, item, 'aborted', 'An operator told the ENDEC to abort it.', stopping.by);
    return;
  }
  step.setAiring(item, 'endec');
  airEnd(step, item, 'aired', ENDINGS[why], by);
  step.emit({ type: 'endec-aired', item });
}

export function endOverdueAiring(step: Step): void {
  const { onAir } = step.state.air;
  if (!onAir?.endec || endecEndsAt(step.state) > step.now) return;
  // Only a unit that was taken out of the settings leaves a national message to the clock.
  if (onAir.item.alert.events[0] === 'EAN') endEndecAiring(step, 'away');
  else endEndecAiring(step, onAir.endec.marksEnd ? 'lost' : 'time');
}

export function abortEndecAiring(step: Step, onAir: OnAir, endec: EndecAiring, by: string): void {
  if (onAir.stopping) return;
  const endsAt = Math.min(endecEndsAt(step.state), step.now + ABORT_MS);
  const stopping = { kind: 'aborted', by } as const;
  step.setAir({ onAir: { ...onAir, stopping, endec: { ...endec, endsAt } } });
  step.emit({ type: 'endec-abort' });
}

/** The mark is on the disk before the command goes out, so that nothing can send it twice. */
function handOver(step: Step, item: Item): void {
  step.setAir({ handed: item.id });
  step.amend(item.id, { press: { key: 'handed', by: item.sentBy ?? '', at: step.keyTime() } });
  step.log(item, { kind: 'note', reason: 'It is being handed to the ENDEC.' });
  step.emit({ type: 'endec-hand', item });
}

/** It waits again, and only another Send tries again. */
export function takeBack(step: Step, reason: string): void {
  const { handed } = step.state.air;
  if (handed === undefined) return;
  step.setAir({ handed: undefined });
  const item = step.state.waiting.get(handed);
  if (item) step.holdBack(item, { result: 'unconfirmed', reason });
}

/** One at a time, and only while the air is clear; but a National Emergency Message never waits. */
export function offerToEndec(step: Step, next: Item): void {
  const { air, policy, closing, waiting } = step.state;
  const handed = waiting.get(air.handed);
  const isClear = air.handed === undefined && !air.onAir;
  const isAhead = (item: Item | undefined) => item !== undefined && isNational(item);
  const isTaken = isAhead(handed) || isAhead(air.onAir?.item) || nationalFromEndec(step.state);
  const takesTheAir = isNational(next) && !isTaken;
  if (takesTheAir) {
    takeBack(step, `A National Emergency Message took its place. ${CHECK_THE_UNIT}`);
    if (!policy.besideEndec) endEndecAiring(step, 'away');
  }
  const isOwnAudio = closing || (air.onAir !== null && !air.onAir.endec);
  if (policy.besideEndec && !isOwnAudio && (isClear || takesTheAir)) handOver(step, next);
}

/** At a restart. What was on air when a backup was made has long been over. */
export function rejoinEndec(step: Step, fromBackup: boolean): void {
  if (fromBackup) endEndecAiring(step, 'away');
  leaveEndec(step);
  const { onAir } = step.state.air;
  if (onAir?.endec) step.log(onAir.item, { kind: 'note', reason: STILL_NATIONAL });
}

export function leaveEndec(step: Step): void {
  if (!nationalFromEndec(step.state)) endEndecAiring(step, 'away');
  takeBack(step, `Tocsin was stopped before the ENDEC confirmed it. ${CHECK_THE_UNIT}`);
}
