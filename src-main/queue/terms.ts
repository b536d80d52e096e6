// When a version is due, by the most urgent of its own terms and those that it inherits.
import type { Alert } from '../translate/alert.ts';
import { dutyUnder } from '../translate/us.ts';
import { areTwins } from './copies.ts';
import { priorityUnder, windowEndOf } from './easplus.ts';
import type { FactIndex } from './fact-index.ts';
import { deadlineFor, type Forwarding, forwardingFor, isNamedByRule } from './forwarding.ts';
import type { History } from './history.ts';
import { aheadUntil, type Mode, type OperatorAction, type Version } from './message.ts';
import type { Policy } from './state.ts';

const MODES: readonly Mode[] = ['auto', 'timed', 'manual', 'log'];
const DUTIES: readonly Alert['duty'][] = ['at-once', 'must-carry', 'within-the-hour', null];

const LEFT_TO = {
  endec: 'Airing is left to the ENDEC. Tocsin passes it on only if it is sent.',
  operator: 'New settings start nothing that was waiting, so it still waits for an operator.',
};
const NEWS = 'It says more than what has been played.';
const NOT_FOLLOWED = "It is marked as a governor's must-carry, which this station does not follow.";

export interface Terms {
  /** With the duty and the priority that it inherits. */
  readonly alert: Alert;
  readonly priority: number;
  readonly mode: Mode;
  readonly reason: string;
  /** When its legal clock began. */
  readonly since: number;
  /** When it airs by itself; null if it waits for someone. */
  readonly dueAt: number | null;
  /** The latest that it may be kept waiting, if it airs by itself. */
  readonly deadline: number;
  /** When it stops waiting for a break. */
  readonly overrideAt: number;
  /** The version for which an operator last pressed a key that holds for this one. */
  readonly pressed: (Version & { readonly press: OperatorAction }) | undefined;
}

function least<Each>(all: readonly Each[], measure: (each: Each) => number): Each {
  return all.reduce((best, each) => (measure(each) < measure(best) ? each : best));
}

function ruleFor({ alert }: Version, { forward, mustCarry }: Policy): Forwarding {
  return forwardingFor({ ...alert, duty: dutyUnder(alert, mustCarry) }, forward);
}

/** A rule that names a follow-up's own code, such as SVS, asks for every one of them. */
export function hasOwnRule({ alert }: Version, { hasOwnCode }: History, policy: Policy): boolean {
  return hasOwnCode && isNamedByRule(alert, policy.forward);
}

interface Claim {
  readonly of: Version;
  readonly rule: Forwarding;
  readonly since: number;
}

function claimsOf(version: Version, history: History, factIndex: FactIndex): Claim[] {
  const { policy, now } = factIndex;
  const { original, predecessors } = history;
  const clockOf = ({ alert, receivedAt }: Version) =>
    Math.min(Math.max(receivedAt, aheadUntil(alert)), now);
  const since = Math.min(...[version, ...factIndex.copiesOf(version)].map(clockOf));
  const own = { of: version, rule: ruleFor(version, policy), since };
  const inherited = predecessors.map((of) => ({
    of,
    rule: ruleFor(of, policy),
    since: clockOf(of),
  }));
  if (!original) return [own, ...inherited];

  // The original's duty was met or refused already, so only its rule counts.
  const rule = forwardingFor({ ...original.alert, duty: null }, policy.forward);
  const isChange = (each: Version) =>
    factIndex.originalsOf(each).some(({ lineage }) => lineage.role !== 'continuation');
  const isAskedFor = ({ alert }: Version) =>
    alert.events[0] !== original.alert.events[0] && isNamedByRule(alert, policy.forward);
  const keepsOwn = ({ of }: Claim) =>
    !history.hasAired || of.alert.duty !== null || isAskedFor(of) || isChange(of);
  return [own, ...inherited].flatMap((claim) => [
    ...(keepsOwn(claim) ? [claim] : []),
    { of: original, rule, since: claim.since },
  ]);
}

