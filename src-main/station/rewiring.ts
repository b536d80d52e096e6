// Brings new settings into a running air chain, without cutting short what airs or is coming in.
import { setTimeout as sleep } from 'node:timers/promises';
import { isAirBusy } from '../queue/state.ts';
import { causeOf } from '../text/words.ts';
import type { Air, AirChain } from './air-chain.ts';
import type { Configuration } from './settings/load.ts';

const LOOK_MS = 100;

export class Rewiring {
  readonly #air: Air;
  readonly #configuration: () => Configuration;
  #done = Promise.resolve(true);
  #isOutputOut = false;
  #isStopping = false;

  /** From now on the queue is told whether it has an output. */
  constructor(air: Air, configuration: () => Configuration) {
    this.#air = air;
    this.#configuration = configuration;
    // A fault can be reported from inside the runner's own turn.
    air.health.on('change', () => queueMicrotask(() => this.#tellReadiness()));
  }

  /** Never rejects: a failure goes on the health board and gives false, and `onApplied` is not called. */
  apply(chain: AirChain, onApplied: () => void): Promise<boolean> {
    const { health } = chain;
    const report = health.reporter('system', 'Settings');
    this.#done = this.#done
      .then(() => this.#rewire(chain))
      .then(
        () => {
          health.remove('system', 'Settings');
          if (!this.#isStopping) onApplied();
          return true;
        },
        (error) => {
          report({
            state: 'fault',
            message: `They could not all be applied (${causeOf(error)}), so alerts may be missed. Restart Tocsin.`,
          });
          return false;
        },
      );
    return this.#done;
  }

  /** Resolves when no part is half replaced. */
  stop(): Promise<unknown> {
    this.#isStopping = true;
    return this.#done;
  }

  #tellReadiness(): void {
    const { output, runner } = this.#air;
    const ready = output.current.isReady && !this.#isOutputOut;
    if (ready !== runner.state.outputReady) runner.dispatch({ type: 'output', ready });
  }

  /** The sound card and the devices are changed only while the air is clear, and kept clear. */
  async #rewire(chain: AirChain): Promise<void> {
    const { runner, transmitter, output, devices, sources, monitors } = chain;
    const latest = this.#configuration;
    if (output.isStale(latest()) || devices.isStale(latest())) {
      while (isAirBusy(runner.state) && !this.#isStopping) await sleep(LOOK_MS);
      if (this.#isStopping) return;
      this.#isOutputOut = true;
      this.#tellReadiness();
      try {
        transmitter.stopFiller();
        await output.renew(latest());
        await devices.renew(latest());
      } finally {
        this.#isOutputOut = false;
        this.#tellReadiness();
      }
    }
    await sources.renew(latest());
    // A message that is coming in is heard to its end.
    const isReceiving = () => monitors.current.views().some(({ receiving }) => receiving);
    while (monitors.isStale(latest()) && isReceiving() && !this.#isStopping) await sleep(LOOK_MS);
    if (!this.#isStopping) await monitors.renew(latest());
  }
}
