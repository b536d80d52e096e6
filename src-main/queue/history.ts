// What the earlier versions of its thread mean for a version: what it inherits from those that
// have not aired, whether it only repeats those that have, and what an operator did to them.
import { hopsOf } from './copies.ts';
import { priorityUnder } from './easplus.ts';
import type { FactIndex } from './fact-index.ts';
import {
  isEnding,
  isStatement,
  isVersion,
  type Message,
  unreadHolds,
  type Version,
} from './message.ts';
import { counts, type Thread } from './thread.ts';
import { ends, hasNoExtraHold, type InForce } from './withdrawal.ts';

export interface History {
  /** The earlier versions whose place it takes, with their copies. */
  readonly predecessors: readonly Version[];
  /** What an operator did to an earlier version, if that still holds for this one. */
  readonly stop: Message['stop'];
  /** When. Only a Send since then overrules it. */
  readonly stoppedAt: number;
  /** For a continuation with news of what has aired or was stopped: whose rule it goes by. */
  readonly original: Version | null;
  /** An earlier version has aired. */
  readonly hasAired: boolean;
  /** A continuation whose event code is not its original's, as SVS is not TOR. */
  readonly hasOwnCode: boolean;
  /** It says no more than what has been played. */
  readonly isRoutine: boolean;
}

interface Earlier {
  readonly version: Version;
  readonly forms: readonly Version[];
  /** Those of the station's places that it warned, and for which nothing has ended it since. */
  readonly places: readonly string[];
}

function describe(messages: readonly Message[], thread: Thread, factIndex: FactIndex): Earlier[] {
  const endings = thread.earlier.filter(({ lineage }) => lineage.ends.length > 0);
  return messages.filter(isVersion).map((version) => {
    const since = endings.filter((ending) => thread.isLater(ending, version));
    const places = factIndex
      .placesOf(version)
      .filter((place) => factIndex.warnedBy(version).touches(place))
      .filter((place) => !since.some((ending) => ends(ending, place, thread, factIndex)));
    return { version, forms: factIndex.formsOf(version), places };
  });
}

function hasRisen(version: Version, earlier: Version): boolean {
  const [now, then] = [version.lineage, earlier.lineage];
  const isNewlyImmediate = version.alert.duty === 'at-once' && earlier.alert.duty !== 'at-once';
  return now.severity > then.severity || now.damageThreat > then.damageThreat || isNewlyImmediate;
}

/** Graver than what an operator dismissed or held, so it goes by the rules afresh. */
function isGraver(version: Version, earlier: Version, { policy }: FactIndex): boolean {
  const isMoreUrgent = priorityUnder(version.alert, policy) < priorityUnder(earlier.alert, policy);
  return isMoreUrgent || hasRisen(version, earlier);
}

function wasPressed({ forms }: Earlier, key: 'send' | 'hold', since = 0): boolean {
  return forms.some(({ press }) => press?.key === key && press.at >= since);
}

/**
 * Dismissing what was held anyway says nothing against a header heard off the air, or against
 * a thread with a sound version that is still to air. Dismissing an ending says nothing at all.
 */
function stopReaches(form: Version, version: Version, owed: readonly Earlier[], now: number) {
  if (form.stop !== 'dismissed') return form.stop !== undefined;
  if (unreadHolds(form, now).length === 0) return true;
  const hasSound = owed.some((each) => unreadHolds(each.version, now).length === 0);
  return hopsOf(version.alert) === 0 && !isEnding(form) && !hasSound;
}

/** A less trusted version is an alert of its own, and what became of it says nothing of this thread. */
function withoutStrangers(past: readonly Earlier[], factIndex: FactIndex): Earlier[] {
  let best: Version | undefined;
  return past.filter(({ version, forms }) => {
    if (!best || version.trust > best.trust) best = version;
    return (
      counts(version, best, factIndex.facts) || !forms.some(({ airing, stop }) => airing || stop)
    );
  });
}