/** Send does not pass between twins, nor from what the ENDEC was given. A duty outweighs Hold. */
function pressFor(version: Version, history: History, alert: Alert, factIndex: FactIndex) {
  if (version.press?.key === 'handed' || version.chosenBy) return version.press && version;
  const copies = factIndex
    .copiesOf(version)
    .filter((copy) => !copy.stop && !factIndex.hasAired(copy))
    .filter((copy) => copy.press?.key !== 'send' || !areTwins(copy, version));
  const earlier = history.predecessors.filter(
    ({ press }) => !version.press && (press?.key !== 'hold' || alert.duty === null),
  );
  return [...earlier, version, ...copies]
    .filter(({ press }) => press && press.key !== 'handed')
    .sort((a, b) => (a.press?.at ?? 0) - (b.press?.at ?? 0) || a.id - b.id)
    .at(-1);
}

export function termsOf(version: Version, history: History, factIndex: FactIndex): Terms {
  const { policy } = factIndex;
  const claims = claimsOf(version, history, factIndex);
  const givers = [version, ...history.predecessors].map((each) => each.alert);
  const ranked = history.original ? [...givers, history.original.alert] : givers;
  const alert = {
    ...version.alert,
    priority: Math.min(...ranked.map((each) => each.priority)),
    duty: least(
      givers.map((each) => dutyUnder(each, policy.mustCarry)),
      (duty) => DUTIES.indexOf(duty),
    ),
  };
  const priority = Math.min(...ranked.map((each) => priorityUnder(each, policy)));
  const best = least(claims, ({ rule }) => MODES.indexOf(rule.mode));
  const since = Math.min(
    best.since,
    ...claims.filter(({ rule }) => rule.mode !== 'log').map((claim) => claim.since),
  );
  const pressed = pressFor(version, history, alert, factIndex) as Terms['pressed'];

  const deadline = deadlineFor(alert, since);
  const windowEnd = windowEndOf(alert, priority, since, policy);
  const countdown = Math.min(
    ...claims.map(
      (claim) => claim.since + ('delayMs' in claim.rule ? claim.rule.delayMs : Infinity),
    ),
  );
  const wanted = Math.max(Math.min(countdown, windowEnd ?? Infinity), version.notBefore ?? 0);
  const dueAt = pressed?.press.key === 'put-off' ? deadline : Math.min(wanted, deadline);
  const overrideAt = windowEnd === null ? deadline : Math.max(windowEnd, dueAt);
  const common = { alert, priority, since, deadline, overrideAt, pressed };

  const waits = (mode: Mode, reason: string) => ({ ...common, mode, reason, dueAt: null });
  const reason = [
    history.original && history.hasAired && NEWS,
    best.of !== version && `It goes by the rule for what it follows: ${best.of.alert.eventName}.`,
    best.rule.reason,
    version.alert.duty === 'must-carry' && !policy.mustCarry && NOT_FOLLOWED,
  ]
    .filter(Boolean)
    .join(' ');
  const leftTo = factIndex.formsOf(version).find((form) => form.leftTo)?.leftTo;
  if (version.alert.origin === 'desk' && version.press && !version.chosenBy)
    return waits('auto', 'It was made at this station.');
  const isOwed = alert.duty !== null && !factIndex.hasAired(version) && !policy.besideEndec;
  if (version.chosenBy && !isOwed) return waits('manual', 'An operator chose this version.');
  if (best.rule.mode === 'log') return waits('log', reason);
  if (policy.besideEndec || leftTo === 'endec') return waits('endec', LEFT_TO.endec);
  if (best.rule.mode === 'manual') return waits('manual', reason);
  if (leftTo) return waits('manual', LEFT_TO.operator);
  return { ...common, mode: best.rule.mode, reason, dueAt };
}
