// Polls an index of CAP messages. IPAWS, the NWS and any other feed differ only in their options.
import { MAX_DOCUMENT_BYTES } from '../../cap/limits.ts';
import { shownAddress } from '../../net/address.ts';
import { NetFailure, netCause, retryAfterOf } from '../../net/failure.ts';
import type { HttpAnswer } from '../../net/http-client.ts';
import { jitteredBackoffMs, pause, within } from '../../system/wait.ts';
import { serverTimeOf } from '../clock-check.ts';
import { excerptOf } from '../excerpt.ts';
import { SLOW_NEIGHBOUR_MS } from '../look-ahead.ts';
import { SeenList } from '../seen-list.ts';
import type { NetworkContext, RunningSource } from '../source.ts';
import { compareWithList, withEntries } from './active-list.ts';
import { notCap, readIndex } from './index-entries.ts';
import type { Link } from './link.ts';
import { LinkFetcher } from './link-fetcher.ts';
import type { Listing, SecondList } from './second-list.ts';

const INDEX_TYPES =
  'application/atom+xml, application/rss+xml;q=0.9, application/xml;q=0.8, */*;q=0.1';
const MESSAGE_TYPES = 'application/cap+xml, application/xml;q=0.9, */*;q=0.1';
/** The first failure may be a hiccup, and is tried again sooner than the next poll would come. */
const FIRST_RETRY_MS = 5000;
/** A timer that fired a moment early would find the server's rest not over. */
const EARLY_TIMER_MS = 10;
const LONGEST_BACKOFF_POLLS = 4;
const FAILURES_FOR_A_FAULT = 3;
/** A whole answer may take this many times the longest silence. */
const TOTAL_TIMES = 4;
/** What waited through a restart waits this long for the first poll, which may withdraw it. */
const FIRST_LOOK_MS = 3000;

export interface PollerOptions {
  readonly url: URL;
  readonly pollSeconds: number;
  readonly timeoutSeconds: number;
  readonly userAgent?: string;
  /** For a server that goes by the exact Accept header. */
  readonly types?: { readonly index: string; readonly message: string };
  /** Query parameters for every request to the feed's own origin. */
  readonly query?: Readonly<Record<string, string>>;
  readonly isGone?: (answer: HttpAnswer) => Promise<boolean>;
  readonly secondList?: SecondList | undefined;
  /** An alert leaves the index only when it is over, so one that waits is then held. */
  readonly listsActiveAlerts?: boolean;
}

/** The last index that could be read. */
interface Known {
  readonly conditions: Readonly<Record<string, string>>;
  readonly edition: string;
  readonly links: readonly Link[];
  readonly messageKeys: readonly string[];
  /** Nothing of it was unreadable, or left for another page. */
  readonly isWhole: boolean;
}

function conditionsOf({ header }: HttpAnswer): Record<string, string> {
  if (header('etag')) return { 'if-none-match': header('etag') };
  // A time in whole seconds cannot tell two changes within one second apart (RFC 9110, 8.8.2.2).
  const isSettled = Date.parse(header('date')) - Date.parse(header('last-modified')) >= 2000;
  return isSettled ? { 'if-modified-since': header('last-modified') } : {};
}

export class Poller implements RunningSource {
  readonly #options: PollerOptions;
  readonly #context: NetworkContext;
  readonly #stopped = new AbortController();
  readonly #seenList: SeenList;
  readonly #links: LinkFetcher;
  /** A backlog is taken in beside the polls that follow it, so that it holds up nothing new. */
  readonly #work = new Set<Promise<void>>();
  readonly #running: Promise<void>;
  #known: Known | null = null;
  #failure: { readonly cause: string; readonly count: number } | null = null;
  /** What was wrong with the last index, of which some could be read. */
  #flaw: string | null = null;
  #warning: string | null = null;
  /** Those of the second list, as it was last read. */
  #secondLinks: readonly Link[] = [];
  #isReadingSecond = false;
  readonly firstLook: Promise<unknown>;

