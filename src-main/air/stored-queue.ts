// The queue in the log: what the last run left, whichever format wrote it, and its threads.
import type { LogReader } from '../log/reader.ts';
import { RESTORED } from '../log/restore.ts';
import type { Write } from '../log/writer.ts';
import { threadNames } from '../queue/facts.ts';
import { type Policy, type QueueState, restoreQueue, type Stored } from '../queue/state.ts';
import { copyName } from '../same/header.ts';
import type { Alert } from '../translate/alert.ts';
import { type Lineage, plainLineage } from '../translate/lineage.ts';
import { type Format1Row, fromFormat1, isFormat1 } from './stored-queue-format-1.ts';

export interface StoredQueue {
  readonly state: QueueState;
  readonly fromBackup: boolean;
  /** What brings the stored rows up to date. It goes in with the first event. */
  readonly writes: readonly Write[];
}

export function readQueue(reader: LogReader, practice: boolean, policy: Policy): StoredQueue {
  const owner = queueOwner(practice);
  const write = (key: string, value: Stored | null): Write => ({
    type: 'state',
    owner,
    key,
    value,
  });
  const rows = reader.state<Stored | Format1Row>(owner);
  const fromBackup = rows.delete(RESTORED.key);
  const old = [...rows].filter((row): row is [string, Format1Row] => isFormat1(row[1]));
  const current = [...rows.values()].filter((row): row is Stored => !isFormat1(row));
  const upgraded = fromFormat1(
    old.map(([, row]) => row),
    policy,
    (key, near) => reader.versionsWithKey(key, near, practice),
    current.find((row) => row.type === 'air')?.air.handed,
  );
  return {
    state: restoreQueue(policy, [...current, ...upgraded]),
    fromBackup,
    writes: [
      ...upgraded.flatMap((row) =>
        row.type === 'message' && row.message.id > 0
          ? linksWrite(row.message.id, row.message.alert, row.message.lineage)
          : [],
      ),
      ...(fromBackup ? [write(RESTORED.key, null)] : []),
      ...old.map(([key]) => write(key, null)),
      ...upgraded.map((row) =>
        write(row.type === 'air' ? 'air' : `message ${row.message.id}`, row),
      ),
    ],
  };
}

/** What ties a message to its thread in the log. Headers and VTEC numbers come round each year. */
export function linksWrite(message: number, alert: Alert | null, given: Lineage | null): Write {
  const lineage = given ?? (alert && plainLineage(alert));
  if (!lineage) return { type: 'links', message, names: [] };
  const year = new Date(lineage.sentAt).getUTCFullYear();
  const yearly = [...lineage.vtec, ...(alert?.header ? [copyName(alert.header)] : [])];
  const named = threadNames({ ...lineage, vtec: [] });
  return { type: 'links', message, names: [...named, ...yearly.map((name) => `${year} ${name}`)] };
}

/** A practice station has a queue of its own, so that no practice alert can reach real air. */
export function queueOwner(practice: boolean): string {
  return practice ? 'practice queue' : 'queue';
}
