import type { LogReader } from './reader.ts';
import type { LogWriter } from './writer.ts';

/** What a part that keeps something in the log is given. */
export interface LogParts {
  readonly reader: LogReader;
  readonly writer: LogWriter;
  readonly now: () => number;
}
