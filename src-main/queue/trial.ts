import { deskAlert } from '../translate/desk.ts';
import type { RuleContext } from '../translate/finding.ts';
import { dutyOf } from '../translate/us.ts';
import { TRUST } from './message.ts';
import { reduce } from './reduce.ts';
import { type Policy, restoreQueue } from './state.ts';

export interface TrialAlert {
  readonly event: string;
  readonly originator: string;
  readonly location: string;
  readonly mustCarry: boolean;
}

export interface TrialResult {
  readonly fate: 'at-once' | 'countdown' | 'operator' | 'logged';
  readonly seconds: number | null;
  readonly reason: string;
}

export function tryForwarding(
  { event, originator, location, mustCarry }: TrialAlert,
  policy: Policy,
  ruleContext: RuleContext,
  now: number,
): TrialResult {
  const made = deskAlert(
    { event, locations: [location], minutes: 120, messages: [] },
    ruleContext,
    now,
  );
  const alert = {
    ...made,
    header: made.header && { ...made.header, originator },
    duty: dutyOf(event, mustCarry),
  };
  const arrival = {
    id: 1,
    identifier: null,
    source: 'Trial',
    trust: TRUST.unsigned,
    alert,
    lineage: null,
  };
  const { state, effects } = reduce(
    restoreQueue(policy, []),
    { type: 'arrivals', arrivals: [arrival] },
    now,
  );
  const reason = effects.find((effect) => effect.type === 'log')?.entry.reason ?? '';
  const [waiting] = state.waiting;
  if (!waiting) return { fate: state.air.onAir ? 'at-once' : 'logged', seconds: null, reason };
  const start = waiting.startsAt;
  return start === null
    ? { fate: 'operator', seconds: null, reason }
    : { fate: 'countdown', seconds: (start - now) / 1000, reason };
}
