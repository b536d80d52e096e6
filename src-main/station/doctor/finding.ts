import type { Readiness } from '../../health/readiness.ts';
import type { Configuration } from '../settings/load.ts';

export interface Finding {
  readonly subject: string;
  readonly state: 'ok' | 'warning' | 'fault';
  /** For trouble, it ends with what to do. */
  readonly message: string;
  /** On each reason why the station is not ready. */
  readonly code?: string;
  /** On the finding that sums those up. */
  readonly readiness?: Readiness['state'];
}

export interface CheckContext {
  readonly configuration: Configuration;
  readonly dataDir: string;
  /** Then its sound card and its devices' ports are in use, and are left alone. */
  readonly isRunning: boolean;
}

/** A check makes no sound, moves no relay and stores nothing. */
export type Check = (patient: CheckContext) => Promise<Finding[]>;

export function ok(subject: string, message: string): Finding {
  return { subject, state: 'ok', message };
}

export function warning(subject: string, message: string): Finding {
  return { subject, state: 'warning', message };
}

export function fault(subject: string, message: string): Finding {
  return { subject, state: 'fault', message };
}
