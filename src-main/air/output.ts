// The station's voice: its audio renderer and its sound card, and whether that card works.
import { openPlayout, type Playout } from '../audio/playout.ts';
import type { AudioSettings } from '../audio/settings.ts';
import type { ReportHealth } from '../health/report.ts';
import type { openRenderer } from './open-renderer.ts';

export interface Output {
  readonly renderer: ReturnType<typeof openRenderer>;
  readonly playout: Playout;
  readonly isReady: boolean;
  /** Activations keep their time, and go nowhere. */
  readonly isSilent: boolean;
  /** For the practice station's speakers. */
  switchTo(name: string): Promise<void>;
  stop(): Promise<void>;
}

export async function openOutput(
  audio: AudioSettings,
  renderer: Output['renderer'],
  report: ReportHealth,
): Promise<Output> {
  let name = audio.output;
  let fault: string | null = null;
  let isStopped = false;

  function tell(): void {
    if (isStopped) return;
    const message =
      name === 'none' ? 'None: nothing that Tocsin plays reaches the air.' : `${name} is open.`;
    report(fault ? { state: 'fault', message: fault } : { state: 'ok', message });
  }

  const playout = await openPlayout({
    renderer,
    settings: audio,
    onHealth(now) {
      fault = now;
      tell();
    },
  });
  return {
    renderer,
    playout,
    get isReady() {
      return fault === null;
    },
    get isSilent() {
      return name === 'none';
    },
    async switchTo(next) {
      await playout.setOutput(next);
      name = next;
      tell();
    },
    async stop() {
      isStopped = true;
      await playout.close();
      await renderer.close();
    },
  };
}
