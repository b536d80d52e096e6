// What a monitor's reading means to an operator.
import type { HealthReport } from '../health/report.ts';
import type { Reading } from './listener/protocol.ts';
import type { MonitorSettings } from './settings.ts';
import type { MonitorView } from './view.ts';

/** The level meter of EAS+, "Audio Level Setting". */
const VOICE_DB = -24;
const VOICE_TOLERANCE_DB = 3;
const DETECTABLE_DB = VOICE_DB - 40;
const NEAR_PEAK_DB = -6;

export function bandOf({
  levelDb,
  peakDb,
}: Pick<Reading, 'levelDb' | 'peakDb'>): MonitorView['band'] {
  if (levelDb < DETECTABLE_DB) return 'off';
  if (peakDb >= NEAR_PEAK_DB) return 'peak';
  if (levelDb > VOICE_DB + VOICE_TOLERANCE_DB) return 'high';
  return levelDb < VOICE_DB - VOICE_TOLERANCE_DB ? 'low' : 'voice';
}

export function alarmsOf(
  { silentSeconds, isClipping }: Reading,
  { silenceSeconds, clippingAlarm }: MonitorSettings,
): Pick<MonitorView, 'silent' | 'clipping'> {
  return {
    silent: silenceSeconds > 0 && silentSeconds >= silenceSeconds,
    clipping: clippingAlarm && isClipping,
  };
}

/** What it means for air that a monitor hears nothing. */
export function lossOf({ role }: MonitorSettings): string {
  return role === 'own-air'
    ? 'The station may be off the air, and no alert can be proved to have aired.'
    : 'Alerts from it will be missed.';
}

export function healthOf(
  reading: Reading,
  settings: MonitorSettings,
  { name, description }: { readonly name: string; readonly description: string },
): HealthReport {
  const { silent, clipping } = alarmsOf(reading, settings);
  const isOwnAir = settings.role === 'own-air';
  if (silent) {
    const minutes = Math.floor(reading.silentSeconds / 60);
    const time = minutes >= 2 ? `${minutes} minutes` : `over ${settings.silenceSeconds} s`;
    return {
      state: 'fault',
      message: `${name} has been silent for ${time}. ${lossOf(settings)} Check the ${isOwnAir ? 'transmitter and the ' : ''}receiver.`,
    };
  }
  if (clipping) {
    return {
      state: 'warning',
      message: `${name} is clipping. ${isOwnAir ? 'Its recordings' : 'A voice relayed from it'} will be distorted. Turn its level down.`,
    };
  }
  return { state: 'ok', message: `Listening to ${description}.` };
}
