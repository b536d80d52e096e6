// What every part that feeds the queue, or follows it, is given besides its own settings.
import type { HealthBoard } from '../health/board.ts';
import type { LogReader } from '../log/reader.ts';
import type { LogWriter } from '../log/writer.ts';
import type { RuleContext } from '../translate/finding.ts';
import type { AirRunner } from './runner.ts';

export interface AirParts {
  readonly runner: AirRunner;
  readonly reader: LogReader;
  readonly writer: LogWriter;
  readonly health: HealthBoard;
  readonly now: () => number;
  /** Told when a new message says that it was sent, before it is judged. */
  readonly heedTime?: ((sentAt: number) => void) | undefined;
  ruleContext(): RuleContext;
}
