// Keeps a message that kills the engine from doing so at every start. What is in hand is named in
// a file that is never synced: that costs no wait for the disk, and outlives the process. A power
// cut may lose it, and a power cut is no message's fault.
import { hash } from 'node:crypto';
import { closeSync, openSync, readFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import type { LogParts } from '../log/parts.ts';
import type { LogWriter } from '../log/writer.ts';
import { attempt } from '../system/attempt.ts';
import { oneAtATime } from '../system/wait.ts';

export const IN_HAND_FILE = 'in-hand';
const OWNER = 'crash guard';
const KEEP_MS = 30 * 24 * 3_600_000;
export const LARGE_BYTES = 256 * 1024;
/** A small message cannot use up the memory, so it takes more to blame it rather than chance. */
const DEATHS_TO_SET_ASIDE = { large: 2, small: 3 };
/** What a further death counts for when other messages were in hand too. */
const SHARED_BLAME = 1 / 4;
const NAME = /^(large|small):\S+$/;

interface Suspicion {
  readonly blame: number;
  readonly deaths: number;
  readonly at: number;
}

interface GuardParts extends LogParts {
  readonly dataDir: string;
}

/** The same bytes have the same name from any source. Reading and judging are told apart. */
export function crashKeyOf(stage: 'read' | 'judge', content: Uint8Array | string): string {
  const size = content.length > LARGE_BYTES ? 'large' : 'small';
  return `${size}:${stage}:${hash('sha256', content, 'base64url').slice(0, 16)}`;
}

/** A disk that fails must stop no alert, so each use of it is an `attempt`. The log's fault tells. */
export class CrashGuard {
  readonly #writer: LogWriter;
  readonly #suspects: Map<string, Suspicion>;
  readonly #inHand = new Set<readonly string[]>();
  #file: number | null;
  readonly #inTurn = oneAtATime();

  constructor({ dataDir, reader, writer, now }: GuardParts) {
    const path = join(dataDir, IN_HAND_FILE);
    const [line = ''] = attempt(() => readFileSync(path, 'latin1').split('\n', 1)) ?? [];
    const left = new Set(line.split(' ').filter((name) => NAME.test(name)));
    this.#writer = writer;
    this.#suspects = reader.state<Suspicion>(OWNER);
    // Emptied first: a second start must not count the same death again.
    this.#file = attempt(() => openSync(path, 'w')) ?? null;
    for (const name of left) {
      const { blame = 0, deaths = 0 } = this.#suspects.get(name) ?? {};
      const share = deaths === 0 || left.size === 1 ? 1 : SHARED_BLAME;
      this.#suspects.set(name, { blame: blame + share, deaths: deaths + 1, at: now() });
    }
    this.#store([...left]);
    this.clear(
      [...this.#suspects].filter(([, { at }]) => now() - at > KEEP_MS).map(([name]) => name),
    );
  }

  isSuspect(name: string): boolean {
    return this.#suspects.has(name);
  }

  /** Why it is set aside; null if it may be worked on. */
  refusalOf(name: string): string | null {
    const { blame = 0, deaths } = this.#suspects.get(name) ?? {};
    if (blame < DEATHS_TO_SET_ASIDE[name.startsWith('large') ? 'large' : 'small']) return null;
    return `It is set aside, because the engine died ${deaths} times while reading it (digest ${name.slice(-8)}).`;
  }

  /** Suspects take turns, so that the next death points to one of them. No other message waits. */
  during<Value>(names: readonly string[], work: () => Value | Promise<Value>): Promise<Value> {
    if (!names.some((name) => this.isSuspect(name))) return this.#hold(names, work);
    return this.#inTurn(() => this.#hold(names, work));
  }

  /** For those that have been through without harm. */
  clear(names: readonly string[]): void {
    this.#store(names.filter((name) => this.#suspects.delete(name)));
  }

  close(): void {
    const file = this.#file;
    this.#inHand.clear();
    this.#note();
    this.#file = null;
    if (file !== null) attempt(() => closeSync(file));
  }

  async #hold<Value>(names: readonly string[], work: () => Value | Promise<Value>): Promise<Value> {
    this.#inHand.add(names);
    this.#note();
    try {
      const value = work();
      // What is done at once leaves the hand at once, before any other work can start.
      return value instanceof Promise ? await value : value;
    } finally {
      this.#inHand.delete(names);
      this.#note();
    }
  }

  /** Only the first line counts, so what is left of a longer one needs no cutting off. */
  #note(): void {
    const file = this.#file;
    const line = `${[...this.#inHand].flat().join(' ')}\n`;
    if (file !== null) attempt(() => writeSync(file, line, 0));
  }

  #store(names: readonly string[]): void {
    this.#writer.write(
      names.map((key) => ({
        type: 'state',
        owner: OWNER,
        key,
        value: this.#suspects.get(key) ?? null,
      })),
    );
  }
}
