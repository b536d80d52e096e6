// Reads the queue that the last run left in the log, whichever format wrote it.
import type { LogReader } from '../log/reader.ts';
import { RESTORED } from '../log/restore.ts';
import type { Write } from '../log/writer.ts';
import { type Format1Row, fromFormat1, isFormat1 } from './format-1.ts';
import { type Policy, type QueueState, restoreQueue, type Stored } from './queue/state.ts';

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
      ...(fromBackup ? [write(RESTORED.key, null)] : []),
      ...old.map(([key]) => write(key, null)),
      ...upgraded.map((row) =>
        write(row.type === 'air' ? 'air' : `message ${row.message.id}`, row),
      ),
    ],
  };
}

/** A practice station has a queue of its own, so that no practice alert can reach real air. */
export function queueOwner(practice: boolean): string {
  return practice ? 'practice queue' : 'queue';
}
