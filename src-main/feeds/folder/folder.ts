// A watched folder. Files stay where they are, so the folder may be read-only or shared; what
// has been read is remembered by name, size and time of change.
import { type FSWatcher, watch } from 'node:fs';
import { mkdir, readdir, stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { within } from '../../system/wait.ts';
import { causeOf } from '../../text/words.ts';
import { SLOW_NEIGHBOUR_MS } from '../look-ahead.ts';
import type { RunningSource, SourceContext } from '../source.ts';
import { Backlog } from './backlog.ts';
import type { FolderSettings } from './settings.ts';

/** Network shares send no change notices, and local ones are dropped under load. */
const SCAN_MS = 1000;
/** Files that are known are looked at on every this many scans, in case one was overwritten. */
const FULL_SCAN_EVERY = 10;
/**
 * Once `from` files have come, the next came with them if it follows within `quietMs`. None waits
 * longer than `longestMs` for those to come. A copy of many has longer pauses, and takes longer.
 */
const BURSTS = [
  { from: 100, quietMs: 400, longestMs: 5000 },
  { from: 2, quietMs: 150, longestMs: 1500 },
] as const;
const SINGLE_FILE = { quietMs: 20, longestMs: 1500 };
/** No file waits longer for one that is half written. */
const HALF_WRITTEN_MS = 1500;
/** Nor for all that lie there: time enough for a small computer to read tens of thousands. */
const ALL_FILES_MS = 30_000;
/** A backlog goes in for at least this long between two looks, however fast new files come. */
const TAKING_MS = 200;

/** Hidden files, and the names that programs write under before they rename. */
const NOT_FOR_US =
  /^[.~]|(\.(tmp|temp|part|partial|filepart|crdownload|swp)|~)$|^(thumbs\.db|desktop\.ini)$/i;

class FolderSource implements RunningSource {
  readonly #path: string;
  readonly #context: SourceContext;
  readonly #backlog: Backlog;
  /** Names to look at, in order. */
  readonly #due = new Set<string>();
  #watcher: { handle: FSWatcher; inode: number } | null = null;
  #timer: NodeJS.Timeout | undefined;
  #working: Promise<void> | null = null;
  #scans = 0;
  #stopped = false;
  readonly #firstLook = Promise.withResolvers<void>();
  readonly firstLook = this.#firstLook.promise;

  constructor(path: string, context: SourceContext) {
    this.#path = path;
    this.#context = context;
    this.#backlog = new Backlog(path, context, {
      onChanged: (name) => this.#notice(name),
      onFound: () => this.#wake(),
    });
  }

  async scan(): Promise<void> {
    const { memory, report } = this.#context;
    try {
      const known = memory.keys();
      await this.#watch();
      const names = (await readdir(this.#path)).sort();
      if (this.#stopped) return;
      const present = new Set(names);
      // An empty folder may be a share that is not mounted: its files will be back.
      if (names.length > 0) memory.forget(known.filter((name) => !present.has(name)));
      const isFull = this.#scans++ % FULL_SCAN_EVERY === 0;
      for (const name of names) if (isFull || this.#backlog.isNew(name)) this.#notice(name);
      for (const name of this.#backlog.unfinished()) this.#notice(name);
      report({ state: 'ok', message: `Watching ${this.#path}` });
    } catch (error) {
      if (this.#stopped) return;
      const message = `The folder ${this.#path} cannot be read (${causeOf(error)}). Alerts put there will be missed. Check that it exists and that Tocsin may read it.`;
      report({ state: 'fault', message });
    }
    if (!this.#working) this.#firstLook.resolve();
    this.#timer = setTimeout(() => void this.scan(), SCAN_MS);
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    clearTimeout(this.#timer);
    this.#watcher?.handle.close();
    await this.#working;
  }

  async #watch(): Promise<void> {
    const { ino: inode } = await stat(this.#path);
    if (this.#watcher?.inode === inode || this.#stopped) return;
    this.#watcher?.handle.close();
    this.#watcher = null;
    try {
      const handle = watch(this.#path, (_change, name) => name && this.#notice(name));
      handle.on('error', () => (this.#watcher = null));
      this.#watcher = { handle, inode };
    } catch {
      // Scanning finds every file too, a second later.
    }
  }

  #notice(name: string): void {
    if (NOT_FOR_US.test(name)) return;
    this.#due.add(name);
    this.#wake();
  }

  #wake(): void {
    if (!this.#stopped) this.#working ??= this.#work();
  }

  async #work(): Promise<void> {
    await Promise.resolve();
    try {
      while (!this.#stopped && this.#due.size + this.#backlog.size > 0) {
        await this.#lookAround();
        const until = performance.now() + TAKING_MS;
        while (!this.#stopped && this.#backlog.size > 0) {
          await this.#backlog.takeMostUrgent();
          if (!this.#backlog.followsDueAlert) this.#firstLook.resolve();
          if (this.#due.size > 0 && performance.now() > until) break;
        }
      }
    } finally {
      this.#working = null;
      this.#firstLook.resolve();
    }
  }

  /** Looks at every new file, and then again for as long as more keep coming. */
  async #lookAround(): Promise<void> {
    const backlog = this.#backlog;
    const began = performance.now();
    const bounds = { deadline: began + ALL_FILES_MS, isEnough: () => this.#stopped };
    const changesBefore = backlog.changes;
    for (let isLast = false; !this.#stopped; ) {
      const [lookedAt, changes] = [performance.now(), backlog.changes];
      const names = [...this.#due];
      this.#due.clear();
      for (const name of await backlog.lookAt(names, bounds)) this.#due.add(name);
      const isQuiet = backlog.changes === changes && !backlog.isAnyBeingWritten(HALF_WRITTEN_MS);
      if (isLast || isQuiet || backlog.size === 0) return;
      const count = backlog.changes - changesBefore;
      const { quietMs, longestMs } = BURSTS.find(({ from }) => count >= from) ?? SINGLE_FILE;
      const restMs = Math.min(lookedAt + quietMs, began + longestMs) - performance.now();
      if (restMs > 0) await sleep(restMs);
      isLast = performance.now() >= began + longestMs;
      await this.#list();
    }
  }

  /** A share sends no notices. If this fails, the next scan says why. */
  async #list(): Promise<void> {
    const names = await within(
      SLOW_NEIGHBOUR_MS,
      readdir(this.#path).catch(() => []),
    );
    for (const name of names?.sort() ?? []) if (this.#backlog.isNew(name)) this.#notice(name);
    for (const name of this.#backlog.unfinished()) this.#notice(name);
  }
}

export async function startFolder(
  settings: FolderSettings,
  context: SourceContext,
): Promise<RunningSource> {
  const path = context.resolvePath(settings.path);
  // If it cannot be made, the first scan says why.
  await mkdir(path, { recursive: true }).catch(() => {});
  const source = new FolderSource(path, context);
  await source.scan();
  return source;
}
