// Canada's NAAD system: the same stream from several hosts, and the archive for what they missed.
import { tooLarge } from '../../cap/limits.ts';
import type { CapMessage } from '../../cap/message.ts';
import { refusedDocument, requireMessages } from '../../cap/read.ts';
import { parseCapTime } from '../../cap/time.ts';
import { type Excerpt, excerptOf, keyOf } from '../excerpt.ts';
import type { Link } from '../feed/link.ts';
import { LinkFetcher } from '../feed/link-fetcher.ts';
import { SeenList } from '../seen-list.ts';
import type { NetworkContext, RunningSource } from '../source.ts';
import type { Frame } from './framer.ts';
import { ALERTS_NAMED, HEARTBEAT_SENDER, isHeartbeat, linksIn, seenKey } from './heartbeat.ts';
import type { NaadSettings } from './settings.ts';
import { NaadStream } from './stream.ts';

/** A heartbeat may take this long to be signed and to arrive. */
const HEARTBEAT_DELAY_MS = 5000;
/** A missed alert is asked for this long, also after the heartbeats have stopped naming it. */
const KEEP_ASKING_MS = 6 * 3_600_000;
const MAX_MISSED = 500;
const ARCHIVE_SILENCE_MS = 15_000;
const ARCHIVE_TOTAL_MS = 120_000;

export class NaadSource implements RunningSource {
  readonly #context: NetworkContext;
  readonly #stopped = new AbortController();
  readonly #archives: readonly URL[];
  readonly #seenList: SeenList;
  readonly #links: LinkFetcher;
  readonly #streams: readonly NaadStream[];
  readonly #missed = new Map<string, Link & { readonly noticedAt: number }>();
  readonly #work = new Set<Promise<void>>();

  constructor(settings: NaadSettings, context: NetworkContext) {
    const { signal } = this.#stopped;
    this.#context = context;
    this.#archives = settings.archives.map((address) => new URL(address.replace(/\/?$/, '/')));
    this.#seenList = new SeenList(context);
    this.#links = new LinkFetcher({
      seenList: this.#seenList,
      reader: context.reader,
      signal,
      get: (url) =>
        context.http.request({
          url,
          home: url,
          silenceMs: ARCHIVE_SILENCE_MS,
          totalMs: ARCHIVE_TOTAL_MS,
          signal,
        }),
    });
    this.#streams = settings.hosts.map(
      (host) =>
        new NaadStream(host, {
          network: context.http.network,
          silenceMs: settings.silenceSeconds * 1000,
          signal,
          onFrames: (frames, from) => this.#receive(frames, from),
          onChange: () => this.#report(),
        }),
    );
    this.#report();
    for (const stream of this.#streams) this.#follow(stream.run());
  }

  async stop(): Promise<void> {
    this.#stopped.abort();
    while (this.#work.size > 0) await Promise.allSettled(this.#work);
  }

  /** Nothing waits for it: a long message that is being verified must not hold up the next. */
  #follow(started: Promise<void>): void {
    const work = started.finally(() => {
      this.#work.delete(work);
      this.#report();
    });
    this.#work.add(work);
  }

  async #receive(frames: readonly Frame[], from: string): Promise<boolean> {
    const excerpts: Excerpt[] = [];
    const heartbeats: CapMessage[] = [];
    for (const { bytes, size } of frames) {
      const document = bytes
        ? await this.#context.reader.read(bytes)
        : refusedDocument(tooLarge(size));
      for (const reading of requireMessages(document)) {
        if (reading.ok && isHeartbeat(reading.message)) heartbeats.push(reading.message);
        else if (reading.ok) excerpts.push(excerptOf(from, reading, bytes));
        else if (!bytes?.includes(HEARTBEAT_SENDER)) excerpts.push(excerptOf(from, reading, bytes));
      }
    }
    this.#follow(this.#seenList.take(excerpts.map(withStreamedKey)));
    for (const heartbeat of heartbeats) this.#heed(heartbeat);
    return heartbeats.length > 0 || excerpts.some(({ reading }) => reading.ok);
  }

  #heed(heartbeat: CapMessage): void {
    const { now, reportClock, note, memory } = this.#context;
    const sentAt = parseCapTime(heartbeat.sent)?.at ?? Number.NaN;
    reportClock({ from: sentAt, to: sentAt + HEARTBEAT_DELAY_MS }, { from: now(), to: now() });

    const named = linksIn(heartbeat, this.#archives);
    this.#seenList.prune(() => named.flatMap(({ key }) => [key, streamedKey(key)]));
    const isNew = (link: Link) => !this.#missed.has(link.key) && !this.#has(link);
    const missed = named.filter(isNew);
    const isGapTooLong = missed.length >= ALERTS_NAMED && missed.length === named.length;
    // A station that has never had an alert has missed none.
    if (isGapTooLong && memory.keys().length > 0) {
      note(
        `All ${missed.length} alerts that the heartbeat names were missed. Earlier ones may have been too, and cannot be fetched.`,
      );
    }

    const noticedAt = performance.now();
    for (const link of missed) this.#missed.set(link.key, { ...link, noticedAt });
    for (const link of this.#missed.values()) {
      const isOld = noticedAt - link.noticedAt > KEEP_ASKING_MS || this.#missed.size > MAX_MISSED;
      if (isOld || this.#has(link)) this.#missed.delete(link.key);
    }
    if (this.#archives.length > 0) this.#follow(this.#links.collect([...this.#missed.values()]));
  }

  /** A copy from a stream counts unless it was rejected; the archive's is the last word. */
  #has({ key }: Link): boolean {
    return this.#seenList.hasSound(streamedKey(key)) || this.#seenList.has(key);
  }

  #report(): void {
    if (this.#stopped.signal.aborted) return;
    const { report } = this.#context;
    const up = this.#streams.filter(({ state }) => state === 'up').map(({ name }) => name);
    const down = this.#streams.filter(({ state }) => state === 'down');
    const causes = down.map(({ name, cause }) => `${name}: ${cause}`).join('; ');
    const missing = this.#links.failuresAmong(
      [...this.#missed.values()].filter((link) => !this.#has(link)),
    );
    if (down.length === this.#streams.length) {
      const message = `No stream is arriving (${causes}). Alerts will be late or missed. Tocsin keeps trying; if this lasts, check the network and the hosts.`;
      report({ state: 'fault', message });
    } else if (up.length === 0) {
      report({ state: 'starting', message: 'Connecting to the stream' });
    } else if (missing.length > 0) {
      const message = `${missing.length} of the alerts that the stream missed cannot be fetched from the archive: ${missing[0]}. They cannot air until they are. Tocsin keeps trying.`;
      report({ state: 'warning', message });
    } else if (down.length > 0) {
      const message = `A stream is down (${causes}). Alerts still arrive from ${up.join(' and ')}.`;
      report({ state: 'warning', message });
    } else {
      report({ state: 'ok', message: `Connected to ${up.join(' and ')}` });
    }
  }
}

function streamedKey(linkKey: string): string {
  return keyOf('link', `streamed ${linkKey}`);
}

function withStreamedKey(excerpt: Excerpt): Excerpt {
  const { reading } = excerpt;
  return reading.ok ? { ...excerpt, aliases: [streamedKey(seenKey(reading.message))] } : excerpt;
}
