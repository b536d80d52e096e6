// How every part of the station is. Trouble, and recovery from it, goes into the log.
import { EventEmitter } from 'node:events';
import type { HealthReport, HealthState, PartHealth, ReportHealth } from './report.ts';

/** What the log is to be told. */
interface HealthEntry {
  readonly kind: 'fault' | 'recovered';
  readonly source: string;
  readonly result?: HealthState;
  readonly reason: string;
}

function isTrouble(state: HealthState | undefined): boolean {
  return state === 'warning' || state === 'fault';
}

export class HealthBoard extends EventEmitter<{ change: []; entry: [HealthEntry] }> {
  readonly #parts = new Map<string, PartHealth>();
  /** The state last logged, so that a part which keeps retrying is logged once. */
  readonly #logged = new Map<string, HealthState>();
  readonly #now: () => number;

  constructor(now: () => number) {
    super();
    this.#now = now;
  }

  get parts(): PartHealth[] {
    return [...this.#parts.values()];
  }

  reporter(group: PartHealth['group'], name: string): ReportHealth {
    const key = `${group} ${name}`;
    return ({ state, message }) => {
      const before = this.#parts.get(key);
      if (before?.state === state && before.message === message) return;
      const since = before?.state === state ? before.since : this.#now();
      this.#parts.set(key, { group, name, state, message, since });
      this.emit('change');

      const logged = this.#logged.get(key);
      if (state === 'starting' || state === logged) return;
      this.#logged.set(key, state);
      if (isTrouble(state)) {
        this.emit('entry', { kind: 'fault', source: name, result: state, reason: message });
      } else if (isTrouble(logged)) {
        this.emit('entry', { kind: 'recovered', source: name, reason: message });
      }
    };
  }

  /** For a check that is on the board only while it finds something. Its recovery is logged. */
  reportTrouble(name: string, report: HealthReport): void {
    if (!isTrouble(report.state) && !this.#parts.has(`system ${name}`)) return;
    this.reporter('system', name)(report);
    if (!isTrouble(report.state)) this.remove('system', name);
  }

  removeGroup(group: PartHealth['group']): void {
    for (const part of this.parts) if (part.group === group) this.remove(group, part.name);
  }

  remove(group: PartHealth['group'], name: string): void {
    this.#logged.delete(`${group} ${name}`);
    if (this.#parts.delete(`${group} ${name}`)) this.emit('change');
  }
}
