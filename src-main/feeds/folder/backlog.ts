// The files of a folder that have been looked at and are not yet taken in.
import { readFile, stat } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as breathe } from 'node:timers/promises';
import { promisify } from 'node:util';
import { MAX_DOCUMENT_BYTES, MAX_MESSAGE_BYTES, MEGABYTE, tooLarge } from '../../cap/limits.ts';
import { refusedDocument } from '../../cap/read.ts';
import { keyFieldsOf } from '../../cap/skim.ts';
import { oneAtATime } from '../../system/wait.ts';
import { causeOf } from '../../text/words.ts';
import type { ReadDocument } from '../guarded-reader.ts';
import { type LookAhead, lookAhead } from '../look-ahead.ts';
import type { Delivery, SourceContext } from '../source.ts';
import { FOLLOWS_A_DUE_ALERT, type Summary, summaryOf, triage } from '../triage.ts';
import { fingerprint } from './fingerprint.ts';
import { readMany } from './read-many.ts';

/** A file that is not a whole document is taken as broken once it has stood still this long. */
const SETTLE_MS = 5000;
/** Past this, a file that has been looked at is let go of, and read again in its turn. */
const MAX_KEPT_BYTES = 64 * MEGABYTE;
/** Larger files are read one at a time. */
const LARGE_BYTES = MEGABYTE;
const AT_ONCE = 32;
/** More new files than this repay the start of a worker. */
const MANY = 500;
const BATCH = { files: 100, bytes: 4 * MEGABYTE };
/** Stands for the fingerprint of a file that cannot be opened. */
const UNREADABLE = 'unreadable';

// These take half the time of their namesakes in fs/promises.
const [statOf, bytesOf] = [promisify(stat), promisify(readFile)];

interface Content {
  /** Null if there are too many. */
  readonly bytes: Uint8Array | null;
  /** Absent until it is parsed. */
  readonly document?: ReadDocument;
}

interface Listed {
  readonly name: string;
  readonly print: string;
  readonly size: number;
}

interface Found extends Listed {
  readonly summary: Summary;
  readonly kept: Content | null;
}

interface Unfinished {
  readonly print: string;
  /** On the clock of `performance.now()`: since when it has looked as it does, */
  readonly since: number;
  /** and when it was first found. */
  readonly foundAt: number;
}

export interface BacklogListener {
  /** It changed while it was read. */
  onChanged(name: string): void;
  onFound(): void;
}

function isWhole({ readings, wrapper, isPastMending }: ReadDocument): boolean {
  if (isPastMending) return true;
  return wrapper ? wrapper.isClosed && readings.some(({ ok }) => ok) : readings[0]?.ok === true;
}

export class Backlog {
  /** Counts the times that a file was found to be new or different. */
  changes = 0;
  readonly #path: string;
  readonly #context: SourceContext;
  readonly #listener: BacklogListener;
  readonly #found = new Map<string, Found>();
  /** Files that are being looked at, and whether they were noticed again meanwhile. */
  readonly #looking = new Map<string, boolean>();
  readonly #unfinished = new Map<string, Unfinished>();
  /** Files whose failure to open has been logged. They are tried again on every scan. */
  readonly #unreadable = new Set<string>();
  /** The most urgent last. Null when a file has been found since. */
  #plan: Found[][] | null = null;
  #keptBytes = 0;
  readonly #inTurn = oneAtATime();

  constructor(path: string, context: SourceContext, listener: BacklogListener) {
    this.#path = path;
    this.#context = context;
    this.#listener = listener;
  }

  get size(): number {
    return this.#found.size;
  }

  /** Whether the next to go in may withdraw an alert that is about to air. */
  get followsDueAlert(): boolean {
    const next = this.#planned().at(-1) ?? [];
    return next.some(({ summary }) => summary.rank === FOLLOWS_A_DUE_ALERT);
  }

  isNew(name: string): boolean {
    const isInHand = this.#found.has(name) || this.#looking.has(name);
    return !isInHand && this.#context.memory.get(name) === undefined;
  }

