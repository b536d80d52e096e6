// The queue's one question: given the facts, the settings and the time, how does a version stand?
// It is asked first of the version alone, and then among its copies.
import { AUDIO_RACE_MS, audioWaitOf, repeatOfEarlier, standingAmongCopies } from './best-copy.ts';
import { hopsOf } from './copies.ts';
import { type FactIndex, memoized } from './fact-index.ts';
import { historyOf } from './history.ts';
import { holdsOf } from './holds.ts';
import type { Item } from './item.ts';
import {
  aheadUntil,
  type Hold,
  isStatement,
  type LastLogged,
  startsItself,
  type Version,
} from './message.ts';
import { type Over, over, type Standby, type Standing } from './outcome.ts';
import { hasOwnRule, type Terms, termsOf } from './terms.ts';
import type { Thread } from './thread.ts';
import { type InForce, nameOf, noticesFor, type Withdrawal, withdrawalOf } from './withdrawal.ts';

const CONTINUES = 'It continues a hazard that has been played, and adds no place and no danger.';
const CORRECTS = 'It is a minor change to an alert that has been played.';

function expiry({ id, told }: Version, { state }: FactIndex): Over {
  if (!told) return over('expired', 'It expired before it arrived.');
  const wasToAir = (state.waiting.get(id)?.startsAt ?? null) !== null || isByItself(told);
  if (wasToAir) return over('expired', 'It expired before the air was free for it.');
  const who = told.mode === 'endec' && !told.hold ? 'the ENDEC' : 'an operator';
  return over('expired', `It expired while it waited for ${who}.`);
}

function isByItself({ mode, hold, sentBy }: LastLogged): boolean {
  return hold === null && (sentBy !== null || startsItself(mode));
}

function withdrawn({ how, by }: Withdrawal, version: Version): Over | Standby {
  const isHeader = hopsOf(version.alert) === 2;
  const verb = how === 'cancelled' ? 'withdrawn' : how;
  const reason = `${isHeader ? 'Its CAP version' : 'It'} was ${verb} by the ${nameOf(by)}.`;
  // One product can end a warning for half a county and go on with it for the other half. If the
  // second message is blocked for EAS, only this header can air the warning.
  const mayGoOn = isHeader && how === 'ended' && version.told !== undefined;
  return mayGoOn
    ? { state: 'standby', kind: 'cancelled', reason, mode: version.told.mode }
    : over('cancelled', reason);
}

function mayYetInherit({ self, earlier }: Thread, { facts, now }: FactIndex): boolean {
  // Only its CAP version can say what a statement heard off the air follows.
  if (hopsOf(self.alert) === 2) return isStatement(self);
  return (
    (earlier.length > 0 && now < aheadUntil(self.alert)) ||
    ![self, ...earlier].some(({ lineage }) => lineage.role === 'original') ||
    self.lineage.references.some((key) => facts.withKey(key).length === 0)
  );
}

/** What is on air may yet be cut off, and what a follow-up follows may yet arrive. */
function passedOver(outcome: Over, { thread }: InForce, factIndex: FactIndex): Over | Standby {
  const isOnAir = [...thread.earlier, ...thread.peers]
    .flatMap((each) => [each, ...factIndex.copiesOf(each)])
    .some((each) => factIndex.isOnAir(each));
  if (isOnAir) {
    const reason = 'It stands by while another version is on air, in case that one is cut off.';
    return { state: 'standby', kind: 'note', reason, mode: 'auto' };
  }
  if (outcome.kind === 'filtered' && mayYetInherit(thread, factIndex))
    return { state: 'standby', kind: 'filtered', reason: outcome.reason, mode: 'log' };
  return { ...outcome, wasPassedOver: true };
}

