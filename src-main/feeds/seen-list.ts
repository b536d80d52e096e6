// What a feed has seen. Each mark is stored with its message's log entries, so that a restart
// neither repeats nor loses one.
import { HOUR_MS } from '../text/durations.ts';
import type { Verdict } from '../translate/verdict.ts';
import type { Excerpt } from './excerpt.ts';
import { listedMarks } from './feed/active-list.ts';
import type { Delivery, NetworkContext } from './source.ts';

/** How long something is remembered after it was taken in, unless the feed still lists it. */
const KEEP_MS = 72 * HOUR_MS;
/** The keys that are the list's. A source may keep others in the same memory. */
const OWN_KEY = /^(message|link) /;

export class SeenList {
  readonly #context: NetworkContext;
  /** On their way in, and not yet marked. */
  readonly #arriving = new Set<string>();
  #prunedAt = 0;

  constructor(context: NetworkContext) {
    this.#context = context;
  }

  /** A mark is a time and, for what may be judged otherwise later, the source's edition. */
  has(key: string): boolean {
    if (this.#arriving.has(key)) return true;
    const [time, edition] = this.#context.memory.get(key)?.split(' ') ?? [];
    return time !== undefined && (edition === undefined || edition === this.#context.edition());
  }

  /** As `has`, but what may be judged otherwise later does not count. */
  hasSound(key: string): boolean {
    return this.#arriving.has(key) || this.#isMarkedSound(key);
  }

  /** For what needs no log entry. */
  mark(key: string, value = String(this.#context.now())): void {
    this.#context.memory.set(key, value);
  }

  /** Hands the new ones to the station, together. */
  async take(excerpts: readonly Excerpt[]): Promise<void> {
    const { memory, deliverAll } = this.#context;
    const edition = this.#context.edition();
    const isClockOff = this.#context.isClockOff();
    const repeats: Excerpt[] = [];
    const claimed: string[] = [];
    const deliveries = excerpts.flatMap((excerpt) => {
      if (this.has(excerpt.key)) {
        repeats.push(excerpt);
        return [];
      }
      for (const key of [excerpt.key, ...excerpt.aliases]) {
        claimed.push(key);
        this.#arriving.add(key);
      }
      return this.#deliveryOf(excerpt, edition, isClockOff);
    });
    try {
      if (deliveries.length > 0) await deliverAll(deliveries);
    } finally {
      for (const key of claimed) this.#arriving.delete(key);
    }
    for (const excerpt of repeats) {
      const value = memory.get(excerpt.key);
      for (const alias of excerpt.aliases) if (value && !this.has(alias)) this.mark(alias, value);
      // An alert that is listed under a new address has not left the list.
      for (const { key, value: entry } of listedMarks(excerpt)) {
        if ((memory.get(key) ?? entry) !== entry) memory.set(key, entry);
      }
    }
  }

  /** `listed` holds the keys of everything that the feed offers now. */
  prune(listed: () => Iterable<string> = () => []): void {
    const { memory, now } = this.#context;
    if (Math.abs(now() - this.#prunedAt) < HOUR_MS) return;
    this.#prunedAt = now();
    const kept = new Set(listed());
    const isOld = (key: string) => now() - Number.parseInt(memory.get(key) ?? '', 10) > KEEP_MS;
    memory.forget(memory.keys().filter((key) => OWN_KEY.test(key) && !kept.has(key) && isOld(key)));
  }

  #isMarkedSound(key: string): boolean {
    return this.#context.memory.get(key)?.includes(' ') === false;
  }

  #deliveryOf(excerpt: Excerpt, edition: string, isClockOff: boolean): Delivery {
    const { from, reading, bytes, key, aliases } = excerpt;
    const marksFor = ({ result }: Verdict) => {
      const time = String(this.#context.now());
      // By a wrong clock, a real alert looks expired.
      const mayChange = result === 'rejected' || (result === 'ignored' && isClockOff);
      const value = mayChange ? `${time} ${edition}` : time;
      // A damaged copy takes nothing away from a sound one that came before it.
      const seen = [key, ...aliases.filter((alias) => !this.#isMarkedSound(alias))];
      const listed = result === 'accepted' ? listedMarks(excerpt) : [];
      return [...seen.map((each) => ({ key: each, value })), ...listed];
    };
    return {
      from,
      // Made when it is stored, not for the whole backlog before the most urgent can go.
      get bytes() {
        return bytes ?? (reading.ok ? Buffer.from(reading.xml) : null);
      },
      document: { readings: [reading], root: 'alert' },
      marksFor,
    };
  }
}
