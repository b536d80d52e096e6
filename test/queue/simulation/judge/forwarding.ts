// What the station's rules and the law call for, and by when.
import { MINUTE, SECOND } from '../time.ts';
import { isAtOnce } from './message.ts';

const MAX_DELAY_MS = 15 * MINUTE;
export const MONTHLY_MARGIN_MS = 5 * MINUTE;
const MAX_MONTHLY_DELAY_MS = 60 * MINUTE - MONTHLY_MARGIN_MS;

export function ruleFor({ event }, { forward }) {
  const rule = forward.find(({ events }) => events.includes(event) || events.includes('*'));
  return rule ?? { mode: 'manual' };
}

export function legalWait(message) {
  if (isAtOnce(message)) return 0;
  return message.event === 'RMT' ? MAX_MONTHLY_DELAY_MS : MAX_DELAY_MS;
}

/** How long it waits before it airs by itself; Infinity if it never does. */
export function delayOf(message, settings) {
  const { mode, delaySeconds } = ruleFor(message, settings);
  if (isAtOnce(message) || (message.isMustCarry && settings.mustCarry)) return 0;
  if (mode === 'auto') return 0;
  if (mode === 'timed') return Math.min(delaySeconds * SECOND, legalWait(message));
  return message.event === 'RMT' ? MAX_MONTHLY_DELAY_MS : Infinity;
}

export const isCalledFor = (message, settings) => delayOf(message, settings) < Infinity;
