// What the queue's runner needs of the ENDEC that it works beside.
import type { Item } from '../queue/item.ts';
import type { Alert } from '../translate/alert.ts';

export interface EndecPort {
  /** Why no device can take it now; null if one can. */
  refusal(alert: Alert): string | null;
  /** Answered by `endec-sending` or `endec-failed`, never inside the call. */
  hand(item: Item): void;
  abortRefusal(): string | null;
  abort(): void;
}
