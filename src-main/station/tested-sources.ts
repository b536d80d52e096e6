// The monitors and feeds from which a test must come each week.
import { assignedEndecMonitors } from '../devices/endec/monitors.ts';
import { describeSource } from '../feeds/registry.ts';
import { ownAirNames } from '../monitors/settings.ts';
import type { Settings } from './settings/schema.ts';

/** `monitors` are the names of all that report themselves as one. */
export function testedSources(settings: Settings, monitors: readonly string[]): string[] {
  const ownAir = ownAirNames(settings.monitors);
  const ipaws = settings.sources.filter(({ type }) => type === 'ipaws');
  return [
    ...monitors.filter((name) => !ownAir.includes(name)),
    ...assignedEndecMonitors(settings.devices),
    ...ipaws.map((source) => describeSource(source).name),
  ];
}
