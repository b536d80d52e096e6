// The SNMP agent. It reads strangers' datagrams, so it has a thread of its own, away from the air.
import { once } from 'node:events';
import { extname } from 'node:path';
import { Worker } from 'node:worker_threads';
import { onChanges } from '../changes.ts';
import type { Job } from '../service.ts';
import type { MonitoringSettings } from '../settings.ts';
import { countGaps, type Status } from '../status.ts';
import type { MonitoringContext } from './context.ts';

const THREAD = new URL(`./agent-thread${extname(import.meta.filename)}`, import.meta.url);
const REFRESH_MS = 10_000;

export interface AgentFacts extends Status {
  readonly atRisk: number;
  readonly missed: number;
  readonly entries: number;
  readonly behind: number;
}

export interface AgentData {
  readonly settings: NonNullable<MonitoringSettings['snmp']>;
  readonly facts: AgentFacts;
}

function factsOf(context: MonitoringContext): AgentFacts {
  const status = context.status();
  return {
    ...status,
    atRisk: countGaps(status, 'at-risk'),
    missed: countGaps(status, 'missed'),
    entries: context.parts.reader.head().seq,
    behind: Math.max(0, ...context.channels().map(({ behind }) => behind)),
  };
}

export function agentJob(settings: AgentData['settings'], context: MonitoringContext): Job {
  return {
    name: 'SNMP agent',
    settings,
    meaning: 'A monitoring system cannot read the station. Check monitoring.snmp.',
    async run(signal, ready) {
      const worker = new Worker(THREAD, {
        workerData: { settings, facts: factsOf(context) } satisfies AgentData,
        resourceLimits: { maxOldGenerationSizeMb: 64 },
      });
      const ended = new AbortController();
      worker.once('message', ready).on('error', () => {});
      onChanges(context.parts, REFRESH_MS, ended.signal, () =>
        worker.postMessage(factsOf(context)),
      );
      try {
        await once(worker, 'exit', { signal });
      } finally {
        ended.abort();
        await worker.terminate();
      }
    },
  };
}