function startOf(version: Version, terms: Terms, sentBy: string | null, factIndex: FactIndex) {
  const { holdOff, unattended } = factIndex.state;
  const { alert, dueAt, overrideAt, deadline, mode, priority } = terms;
  const audioAt = Math.max(
    Math.min(version.audioDueAt ?? 0, deadline),
    audioWaitOf(version, factIndex),
  );
  if (sentBy !== null) return audioAt;
  if (dueAt === null) return unattended && mode !== 'endec' && !alert.isTest ? audioAt : null;
  // Automation may pick the break, but not for the warnings where seconds count.
  return Math.max(holdOff && priority > 1 ? overrideAt : dueAt, audioAt);
}

function alone(version: Version, factIndex: FactIndex): Standing {
  if (version.alert.expiresAt <= factIndex.now) return expiry(version, factIndex);
  if (version.stop) return over('dismissed', 'An operator found it to be false.');
  if (version.filter) return over('filtered', version.filter);
  const repeat = repeatOfEarlier(version, factIndex);
  if (repeat) return repeat;
  const inForce = withdrawalOf(version, factIndex);
  if ('how' in inForce) return withdrawn(inForce, version);

  const history = historyOf(version, inForce, factIndex);
  const terms = termsOf(version, history, factIndex);
  const { press, overruled = [] } = terms.pressed ?? {};
  const sentBy = press && 'by' in press ? press.by : null;
  const isWanted = sentBy !== null || version.chosenBy !== undefined;
  if (history.isRoutine && !isWanted && !hasOwnRule(version, history, factIndex.policy)) {
    const what = version.lineage.vtec.length > 0 || version.alert.header ? CONTINUES : CORRECTS;
    return passedOver(over('duplicate', what), inForce, factIndex);
  }
  if (terms.mode === 'log' && !isWanted)
    return passedOver(over('filtered', terms.reason), inForce, factIndex);

  const isRequired = terms.alert.duty !== null;
  const isOverruled = ({ kind }: Hold) =>
    sentBy !== null &&
    overruled.includes(kind) &&
    (kind !== 'stopped' || history.stoppedAt <= (press?.at ?? 0));
  const holds: Hold[] = [
    ...holdsOf(version, { inForce, history, isRequired }, factIndex).filter(
      (hold) => !isOverruled(hold),
    ),
    ...(press?.key === 'hold' ? [{ kind: 'operator', reason: press.reason } as const] : []),
  ];
  const isHeld = holds.length > 0;
  const { id, identifier, source, trust } = version;
  const item: Item = {
    id,
    identifier,
    source,
    trust,
    alert: terms.alert,
    receivedAt: terms.since,
    priority: terms.priority,
    startsAt: isHeld ? null : startOf(version, terms, sentBy, factIndex),
    overrideAt: terms.overrideAt,
    holds,
    overruled,
    notices: noticesFor(version, inForce, factIndex),
    replaces: history.predecessors
      .map(({ alert }) => alert.eventName)
      .find((name) => name !== version.alert.eventName),
    sentBy: isHeld ? null : sentBy,
  };
  return { state: 'waiting', item, mode: terms.mode, reason: terms.reason };
}

/** Gives the standing of any open version that is not on air. */
export function standings(factIndex: FactIndex): (version: Version) => Standing {
  const own = memoized((version: Version) => alone(version, factIndex));

  return (version) => {
    const standing = own(version);
    if (standing.state !== 'waiting') return standing;
    const rivals = factIndex.copiesOf(version).flatMap((copy) => {
      const theirs = copy.isOpen && !factIndex.isOnAir(copy) ? own(copy) : null;
      return theirs?.state === 'waiting' ? [{ version: copy, standing: theirs }] : [];
    });
    return standingAmongCopies({ version, standing }, rivals, factIndex);
  };
}

/** When the passing of time alone next changes how it stands. */
export function nextChangeAt(version: Version, item: Item | null, now: number): number {
  const times = [
    item?.startsAt ?? 0,
    aheadUntil(version.alert),
    version.audioDueAt ?? 0,
    version.voice === 'coming' ? version.receivedAt + AUDIO_RACE_MS : 0,
  ];
  return Math.min(version.alert.expiresAt, ...times.filter((time) => time > now));
}
