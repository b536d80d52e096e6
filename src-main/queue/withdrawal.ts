// What the later messages of its thread do to a version: cancel it, end it, or take its place.
import { placeWords } from '../translate/place-words.ts';
import type { FactIndex } from './fact-index.ts';
import {
  isEnding,
  isVersion,
  type Message,
  ownHolds,
  unreadHolds,
  type Version,
} from './message.ts';
import { counts, refersTo, type Thread } from './thread.ts';

export interface Withdrawal {
  readonly how: 'cancelled' | 'ended' | 'replaced';
  readonly by: Message;
}

/** A version that still stands, as the CAP message that it is or that it is a copy of. */
export interface InForce {
  readonly thread: Thread;
  /** Those of the station's places for which it stands. */
  readonly places: readonly string[];
}

export function nameOf({ lineage, identifier }: Message): string {
  return `${lineage.type === 'Alert' ? 'message' : lineage.type}${identifier ? ` ${identifier}` : ''}`;
}

/** At one sent time, a place that is both ended and warned stays warned. */
export function ends(
  ending: Message,
  place: string,
  thread: Thread,
  factIndex: FactIndex,
): boolean {
  if (!factIndex.endedBy(ending).contains(place)) return false;
  if (!counts(ending, thread.self, factIndex.facts)) return false;
  return !thread.members.some(
    (other) =>
      other.lineage.sentAt === ending.lineage.sentAt &&
      !thread.isLater(ending, other) &&
      !refersTo(other, ending) &&
      factIndex.warnedBy(other).touches(place),
  );
}

/** Nobody is made to miss a warning for a version that has a hold which the warning lacks. */
export function hasNoExtraHold(later: Message, earlier: Version, now: number): boolean {
  // If both were dated ahead when they met, time does not undo that.
  const metAt = Math.min(now, Math.max(later.receivedAt, earlier.receivedAt));
  return unreadHolds(later, now).every(({ kind }) =>
    ownHolds(earlier, metAt).some((hold) => hold.kind === kind),
  );
}

/** Whether the later message, or a copy of it, can stand where the version stood. */
function canStandIn(later: Message, version: Version, factIndex: FactIndex): boolean {
  if (later.wasPassedOver) return false;
  if (later.lineage.role === 'continuation' && factIndex.hasAired(version)) return false;
  if (!isVersion(later)) return later.lineage.isFinal === true;
  const own = factIndex.formsOf(version);
  return factIndex
    .formsOf(later)
    .filter((form) => form === later || !own.includes(form))
    .some((form) => hasNoExtraHold(form, version, factIndex.now));
}

export function appliesToPlace(
  later: Message,
  place: string,
  thread: Thread,
  factIndex: FactIndex,
): boolean {
  const isForAll = later.lineage.reach === 'references' && thread.leadsBack(later);
  return isForAll || factIndex.warnedBy(later).touches(place);
}

export function cancelsOf(thread: Thread, factIndex: FactIndex): Message[] {
  const { self } = thread;
  return thread.members.filter(
    (each) =>
      each.lineage.reach === 'thread' &&
      each.lineage.key !== self.lineage.key &&
      counts(each, self, factIndex.facts),
  );
}

function judgeAs(version: Version, thread: Thread, factIndex: FactIndex): Withdrawal | InForce {
  const cancel = cancelsOf(thread, factIndex).find((each) => !thread.isLater(thread.self, each));
  if (cancel) return { how: 'cancelled', by: cancel };

  let places = factIndex.placesOf(version);
  for (const later of thread.later) {
    const unended = places.filter((place) => !ends(later, place, thread, factIndex));
    if (unended.length === 0) return { how: 'ended', by: later };
    const replaces =
      counts(later, thread.self, factIndex.facts) && canStandIn(later, version, factIndex);
    places = unended.filter(
      (place) => !(replaces && appliesToPlace(later, place, thread, factIndex)),
    );
    if (places.length === 0) return { how: 'replaced', by: later };
  }
  return { thread, places };
}

/** A header that is a copy of two CAP messages stands while either does. */
export function withdrawalOf(version: Version, factIndex: FactIndex): Withdrawal | InForce {
  return factIndex
    .originalsOf(version)
    .map((original) => judgeAs(version, factIndex.threadOf(original), factIndex))
    .reduce((first, other) => ('how' in first ? other : first));
}

/** What an operator should know of the later messages that left it standing. */
export function noticesFor(version: Version, { thread, places }: InForce, factIndex: FactIndex) {
  const named = factIndex.placesOf(version);
  return thread.later.flatMap((later): string[] => {
    // An operator reads these on the card, where the end of a long identifier is enough.
    const name = `The ${nameOf(later).replace(/\S{20,}(\S{12})$/, '…$1')}`;
    const isAboutIt = places.some((place) => appliesToPlace(later, place, thread, factIndex));
    const endsSome = named.some((place) => factIndex.endedBy(later).touches(place));
    if (!counts(later, thread.self, factIndex.facts)) {
      const matters = isAboutIt || endsSome || later.lineage.reach === 'thread';
      return matters ? [`${name} follows it, but came from a less trusted source. It stands.`] : [];
    }
    if (isAboutIt && !later.wasPassedOver && !factIndex.hasAired(version)) {
      const why = later.alert ? 'has a hold of its own' : 'is not for air';
      return [`${name} follows it, but ${why}, and does not take its place.`];
    }
    const ended = named.filter((place) => ends(later, place, thread, factIndex));
    const where = later.lineage.scheme === 'same' ? placeWords(ended, 'en') : ended.join(', ');
    return ended.length > 0 && !isEnding(version)
      ? [`${name} ends it for only part of this station's area: ${where}. It stands for the rest.`]
      : [];
  });
}
