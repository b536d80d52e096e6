// Tells systemd that the engine is alive, so that one which hangs is restarted. The notices are
// those of sd_notify(3). Node has no datagram socket for them, so `systemd-notify` carries each.
import { execFile } from 'node:child_process';
import { collapse } from '../../text/words.ts';
import type { Station } from '../station.ts';

const NOTICES_A_PERIOD = 4;
const NOTIFY_MS = 10_000;
/** More than the longest activation takes, with two minutes in each of eight languages. */
const STUCK_MS = 20 * 60_000;

export interface Watchdog {
  /** The station is up. It is looked up each time, since a practice one makes way for another. */
  watch(station: () => Station): void;
  stopping(): void;
}

/** Call before any other program is started: none of them may speak for the engine. */
export function startWatchdog(): Watchdog {
  const { NOTIFY_SOCKET, WATCHDOG_USEC, WATCHDOG_PID } = process.env;
  for (const name of ['NOTIFY_SOCKET', 'WATCHDOG_USEC', 'WATCHDOG_PID']) delete process.env[name];
  if (!NOTIFY_SOCKET) return { watch() {}, stopping() {} };
  // On an older Node, the process that systemd started is the launcher.
  const isOurs = !WATCHDOG_PID || [process.pid, process.ppid].includes(Number(WATCHDOG_PID));
  const periodMs = isOurs ? Number(WATCHDOG_USEC) / 1000 : 0;
  let tell = (_failure: string | null) => {};
  let airing: { startedAt: number; seenAt: number } | null = null;

  function notify(notice: string): void {
    const options = { env: { ...process.env, NOTIFY_SOCKET }, timeout: NOTIFY_MS };
    execFile('systemd-notify', [notice], options, (error) =>
      tell(error && collapse(error.message)),
    );
  }

  /** The engine answers, but one activation has kept all others off the air for too long. */
  function isStuck({ runner }: Station): boolean {
    const { onAir } = runner.state.air;
    if (!onAir || onAir.endec || onAir.item.alert.audio.unlimited) return false;
    if (airing?.startedAt !== onAir.startedAt)
      airing = { startedAt: onAir.startedAt, seenAt: performance.now() };
    return performance.now() - airing.seenAt > STUCK_MS;
  }

  return {
    watch(station) {
      tell = (failure) =>
        station().health.reportTrouble(
          'Watchdog',
          failure
            ? {
                state: 'warning',
                message: `systemd cannot be told that Tocsin is alive (${failure}), and may restart it. Check that systemd-notify is installed.`,
              }
            : { state: 'ok', message: 'systemd hears from Tocsin again.' },
        );
      notify('READY=1');
      if (!(periodMs > 0)) return;
      // On the main thread, on purpose: it stops when the engine does.
      const pulse = () => isStuck(station()) || notify('WATCHDOG=1');
      setInterval(pulse, periodMs / NOTICES_A_PERIOD).unref();
    },
    stopping() {
      tell = () => {};
      notify('STOPPING=1');
    },
  };
}
