import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { readSnapshot, snapshotPaths } from '../../capture/snapshot.ts';
import { reachStation } from '../service/control.ts';

const ANSWER_MS = 10_000;

/** Has the running station write its snapshot now. False if it cannot be asked, or does not. */
export async function askForSnapshot(dataDir: string): Promise<boolean> {
  const station = await reachStation(dataDir);
  if (!station) return false;
  const request = randomUUID();
  station.send(`snapshot ${request}`);
  try {
    for (const end = performance.now() + ANSWER_MS; performance.now() < end; await sleep(250)) {
      if ((await readSnapshot(snapshotPaths(dataDir).latest))?.request === request) return true;
    }
    return false;
  } finally {
    station.leave();
  }
}
