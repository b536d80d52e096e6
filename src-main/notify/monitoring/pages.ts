import type { MonitoringContext } from './context.ts';
import type { Metrics, Page } from './metrics.ts';

export const MONITORING_PATHS = ['/healthz', '/metrics'] as const;

export class MonitoringPages {
  readonly #watched: MonitoringContext;
  #metrics: Promise<Metrics> | undefined;

  constructor(watched: MonitoringContext) {
    this.#watched = watched;
  }

  async get(path: (typeof MONITORING_PATHS)[number]): Promise<Page> {
    if (path === '/healthz') return this.#health();
    this.#metrics ??= import('./metrics.ts').then(({ Metrics }) => new Metrics(this.#watched));
    return (await this.#metrics).page();
  }

  #health(): Page {
    const { health, station, practice, parts } = this.#watched.status();
    const states = parts.map(({ group, name, state }) => ({ group, name, state }));
    return {
      status: health === 'fault' ? 503 : 200,
      type: 'application/json; charset=utf-8',
      body: JSON.stringify({ status: health, station, practice, parts: states }),
    };
  }
}
