// The station in Prometheus's text format.
import { Counter, Gauge, Registry } from 'prom-client';
import { READINESS_STATES } from '../../health/readiness.ts';
import type { Entry } from '../../log/entry.ts';
import type { LogReader } from '../../log/reader.ts';
import { airingNews } from '../airing-news.ts';
import { countGaps } from '../status.ts';
import { entriesAfter } from '../tail.ts';
import type { MonitoringContext } from './context.ts';

export interface Page {
  readonly status: number;
  readonly type: string;
  readonly body: string;
}

const STATES = ['ok', 'starting', 'warning', 'fault'] as const;

type Sample = readonly [labels: Record<string, string>, value: number];
type Family = readonly [name: string, help: string, samples: number | readonly Sample[]];

function register(registry: Registry, [name, help, given]: Family): void {
  const samples: readonly Sample[] = typeof given === 'number' ? [[{}, given]] : given;
  const labelNames = Object.keys(samples[0]?.[0] ?? {});
  if (samples.length === 0) return;
  const options = { name, help, labelNames, registers: [registry] };
  const metric = name.endsWith('_total') ? new Counter(options) : new Gauge(options);
  for (const [labels, value] of samples) metric.inc(labels, value);
}

/** An airing that ran to its end is counted once, when its proof is known. */
function countedAs(entry: Entry, reader: LogReader): string[] {
  const { kind, proof, result = proof ?? '' } = entry;
  const news = airingNews(entry, reader);
  if (kind === 'air-end' && result === 'aired')
    return proof === 'pending' ? [] : [`air-end ${proof === 'doubtful' ? proof : result}`];
  const settled = news?.wasPending ? [`air-end ${news.hasAired ? 'aired' : 'doubtful'}`] : [];
  return [`${kind} ${result}`, ...settled];
}

export class Metrics {
  readonly #context: MonitoringContext;
  /** By kind and result. Those that are alarmed on are there from the start, for `increase()`. */
  readonly #entries = new Map(
    [
      'received accepted',
      'received rejected',
      'air-end aired',
      'air-end doubtful',
      'air-end failed',
      'expired ',
    ].map((key) => [key, 0]),
  );
  #seq: number;

  constructor(context: MonitoringContext) {
    this.#context = context;
    this.#seq = context.startSeq;
  }

  async page(): Promise<Page> {
    const { parts, stopped } = this.#context;
    for await (const entry of entriesAfter(parts.reader, this.#seq, stopped)) {
      // Another scrape may have counted it meanwhile.
      if (entry.seq <= this.#seq) continue;
      this.#seq = entry.seq;
      for (const key of countedAs(entry, parts.reader))
        this.#entries.set(key, (this.#entries.get(key) ?? 0) + 1);
    }
    stopped.throwIfAborted();
    const registry = new Registry();
    for (const family of this.#families()) register(registry, family);
    return { status: 200, type: registry.contentType, body: await registry.metrics() };
  }

  #families(): Family[] {
    const status = this.#context.status();
    const { station, practice, health, parts, readiness, onAir, waiting } = status;
    const channels = this.#context.channels();
    const byChannel = (key: 'behind' | 'delivered' | 'failures') =>
      channels.map((channel): Sample => [{ channel: channel.name }, channel[key]]);
    const lastAt = (kind: 'received' | 'air-start') =>
      Date.parse(this.#context.parts.reader.lastOfKind(kind)?.at ?? '') / 1000 || 0;
    const partStates = parts.flatMap(({ group, name, state }) =>
      STATES.map((each): Sample => [{ group, name, state: each }, Number(each === state)]),
    );
    const entries = [...this.#entries].map(([key, count]): Sample => {
      const [kind = '', result = ''] = key.split(' ');
      return [{ kind, result }, count];
    });
    const states = READINESS_STATES.map(
      (state): Sample => [{ state }, Number(state === readiness.state)],
    );
    const reasons = readiness.reasons.map(({ code, state }): Sample => [{ code, state }, 1]);
    const { user, system } = process.cpuUsage();
    return [
      ['tocsin_info', 'The station.', [[{ station, practice: String(practice) }, 1]]],
      ['tocsin_ready', '1 if a warning would reach the air.', Number(readiness.state === 'ready')],
      ['tocsin_readiness_state', '1 for the state of readiness.', states],
      ['tocsin_readiness_reasons', 'Reasons why the station is not ready.', reasons],
      ['tocsin_healthy', '1 unless a part has a fault.', Number(health !== 'fault')],
      ['tocsin_part_state', '1 for the state that each part is in.', partStates],
      ['tocsin_on_air', '1 while an activation is on air.', Number(onAir !== null)],
      ['tocsin_alerts_waiting', 'Alerts in the queue.', waiting],
      ['tocsin_tests_at_risk', 'Required tests in danger.', countGaps(status, 'at-risk')],
      ['tocsin_tests_missed', 'Tests missed this week and last.', countGaps(status, 'missed')],
      ['tocsin_last_received_timestamp_seconds', 'When a message last came.', lastAt('received')],
      ['tocsin_last_on_air_timestamp_seconds', 'When air was last taken.', lastAt('air-start')],
      ['tocsin_log_entries_total', 'Entries logged since the start.', entries],
      ['tocsin_outbox_entries', 'Log entries that a channel is behind.', byChannel('behind')],
      ['tocsin_notices_delivered_total', 'Notices delivered.', byChannel('delivered')],
      ['tocsin_notice_failures_total', 'Attempts to deliver that failed.', byChannel('failures')],
      ['process_resident_memory_bytes', 'Resident memory.', process.memoryUsage.rss()],
      ['process_cpu_seconds_total', 'Processor time used.', (user + system) / 1e6],
      ['process_start_time_seconds', 'When it started.', Math.round(performance.timeOrigin / 1000)],
    ];
  }
}
