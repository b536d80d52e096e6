import { existsSync } from 'node:fs';
import { access, constants, statfs } from 'node:fs/promises';
import { dirname } from 'node:path';
import { logPath, openForReading } from '../../log/database.ts';
import { causeOf } from '../../text/words.ts';
import { type Check, type Finding, fault, ok, warning } from './finding.ts';

const GIGABYTE = 1024 ** 3;
/** About ten two-minute recordings. */
const LEAST_GIGABYTES = 0.1;
const COMFORTABLE_GIGABYTES = 2;

function nearestFolder(path: string): string {
  return existsSync(path) || dirname(path) === path ? path : nearestFolder(dirname(path));
}

async function checkRoom(dataDir: string): Promise<Finding> {
  const folder = nearestFolder(dataDir);
  try {
    await access(folder, constants.W_OK);
  } catch (error) {
    const advice = "Give it to Tocsin's user, or choose another with --data.";
    return fault('Disk', `${folder} cannot be written: ${causeOf(error)}. ${advice}`);
  }
  const { bavail, bsize } = await statfs(folder);
  const free = (bavail * bsize) / GIGABYTE;
  const room = `${folder} has ${free.toFixed(1)} GB free.`;
  if (free >= COMFORTABLE_GIGABYTES) return ok('Disk', room);
  const advice =
    'When it is full, nothing is logged. Free some, or lower the budget under archive.';
  return (free < LEAST_GIGABYTES ? fault : warning)('Disk', `${room} ${advice}`);
}

function checkLog(dataDir: string): Finding {
  if (!existsSync(logPath(dataDir))) return ok('Log', 'There is none yet.');
  try {
    const db = openForReading(dataDir);
    try {
      const result = db.pragma('quick_check(1)', { simple: true });
      if (result !== 'ok') throw new Error(`The log is damaged: ${result}.`);
    } finally {
      db.close();
    }
    return ok('Log', 'Its file is sound. "tocsin log --verify" checks its entries.');
  } catch (error) {
    return fault('Log', `${causeOf(error)} If it is damaged, "tocsin restore" puts a backup back.`);
  }
}

export const checkDisk: Check = async ({ dataDir }) => [
  await checkRoom(dataDir),
  checkLog(dataDir),
];
