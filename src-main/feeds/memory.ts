import type { LogReader } from '../log/reader.ts';
import type { LogWriter, Write } from '../log/writer.ts';
import type { Mark, SourceMemory } from './source.ts';

/** What a source has seen, held in memory and in the log's database. */
export class StoredMemory implements SourceMemory {
  readonly #owner: string;
  readonly #values: Map<string, string>;
  readonly #writer: LogWriter;

  constructor(sourceKey: string, reader: LogReader, writer: LogWriter) {
    this.#owner = `source ${sourceKey}`;
    this.#values = reader.state<string>(this.#owner);
    this.#writer = writer;
  }

  get(key: string): string | undefined {
    return this.#values.get(key);
  }

  keys(): string[] {
    return [...this.#values.keys()];
  }

  /** Takes the mark, and leaves storing it to the caller's transaction. */
  stage({ key, value }: Mark): Write {
    this.#values.set(key, value);
    return { type: 'state', owner: this.#owner, key, value };
  }

  set(key: string, value: string): void {
    this.#writer.write([this.stage({ key, value })]);
  }

  forget(keys: readonly string[]): void {
    const known = keys.filter((key) => this.#values.delete(key));
    this.#writer.write(
      known.map((key) => ({ type: 'state', owner: this.#owner, key, value: null })),
    );
  }
}
