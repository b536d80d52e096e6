// Puts a process that holds a sound card ahead of the machine's other work.
import { writeFileSync } from 'node:fs';
import { constants, setPriority } from 'node:os';

/**
 * Linux may share the processors between sessions first, and heed a priority only inside each
 * (sched(7), "The autogroup feature"). So there the process is started in a session of its own.
 */
export const HAS_OWN_SESSION = process.platform === 'linux';

/** Called by the process itself. */
export function raisePriority(): void {
  const { PRIORITY_HIGH } = constants.priority;
  try {
    setPriority(PRIORITY_HIGH);
    if (HAS_OWN_SESSION) writeFileSync('/proc/self/autogroup', String(PRIORITY_HIGH));
  } catch {
    // Only a privileged user may, and it works without.
  }
}
