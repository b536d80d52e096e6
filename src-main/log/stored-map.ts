// One owner's state rows, held in memory and written through to the log's database.
import type { Write } from './batch.ts';
import type { EntryFields } from './entry.ts';
import type { LogParts } from './parts.ts';
import type { LogWriter } from './writer.ts';

export class StoredMap<Value> extends Map<string, Value> {
  readonly #owner: string;
  readonly #writer: LogWriter;

  constructor(owner: string, { reader, writer }: Omit<LogParts, 'now'>) {
    super(reader.state<Value>(owner));
    this.#owner = owner;
    this.#writer = writer;
  }

  /** Null deletes the row. The entry goes into the log in the same transaction. */
  store(key: string, value: Value | null, entry?: EntryFields): void {
    if (value === null) this.delete(key);
    else this.set(key, value);
    const row: Write = { type: 'state', owner: this.#owner, key, value };
    this.#writer.write(entry ? [row, { type: 'entry', entry }] : [row]);
  }
}
