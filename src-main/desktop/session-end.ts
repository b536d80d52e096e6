// Log-off and shutdown. Electron says nothing of them through `before-quit` on Windows, and a
// question put to the operator would hold them up elsewhere.
import { powerMonitor } from 'electron';
import type { StopCause } from '../station/service/stop-requests.ts';
import { STOP_MS } from '../station/service/supervisor.ts';
import { STOP_SIGNALS } from '../system/signals.ts';
import { THIS_SYSTEM } from '../system/system.ts';
import type { ConsoleWindow } from './window.ts';

const LOOK_MS = 50;

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

function blockUntilEnded(pid: number): void {
  const never = new Int32Array(new SharedArrayBuffer(4));
  const end = performance.now() + STOP_MS;
  while (isAlive(pid) && performance.now() < end) Atomics.wait(never, 0, 0, LOOK_MS);
}

/** `leave` must have asked the engine to stop by the time it returns. Call once the app is ready. */
export function onSessionEnd(
  window: ConsoleWindow,
  enginePid: () => number | null,
  leave: (cause: StopCause) => void,
): void {
  THIS_SYSTEM.raiseShutdownPriority().catch(console.error);
  // Not `query-session-end`: another program may yet call the shutdown off, and leave no station.
  // Electron ends this process as soon as the handler returns, and Windows then ends the engine.
  window.onSessionEnd(() => {
    const pid = enginePid();
    leave('session');
    if (pid !== null) blockUntilEnded(pid);
  });
  // Linux and macOS. Electron's types leave the event out.
  powerMonitor.on('shutdown', (event?: { preventDefault(): void }) => {
    event?.preventDefault();
    leave('session');
  });
  // These replace Electron's own handlers, which are set just before it is ready.
  for (const signal of STOP_SIGNALS) process.on(signal, () => leave(signal));
}
