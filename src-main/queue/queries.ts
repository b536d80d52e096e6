// What the rest of the station may ask the queue about a message, waiting or not.
import { FactIndex } from './fact-index.ts';
import { isVersion, type Version } from './message.ts';
import type { QueueState } from './state.ts';
import { type Withdrawal, withdrawalOf } from './withdrawal.ts';

function find(id: number, state: QueueState): Version | null {
  const message = state.facts.get(id);
  return message && isVersion(message) ? message : null;
}

/** How its sender has taken it back; null if not, or if it is long forgotten. */
export function senderWithdrew(id: number, state: QueueState, now: number): Withdrawal | null {
  const version = find(id, state);
  const standing = version && withdrawalOf(version, new FactIndex(state, now));
  return standing && 'how' in standing ? standing : null;
}

/** The message and its copies. */
export function withCopies(id: number, state: QueueState, now: number): Version[] {
  const version = find(id, state);
  return version ? [version, ...new FactIndex(state, now).copiesOf(version)] : [];
}

/** Of an alert that has aired: it has neither expired, nor been withdrawn, nor been found false. */
export function isInForce(
  { id, alert }: Pick<Version, 'id' | 'alert'>,
  state: QueueState,
  now: number,
): boolean {
  return (
    alert.expiresAt > now &&
    !senderWithdrew(id, state, now) &&
    !withCopies(id, state, now).some(({ stop }) => stop === 'false')
  );
}
