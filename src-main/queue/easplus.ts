// The queue's second policy: the EAS+ proposal's priorities, windows, pre-emption and authorization.
import {
  adjustedPriority,
  authorizationError,
  plusEvent,
  preempts,
  windowMs,
} from '../easplus/events.ts';
import { leadingInfo } from '../easplus/modes.ts';
import type { Alert } from '../translate/alert.ts';
import { dutyUnder } from '../translate/us.ts';
import { deadlineFor, endOfWait } from './forwarding.ts';
import type { Item } from './item.ts';
import type { OnAir, Policy, QueueState } from './state.ts';

/** What the law requires is never held, whoever sent it. */
export function refusalOfSender(alert: Alert, { easPlus, mustCarry }: Policy): string | null {
  const { cap, header } = alert;
  if (!easPlus || !cap || !header || dutyUnder(alert, mustCarry) !== null) return null;
  return authorizationError(cap, header, easPlus.authorities);
}

export function priorityUnder(alert: Alert, { easPlus }: Policy): number {
  if (!easPlus) return alert.priority;
  const usual = alert.header ? plusEvent(alert.header.event).priority : alert.priority;
  return adjustedPriority(usual, alert.cap && leadingInfo(alert.cap));
}

/** Only a Canadian station may wait longer than the FCC allows, and then not for a duty. */
export function windowEndOf(
  alert: Alert,
  priority: number,
  since: number,
  policy: Policy,
): number | null {
  if (!policy.easPlus) return null;
  const isFree = policy.country === 'CA' && alert.duty === null;
  return Math.min(
    endOfWait(alert, since, windowMs(priority)),
    isFree ? Infinity : deadlineFor(alert, since),
  );
}

/** Nothing is gained by cutting off what has been heard, and a duty is never cut off. */
export function preemptsOnAir(next: Item, onAir: OnAir, { policy }: QueueState): boolean {
  const { item, stopping, heard } = onAir;
  if (!policy.easPlus?.preempt || policy.besideEndec || stopping || heard) return false;
  return item.alert.duty === null && preempts(next.priority, item.priority);
}
