// Equipment out of service. 47 CFR 11.35(b) allows 60 days, and wants both times in the log;
// for longer, (c) wants an informal request to the FCC.
import { DateTime } from 'luxon';
import type { HealthReport } from '../health/report.ts';
import type { Entry } from '../log/entry.ts';
import { DAY_MS } from '../text/durations.ts';
import { localWords } from './calendar.ts';
import { isSameName } from './review/duties.ts';

const ALLOWED_DAYS = 60;
const WARNING_MS = 10 * DAY_MS;

export interface Outage {
  /** The number of the entry that began it. */
  readonly seq: number;
  readonly name: string;
  readonly reason: string;
  readonly by: string;
  readonly since: number;
  readonly dueAt: number;
  /** More time was asked of the FCC. */
  readonly isExtended: boolean;
  readonly restoredAt: number | null;
}

export function limitFrom(since: number, zone: string): number {
  return DateTime.fromMillis(since, { zone }).plus({ days: ALLOWED_DAYS }).toMillis();
}

export function openOutage(outages: readonly Outage[], name: string): Outage | undefined {
  return outages.find((each) => each.restoredAt === null && isSameName(each.name, name));
}

/** From the `equipment` entries, oldest first. */
export function outagesOf(entries: readonly Entry[]): Outage[] {
  const outages: Outage[] = [];
  for (const { seq, at, source: name = '', result, reason = '', by = '', ...times } of entries) {
    const since = Date.parse(times.since ?? at);
    const dueAt = Date.parse(times.due ?? at);
    const open = openOutage(outages, name);
    if (result === 'out') {
      outages.push({ seq, name, reason, by, since, dueAt, isExtended: false, restoredAt: null });
    } else if (open) {
      const change = result === 'extended' ? { dueAt, isExtended: true } : { restoredAt: since };
      outages[outages.indexOf(open)] = { ...open, ...change };
    }
  }
  return outages;
}

export function equipmentHealth(
  outages: readonly Outage[],
  zone: string,
  now: number,
): HealthReport {
  const pressing = outages.filter((each) => !each.restoredAt && each.dueAt - now <= WARNING_MS);
  if (pressing.length === 0)
    return { state: 'ok', message: 'Nothing that was entered as out is near its limit.' };
  const words = pressing.map(
    ({ name, dueAt }) =>
      `${name} ${dueAt <= now ? 'was due' : 'must be'} back in service by ${localWords(dueAt, zone)}.`,
  );
  return {
    state: pressing.some(({ dueAt }) => dueAt <= now) ? 'fault' : 'warning',
    message: `${words.join(' ')} Repair it or ask the FCC for more time, and say so on the Review screen.`,
  };
}
