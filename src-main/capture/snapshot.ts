import { readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { PartHealth } from '../health/report.ts';
import { moveFile } from '../system/held-files.ts';
import { VERSION } from '../system/version.ts';
import { within } from '../system/wait.ts';
import type { Captures } from './capture.ts';
import type { SavedCapture } from './format.ts';
import { Mask } from './mask.ts';

const LOOK_MS = 1000;
/** An exchange is seldom alone, so the rest of it is waited for. */
const SETTLE_MS = 5000;
/** Unasked, it is written this often in a row, and then once in each `REFILL_MS`. */
const BURST = 6;
const REFILL_MS = 10 * 60_000;
const STOP_MS = 2000;

export interface Snapshot {
  readonly version: string;
  readonly takenAt: string;
  /** The last of a run that ended cleanly. */
  readonly isFinal: boolean;
  /** The last request that the station had seen. */
  readonly request: string;
  readonly health: readonly PartHealth[];
  readonly captures: readonly SavedCapture[];
}

export function snapshotPaths(dataDir: string) {
  return {
    latest: join(dataDir, 'captures.json'),
    previous: join(dataDir, 'captures.previous.json'),
  };
}

interface Parts {
  readonly dataDir: string;
  readonly captures: Captures;
  readonly health: { readonly parts: readonly PartHealth[] };
  /** Those of the settings, which no message may show. */
  secrets(): readonly string[];
  readonly now: () => number;
}

export class SnapshotWriter {
  readonly #parts: Parts;
  readonly #paths: ReturnType<typeof snapshotPaths>;
  readonly #timer = setInterval(() => this.look(), LOOK_MS).unref();
  #working: Promise<void> | null = null;
  #hasWritten = false;
  #request = '';
  #isAsked = false;
  #news = '';
  #waitedMs = 0;
  #allowance = BURST;

  constructor(parts: Parts) {
    this.#parts = parts;
    this.#paths = snapshotPaths(parts.dataDir);
  }

  /** Takes a message from another process. */
  hear(message: string): void {
    const [verb, request = ''] = message.split(' ');
    if (verb !== 'snapshot') return;
    this.#request = request;
    this.#isAsked = true;
  }

  /** Never rejects: a disk that fails costs only the snapshot, and the bundle says how old it is. */
  look(): Promise<void> {
    this.#working ??= this.#look()
      .catch(() => {})
      .finally(() => (this.#working = null));
    return this.#working;
  }

  /** `health` is from before the station began to take its parts down. */
  async stop(health: readonly PartHealth[]): Promise<void> {
    clearInterval(this.#timer);
    const writing = Promise.resolve(this.#working).then(() => this.#write(health, true));
    await within(STOP_MS, writing).catch(() => {});
  }

  async #look(): Promise<void> {
    const { captures, health } = this.#parts;
    const news = JSON.stringify([
      captures.all.map((capture) => capture.news),
      health.parts.map(({ name, state }) => [name, state]),
    ]);
    this.#allowance = Math.min(BURST, this.#allowance + LOOK_MS / REFILL_MS);
    this.#waitedMs = news === this.#news ? 0 : this.#waitedMs + LOOK_MS;
    if (this.#isAsked) this.#isAsked = false;
    else if (this.#waitedMs >= SETTLE_MS && this.#allowance >= 1) this.#allowance--;
    else return;
    this.#waitedMs = 0;
    await this.#write(health.parts, false);
    this.#news = news;
  }

  async #write(parts: readonly PartHealth[], isFinal: boolean): Promise<void> {
    const { captures, secrets, now } = this.#parts;
    const { latest, previous } = this.#paths;
    const mask = new Mask(secrets());
    const head: Omit<Snapshot, 'captures'> = {
      version: VERSION,
      takenAt: new Date(now()).toISOString(),
      isFinal,
      request: this.#request,
      health: parts.map((part) => ({ ...part, message: mask.hide(part.message) })),
    };
    // One device at a time, so that many do not hold up an alert.
    function* pieces() {
      yield `${JSON.stringify(head).slice(0, -1)},"captures":[`;
      for (const [index, capture] of captures.all.entries())
        yield `${index > 0 ? ',' : ''}${JSON.stringify(capture.save())}`;
      yield ']}';
    }
    try {
      await writeFile(`${latest}.new`, pieces(), { mode: 0o600 });
    } catch (error) {
      // On a full disk, the log needs the room.
      await rm(`${latest}.new`, { force: true });
      throw error;
    }
    // A station that is started again after a crash must not write over the evidence.
    if (!this.#hasWritten) await moveFile(latest, previous, STOP_MS).catch(() => {});
    this.#hasWritten = true;
    await moveFile(`${latest}.new`, latest, STOP_MS);
  }
}

/** Null if there is none, or it is damaged. */
export async function readSnapshot(path: string): Promise<Snapshot | null> {
  try {
    const snapshot = JSON.parse(await readFile(path, 'utf8')) as Snapshot;
    const hasHealth = snapshot.health.every(({ message }) => typeof message === 'string');
    return hasHealth && Array.isArray(snapshot.captures) ? snapshot : null;
  } catch {
    return null;
  }
}
