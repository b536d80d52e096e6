// Queues with one fault each, which the simulation must catch.
import { reduce } from '../../../src-main/queue/reduce.ts';
import { MINUTE } from './time.ts';

/** `change` gives what to put in place of each effect. */
const withEffects = (change) => (state, event, now) => {
  const step = reduce(state, event, now);
  return { ...step, effects: step.effects.flatMap(change) };
};
const without = (isDropped) => withEffects((effect) => (isDropped(effect) ? [] : effect));
const withEntries = (change) =>
  withEffects((effect) =>
    effect.entry ? { ...effect, entry: { ...effect.entry, ...change(effect.entry) } } : effect,
  );
const withState = (change) => (state, event, now) =>
  reduce({ ...state, ...change(state) }, event, now);
const withPolicy = (change) =>
  withState(({ policy }) => ({ policy: { ...policy, ...change(policy) } }));

const withArrivals = (change) => (state, event, now) => {
  if (event.type !== 'arrivals') return reduce(state, event, now);
  const arrivals = event.arrivals.map((each) => ({ ...each, ...change(each, now) }));
  return reduce(state, { ...event, arrivals }, now);
};
const withAlerts = (change) =>
  withArrivals(({ alert }) => alert && { alert: { ...alert, ...change(alert) } });

const isEvent = (alert, event) => alert?.events.includes(event);

/** What is wrong with it, the kind of station, how the judge's complaint goes, and the reducer. */
export const SABOTAGES = [
  [
    'ignores holds',
    'standalone',
    /Rule 1: .* it is held/,
    withAlerts(({ holds }) => ({ holds: holds.filter(({ kind }) => kind !== 'recovered') })),
  ],
  [
    'airs what has expired',
    'standalone',
    /Rule 1: .* expired/,
    withAlerts(({ expiresAt }) => ({ expiresAt: expiresAt + 10 * MINUTE })),
  ],
  [
    'forgets an end-of-message',
    'standalone',
    /Rule 2/,
    withState(({ air }) => ({ air: { ...air, owesEnd: false } })),
  ],
  [
    'lets an EAN wait',
    'standalone',
    /Rule 3: the National/,
    (state, event, now) =>
      (event.type === 'abort' ? reduce : without(({ type }) => type === 'stop'))(state, event, now),
  ],
  [
    'starts two at once',
    'standalone',
    /Rule 3: two/,
    withEffects((effect) => (effect.type === 'play' ? [effect, effect] : effect)),
  ],
  [
    'logs no expiry',
    'standalone',
    /Rule 4: .* no outcome/,
    without(({ entry }) => entry?.kind === 'expired'),
  ],
  [
    'calls the expired cancelled',
    'standalone',
    /Rule 4: .* as cancelled/,
    withEntries(({ kind }) => kind === 'expired' && { kind: 'cancelled' }),
  ],
  [
    'says that what waits has aired',
    'standalone',
    /Rule 4: .*already been played/,
    withEntries(({ reason }) => ({
      reason: reason?.replace('is already waiting', 'has already been played'),
    })),
  ],
  [
    'never airs a tornado warning',
    'standalone',
    /Rule 5/,
    withArrivals(({ alert }) => isEvent(alert, 'TOR') && { notBefore: alert.expiresAt }),
  ],
  [
    'airs everything a minute late',
    'standalone',
    /Rule 5/,
    withArrivals((_, now) => ({ notBefore: now + MINUTE })),
  ],
  [
    'loses a warning to its statement',
    'standalone',
    /Rule 5/,
    withArrivals(({ alert }) => isEvent(alert, 'SVS') && { notBefore: alert.expiresAt }),
  ],
  [
    'takes no notice of a Cancel',
    'standalone',
    /Rule 6: .* withdrawn/,
    withArrivals(({ alert }) => !alert && { lineage: null }),
  ],
  [
    'forgets what aired in a restart',
    'standalone',
    /Rule 6: .* aired/,
    withEffects((effect) =>
      effect.value?.message?.isOpen === false ? { ...effect, value: null } : effect,
    ),
  ],
  ['goes by arrival alone', 'standalone', /Order/, withAlerts(() => ({ priority: 5 }))],
  [
    'pre-empts unasked',
    'easplus',
    /Rule 3: .* cut short/,
    withPolicy(({ easPlus }) => ({ easPlus: { ...easPlus, preempt: true } })),
  ],
  [
    'airs beside an ENDEC',
    'endec',
    /Rule 1: Tocsin airs/,
    withState(({ policy }) => ({
      policy: { ...policy, besideEndec: false, forward: [{ events: ['*'], mode: 'auto' }] },
    })),
  ],
  [
    'hands over twice',
    'endec',
    /Rule 1: .* twice/,
    withState(({ air }) => ({ air: { ...air, handed: undefined } })),
  ],
  ['never hands over', 'endec', /Rule 5/, without(({ type }) => type === 'endec-hand')],
  [
    "logs no end of the unit's alerts",
    'endec',
    /Rule [23]/,
    without(({ entry }) => entry?.kind === 'air-end'),
  ],
];

/** A Cancel that comes before its original is lost. */
export function forgetsEarlyCancels(state, event, now) {
  const isEarly = ({ alert }) => !alert && [...state.waiting].length === 0;
  return withArrivals((arrival) => isEarly(arrival) && { lineage: null })(state, event, now);
}