  unfinished(): string[] {
    return [...this.#unfinished.keys()];
  }

  /** Whether a file that was found within this time is not whole yet. */
  isAnyBeingWritten(withinMs: number): boolean {
    return this.#unfinished.values().some(({ foundAt }) => performance.now() - foundAt < withinMs);
  }

  /** Resolves when each is looked at or has proved slow. Gives those that time ran out for. */
  async lookAt(all: readonly string[], bounds: Omit<LookAhead, 'atOnce'>): Promise<string[]> {
    const seen = await this.#lookAtMany(
      all.filter((name) => this.isNew(name)),
      bounds,
    );
    const names = all.filter((name) => !seen.has(name)).reverse();
    const turns: Promise<void>[] = [];
    const look = (name: string) => {
      const isQueued = Promise.withResolvers<void>();
      const done = this.#lookOnce(name, () => {
        turns.push(done);
        isQueued.resolve();
      });
      return Promise.race([done, isQueued.promise]);
    };
    await lookAhead(() => names.pop(), look, { ...bounds, atOnce: AT_ONCE });
    // A large file is not slow for having to wait for its turn.
    await lookAhead(
      () => turns.shift(),
      (turn) => turn,
      { ...bounds, atOnce: 1 },
    );
    return names.reverse();
  }

  /** Takes in one batch of whole threads. */
  async takeMostUrgent(): Promise<void> {
    // What has just been found to be the most urgent does not wait for a batch to be read.
    const room = this.#plan === null && this.size > BATCH.files ? 1 : BATCH.files;
    const plan = this.#planned();
    const batch: Found[] = [];
    const hasRoom = () => batch.length < room && sizeOf(batch) < BATCH.bytes;
    for (let group = plan.pop(); group; group = hasRoom() ? plan.pop() : undefined) {
      // A thread that is too large to hold goes in by parts, the latest first.
      const first = group.findIndex((_, place) => sizeOf(group.slice(place)) <= MAX_DOCUMENT_BYTES);
      batch.push(...group.splice(first));
      if (group.length > 0) plan.push(group);
    }
    const deliveries: Delivery[] = [];
    for (const file of batch) {
      const delivery = await this.#deliveryOf(file).catch((error) =>
        this.#cannotRead(file.name, error),
      );
      if (delivery) deliveries.push(delivery);
    }
    try {
      await this.#context.deliverAll(deliveries);
    } finally {
      for (const file of batch) this.#drop(file);
    }
  }

  /** Gives those that it has dealt with. */
  async #lookAtMany(
    names: readonly string[],
    { deadline, isEnough }: Omit<LookAhead, 'atOnce'>,
  ): Promise<Set<string>> {
    const seen = new Set<string>();
    if (names.length <= MANY) return seen;
    for await (const files of readMany(this.#path, names)) {
      for (const { name, print, bytes } of files) {
        await this.#summarize({ name, print, size: bytes.length }, { bytes }).catch((error) =>
          this.#cannotRead(name, error),
        );
        seen.add(name);
      }
      await breathe();
      if (isEnough() || performance.now() > deadline) break;
    }
    return seen;
  }

  async #lookOnce(name: string, onQueued: () => void): Promise<void> {
    const isUnderWay = this.#looking.has(name);
    this.#looking.set(name, isUnderWay);
    if (isUnderWay) return;
    await this.#look(name, onQueued).catch((error) => this.#cannotRead(name, error));
    if (this.#looking.get(name)) this.#listener.onChanged(name);
    this.#looking.delete(name);
  }

  #planned(): Found[][] {
    this.#plan ??= triage(this.#found.values()).reverse();
    return this.#plan;
  }

  #drop(file: Found | undefined): void {
    if (!file || this.#found.get(file.name) !== file) return;
    this.#found.delete(file.name);
    if (file.kept) this.#keptBytes -= file.size;
  }

  #hasSettled(name: string, print: string): boolean {
    const now = performance.now();
    const before = this.#unfinished.get(name);
    if (before?.print === print) return now - before.since >= SETTLE_MS;
    this.#unfinished.set(name, { print, since: now, foundAt: before?.foundAt ?? now });
    return false;
  }

  async #cannotRead(name: string, error: unknown): Promise<void> {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') {
      this.#unfinished.delete(name);
      this.#unreadable.delete(name);
    } else if (this.#hasSettled(name, UNREADABLE) && !this.#unreadable.has(name)) {
      // Windows locks a file while it is being copied, so the first failures mean nothing.
      this.#unreadable.add(name);
      const document = refusedDocument(`The file cannot be read: ${causeOf(error)}.`);
      await this.#context.deliver({ from: name, bytes: null, document });
    }
  }

  async #look(name: string, onQueued: () => void): Promise<void> {
    const stats = await statOf(join(this.#path, name));
    const print = fingerprint(stats);
    const known = this.#found.get(name)?.print ?? this.#context.memory.get(name);
    if (!stats.isFile() || known === print) return;
    if (this.#unfinished.get(name)?.print === print && !this.#hasSettled(name, print)) return;
    const file = { name, print, size: stats.size };
    const summarize = async () => this.#summarize(file, await this.#read(file));
    if (file.size <= LARGE_BYTES) return summarize();
    const turn = this.#inTurn(summarize);
    onQueued();
    return turn;
  }

  /** Null if the file is no longer as `print` says: its mark must describe the bytes that were read. */
  async #read({ name, print, size }: Listed): Promise<Content | null> {
    if (size > MAX_DOCUMENT_BYTES) return { bytes: null };
    const path = join(this.#path, name);
    const bytes = await bytesOf(path);
    if (fingerprint(await statOf(path)) === print) return { bytes };
    this.changes++;
    this.#listener.onChanged(name);
    return null;
  }

  async #parse({ bytes, document }: Content, size: number): Promise<ReadDocument> {
    return document ?? (bytes ? this.#context.reader.read(bytes) : refusedDocument(tooLarge(size)));
  }

  async #summarize({ name, print, size }: Listed, content: Content | null): Promise<void> {
    if (!content) return;
    const skimmed = content.bytes && (await this.#context.reader.skim(content.bytes));
    const document = skimmed ? null : await this.#parse(content, size);
    if (document && !isWhole(document) && !this.#hasSettled(name, print)) return;

    const messages = (document?.readings ?? []).flatMap((each) =>
      each.ok ? keyFieldsOf(each.message) : [],
    );
    const summary = summaryOf(skimmed ? [skimmed] : messages, this.#context.outlook());
    this.#drop(this.#found.get(name));
    const isKept = this.#keptBytes + size <= MAX_KEPT_BYTES;
    if (isKept) this.#keptBytes += size;
    // What is parsed takes many times the room of its bytes.
    const parsed = document && this.size === 0 ? { ...content, document } : content;
    const kept = isKept ? parsed : null;
    this.#found.set(name, { name, print, size, summary, kept });
    if (this.#unfinished.get(name)?.print !== print) this.#unfinished.delete(name);
    this.#plan = null;
    this.changes++;
    this.#listener.onFound();
  }

  async #deliveryOf(file: Found): Promise<Delivery | null> {
    const { name, print, size } = file;
    const content = file.kept ?? (await this.#read(file));
    if (!content) return null;
    const document = await this.#parse(content, size);
    if (!isWhole(document) && !this.#hasSettled(name, print)) return null;
    this.#unfinished.delete(name);
    this.#unreadable.delete(name);
    const isWorthKeeping =
      size <= MAX_MESSAGE_BYTES || document.isSetAside || document.readings.some(({ ok }) => ok);
    const bytes = isWorthKeeping ? content.bytes : null;
    return { from: name, bytes, document, mark: { key: name, value: print } };
  }
}

/** One that is too large is never read. */
function sizeOf(files: readonly Found[]): number {
  return files.reduce((sum, { size }) => sum + (size > MAX_DOCUMENT_BYTES ? 0 : size), 0);
}
