// `log.head`: the chain's head, kept outside the database. It shows an end that was cut off
// together with the database's own record of it, and an older copy put in the database's place.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { attempt } from '../system/attempt.ts';
import { isHeld, LONG_WAIT_MS, replaceFileSync, SHORT_WAIT_MS } from '../system/held-files.ts';
import { decodeText } from '../text/decode.ts';
import { contradicts, formatHead, type Head, parseHead, readHead } from './chain.ts';
import type { LogDatabase } from './database.ts';

export const HEAD_FILE = 'log.head';
/** It is written after the entries and apart from them, so it never delays an alert. */
const AFTER_MS = 1000;

/** One head a line. Read it before the database, which is then never behind it. */
export function readHeadFile(dataDir: string): Head[] {
  const text = attempt(() => decodeText(readFileSync(join(dataDir, HEAD_FILE)))) ?? '';
  return text.split(/[\r\n]/).flatMap((line) => parseHead(line) ?? []);
}

export function writeHeadFile(
  dataDir: string,
  heads: readonly Head[],
  limitMs = LONG_WAIT_MS,
): void {
  const text = heads.map((head) => `${formatHead(head)}\n`).join('');
  replaceFileSync(join(dataDir, HEAD_FILE), text, {}, limitMs);
}

export class HeadFile {
  /** Where the log was found to differ from it at this start. */
  readonly finding: string | null;
  readonly #db: LogDatabase;
  readonly #dataDir: string;
  /** These stay in the file, so that running on does not cover up the loss. */
  readonly #contradicted: Head[];
  #timer: NodeJS.Timeout | undefined;

  constructor(db: LogDatabase, dataDir: string) {
    this.#db = db;
    this.#dataDir = dataDir;
    this.#contradicted = readHeadFile(dataDir).filter((head) => contradicts(db, head));
    const [first] = this.#contradicted;
    this.finding = first ? contradicts(db, first) : null;
  }

  /** An alert may be on air, so a file that is held is not waited for, but tried again later. */
  follow(triesLeft = LONG_WAIT_MS / AFTER_MS): void {
    this.#timer ??= setTimeout(() => {
      if (isHeld(this.#write(0)) && triesLeft > 1) this.follow(triesLeft - 1);
    }, AFTER_MS).unref();
  }

  flush(): void {
    this.#write(SHORT_WAIT_MS);
  }

  /** Gives the error, if any. */
  #write(limitMs: number): unknown {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    try {
      writeHeadFile(this.#dataDir, [...this.#contradicted, readHead(this.#db)], limitMs);
      return null;
    } catch (error) {
      // The log's writer reports a failing disk, and an older head is still a true one.
      return error;
    }
  }
}
