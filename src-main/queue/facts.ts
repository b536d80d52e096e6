// Every message that still matters, by its number and by the names that tie it to others.
import { Map as PersistentMap } from 'immutable';
import { copyName } from '../same/header.ts';
import { HOUR_MS } from '../text/durations.ts';
import type { Alert } from '../translate/alert.ts';
import type { Lineage } from '../translate/lineage.ts';
import { isVersion, type Message, type Version } from './message.ts';

/** Past this many under one name, the oldest that nothing depends on loses that name. */
const MAX_NAMESAKES = 50;

/** How long a message is kept after it has run out. A clock that is set back must find it. */
const KEPT_MS = {
  Alert: 24 * HOUR_MS,
  // What it follows may still be on its way, and a header lasts up to 99 hours.
  Update: 100 * HOUR_MS,
  Cancel: 14 * 24 * HOUR_MS,
};

export function threadNames({ key, references, vtec }: Lineage): string[] {
  return [...(key === null ? [] : [key]), ...references, ...vtec];
}

/** The same for tests with one originator, event and set of places. */
export function testName({ header, events, places }: Alert): string {
  const codes = (header?.locations ?? places.codes).toSorted();
  return `test ${header?.originator} ${events[0]} ${codes.join(' ')}`;
}

function namesOf({ lineage, alert, airing }: Message): string[] {
  const names = threadNames(lineage);
  if (alert?.header) names.push(copyName(alert.header));
  if (alert?.isTest && airing) names.push(testName(alert));
  return names;
}

/** Of those under one name, those that can do without it, the least needed first. */
function spareOf(namesakes: readonly Message[], name: string): Message[] {
  const nameOf = ({ source, lineage }: Message) => `${source} ${lineage.key}`;
  const firsts = new Map(namesakes.map((each) => [nameOf(each), each]));
  const idle = namesakes.filter(({ isOpen, airing, stop }) => !isOpen && !airing && !stop);
  const repeats = idle.filter((each) => firsts.get(nameOf(each)) !== each);
  const slight = idle.filter(({ lineage }) => lineage.type !== 'Cancel' && lineage.key !== name);
  return [...new Set([...repeats, ...slight.reverse()])];
}

export class Facts {
  static readonly NONE = new Facts(PersistentMap(), PersistentMap());

  readonly #messages: PersistentMap<number, Message>;
  readonly #names: PersistentMap<string, readonly number[]>;

  private constructor(
    messages: PersistentMap<number, Message>,
    names: PersistentMap<string, readonly number[]>,
  ) {
    this.#messages = messages;
    this.#names = names;
  }

  get(id: number): Message | undefined {
    return this.#messages.get(id);
  }

  /** In their order of arrival. */
  all(): Message[] {
    return [...this.#messages.values()].sort((a, b) => a.id - b.id);
  }

  /** Those that wait, stand by or are on air. */
  open(): Version[] {
    return this.all()
      .filter(isVersion)
      .filter(({ isOpen }) => isOpen);
  }

  /** The latest first. */
  named(name: string): Message[] {
    return (this.#names.get(name) ?? []).flatMap((id) => this.get(id) ?? []);
  }

  /** The same CAP message, each time that it came. */
  withKey(key: string | null): Message[] {
    return key === null ? [] : this.named(key).filter(({ lineage }) => lineage.key === key);
  }

  /** Adds a message, or replaces the one with its number. */
  with(message: Message): Facts {
    const before = this.get(message.id);
    const known = new Set(before ? namesOf(before) : []);
    let names = this.#names;
    for (const name of namesOf(message)) {
      if (known.has(name)) continue;
      const others = this.#namesakes(name).filter((id) => id !== message.id);
      names = names.set(name, [message.id, ...others]);
    }
    return new Facts(this.#messages.set(message.id, message), names);
  }

  without(message: Message): Facts {
    let names = this.#names;
    for (const name of namesOf(message)) {
      const others = (names.get(name) ?? []).filter((id) => id !== message.id);
      names = others.length > 0 ? names.set(name, others) : names.delete(name);
    }
    return new Facts(this.#messages.delete(message.id), names);
  }

  /** A message is kept for as long as any that shares a name of its thread is. */
  outdated(now: number): Message[] {
    const isKept = ({ isOpen, lineage, receivedAt }: Message) =>
      isOpen || now < Math.max(lineage.lastsUntil, receivedAt) + KEPT_MS[lineage.type];
    const all = this.all();
    const kept = new Set(all.filter(isKept).flatMap(({ lineage }) => threadNames(lineage)));
    return all.filter(
      (message) => !isKept(message) && !threadNames(message.lineage).some((name) => kept.has(name)),
    );
  }

  #namesakes(name: string): readonly number[] {
    const ids = this.#names.get(name) ?? [];
    if (ids.length < MAX_NAMESAKES) return ids;
    const spare = spareOf(this.named(name), name).slice(0, ids.length - MAX_NAMESAKES + 1);
    const dropped = new Set(spare.map(({ id }) => id));
    return ids.filter((id) => !dropped.has(id));
  }
}