  constructor(options: PollerOptions, context: NetworkContext) {
    const { signal } = this.#stopped;
    this.#options = options;
    this.#context = context;
    this.#seenList = new SeenList(context);
    this.#links = new LinkFetcher({
      seenList: this.#seenList,
      reader: context.reader,
      signal,
      get: (url) => this.#get(url, { accept: options.types?.message ?? MESSAGE_TYPES }),
      isGone: options.isGone,
    });
    context.report({ state: 'starting', message: `Asking ${options.url.host}` });
    const first = this.#ask();
    this.firstLook = within(
      FIRST_LOOK_MS,
      first.then(() => Promise.all(this.#work)),
    );
    this.#running = this.#run(first);
  }

  async poll(): Promise<void> {
    await this.#ask();
    await Promise.all(this.#work);
  }

  async stop(): Promise<void> {
    this.#stopped.abort();
    await this.#running;
    await Promise.all(this.#work);
  }

  async #run(first: Promise<void>): Promise<void> {
    const { signal } = this.#stopped;
    const intervalMs = this.#options.pollSeconds * 1000;
    await first;
    while (!signal.aborted) {
      const failures = this.#failure?.count ?? 0;
      const backoff = jitteredBackoffMs(
        failures,
        Math.min(FIRST_RETRY_MS, intervalMs),
        LONGEST_BACKOFF_POLLS * intervalMs,
      );
      const restMs = this.#links.restMs(this.#options.url) + EARLY_TIMER_MS;
      await pause(Math.max(failures > 0 ? backoff : intervalMs, restMs), signal);
      if (!signal.aborted) await this.#ask();
    }
  }

  #get(address: URL, headers: Readonly<Record<string, string>>): Promise<HttpAnswer> {
    const { url: home, query = {}, userAgent = 'Tocsin', timeoutSeconds } = this.#options;
    const url = new URL(address);
    // Indexes behind a TLS front often write their own links with http.
    if (url.host === home.host && home.protocol === 'https:') url.protocol = 'https:';
    if (url.origin === home.origin) {
      for (const [name, value] of Object.entries(query)) url.searchParams.set(name, value);
    }
    return this.#context.http.request({
      url,
      home,
      headers: { 'user-agent': userAgent, 'accept-encoding': 'gzip', ...headers },
      silenceMs: timeoutSeconds * 1000,
      totalMs: timeoutSeconds * 1000 * TOTAL_TIMES,
      signal: this.#stopped.signal,
    });
  }

  async #read(answer: HttpAnswer) {
    const bytes = await answer.orFail().bytes(MAX_DOCUMENT_BYTES);
    const document = await this.#context.reader.read(bytes);
    this.#stopped.signal.throwIfAborted();
    const from = shownAddress(answer.url);
    if (document.isSetAside)
      await this.#seenList.take(document.readings.map((each) => excerptOf(from, each, bytes)));
    const problem = notCap(document, bytes);
    if (problem) throw new NetFailure(problem);
    const { readings, ...index } = readIndex(document, answer.url, this.#context.station.areas);
    const excerpts = readings.map((each) => excerptOf(from, each, document.wrapper ? null : bytes));
    return { ...index, excerpts };
  }

  async #fetchIndex(known: Known | null): Promise<HttpAnswer> {
    const { now, reportClock } = this.#context;
    const accept = this.#options.types?.index ?? INDEX_TYPES;
    const askedAt = now();
    const answer = await this.#get(this.#options.url, { accept, ...known?.conditions });
    reportClock(serverTimeOf(answer), { from: askedAt, to: now() });
    return answer;
  }

  async #readIndex(): Promise<Listing> {
    const edition = this.#context.edition();
    const known = this.#known?.edition === edition ? this.#known : null;
    const answer = await this.#fetchIndex(known);
    if (answer.status === 304 && known) {
      answer.close();
      return { links: known.links, excerpts: [], flaw: null };
    }
    const read = await this.#read(answer);
    const { links, excerpts, flaw } = this.#options.listsActiveAlerts ? withEntries(read) : read;
    // A stray entity in one title must not slow the polls of a feed that is otherwise sound.
    if (flaw && links.length + excerpts.length === 0) throw new NetFailure(flaw);
    this.#flaw = flaw;
    this.#noteLost(links);
    this.#known = {
      conditions: flaw ? {} : conditionsOf(answer),
      edition,
      links,
      messageKeys: excerpts.map(({ key }) => key),
      isWhole: flaw === null && !read.isPaged,
    };
    return { links, excerpts, flaw };
  }

  /** The panel's warning ends when such a link leaves the index, so the log must tell of the loss. */
  #noteLost(listed: readonly Link[]): void {
    const failed = (this.#known?.links ?? []).filter((link) => this.#links.failureOf(link));
    const addresses = new Set(failed.length > 0 ? listed.map(({ urls }) => urls.join()) : []);
    const lost = failed.filter(({ urls }) => !addresses.has(urls.join()));
    const [first] = lost;
    if (!first?.urls[0] || this.#flaw) return;
    this.#context.note(
      `${lost.length} of the feed's entries left it before they could be fetched, and were missed. For ${shownAddress(first.urls[0])}, ${this.#links.failureOf(first)}.`,
    );
  }

  /** Resolves when the index is read. What it lists is then on its way in. */
  async #ask(): Promise<void> {
    if (this.#links.restMs(this.#options.url) > 0) return;
    let index: Listing | null = null;
    try {
      index = await this.#readIndex();
      this.#failure = null;
    } catch (error) {
      this.#failure = { cause: netCause(error), count: (this.#failure?.count ?? 0) + 1 };
      this.#links.rest(this.#options.url, retryAfterOf(error));
    }
    const work = this.#takeIn(index)
      .then(
        () => null,
        (error: unknown) => `Messages could not be taken in: ${netCause(error)}.`,
      )
      .then((warning) => {
        this.#warning = warning;
        this.#work.delete(work);
        this.#report();
      });
    this.#work.add(work);
    this.#report();
  }

  /** After the index, so that the Cancel of whatever has left that is on it. */
  async #readSecond(isIndexRead: boolean): Promise<Listing | null> {
    const { secondList, url } = this.#options;
    const mayAsk = !this.#stopped.signal.aborted && this.#links.restMs(url) === 0;
    if (!secondList || !mayAsk || this.#isReadingSecond) return null;
    this.#isReadingSecond = true;
    const listing = await secondList.read(
      async (address, accept) => this.#read(await this.#get(address, { accept })),
      isIndexRead,
    );
    this.#isReadingSecond = false;
    this.#secondLinks = listing?.links ?? this.#secondLinks;
    return listing;
  }

  #collect(...listings: (Listing | null | undefined)[]): Promise<void> {
    return this.#links.collect(
      listings.flatMap((listing) => listing?.links ?? []),
      listings.flatMap((listing) => listing?.excerpts ?? []),
    );
  }

  /** `index` is null if the poll failed. */
  async #takeIn(index: Listing | null): Promise<void> {
    const reading = this.#readSecond(index !== null);
    const inTime = await within(SLOW_NEIGHBOUR_MS, reading);
    const collecting = this.#collect(inTime, index);
    // The Update or Cancel that explains why an alert has left the list gets there first if it can.
    await within(SLOW_NEIGHBOUR_MS, collecting);
    if (index) this.#compareWithList();
    await collecting;
    const second = await reading;
    if (second && !inTime) await this.#collect(second);
    if (this.#stopped.signal.aborted) return;
    if (index) this.#compareWithList();

    const { links = [], messageKeys = [] } = this.#known ?? {};
    const linkKeys = [...links, ...this.#secondLinks].map(({ key }) => key);
    const isSound = index?.flaw === null;
    if (isSound) this.#seenList.prune(() => [...messageKeys, ...linkKeys]);
    const isComplete = isSound && !second?.flaw && linkKeys.every((key) => this.#seenList.has(key));
    if (index || second) this.#options.secondList?.taken(second, isComplete);
  }

  #compareWithList(): void {
    const known = this.#known;
    if (!this.#options.listsActiveAlerts || !known?.isWhole || this.#stopped.signal.aborted) return;
    const entries = [...known.messageKeys, ...known.links.map(({ entry = '' }) => entry)];
    compareWithList(new Set(entries), this.#context);
  }

  #report(): void {
    if (this.#stopped.signal.aborted) return;
    const { report } = this.#context;
    const { url, pollSeconds } = this.#options;
    const { links = [], messageKeys = [] } = this.#known ?? {};
    const missing = this.#links.failuresAmong([...links, ...this.#secondLinks]);
    const warning = this.#warning ?? this.#options.secondList?.warning;
    if (this.#failure) {
      const { cause, count } = this.#failure;
      const isLong = this.#links.restMs(url) > LONGEST_BACKOFF_POLLS * pollSeconds * 1000;
      report({
        state: count >= FAILURES_FOR_A_FAULT || isLong ? 'fault' : 'warning',
        message: `The feed at ${url.host} cannot be read: ${cause}. Alerts from it will be late or missed. Tocsin keeps trying; if this lasts, check the network and the address.`,
      });
    } else if (missing.length > 0) {
      const message = `${missing.length} of the alerts that ${url.host} lists cannot be fetched: ${missing[0]}. They cannot air until they are. Tocsin keeps trying.`;
      report({ state: 'warning', message });
    } else if (this.#flaw) {
      const message = `The feed at ${url.host} is damaged: ${this.#flaw}. What can be read of it is taken in, but alerts may be missed. If this lasts, tell its operator.`;
      report({ state: 'warning', message });
    } else if (warning) {
      report({ state: 'warning', message: warning });
    } else {
      const count = links.length + messageKeys.length;
      const listed = count === 1 ? '1 alert' : `${count || 'no'} alerts`;
      report({
        state: 'ok',
        message: `Polling ${url.host} every ${pollSeconds} s. It lists ${listed}.`,
      });
    }
  }
}
