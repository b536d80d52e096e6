// What a station owes. It is logged whenever it changes, so that an old week is always judged by
// the settings of its own time.
import type { Duties } from '../../log/entry.ts';
import { sharedInputs } from '../../monitors/same-input.ts';
import type { MonitorSettings } from '../../monitors/settings.ts';
import { stationField } from '../../same/header.ts';
import type { StationSettings } from '../../translate/settings.ts';
import { positionOf } from '../position.ts';
import type { ComplianceSettings } from '../settings.ts';

export function isSameName(a: string, b: string): boolean {
  return a.trim().localeCompare(b.trim(), 'en', { sensitivity: 'accent' }) === 0;
}

/** As a header spells it, without the padding. */
export function idOf(station: string): string {
  return stationField(station.toUpperCase()).trim();
}

export interface DutySettings {
  readonly station: StationSettings;
  readonly compliance: ComplianceSettings;
  readonly monitors: readonly MonitorSettings[];
}

export function dutiesOf(settings: DutySettings, tested: readonly string[]): Duties {
  const { station, compliance, monitors } = settings;
  const { weeklyTest, monthlyTest, assignedStations, unassigned, warnHours } = compliance;
  const isUs = station.country === 'US';
  const isAssigned = (name: string) => !unassigned.some((other) => isSameName(name, other));
  const shared = isUs ? sharedInputs(monitors) : [];
  return {
    stationId: station.id,
    timeZone: station.timeZone ?? 'UTC',
    country: station.country,
    sources: isUs ? [...tested.filter(isAssigned), ...assignedStations.map(idOf)].sort() : [],
    sendsWeekly: isUs && weeklyTest.required,
    countsActivations: weeklyTest.countActivations,
    originatesMonthly: isUs && monthlyTest.originate,
    position: compliance.position ?? (isUs ? positionOf(station.areas) : null),
    warnHours,
    ...(shared.length > 0 && { sharedInputs: shared }),
  };
}

export function dutiesWords(duties: Duties): string {
  const { country, sources, sendsWeekly, originatesMonthly, sharedInputs: groups = [] } = duties;
  if (country === 'CA') return 'A station in Canada owes no SAME tests.';
  const owed = [
    sendsWeekly && 'send a weekly test',
    sources.length > 0 && `receive a test each week from ${sources.join(', ')}`,
    originatesMonthly ? 'originate the monthly test' : 'relay the monthly test',
  ];
  const shared = groups.map((names) => ` ${names.join(' and ')} share one input.`);
  return `From now on the station must: ${owed.filter(Boolean).join('; ')}.${shared.join('')}`;
}
