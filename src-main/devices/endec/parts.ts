// What the station's side of an ENDEC works with.
import type { Device, EndecReport } from '../../../drivers/contract.ts';
import type { AirParts } from '../../air/parts.ts';
import { crawlEvent } from '../../translate/crawl-event.ts';

export type Sending = Extract<EndecReport, { type: 'sending' }>;
export type Heard = Extract<EndecReport, { type: 'heard' }>;

export interface EndecParts extends AirParts {
  /** By name. */
  readonly devices: ReadonlyMap<string, { readonly device: Device }>;
  /** The contacts, or what the panel shows, have changed. */
  onChange(): void;
}

export const COMMANDS = 'ENDEC commands';

/** Under this name it is stored, apart from a practice station's. */
export function stateOwner({ runner }: EndecParts, what: string): string {
  return `${runner.isPractice ? 'practice ' : ''}endec ${what}`;
}

/** How long a command may wait for its header; null if no device reads the unit. */
export function confirmMs({ devices }: EndecParts): number | null {
  const times = [...devices.values()].flatMap(({ device }) => device.confirmMs ?? []);
  return times.length > 0 ? Math.max(...times) : null;
}

export function raiseFault({ health }: EndecParts, what: string): void {
  // Each failed command is logged, though the last one's fault still stands.
  health.remove('device', COMMANDS);
  const message = `${what} This fault clears when the ENDEC next sends something.`;
  health.reporter('device', COMMANDS)({ state: 'fault', message });
}

export function clearFault({ health }: EndecParts): void {
  if (!health.parts.some(({ name }) => name === COMMANDS)) return;
  health.reporter('device', COMMANDS)({ state: 'ok', message: 'The ENDEC is sending again.' });
}

export function isWeeklyTest({ header, text, severity }: Sending): boolean {
  if (header) return header.event === 'RWT';
  const { event, isTest } = crawlEvent(text ?? '', severity === 'test');
  return event ? event === 'RWT' : isTest;
}
