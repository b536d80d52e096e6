import type { AirRunner } from '../air/runner.ts';
import type { Compliance } from '../compliance/compliance.ts';
import type { DutySettings } from '../compliance/review/duties.ts';
import type { HealthBoard } from '../health/board.ts';
import type { Readiness } from '../health/readiness.ts';
import type { LogParts } from '../log/parts.ts';
import type { Network } from '../net/network.ts';
import type { NetworkSettings } from '../net/settings.ts';
import type { GroupSettings } from './group/settings.ts';
import type { ChannelSettings, MonitoringSettings } from './settings.ts';

type StationEvent = 'change' | 'logged' | 'configured';

/** Its own three sections, and those that say who the station is and how it reaches others. */
export interface NotifySettings extends Omit<DutySettings, 'monitors'> {
  readonly notifications: readonly ChannelSettings[];
  readonly monitoring: MonitoringSettings;
  readonly group: GroupSettings;
  readonly network: NetworkSettings;
}

/** What is needed to tell others about the station. The queue can be read, and nothing more. */
export interface NotifierParts extends LogParts {
  settings(): NotifySettings;
  network(): Network;
  readonly dataDir: string;
  readonly runner: Pick<AirRunner, 'state' | 'isPractice'>;
  readonly health: HealthBoard;
  readiness(): Readiness;
  readonly compliance: Pick<Compliance, 'reading'>;
  readonly events: Record<'on' | 'off', (event: StationEvent, listener: () => void) => unknown>;
}
