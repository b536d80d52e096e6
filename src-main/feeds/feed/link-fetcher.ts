// Fetches the messages behind links, the most urgent first, and tries again those that fail.
import { MAX_DOCUMENT_BYTES, MAX_MESSAGE_BYTES } from '../../cap/limits.ts';
import { requireMessages } from '../../cap/read.ts';
import { shownAddress } from '../../net/address.ts';
import { isFinal, netCause, statusFailure } from '../../net/failure.ts';
import type { HttpAnswer } from '../../net/http-client.ts';
import { jitteredBackoffMs, pause } from '../../system/wait.ts';
import { type Excerpt, excerptOf, keyOf } from '../excerpt.ts';
import type { GuardedReader } from '../guarded-reader.ts';
import { lookAhead } from '../look-ahead.ts';
import type { SeenList } from '../seen-list.ts';
import { nextFetchBatch } from './fetch-batches.ts';
import type { Link } from './link.ts';

const AT_ONCE = 8;
/** No message waits longer for the rest of its wave. */
const WAVE_MS = 10_000;
/** A link that fails beside others may be their Cancel, and gets a second try after this long. */
const SECOND_TRY_MS = 300;
/** A link that fails is tried again at each chance this many times, and then less and less often. */
const PROMPT_RETRIES = 5;
const FIRST_REST_MS = 10_000;
const LONGEST_REST_MS = 60_000;
/** For a 429 that does not say how long. */
const SLOW_DOWN_MS = 5000;

export interface LinkOptions {
  readonly seenList: SeenList;
  readonly reader: GuardedReader;
  readonly signal: AbortSignal;
  get(url: URL): Promise<HttpAnswer>;
  /** Whether an answer says that the message has expired, which is no fault. */
  isGone?: ((answer: HttpAnswer) => Promise<boolean>) | undefined;
}

interface Failed {
  readonly cause: string;
  readonly count: number;
  readonly restUntil: number;
}

export class LinkFetcher {
  readonly #options: LinkOptions;
  readonly #claimed = new Set<string>();
  readonly #failed = new Map<string, Failed>();
  /** Servers that have asked for a rest, by origin. On the clock of `performance.now()`. */
  readonly #restsUntil = new Map<string, number>();

  constructor(options: LinkOptions) {
    this.#options = options;
  }

