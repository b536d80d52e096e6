import type { MonitoringContext } from './context.ts';
import type { Metrics, Page } from './metrics.ts';

export const MONITORING_PATHS = ['/healthz', '/readyz', '/metrics'] as const;

export class MonitoringPages {
  readonly #context: MonitoringContext;
  #metrics: Promise<Metrics> | undefined;

  constructor(context: MonitoringContext) {
    this.#context = context;
  }

  async get(path: (typeof MONITORING_PATHS)[number]): Promise<Page> {
    if (path !== '/metrics') return this.#health(path);
    this.#metrics ??= import('./metrics.ts').then(({ Metrics }) => new Metrics(this.#context));
    return (await this.#metrics).page();
  }

  /** The two differ only in their status: one is for the parts, and the other for air. */
  #health(path: '/healthz' | '/readyz'): Page {
    const { health, station, practice, parts, readiness } = this.#context.status();
    const states = parts.map(({ group, name, state }) => ({ group, name, state }));
    return {
      status: (path === '/readyz' ? readiness.state : health) === 'fault' ? 503 : 200,
      type: 'application/json; charset=utf-8',
      body: JSON.stringify({ status: health, station, practice, parts: states, readiness }),
    };
  }
}
