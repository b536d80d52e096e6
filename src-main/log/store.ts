// The database of a running station, which always has one to read. A damaged log is set aside for
// a new one; on a disk that cannot be written, a stand-in is read until the disk is back.
import { EventEmitter } from 'node:events';
import { accessSync, constants, existsSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { causeOf } from '../text/words.ts';
import { storeBatches } from './batch.ts';
import {
  FORMAT_VERSION,
  isDamage,
  type LogAccess,
  LogDamage,
  type LogDatabase,
  LogError,
  LogRefusal,
  logPath,
  openForLooking,
  openForWriting,
  openInMemory,
} from './database.ts';
import { readHeadFile } from './head-file.ts';
import { readImage } from './image.ts';
import { lockDataFolder } from './lock.ts';
import { type Salvage, salvage, setAside } from './salvage.ts';

/** A larger log would hold up the start. Its damage is found when it is met. */
const CHECKED_BYTES = 16 * 2 ** 20;
/** Room for SQLite to open a log, and to write to it. */
const PROBE_BYTES = 256 * 1024;

export interface StoreOptions {
  readonly dataDir: string;
  readonly practice: boolean;
  readonly now: () => number;
}

function sizeOf(path: string): number {
  return statSync(path, { throwIfNoEntry: false })?.size ?? 0;
}

function rootOf(error: unknown): unknown {
  return error instanceof LogError && error.cause ? error.cause : error;
}

/** Emits `opened` with each new connection to the disk after the first. */
export class LogStore extends EventEmitter<{ opened: [LogDatabase] }> implements LogAccess {
  readonly #options: StoreOptions;
  readonly #path: string;
  #lock: { release(): void } | null = null;
  #db: LogDatabase;
  /** Set while `#db` is a stand-in: why it is one. */
  #failure: unknown = null;
  /** A connection that has met a read-only or a missing disk does not notice its return. */
  #isStale = false;
  /** Read out of a damaged log, and not yet in a new one on the disk. */
  #salvage: (Salvage & { isSetAside?: true }) | null = null;

  /** Throws only if the log belongs to a newer release or to another station. */
  constructor(options: StoreOptions) {
    super();
    this.#options = options;
    this.#path = logPath(options.dataDir);
    try {
      this.#db = this.#openOrStandIn();
    } catch (error) {
      this.#lock?.release();
      throw error;
    }
  }

  get isOnDisk(): boolean {
    return this.#failure === null;
  }

  read<Result>(work: (db: LogDatabase) => Result): Result {
    try {
      return work(this.#db);
    } catch (error) {
      if (!isDamage(error) || this.#salvage) throw error;
      this.#abandon(this.#db, error);
      this.#reopen();
      return work(this.#db);
    }
  }

  write<Result>(work: (db: LogDatabase) => Result): Result {
    if (this.#isStale && this.#hasRoom()) this.#reopen();
    try {
      return this.read((db) => {
        if (!this.isOnDisk) throw new Error(causeOf(this.#failure));
        return work(db);
      });
    } catch (error) {
      if (
        error instanceof Database.SqliteError &&
        /^SQLITE_(READONLY|IOERR|CANTOPEN)/.test(error.code)
      )
        this.#isStale = true;
      throw error;
    }
  }

  close(): void {
    this.#db.close();
    this.#lock?.release();
  }

  #hasRoom(): boolean {
    const probe = join(this.#options.dataDir, 'log.probe');
    try {
      // A disk that is not mounted leaves an empty folder, which is no place for a new log.
      if (this.isOnDisk || existsSync(this.#path)) accessSync(this.#path, constants.W_OK);
      try {
        writeFileSync(probe, Buffer.alloc(PROBE_BYTES));
      } finally {
        rmSync(probe, { force: true });
      }
      return true;
    } catch {
      return false;
    }
  }

  #reopen(): void {
    this.#db.close();
    try {
      this.#db = this.#openOrStandIn();
    } catch (error) {
      // Someone has taken the log meanwhile. This station is on the air, and stays there.
      this.#failure = error;
      this.#isStale = true;
      this.#db = openInMemory(this.#options.dataDir);
    }
    if (this.isOnDisk) this.emit('opened', this.#db);
  }

  #openOrStandIn(): LogDatabase {
    try {
      const db = this.#open();
      this.#failure = null;
      this.#isStale = false;
      return db;
    } catch (error) {
      if (error instanceof LogRefusal) throw error;
      this.#failure = rootOf(error);
      this.#isStale = true;
      return this.#standIn();
    }
  }

  #open(): LogDatabase {
    const { dataDir } = this.#options;
    this.#lock ??= lockDataFolder(dataDir);
    if (!this.#salvage) this.#inspect();
    this.#setAside();
    let db: LogDatabase | null = null;
    try {
      db = openForWriting(dataDir);
      this.#carryInto(db);
      this.#salvage = null;
      return db;
    } catch (error) {
      db?.close();
      if (!isDamage(error) || this.#salvage) throw error;
      this.#abandon(null, error);
      return this.#open();
    }
  }

  /** Looks for damage, and for a newer release, before anything is written. */
  #inspect(): void {
    const { dataDir } = this.#options;
    if (!existsSync(this.#path)) return;
    let db: LogDatabase | null = null;
    try {
      const bytes = sizeOf(this.#path);
      const hadEntries = () => sizeOf(`${this.#path}-wal`) > 0 || readHeadFile(dataDir).length > 0;
      if (bytes === 0 && hadEntries()) throw new LogDamage('the file is empty');
      db = openForLooking(dataDir);
      const finding = bytes > CHECKED_BYTES ? 'ok' : db.pragma('quick_check(1)', { simple: true });
      if (finding !== 'ok') throw new LogDamage(String(finding).split('\n').at(-1));
    } catch (error) {
      if (error instanceof LogRefusal) throw error;
      if (isDamage(error)) this.#abandon(db, error);
    } finally {
      db?.close();
    }
  }

  #abandon(db: LogDatabase | null, error: unknown): void {
    const { dataDir, now } = this.#options;
    this.#salvage = salvage(db, dataDir, causeOf(rootOf(error)), now());
    try {
      // Before it is closed, where the system allows that: closing it in place would write to it.
      if (this.#lock) this.#setAside();
    } catch {
      // It is tried again before a new log is opened.
    }
  }

  #setAside(): void {
    if (!this.#salvage || this.#salvage.isSetAside) return;
    setAside(this.#options.dataDir, this.#salvage.folder);
    this.#salvage.isSetAside = true;
  }

  #carryInto(db: LogDatabase): void {
    const { now, practice } = this.#options;
    const at = new Date(now()).toISOString();
    if (this.#salvage) storeBatches(db, [{ at, writes: this.#salvage.writes }], practice);
  }

  /** As much of the log as can be had without writing to the disk. */
  #standIn(): LogDatabase {
    const { dataDir } = this.#options;
    const ways = [
      () => openForLooking(dataDir),
      () => openInMemory(dataDir, readImage(this.#path)),
    ];
    for (const open of this.#salvage ? [] : ways) {
      try {
        const db = open();
        if (db.pragma('user_version', { simple: true }) === FORMAT_VERSION) return db;
        db.close();
      } catch (error) {
        if (error instanceof LogRefusal) throw error;
      }
    }
    const db = openInMemory(dataDir);
    this.#carryInto(db);
    return db;
  }
}
