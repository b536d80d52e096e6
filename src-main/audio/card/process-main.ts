// What the player and the capturer both do, as processes that hold a sound card.
import { writeFileSync } from 'node:fs';
import { constants, setPriority } from 'node:os';
import { endWithEngine } from '../../system/signals.ts';
import type { Direction } from '../../system/sound-cards.ts';
import { causeOf } from '../../text/words.ts';
import type { CaptureReport } from './capture-protocol.ts';
import type { ProcessReport } from './card-process.ts';
import { libraryDevices } from './device-names.ts';
import type { Report } from './player-protocol.ts';

/**
 * Ahead of the machine's other work. The process has a session of its own: Linux may share the
 * processors between sessions first, and heed a priority only inside each (sched(7), "autogroup").
 */
function raisePriority(): void {
  const { PRIORITY_HIGH } = constants.priority;
  try {
    setPriority(PRIORITY_HIGH);
    writeFileSync('/proc/self/autogroup', String(PRIORITY_HIGH));
  } catch {
    // Only a privileged user may, only Linux has the file, and it works without.
  }
}

export function report(message: Report | CaptureReport | ProcessReport): void {
  process.send?.(message, () => {});
}

/** Obeys the command line: `open` with its arguments, or `list`. */
export async function runCardProcess(
  direction: Direction,
  open: (...args: string[]) => Promise<void>,
): Promise<void> {
  endWithEngine();
  raisePriority();
  try {
    const [command, ...args] = process.argv.slice(2);
    if (command === 'open') return await open(...args);
    report({ type: 'labels', labels: (await libraryDevices(direction)).map(({ label }) => label) });
  } catch (error) {
    report({ type: 'fault', cause: causeOf(error) });
  }
}
