import { spawnSync } from 'node:child_process';
import { setPriority } from 'node:os';

/** For a process that carries audio in real time, which the other tests must not starve. */
export function hurried(child) {
  try {
    setPriority(child.pid, -12);
  } catch {
    // Only a privileged user may.
  }
  return child;
}

/** For a process that stands in for hardware, which no load on the machine would hold up. */
export function asHardware(child) {
  spawnSync('chrt', ['--all-tasks', '--rr', '--pid', '5', String(child.pid)]);
  return hurried(child);
}
