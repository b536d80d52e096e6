// What every part of a station works with: the log, the health board, the captures and the clock.
import { EventEmitter } from 'node:events';
import { Captures } from '../capture/capture.ts';
import { HealthBoard } from '../health/board.ts';
import { openStationLog } from '../log/open.ts';
import type { Configuration } from './settings/load.ts';

export interface StationOptions {
  readonly dataDir: string;
  readonly settingsFile: string;
  readonly configuration: Configuration;
  readonly practice: boolean;
  readonly now: () => number;
  /** Told when a new message says that it was sent, before it is judged. */
  readonly heedTime?: ((sentAt: number) => void) | undefined;
}

interface StationEvents {
  /** Anything that the panel shows. */
  change: [];
  logged: [];
  /** A user or a session. */
  people: [];
  configured: [];
  /** A practice station has been given settings, and should make way for the real one. */
  'go-live': [];
}

export type Services = ReturnType<typeof openServices>;

/** They hold no settings, so a part that is given them learns only its own. */
export function openServices({ configuration: _whole, ...options }: StationOptions) {
  const events = new EventEmitter<StationEvents>();
  const health = new HealthBoard(options.now);
  const { close: closeLog, ...log } = openStationLog(options, health);
  health.on('change', () => events.emit('change'));
  log.writer.on('written', () => events.emit('logged'));
  const captures = new Captures(options.now);
  return { ...options, events, health, captures, ...log, closeLog };
}
