// What every part that feeds the queue, or follows it, is given besides its own settings.
import type { HealthBoard } from '../health/board.ts';
import type { LogParts } from '../log/parts.ts';
import type { RuleContext } from '../translate/finding.ts';
import type { AirRunner } from './runner.ts';

export interface AirParts extends LogParts {
  readonly runner: AirRunner;
  readonly health: HealthBoard;
  /** Told when a new message says that it was sent, before it is judged. */
  readonly heedTime?: ((sentAt: number) => void) | undefined;
  ruleContext(): RuleContext;
}
