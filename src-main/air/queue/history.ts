// What the earlier versions of its thread mean for a version: what it inherits from those that
// have not aired, whether it only repeats those that have, and what an operator did to them.

import { hopsOf } from './copies.ts';
import { priorityUnder } from './easplus.ts';
import { isVersion, type Version } from './message.ts';
import type { Survey } from './survey.ts';
import { counts } from './thread.ts';
import { ends, type InForce, isAsFree } from './withdrawal.ts';

export interface History {
  /** The earlier versions whose place it takes, with their copies. */
  readonly predecessors: readonly Version[];
  /** The earlier version that an operator stopped, if that still holds for this one. */
  readonly stopped: Version | null;
  /** Set for a continuation of what has aired or was stopped: the version whose rule it goes by. */
  readonly original: Version | null;
  /** It says no more than what has aired. */
  readonly isRoutine: boolean;
}

function hasRisen(version: Version, earlier: Version): boolean {
  const [now, then] = [version.lineage, earlier.lineage];
  const isNewlyImmediate = version.alert.duty === 'at-once' && earlier.alert.duty !== 'at-once';
  return now.severity > then.severity || now.damageThreat > then.damageThreat || isNewlyImmediate;
}

/** An earlier version, and those of the station's places for which nothing has ended it since. */
interface Earlier {
  readonly version: Version;
  readonly forms: readonly Version[];
  readonly places: readonly string[];
}

function earlierVersions({ thread }: InForce, survey: Survey): Earlier[] {
  const endings = thread.earlier.filter(({ lineage }) => lineage.ends.length > 0);
  return thread.earlier.filter(isVersion).map((version) => {
    const since = endings.filter((ending) => thread.isLater(ending, version));
    const places = survey
      .placesOf(version)
      .filter((place) => survey.warnedBy(version).touches(place))
      .filter((place) => !since.some((ending) => ends(ending, place, thread, survey)));
    return { version, forms: survey.formsOf(version), places };
  });
}

/**
 * Dismissing what was held anyway says nothing against a header heard off the air, or against
 * a thread that has a sound version. Dismissing an ending says nothing at all.
 */
function stopReaches(form: Version, version: Version, all: readonly Earlier[], survey: Survey) {
  const kinds = form.alert.holds.map(({ kind }) => kind);
  if (form.stop !== 'dismissed') return form.stop !== undefined;
  if (kinds.every((kind) => form.overruled?.includes(kind))) return true;
  const hasSound = all.some(
    (each) => each.version.alert.holds.length === 0 && !survey.hasAired(each.version),
  );
  return hopsOf(version.alert) === 0 && !kinds.includes('ending') && !hasSound;
}

export function historyOf(version: Version, inForce: InForce, survey: Survey): History {
  const { thread, places } = inForce;
  const self = thread.self as Version;
  const all = earlierVersions(inForce, survey);
  const isEscalated = (earlier: Version) =>
    hasRisen(self, earlier) ||
    priorityUnder(self.alert, survey.policy) < priorityUnder(earlier.alert, survey.policy);

  // Oldest first. Each version is owed its airing until it has aired, or an operator said no.
  let owed: Earlier[] = [];
  let stopped: Version | null = null;
  let isResumed = false;
  for (const each of all) {
    const stop = each.forms.find((form) => stopReaches(form, version, all, survey));
    const isHeld = each.forms.some(({ press }) => press?.key === 'hold');
    if (stop || (isHeld && isEscalated(each.version))) {
      const isAfresh = stop?.stop !== 'aborted' && stop?.stop !== 'false';
      if (stop) stopped = isAfresh && isEscalated(each.version) ? stopped : stop;
      owed = [];
      isResumed = true;
    } else if (survey.hasAired(each.version)) {
      const named = survey.warnedBy(each.version);
      owed = owed.map((other) => ({
        ...other,
        places: other.places.filter((place) => !named.touches(place)),
      }));
      stopped = null;
      isResumed = true;
    } else if (!each.forms.some((form) => form.stop) && !each.version.filter) {
      if (each.forms.some(({ press }) => press?.key === 'send')) stopped = null;
      owed.push(each);
    }
  }

  const warned = survey.warnedBy(self);
  const takesPlaceOf = ({ version: earlier, places: left }: Earlier) =>
    left.some((place) => self.lineage.reach === 'references' || warned.touches(place)) &&
    counts(self, earlier, survey.facts) &&
    !(earlier.wasPassedOver && earlier.lineage.role === 'continuation');
  const replaced = owed.filter(takesPlaceOf);
  const predecessors = replaced.flatMap(({ forms }) =>
    forms.filter((form) => form !== version && isAsFree(version, form, survey.now)),
  );

  const isContinuation = self.lineage.role === 'continuation';
  const isNews = ({ version: earlier, forms }: Earlier) =>
    earlier.lineage.role !== 'continuation' || forms.some(({ press }) => press?.key === 'send');
  const hasBeenSaid = (place: string) =>
    all.some(
      ({ version: earlier, places: left }) =>
        survey.hasAired(earlier) &&
        !hasRisen(self, earlier) &&
        left.length > 0 &&
        survey.warnedBy(earlier).touches(place) &&
        (left.includes(place) || !survey.placesOf(earlier).includes(place)),
    );
  const first = all.findLast((each) => each.version.lineage.role === 'original') ?? all[0];
  return {
    predecessors,
    stopped,
    original: (isContinuation && isResumed && first?.version) || null,
    isRoutine: isContinuation && !replaced.some(isNews) && places.every(hasBeenSaid),
  };
}
