// "Withdrawing" and "Updating": what later messages and earlier airings have done to a version.
import { ruleFor } from './forwarding.ts';
import { hasFurtherHold, holdsOf, isRequired } from './holds.ts';
import {
  areTwins,
  ends,
  hasRisen,
  isContinuation,
  isEnding,
  warnedAreas,
  warns,
} from './message.ts';
import { asVersion, comesAfter, follows, inThread, leadsTo, speaksFor } from './threads.ts';
import { agreed, all, any, every, MAYBE, NO, not, perhaps, some, YES } from './truth.ts';

const capsOf = ({ kin }) => kin.filter(({ form }) => form === 'cap');

/** One that is on air, or that an operator cut short, has aired in one sense only. */
export function hasAiredItself({ airings }) {
  return some(airings, ({ result }) => ({ aired: YES, broken: NO })[result] ?? MAYBE);
}

export const hasCopyAired = ({ copies }) => some(copies, hasAiredItself);

/** By any path. That its twin has aired may not mean that this alert has. */
export function hasAired(message) {
  return some(message.copies, (copy) =>
    areTwins(message, copy) ? perhaps(hasAiredItself(copy)) : hasAiredItself(copy),
  );
}

export function isCancelled(record, message) {
  return some(capsOf(message), (other) => {
    if (other.type !== 'Cancel' || other.vtec) return NO;
    const mayStand = all(comesAfter(message, other), isRequired(record, message));
    return all(speaksFor(other, message), not(perhaps(mayStand)));
  });
}

export function isEndedAt(message, area) {
  return some(capsOf(message), (other) => {
    if (!ends(other, area) || warns(other, area)) return NO;
    // At the same `sent`, a place that is both ended and warned stays warned.
    const isTie = capsOf(message).some((each) => each.sentAt === other.sentAt && warns(each, area));
    return isTie ? perhaps(follows(other, message)) : follows(other, message);
  });
}

/** A header falls with its CAP versions, and an ending always keeps its copy off the air. */
export function isWithdrawn(record, message) {
  const areas = warnedAreas(message, record.settings);
  return asVersion(message, (version) => {
    const isOver = areas.length > 0 ? every(areas, (area) => isEndedAt(version, area)) : NO;
    const copiesAnEnding = version !== message && isEnding(version, record.settings);
    return any(isCancelled(record, version), isOver, copiesAnEnding);
  });
}

/** The later version takes the place of the earlier, as far as this area goes. */
export function replacesAt(record, later, message, area) {
  if (later.form !== 'cap' || later.type === 'Cancel' || later.places.length === 0) return NO;
  const isNext = follows(later, message);
  if (isNext === NO || (later.vtec && !warns(later, area))) return NO;
  if (later.event === null) return NO;
  const isPlain = all(warns(later, area), later.isAccepted);
  const isDirect = later.vtec ? YES : asVersion(message, (version) => leadsTo(later, version));
  // What does not cover the station has no holds there.
  const isSound = not(all(hasFurtherHold(record, later, message), any(MAYBE, isPlain)));
  // One that only continues what has aired may leave it to be told.
  const isTold = any(not(continuesWhatAired(record, later)), bringsNews(record, later));
  // New settings need not bring back what the old ones passed over.
  const isKept = record
    .settingsSince(later)
    .slice(0, -1)
    .every((old) => warnedAreas(later, old).length > 0 && ruleFor(later, old).mode !== 'log');
  return all(isNext, isSound, any(MAYBE, all(isPlain, isDirect, isTold, isKept)));
}

export function isReplaced(record, message) {
  const areas = warnedAreas(message, record.settings);
  if (areas.length === 0) return perhaps(some(message.kin, (other) => follows(other, message)));
  return every(areas, (area) =>
    any(
      isEndedAt(message, area),
      some(message.kin, (later) => replacesAt(record, later, message, area)),
    ),
  );
}

