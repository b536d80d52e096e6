// Writes the log. A disk that fails never stops air: batches wait in memory and are tried again.
import { EventEmitter } from 'node:events';
import type { ReportHealth } from '../health/report.ts';
import { causeOf } from '../text/words.ts';
import { type Batch, storeBatches, type Write } from './batch.ts';
import { accessTo, type LogAccess, type LogDatabase } from './database.ts';
import type { EntryFields } from './entry.ts';

export type { Write } from './batch.ts';

export interface WriterOptions {
  readonly now: () => number;
  readonly practice: boolean;
  readonly report: ReportHealth;
}

const RETRY_MS = 5000;
/** A backlog goes in this many batches at a time, so that neither a try nor a failure holds up air. */
const BATCHES_A_TURN = 100;
/** Past this, messages wait without their original bytes: running out of memory would lose all. */
const MAX_WAITING_BYTES = 256 * 2 ** 20;

export class LogWriter extends EventEmitter<{ written: [] }> {
  readonly #log: LogAccess;
  readonly #options: WriterOptions;
  readonly #unwritten: Batch[] = [];
  readonly #droppedOriginals = new Set<string | undefined>();
  #waitingBytes = 0;
  #retry: NodeJS.Timeout | null = null;

  constructor(log: LogDatabase | LogAccess, options: WriterOptions) {
    super();
    this.#log = accessTo(log);
    this.#options = options;
  }

  /** False if the batch is not on the disk yet. */
  write(writes: readonly Write[]): boolean {
    if (writes.length === 0) return true;
    const at = new Date(this.#options.now()).toISOString();
    this.#unwritten.push({ at, writes: this.#retry ? this.#lightened(writes) : writes });
    return this.#retry === null && this.#flush();
  }

  append(entry: EntryFields): void {
    this.write([{ type: 'entry', entry }]);
  }

  /** Gives the entries that the disk never took. */
  close(): (EntryFields & { at: string })[] {
    if (this.#unwritten.length > 0) this.#flush(Infinity);
    if (this.#retry) clearTimeout(this.#retry);
    this.#log.close();
    return this.#unwritten.flatMap(({ at, writes }) =>
      writes.flatMap((write) => (write.type === 'entry' ? [{ at, ...write.entry }] : [])),
    );
  }

  #lightened(writes: readonly Write[]): Write[] {
    return writes.flatMap((write): Write[] => {
      if (write.type === 'entry' && this.#droppedOriginals.has(write.entry.original))
        return [{ type: 'entry', entry: { ...write.entry, original: undefined } }];
      if (write.type !== 'original') return [write];
      this.#waitingBytes += write.bytes.length;
      if (this.#waitingBytes <= MAX_WAITING_BYTES) return [write];
      this.#droppedOriginals.add(write.sha256);
      return [];
    });
  }

  #flushAfter(ms: number): void {
    this.#retry = setTimeout(() => this.#flush(), ms).unref();
  }

  #flush(most = BATCHES_A_TURN): boolean {
    const { practice, report } = this.#options;
    if (this.#retry) clearTimeout(this.#retry);
    const batches = this.#unwritten.slice(0, most);
    this.#retry = null;
    try {
      this.#log.write((db) => storeBatches(db, batches, practice));
    } catch (error) {
      this.#flushAfter(RETRY_MS);
      const message =
        `The log cannot be written (${causeOf(error)}). That stops no alert, and the entries wait ` +
        'in memory. Free some disk space or make the disk writable, and do not restart Tocsin ' +
        'until this clears.';
      report({ state: 'fault', message });
      return false;
    }
    this.#unwritten.splice(0, batches.length);
    if (this.#unwritten.length > 0) {
      this.#flushAfter(0);
    } else {
      this.#waitingBytes = 0;
      this.#droppedOriginals.clear();
      report({ state: 'ok', message: 'The log is being written.' });
    }
    this.emit('written');
    return true;
  }
}