  /** What is left of the rest that this address's server has asked for. */
  restMs({ origin }: URL): number {
    const left = (this.#restsUntil.get(origin) ?? 0) - performance.now();
    if (left <= 0) this.#restsUntil.delete(origin);
    return Math.max(left, 0);
  }

  rest(url: URL, ms: number): void {
    if (ms > this.restMs(url)) this.#restsUntil.set(url.origin, performance.now() + ms);
  }

  /** The causes, one for each of these links that has failed and is still missing. */
  failuresAmong(links: Iterable<Link>): string[] {
    const keys = new Set([...links].map(({ key }) => key));
    for (const key of this.#failed.keys()) {
      if (!keys.has(key) || this.#options.seenList.has(key)) this.#failed.delete(key);
    }
    return [...this.#failed.values()].map(({ cause }) => cause);
  }

  /** Why this link has not been fetched; null unless it has failed and is still missing. */
  failureOf({ key }: Link): string | null {
    return this.#options.seenList.has(key) ? null : (this.#failed.get(key)?.cause ?? null);
  }

  /** Takes in what is new. `inHand` came in the index itself, and goes in with the first wave. */
  async collect(links: readonly Link[], inHand: readonly Excerpt[] = []): Promise<void> {
    const { seenList, signal } = this.#options;
    const wanted = links.filter((link) => this.#claim(link));
    const waiting = new Set(wanted);
    const work: Promise<unknown>[] = [];
    try {
      let first = inHand;
      do {
        const isAllNeeded = waiting.size > 0 && first.some(({ key }) => !seenList.has(key));
        const { fetched, stragglers } = await this.#wave(waiting, isAllNeeded);
        await seenList.take([...first, ...fetched]);
        work.push(...stragglers);
        first = [];
      } while (waiting.size > 0 && !signal.aborted);
      await Promise.all(work);
    } finally {
      for (const { key } of wanted) this.#claimed.delete(key);
    }
  }

  #claim({ key }: Link): boolean {
    const isResting = (this.#failed.get(key)?.restUntil ?? 0) > performance.now();
    if (isResting || this.#claimed.has(key) || this.#options.seenList.has(key)) return false;
    this.#claimed.add(key);
    return true;
  }

  /** What comes too late for its wave goes in by itself. */
  async #wave(waiting: Set<Link>, isAllNeeded: boolean) {
    const { seenList, signal } = this.#options;
    const wave = nextFetchBatch(waiting, isAllNeeded).reverse();
    const hasNeighbours = isAllNeeded || wave.length > 1;
    const fetched: Excerpt[] = [];
    const stragglers: Promise<void>[] = [];
    let size = 0;
    // When many fail, the server is down, and asking again would only be slower.
    let secondTries = AT_ONCE;
    let isOver = false;
    const fetchOne = async (link: Link) => {
      const isFirstTry = !this.#failed.has(link.key);
      let excerpts = await this.#fetch(link);
      if (hasNeighbours && isFirstTry && this.#failed.has(link.key) && secondTries-- > 0) {
        await pause(SECOND_TRY_MS, signal);
        excerpts = await this.#fetch(link);
      }
      // The next poll may try a failed link again, however long this one's backlog takes.
      if (!excerpts.some(({ aliases }) => aliases.length > 0)) this.#claimed.delete(link.key);
      size += excerpts[0]?.bytes?.length ?? 0;
      if (isOver) await seenList.take(excerpts);
      else for (const excerpt of excerpts) fetched.push(excerpt);
    };
    const look = (link: Link) => {
      const fetching = fetchOne(link);
      waiting.delete(link);
      stragglers.push(fetching);
      return fetching;
    };
    await lookAhead(() => wave.pop(), look, {
      atOnce: AT_ONCE,
      deadline: performance.now() + WAVE_MS,
      isEnough: () => signal.aborted || size > MAX_DOCUMENT_BYTES,
    });
    isOver = true;
    return { fetched, stragglers };
  }

  async #fetch(link: Link): Promise<Excerpt[]> {
    const { get, isGone, seenList } = this.#options;
    const errors: unknown[] = [];
    for (const url of link.urls) {
      if (this.restMs(url) > 0) continue;
      try {
        const answer = await get(url);
        if (answer.status === 200) return await this.#read(link, url, answer);
        const hasExpired = await isGone?.(answer);
        answer.close();
        if (hasExpired) {
          seenList.mark(link.key);
          return [];
        }
        const failure = statusFailure(answer);
        this.rest(url, failure.retryAfterMs || (answer.status === 429 ? SLOW_DOWN_MS : 0));
        errors.push(failure);
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length > 0) this.#fail(link, netCause(errors[0]), errors.every(isFinal));
    return [];
  }

  async #read(link: Link, url: URL, answer: HttpAnswer): Promise<Excerpt[]> {
    const bytes = await answer.bytes(MAX_MESSAGE_BYTES);
    const document = await this.#options.reader.read(bytes);
    const readings = requireMessages(document);
    const from = shownAddress(url);
    const excerpts = readings.map((reading) => ({
      ...excerptOf(from, reading, bytes),
      entry: link.entry,
    }));
    // A web page may be over a limit too, and then the message is still to come.
    const isRefused = document.isSetAside || (document.isPastMending && document.root === 'alert');
    if (isRefused || readings.some((reading) => reading.ok)) {
      // With several behind one link, the link counts as seen with the last of them.
      const last =
        excerpts.findLast((excerpt) => !this.#options.seenList.has(excerpt.key)) ?? excerpts[0];
      return excerpts.map((each) => (each === last ? { ...each, aliases: [link.key] } : each));
    }
    // An error page, or half a message: it is logged once, and the link is tried again.
    this.#fail(link, 'the answer was not a CAP message', false);
    return excerpts.slice(0, 1).map((excerpt) => ({ ...excerpt, key: keyOf('message', link.key) }));
  }

  #fail({ key }: Link, cause: string, isHopeless: boolean): void {
    const count = (this.#failed.get(key)?.count ?? 0) + 1;
    const patient =
      count < PROMPT_RETRIES
        ? 0
        : jitteredBackoffMs(count - PROMPT_RETRIES + 1, FIRST_REST_MS, LONGEST_REST_MS);
    const restUntil = performance.now() + (isHopeless ? LONGEST_REST_MS : patient);
    this.#failed.set(key, { cause, count, restUntil });
  }
}
