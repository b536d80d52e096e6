import type { DriverContext, StationState } from '../contract.ts';
import { StateSync } from '../kit/state-sync.ts';
import { Breaks, type Status } from './breaks.ts';
import { type Messages, messagesFor } from './messages.ts';

const IDLE_STATUS: Status = { phase: 'idle' };

/** Tells automation of each change, in the engineer's own messages. */
export class ChangeSender {
  readonly breaks: Breaks;
  readonly #sync: StateSync<Status>;
  #told = IDLE_STATUS;
  #isStopped = false;

  constructor(
    settings: Messages & { readonly urgentWaitMinutes: number },
    context: DriverContext,
    send: (messages: readonly string[]) => Promise<boolean>,
  ) {
    this.breaks = new Breaks(context, settings);
    this.#sync = new StateSync<Status>(IDLE_STATUS, async (_known, status) => {
      const isSent = await send(messagesFor(settings, this.#told, status, context.now()));
      if (isSent) this.#told = status;
      return isSent;
    });
  }

  apply(state: StationState): void {
    if (this.#isStopped) return;
    this.breaks.apply(state);
    this.#sync.want(this.breaks.status);
  }

  /** Automation that comes back is told again how things stand. */
  setAlive(isAlive: boolean): void {
    this.breaks.setAlive(isAlive);
    if (isAlive) this.#sync.forget();
  }

  /** Leaves the programme running. */
  async stop(): Promise<void> {
    this.#isStopped = true;
    this.#sync.want(IDLE_STATUS);
    await this.#sync.settled();
  }
}
