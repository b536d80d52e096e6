// A running station's hold on its log.
import type { HealthBoard } from '../health/board.ts';
import { LogError } from './database.ts';
import { HeadFile } from './head-file.ts';
import { LogReader } from './reader.ts';
import { listSetAside } from './salvage.ts';
import { LogStore, type StoreOptions } from './store.ts';
import { keepUptime } from './uptime.ts';
import { LogWriter } from './writer.ts';

const LOOK_MS = 60_000;

/** The fault outlives a restart, since nobody may have seen it yet. */
function tellOfDamage(dataDir: string, health: HealthBoard): void {
  const folders = listSetAside(dataDir);
  const message =
    `The log was damaged, and a new one was begun. That stops no alert. The old one is in ${folders.join(' and ')}. ` +
    'Check the disk and the users, then move that folder somewhere safe, with the backups.';
  health.reportTrouble(
    'Damaged log',
    folders.length > 0
      ? { state: 'fault', message }
      : { state: 'ok', message: 'It has been moved out of the data folder.' },
  );
}

export function openStationLog(options: StoreOptions, health: HealthBoard) {
  const { dataDir, practice, now } = options;
  const store = new LogStore(options);
  const reader = new LogReader(store, dataDir);
  if (practice && reader.hasRealHistory()) {
    store.close();
    throw new LogError(
      `${dataDir} holds a real station's log, but its settings are missing. Put station.json ` +
        'back, name it with --config, or give a practice station its own --data folder.',
    );
  }
  const newHeadFile = () => store.read((db) => (store.isOnDisk ? new HeadFile(db, dataDir) : null));
  let headFile = newHeadFile();
  const writer = new LogWriter(store, { now, practice, report: health.reporter('system', 'Log') });
  const uptime = keepUptime({ reader, writer, now, practice });
  health.on('entry', (entry) => writer.append(entry));
  writer.on('written', () => headFile?.follow());

  const look = setInterval(() => tellOfDamage(dataDir, health), LOOK_MS).unref();
  tellOfDamage(dataDir, health);
  store.on('opened', () => {
    headFile = newHeadFile();
    // Not from inside the write that met the damage.
    queueMicrotask(() => tellOfDamage(dataDir, health));
  });
  return {
    reader,
    writer,
    /** Where the log differs from the head that the last run noted. */
    alteration: headFile?.finding ?? null,
    lastRun: uptime.lastRun,
    close() {
      uptime.stop();
      clearInterval(look);
      for (const emitter of [health, writer, store]) emitter.removeAllListeners();
      headFile?.flush();
      const unwritten = writer.close();
      if (unwritten.length === 0) return;
      // A service manager keeps what is printed, often on another disk.
      console.error('The log could not be written. These entries are not in it:');
      for (const entry of unwritten) console.error(JSON.stringify(entry));
    },
  };
}