/** An Update that cannot take its place names another event, so both are held. */
export function isContradicted(record, message) {
  return some(capsOf(message), (later) => {
    if (later.type !== 'Update' || later.vtec || later.event === message.event) return NO;
    const isNext = follows(later, message);
    if (isNext === NO || later.event === null) return NO;
    const isLast = not(perhaps(some(message.kin, (other) => comesAfter(other, later))));
    const isPlain = all(later.isAccepted, warnedAreas(later, record.settings).length > 0, isLast);
    const isSure = all(isPlain, not(isRequired(record, message)));
    return all(isNext, hasFurtherHold(record, later, message), any(MAYBE, isSure));
  });
}

/** A later version speaks only for its own places, and yet it keeps an earlier one off the air. */
export function hasLaterAired(record, message) {
  const areas = warnedAreas(message, record.settings);
  return some(message.kin, (later) => {
    const isNext = all(comesAfter(later, message), hasAired(later));
    if (isNext === NO) return NO;
    const namesAll = every(areas, (area) => any(warns(later, area), isEndedAt(message, area)));
    return all(isNext, any(MAYBE, all(areas.length > 0, namesAll, follows(later, message))));
  });
}

/** For each version of its thread that may have aired, how surely it did. */
function airedVersions(record, message) {
  return capsOf(message)
    .filter(({ name }) => name !== message.name)
    .map((version) => {
      const isWarning = any(MAYBE, warnedAreas(version, record.settings).length > 0);
      const isKnown = any(perhaps(inThread(message, version)), speaksFor(message, version));
      const isInTime = any(MAYBE, version.isAccepted);
      return { version, sureness: all(hasAired(version), isKnown, isWarning, isInTime) };
    })
    .filter(({ sureness }) => sureness > NO);
}

export function continuesWhatAired(record, message) {
  if (!isContinuation(message)) return NO;
  const hasAny = some(airedVersions(record, message), ({ sureness }) => sureness);
  return isEnding(message, record.settings) ? perhaps(hasAny) : hasAny;
}

/** It has risen, or it warns one of the station's places that no aired version named. */
export function bringsNews(record, message) {
  const aired = airedVersions(record, message);
  const isNewPlace = some(warnedAreas(message, record.settings), (area) => {
    const wasTold = some(aired, ({ version, sureness }) => {
      if (!warns(version, area)) return perhaps(ends(version, area));
      const wasInHeader = any(MAYBE, version.places.includes(area));
      return all(sureness, wasInHeader, not(perhaps(isEndedAt(version, area))));
    });
    return all(not(wasTold), not(isEndedAt(message, area)));
  });
  const rises = aired.map(({ version }) => hasRisen(message, version));
  const isNewlyImmediate = message.isImmediate && aired.some(({ version }) => !version.isImmediate);
  return any(isNewPlace, aired.length > 0 ? agreed(rises) : NO, perhaps(isNewlyImmediate ?? NO));
}

/** A rule names its own code, which is not that of the versions before it. */
function isAskedFor(record, message) {
  const isNamed = ({ forward }) => forward.some(({ events }) => events.includes(message.event));
  const differs = capsOf(message)
    .filter((version) => version.name !== message.name && inThread(message, version))
    .filter((version) => hasAired(version) || !isContinuation(version))
    .map(({ event }) => event !== message.event);
  const knowsOriginal = capsOf(message).some(({ vtec }) => !vtec || vtec.action === 'NEW');
  const isOwnCode = knowsOriginal ? agreed(differs) : MAYBE;
  return all(agreed(record.settingsSince(message).map(isNamed)), isOwnCode);
}

/** It only continues what has aired, so it does not air again by itself. */
export function isPassedOver(record, message) {
  return asVersion(message, (version) => {
    const continues = continuesWhatAired(record, version);
    if (continues === NO) return NO;
    // It may have taken the place of something that was still to be told.
    const carriesMore = some(capsOf(version), (earlier) => {
      const isUntold = all(comesAfter(version, earlier), not(hasAired(earlier)));
      if (isUntold === NO || hasLaterAired(record, earlier) === YES) return NO;
      return any(
        !isContinuation(earlier),
        bringsNews(record, earlier),
        isAskedFor(record, earlier),
      );
    });
    const isBlocked = version === message ? NO : holdsOf(record, version).blocked;
    const excuses = [bringsNews(record, version), isAskedFor(record, version)];
    return all(continues, not(any(...excuses, perhaps(carriesMore), perhaps(isBlocked))));
  });
}
