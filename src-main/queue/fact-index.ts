// The facts as they lie at one moment, with the lookups that judging them needs, each made once.
import { copyName, haveLikeDurations } from '../same/header.ts';
import { areTwins, hopsOf } from './copies.ts';
import type { Facts } from './facts.ts';
import { isEnding, isVersion, type Message, type Version } from './message.ts';
import { PlaceSet, sharedPlaces } from './places.ts';
import type { Policy, QueueState } from './state.ts';
import { Thread } from './thread.ts';

export function memoized<Subject extends Message, Result>(
  work: (message: Subject) => Result,
): (message: Subject) => Result {
  const results = new Map<number, Result>();
  return (message) => {
    const result = results.get(message.id) ?? work(message);
    results.set(message.id, result);
    return result;
  };
}

export class FactIndex {
  readonly state: QueueState;
  readonly facts: Facts;
  readonly policy: Policy;
  readonly now: number;

  constructor(state: QueueState, now: number) {
    this.state = state;
    this.facts = state.facts;
    this.policy = state.policy;
    this.now = now;
  }

  readonly threadOf = memoized((version: Version) => new Thread(version, this.facts));

  readonly warnedBy = memoized(
    ({ lineage }) => new PlaceSet({ scheme: lineage.scheme, codes: lineage.warns }),
  );

  readonly endedBy = memoized(
    ({ lineage }) => new PlaceSet({ scheme: lineage.scheme, codes: lineage.ends }),
  );

  /** Those of the station's places that it names. */
  readonly placesOf = memoized(({ alert }: Version) =>
    sharedPlaces(alert.places, this.policy.areas),
  );

  readonly copiesOf = memoized(({ id, alert, lineage }): Version[] => {
    if (!alert) return [];
    const { header } = alert;
    const byHeader = (header ? this.facts.named(copyName(header)) : []).filter(
      (other) => header && other.alert?.header && haveLikeDurations(header, other.alert.header),
    );
    const all = new Set([...this.facts.withKey(lineage.key), ...byHeader]);
    return [...all].filter(isVersion).filter((other) => other.id !== id);
  });

  /** A version with the copies that stand for it, which a twin does not. */
  formsOf(version: Version): Version[] {
    return [version, ...this.copiesOf(version).filter((copy) => !areTwins(copy, version))];
  }

  /** A header has no thread of its own: it is judged as the CAP messages that it is a copy of, best first. */
  originalsOf(version: Version): Version[] {
    const copies = this.copiesOf(version);
    const fewest = Math.min(...copies.map(({ alert }) => hopsOf(alert)));
    if (fewest >= hopsOf(version.alert)) return [version];
    const changesTo = (each: Version) => this.threadOf(each).later.length;
    return copies
      .filter(({ alert }) => hopsOf(alert) === fewest)
      .sort(
        (a, b) =>
          Number(isEnding(a)) - Number(isEnding(b)) ||
          b.trust - a.trust ||
          changesTo(a) - changesTo(b) ||
          a.id - b.id,
      );
  }

  isOnAir({ id }: Message): boolean {
    return this.state.air.onAir?.item.id === id;
  }

  /** By any path. What is on air counts, unless it is being aborted. */
  hasAired(message: Message): boolean {
    return [message, ...this.copiesOf(message)].some(
      ({ airing, stop }) => airing !== undefined && stop !== 'aborted',
    );
  }
}
