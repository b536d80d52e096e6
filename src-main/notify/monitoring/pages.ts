import type { MonitoringContext } from './context.ts';
import type { Metrics, Page } from './metrics.ts';

export const MONITORING_PATHS = ['/healthz', '/metrics'] as const;

export class MonitoringPages {
  readonly #context: MonitoringContext;
  #metrics: Promise<Metrics> | undefined;

  constructor(context: MonitoringContext) {
    this.#context = context;
  }

  async get(path: (typeof MONITORING_PATHS)[number]): Promise<Page> {
    if (path === '/healthz') return this.#health();
    this.#metrics ??= import('./metrics.ts').then(({ Metrics }) => new Metrics(this.#context));
    return (await this.#metrics).page();
  }

  #health(): Page {
    const { health, station, practice, parts } = this.#context.status();
    const states = parts.map(({ group, name, state }) => ({ group, name, state }));
    return {
      status: health === 'fault' ? 503 : 200,
      type: 'application/json; charset=utf-8',
      body: JSON.stringify({ status: health, station, practice, parts: states }),
    };
  }
}
