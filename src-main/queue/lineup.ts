// The waiting alerts in the order in which they would air, and the times at which to look again.
// Every change costs the logarithm of their number.
import { Map as PersistentMap } from 'immutable';
import { EmptyBTree } from 'sorted-btree';
import type { Item } from './item.ts';

type Sorted<Value> = Pick<typeof EmptyBTree, 'size'> & {
  with(key: string, value: Value): Sorted<Value>;
  without(key: string): Sorted<Value>;
  values(): IterableIterator<Value>;
};

const NOTHING = EmptyBTree as Sorted<never>;

interface Alarm {
  readonly id: number;
  readonly at: number;
}

interface Slot {
  /** Null for a message on standby. */
  readonly item: Item | null;
  readonly alarm: Alarm;
}

export function isNational(item: Item): boolean {
  return item.alert.header?.event === 'EAN';
}

function keyOf(...numbers: number[]): string {
  return numbers.map((number) => String(Math.ceil(number)).padStart(16, '0')).join(' ');
}

/** The National Emergency Message, the national test, then by priority, then by arrival. */
function placeOf({ alert, priority, receivedAt, id }: Item): string {
  // Of two national messages the later one takes the air, so it must also keep it.
  if (alert.header?.event === 'EAN') return keyOf(0, Number.MAX_SAFE_INTEGER - id);
  return keyOf(alert.header?.event === 'NPT' ? 1 : 2, priority, receivedAt, alert.sentAt, id);
}

interface Parts {
  readonly slots: PersistentMap<number, Slot>;
  readonly all: Sorted<Item>;
  readonly due: Sorted<Item>;
  readonly alarms: Sorted<Alarm>;
}

export class Lineup {
  static readonly EMPTY = new Lineup({
    slots: PersistentMap(),
    all: NOTHING,
    due: NOTHING,
    alarms: NOTHING,
  });

  readonly #parts: Parts;

  private constructor(parts: Parts) {
    this.#parts = parts;
  }

  get size(): number {
    return this.#parts.all.size;
  }

  /** The first of those whose time has come. */
  get next(): Item | undefined {
    return this.#parts.due.values().next().value;
  }

  get nextAlarmAt(): number {
    return this.#parts.alarms.values().next().value?.at ?? Infinity;
  }

  get(id: number | undefined): Item | undefined {
    return (id !== undefined && this.#parts.slots.get(id)?.item) || undefined;
  }

  [Symbol.iterator](): Iterator<Item> {
    return this.#parts.all.values();
  }

  first(count: number): Item[] {
    return Iterator.from(this).take(count).toArray();
  }

  /** The numbers of the messages whose alarm has gone. */
  ringing(now: number): number[] {
    const ids: number[] = [];
    for (const { id, at } of this.#parts.alarms.values()) {
      if (at > now) break;
      ids.push(id);
    }
    return ids;
  }

  with(id: number, item: Item | null, alarmAt: number, now: number): Lineup {
    const { slots, all, due, alarms } = this.without(id).#parts;
    const alarm = { id, at: alarmAt };
    return new Lineup({
      slots: slots.set(id, { item, alarm }),
      all: item ? all.with(placeOf(item), item) : all,
      due: item && (item.startsAt ?? Infinity) <= now ? due.with(placeOf(item), item) : due,
      alarms: alarms.with(keyOf(alarmAt, id), alarm),
    });
  }

  without(id: number): Lineup {
    const { slots, all, due, alarms } = this.#parts;
    const slot = slots.get(id);
    if (!slot) return this;
    const place = slot.item ? placeOf(slot.item) : '';
    return new Lineup({
      slots: slots.delete(id),
      all: all.without(place),
      due: due.without(place),
      alarms: alarms.without(keyOf(slot.alarm.at, id)),
    });
  }
}
