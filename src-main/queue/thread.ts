// The messages that references and VTEC tie to one version, and which of them are later than it.
import { type Facts, threadNames } from './facts.ts';
import type { Message, Version } from './message.ts';

/** Of a longer thread the nearest are looked at, so that no message costs more than this. */
const MAX_THREAD = 100;

/** In milliseconds: a whole thread of such steps comes to less than one. */
const JUST_AFTER = 1 / 256;

/** Nearest first. The walk goes on only through the messages that `leadsOn`. */
export function walk(
  start: Message,
  facts: Facts,
  leadsOn: (message: Message, from: Message) => boolean,
): Message[] {
  const found = new Map([[start.id, start]]);
  const path = new Set([start]);
  const names = new Set<string>();
  for (const from of path) {
    for (const name of threadNames(from.lineage)) {
      if (names.has(name)) continue;
      names.add(name);
      for (const message of facts.named(name)) {
        if (found.size >= MAX_THREAD) return [...found.values()];
        found.set(message.id, message);
        if (leadsOn(message, from)) path.add(message);
      }
    }
  }
  return [...found.values()];
}

export function refersTo({ lineage }: Message, { lineage: { key } }: Message): boolean {
  return key !== null && lineage.references.includes(key);
}

/** Its source is trusted as much as the other's, or delivered that one or what that one follows. */
export function counts(message: Message, other: Message, facts: Facts): boolean {
  if (message.trust >= other.trust) return true;
  const { key, references } = other.lineage;
  const vouchers = [key, ...references.filter((each) => each !== message.lineage.key)];
  return vouchers.some((each) =>
    facts.withKey(each).some(({ source }) => source === message.source),
  );
}

/** References can join two hazards, as a watch and the warning that it became. */
function isOneHazard(a: Message, b: Message): boolean {
  const [first, second] = [a.lineage.vtec, b.lineage.vtec];
  if (first.length === 0 || second.length === 0) return true;
  return first.some((event) => second.includes(event)) || refersTo(a, b) || refersTo(b, a);
}

export class Thread {
  readonly self: Version;
  readonly members: readonly Message[];
  readonly later: readonly Message[];
  /** Other messages that are neither later nor earlier. */
  readonly peers: readonly Message[];
  readonly earlier: readonly Message[];
  readonly #byKey: ReadonlyMap<string | null, Message>;
  readonly #ranks = new Map<string | number, number>();
  /** The keys of this version and of all that lead back to it through references. */
  readonly #line: Set<string | null>;

  constructor(self: Version, facts: Facts) {
    const all = walk(
      self,
      facts,
      (each, from) => refersTo(from, each) || counts(each, self, facts),
    );
    this.self = self;
    this.#byKey = new Map(all.map((each) => [each.lineage.key, each]));
    // From one end, so that messages which reference each other get one order, whoever asks.
    for (const each of all.toSorted((a, b) => a.id - b.id)) this.rank(each);
    this.members = all
      .filter((each) => isOneHazard(each, self))
      .sort((a, b) => this.rank(a) - this.rank(b) || a.id - b.id);
    this.later = this.members.filter((each) => this.isLater(each, self));
    this.peers = this.members.filter(
      (each) =>
        each.lineage.key !== self.lineage.key &&
        !this.isLater(each, self) &&
        !this.isLater(self, each),
    );
    this.earlier = this.#sinceTheEventBegan();
    this.#line = new Set([self.lineage.key]);
    for (const { lineage } of this.later) {
      if (lineage.references.some((key) => this.#line.has(key))) this.#line.add(lineage.key);
    }
  }

  /** Its sent time, or just after the last that it references. */
  rank({ id, lineage }: Message): number {
    const name = lineage.key ?? id;
    let rank = this.#ranks.get(name);
    if (rank !== undefined) return rank;
    rank = lineage.sentAt;
    this.#ranks.set(name, rank);
    for (const key of lineage.references) {
      const referenced = this.#byKey.get(key);
      if (referenced) rank = Math.max(rank, this.rank(referenced) + JUST_AFTER);
    }
    this.#ranks.set(name, rank);
    return rank;
  }

  isLater(a: Message, b: Message): boolean {
    const [first, second] = [this.rank(a), this.rank(b)];
    if (first <= second || Math.floor(first) > second) return first > second;
    // At one sent time, only references give an order.
    const line = new Set([a]);
    for (const each of line) {
      if (refersTo(each, b)) return true;
      for (const key of each.lineage.references) {
        const referenced = this.#byKey.get(key);
        if (referenced && this.rank(referenced) > second) line.add(referenced);
      }
    }
    return false;
  }

  leadsBack({ lineage }: Message): boolean {
    return lineage.references.some((key) => this.#line.has(key));
  }

  /** A VTEC number is used again once its event is over. */
  #sinceTheEventBegan(): Message[] {
    const earlier = this.members.filter((each) => this.isLater(this.self, each));
    const start = [...earlier, this.self].findLast(
      ({ lineage }) => lineage.role === 'original' && lineage.vtec.length > 0,
    );
    if (!start) return earlier;
    const before = earlier.filter((each) => this.isLater(start, each));
    const last = before.at(-1)?.lineage;
    const wasOver = last && (last.warns.length === 0 || last.lastsUntil <= start.lineage.sentAt);
    return wasOver ? earlier.filter((each) => !before.includes(each)) : earlier;
  }
}