/** Goes through the past, oldest first. A version is owed its airing until it has aired or is stopped. */
function account(version: Version, self: Version, past: readonly Earlier[], factIndex: FactIndex) {
  let owed: Earlier[] = [];
  let stop: Message['stop'];
  let stoppedAt = 0;
  let isResumed = false;
  for (const each of past) {
    const stopped = each.forms.find((form) => stopReaches(form, version, owed, factIndex.now));
    const isAfresh = isGraver(self, each.version, factIndex);
    if (wasPressed(each, 'send', stoppedAt) && counts(each.version, self, factIndex.facts))
      stop = undefined;
    if (stopped || (isAfresh && wasPressed(each, 'hold'))) {
      if (stopped && !(stopped.stop === 'dismissed' && isAfresh)) {
        stop = stopped.stop;
        stoppedAt = Math.max(stoppedAt, stopped.stoppedAt ?? 0);
      }
      owed = [];
      isResumed = true;
    } else if (factIndex.hasAired(each.version)) {
      const isUnsaid = (place: string) => !factIndex.warnedBy(each.version).touches(place);
      owed = owed
        .map((other) => ({ ...other, places: other.places.filter(isUnsaid) }))
        .filter(({ places }) => places.length > 0);
      isResumed = true;
    } else if (!each.forms.some((form) => form.stop)) {
      owed.push(each);
    }
  }
  // A header may be sent before its CAP version shows which thread it belongs to.
  const isSent = factIndex.formsOf(version).some(({ press }) => press?.key === 'send');
  return { owed, stop: isSent && stop === 'dismissed' ? undefined : stop, stoppedAt, isResumed };
}

function takesPlaceOf(self: Version, { version, places }: Earlier, factIndex: FactIndex): boolean {
  const isForAll = self.lineage.reach === 'references';
  const wasRoutine = version.wasPassedOver && version.lineage.role === 'continuation';
  return (
    places.some((place) => isForAll || factIndex.warnedBy(self).touches(place)) &&
    counts(self, version, factIndex.facts) &&
    !wasRoutine
  );
}

/** It aired for this place, nothing has ended it there since, and the danger is no greater now. */
function hasSaid({ version, places }: Earlier, place: string, self: Version, factIndex: FactIndex) {
  const isEnded = factIndex.placesOf(version).includes(place) && !places.includes(place);
  const isNamed = factIndex.warnedBy(version).touches(place) && !isEnded;
  return isNamed && factIndex.hasAired(version) && !hasRisen(self, version);
}

export function historyOf(
  version: Version,
  { thread, places }: InForce,
  factIndex: FactIndex,
): History {
  const { self } = thread;
  const past = describe(thread.earlier, thread, factIndex);
  const { owed, isResumed, ...stops } = account(
    version,
    self,
    withoutStrangers(past, factIndex),
    factIndex,
  );
  const replaced = owed.filter((each) => takesPlaceOf(self, each, factIndex));
  const predecessors = replaced
    .flatMap(({ forms }) => forms)
    .filter((form) => hasNoExtraHold(version, form, factIndex.now));
  const hasAired = past.some((each) => factIndex.hasAired(each.version));
  const common = { ...stops, predecessors, hasAired };
  if (self.lineage.role !== 'continuation')
    return { ...common, original: null, hasOwnCode: false, isRoutine: false };

  const original = past.findLast((each) => each.version.lineage.role === 'original')?.version;
  const [event = ''] = self.alert.events;
  const carriesNews = replaced.some(
    (each) => each.version.lineage.role !== 'continuation' || wasPressed(each, 'send'),
  );
  // One product comes as several messages when a county lies in several forecast zones.
  const others = [...past, ...describe(thread.peers, thread, factIndex)];
  const isSaid = (place: string) => others.some((each) => hasSaid(each, place, self, factIndex));
  const isRoutine = !carriesNews && places.every(isSaid);
  return {
    ...common,
    original: (isResumed && !isRoutine && (original ?? past[0]?.version)) || null,
    hasOwnCode: original ? event !== original.alert.events[0] : isStatement(self),
    isRoutine,
  };
}
