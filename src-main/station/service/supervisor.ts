// Keeps a station running on a data folder, for the desktop app or the Windows service: starts
// its engine in a process of its own, and again whenever none is there.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { COMMAND } from '../../system/resources.ts';
import { backoffMs, pause } from '../../system/wait.ts';
import { type RestartedBy, reachStation } from './control.ts';
import { flagsOf, type StationOptions } from './station-options.ts';
import { type StopCause, stopMessage } from './stop-requests.ts';

const FIRST_RETRY_MS = 500;
const MAX_RETRY_MS = 10_000;
const MAX_ERROR_LENGTH = 2000;
/** An engine that has not stopped by now is hung. Its next start sends what it owes. */
export const STOP_MS = 25_000;

export interface SupervisorOptions {
  readonly keeper: RestartedBy;
  readonly station: StationOptions;
  onAddress(address: string): void;
  /** It would not start, and says why. It is tried again. */
  onFailure(message: string): void;
}

interface Engine {
  /** Null for a station that somebody else runs, which is only watched. */
  readonly pid: number | null;
  end(cause: StopCause): void;
}

export class Supervisor {
  readonly #options: SupervisorOptions;
  readonly #stopped = new AbortController();
  readonly #running: Promise<void>;
  #engine: Engine | null = null;

  constructor(options: SupervisorOptions) {
    this.#options = options;
    this.#running = this.#run();
  }

  /** The process that `stop` would end. */
  get pid(): number | null {
    return this.#engine?.pid ?? null;
  }

  /** Somebody else runs the station, so `stop` leaves it running. */
  get isWatching(): boolean {
    return this.#engine?.pid === null;
  }

  /** The request has gone when this returns. Resolves after the end-of-message of what was on air. */
  async stop(cause: StopCause): Promise<void> {
    this.#stopped.abort(cause);
    this.#engine?.end(cause);
    const limit = setTimeout(() => this.pid && process.kill(this.pid, 'SIGKILL'), STOP_MS);
    await this.#running;
    clearTimeout(limit);
  }

  async #run(): Promise<void> {
    const { signal } = this.#stopped;
    let tries = 0;
    while (!signal.aborted) {
      let failure: string | null = null;
      if (!(await this.#adopt()) && !signal.aborted) failure = await this.#launch();
      // Another may have been quicker to take the data folder.
      if (failure === null || (await this.#adopt())) tries = 0;
      else if (!signal.aborted) this.#options.onFailure(failure);
      await pause(backoffMs(++tries, FIRST_RETRY_MS, MAX_RETRY_MS), signal);
    }
  }

  /** Stays with a station that is already running, until it ends. False if there is none. */
  async #adopt(): Promise<boolean> {
    const station = await reachStation(this.#options.station.data);
    if (!station) return false;
    const isOurs = station.keptBy === this.#options.keeper;
    this.#engine = isOurs
      ? { pid: station.pid, end: (cause) => station.send(stopMessage(cause)) }
      : { pid: null, end: station.leave };
    const { aborted, reason } = this.#stopped.signal;
    if (aborted) this.#engine.end(reason);
    else this.#options.onAddress(station.address);
    await station.ended;
    this.#engine = null;
    return true;
  }

  /** Resolves when it has ended: to null, or to why it never came as far as its console. */
  async #launch(): Promise<string | null> {
    const { keeper, station, onAddress } = this.#options;
    const child = fork(COMMAND, ['serve', '--headless', ...flagsOf(station)], {
      env: { ...process.env, ELECTRON_RUN_AS_NODE: '1', TOCSIN_KEPT_BY: keeper },
      execArgv: [],
      // So that it outlives a crash of this process on Windows too.
      detached: true,
      silent: true,
    });
    this.#engine = {
      pid: child.pid ?? null,
      end: (cause) => child.connected && child.send(stopMessage(cause), () => {}),
    };
    let errors = '';
    let hasStarted = false;
    child.stderr?.on('data', (text) => (errors = `${errors}${text}`.slice(-MAX_ERROR_LENGTH)));
    if (child.stdout) {
      createInterface(child.stdout).on('line', (line) => {
        const address = /^Console: (\S+)$/.exec(line)?.[1];
        if (!address) return;
        hasStarted = true;
        if (!this.#stopped.signal.aborted) onAddress(address);
      });
    }
    await once(child, 'close').catch((error: Error) => (errors += error.message));
    this.#engine = null;
    return hasStarted ? null : errors.trim();
  }
}
