// Tells a silent line from a card that has gone: the audio library gives zeros for both. Its
// reading thread ends when a USB card is pulled out, and spins when a sound server dies.
import { readdirSync, readFileSync } from 'node:fs';
import { attempt } from '../../system/attempt.ts';

const READING_THREAD = /^Name:\s+cpal_alsa_in$/m;
/** A thread that reads at each block has done so this often within a second. */
const MIN_READS = 10;

function procFile(path: string): string {
  return attempt(() => readFileSync(path, 'latin1')) ?? '';
}

function threadsOf(pid: number | undefined): string[] {
  const folder = `/proc/${pid}/task`;
  return attempt(() => readdirSync(folder).map((thread) => `${folder}/${thread}`)) ?? [];
}

/**
 * A count that changes at each block from the card, however busy the machine is. Null if the
 * process has no reading thread, or the system does not say.
 */
export function cardActivity(pid: number | undefined): number | null {
  const thread = threadsOf(pid).find((each) => READING_THREAD.test(procFile(`${each}/status`)));
  if (!thread) return null;
  const count = (file: string, field: RegExp) =>
    Number(field.exec(procFile(`${thread}/${file}`))?.[1] ?? 0);
  // A sound server announces each block through a pipe. Hardware is only waited for, which is the
  // weaker sign: a thread that spins waits too, for the allocator's lock.
  const reads = count('io', /^syscr:\s+(\d+)/m);
  return reads >= MIN_READS ? reads : count('status', /^voluntary_ctxt_switches:\s+(\d+)/m);
}
