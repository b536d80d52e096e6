// What people add to the review. Each gives the entry to log, or why it is refused.
import { formatHead, type Head } from '../../log/chain.ts';
import type { EntryFields } from '../../log/entry.ts';
import { limitFrom, type Outage, openOutage } from '../equipment.ts';
import { INCIDENT_NAMES, incidentWords } from './incident-words.ts';
import { type ReviewedWeek, type SignedWeek, unexplained } from './weeks.ts';
import { dutyName, WEEK_STATES, weekSummary } from './words.ts';

export type Remark = EntryFields | string;

export function causeFor(week: ReviewedWeek, duty: string, reason: string, by: string): Remark {
  const gap = week.obligations.find((each) => each.duty === duty);
  if (gap?.state !== 'missed' && gap?.state !== 'at-risk')
    return 'That is not a gap in this week. Add a note instead.';
  const source = gap.source ?? undefined;
  return { kind: 'cause', week: week.id, duty, title: dutyName(gap), source, reason, by };
}

/** 47 CFR 73.1870(c)(3). */
export function signatureFor(week: ReviewedWeek, zone: string, head: Head, by: string): Remark {
  if (week.signature) return `${week.signature.by} has already signed this week.`;
  if (week.state === 'open') return 'A week can be signed only once it is over.';
  const lacking = unexplained(week).map(dutyName);
  if (lacking.length > 0) return `First enter the cause of each gap: ${lacking.join('; ')}.`;
  const { start, end, incidents } = week;
  const obligations = week.obligations.map(({ causes, ...obligation }) => obligation);
  const seen = incidents.map(
    (each) => `${INCIDENT_NAMES[each.kind]}: ${incidentWords(each, zone)}`,
  );
  return {
    kind: 'signed',
    week: week.id,
    result: week.state,
    head: formatHead(head),
    reason: `The log was reviewed. The week of ${week.id} ${WEEK_STATES[week.state]}.`,
    text: [weekSummary(week, zone), ...seen].join('\n').trim() || undefined,
    review: { start, end, obligations, incidents } satisfies SignedWeek,
    by,
  };
}

export interface EquipmentChange {
  readonly name: string;
  readonly change: 'out' | 'restored' | 'extended';
  readonly reason: string;
  /** When it happened, or for `extended` the new limit. */
  readonly time: number;
}

export function equipmentEntry(
  { name, change, reason, time }: EquipmentChange,
  outages: readonly Outage[],
  { zone, now, by }: { zone: string; now: number; by: string },
): Remark {
  const open = openOutage(outages, name);
  const source = open?.name ?? name;
  const entry = { kind: 'equipment', source, result: change, reason, by } as const;
  const when = new Date(time).toISOString();
  if (change !== 'extended' && time > now) return 'That time has not come yet.';
  if (change === 'out') {
    if (open) return `${source} is already out of service.`;
    return { ...entry, since: when, due: new Date(limitFrom(time, zone)).toISOString() };
  }
  if (!open) return `${name} is not out of service.`;
  if (change === 'extended')
    return time > open.dueAt ? { ...entry, due: when } : 'Give a date after the present limit.';
  return time < open.since ? 'That is before it was taken out.' : { ...entry, since: when };
}
