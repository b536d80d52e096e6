// Tells a silent line from a card that has gone: the audio library gives zeros for both.
import { readdirSync, readFileSync } from 'node:fs';

const READING_THREAD = /^Name:\s+cpal_alsa_in$/m;

/**
 * How often the process has waited for its card. A working card is waited for at each block,
 * however busy the machine is; one that has gone never is. Zero where the system does not say.
 */
export function cardWaits(pid: number | undefined): number {
  try {
    const status = readdirSync(`/proc/${pid}/task`)
      .map((thread) => readFileSync(`/proc/${pid}/task/${thread}/status`, 'latin1'))
      .find((text) => READING_THREAD.test(text));
    return Number(/^voluntary_ctxt_switches:\s+(\d+)/m.exec(status ?? '')?.[1] ?? 0);
  } catch {
    return 0;
  }
}
