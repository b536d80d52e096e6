// The crawls that the unit has lately sent. With no header, only the words show one to be a repeat.
import { hash as digest } from 'node:crypto';
import { letters } from '../../translate/crawl-event.ts';
import { type EndecParts, stateOwner } from './parts.ts';

/** The pause after which the same words are a new airing. */
const REPEAT_MS = 15 * 60_000;
/** Words with a time of day in them can be another alert's only on another day. */
const TIMED_REPEAT_MS = 6 * 3_600_000;
const MAX_CRAWLS = 50;

export type Standing = 'new' | 'repeat' | 'told-long-ago';

interface Telling {
  readonly hash: string;
  readonly at: number;
  /** The log has a note of its being repeated. */
  isNoted: boolean;
}

export class CrawlHistory {
  readonly #parts: EndecParts;
  readonly #owner: string;
  /** The latest first. */
  #told: readonly Telling[];

  constructor(parts: EndecParts) {
    this.#parts = parts;
    this.#owner = stateOwner(parts, 'crawls');
    this.#told = parts.reader.state<Telling[]>(this.#owner).get('told') ?? [];
  }

  /** Notes that it was told now. Gives how it stands to those before it. */
  tell(text: string): Standing {
    const { writer, now } = this.#parts;
    const hash = digest('sha256', letters(text), 'base64');
    const last = this.#told.find((each) => each.hash === hash);
    const others = this.#told.filter((each) => each !== last);
    const limit = /\d:\d\d/.test(text.replace(/\s/g, '')) ? TIMED_REPEAT_MS : REPEAT_MS;
    const isRecent = last !== undefined && Math.abs(now() - last.at) < limit;
    const telling = { hash, at: now(), isNoted: isRecent && last.isNoted };
    this.#told = [telling, ...others].slice(0, MAX_CRAWLS);
    writer.write([{ type: 'state', owner: this.#owner, key: 'told', value: this.#told }]);
    if (!last) return 'new';
    return isRecent ? 'repeat' : 'told-long-ago';
  }

  /** Of the crawl that was told last, and once for all its repeats. */
  noteRepeat(text: string, source: string): void {
    const [latest] = this.#told;
    if (!latest || latest.isNoted) return;
    latest.isNoted = true;
    const reason = 'The ENDEC repeated this crawl. Its repeats count as the same airing.';
    this.#parts.writer.append({ kind: 'note', source, reason, text });
  }
}
