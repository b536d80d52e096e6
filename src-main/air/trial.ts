// "What would happen to this alert?", answered by the real queue with nothing else in it.
import { judgingFor } from '../settings/judging.ts';
import type { Configuration } from '../settings/load.ts';
import { deskAlert } from '../translate/desk.ts';
import { dutyOf } from '../translate/us.ts';
import { policyOf } from './policy.ts';
import { TRUST } from './queue/message.ts';
import { reduce } from './queue/reduce.ts';
import { restoreQueue } from './queue/state.ts';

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
  configuration: Configuration,
  now: number,
): TrialResult {
  const made = deskAlert(
    { event, locations: [location], minutes: 120, messages: [] },
    judgingFor(configuration, now),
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
    restoreQueue(policyOf(configuration), []),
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
