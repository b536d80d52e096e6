// This week's tests at a glance, by the rules of the weekly review.
import { monthAt, weekAt } from '../calendar.ts';
import type { Obligation } from './findings.ts';
import { monthlyObligations, obligationsOf } from './obligations.ts';
import { type Reading, recordOf } from './record.ts';

export interface Week {
  /** When the weekly test itself was sent, or null. */
  readonly weeklySentAt: number | null;
  /** When this calendar month's obligation was met. */
  readonly monthlySentAt: number | null;
  /** A monthly test that came this month still waits to be relayed, or was not relayed in time. */
  readonly monthlyRelay: 'owed' | 'missed' | null;
  /** No weekly test is needed: a monthly test or an alert counts for it, or none is owed. */
  readonly monthlyCounts: boolean;
  readonly received: readonly { readonly source: string; readonly at: number | null }[];
  /** A weekly test is owed each week, and nobody but an operator will send it. */
  readonly isUnscheduled: boolean;
  /** When the scheduler will send it. */
  readonly plannedAt: number | null;
}

function relayOf(monthly: readonly Obligation[]): Week['monthlyRelay'] {
  const last = monthly.findLast(({ receivedAt }) => receivedAt !== null);
  if (!last || last.state === 'met') return null;
  return last.state === 'missed' ? 'missed' : 'owed';
}

export function weekOf(reading: Reading, isScheduled: boolean): Week {
  const { now, planned } = reading;
  const record = recordOf(reading, { start: now, end: now + 1 });
  const obligations = obligationsOf(record, weekAt(now, record.zone));
  const sent = obligations.find(({ kind }) => kind === 'sent');
  const monthly = monthlyObligations(record, monthAt(now, record.zone));
  return {
    weeklySentAt: sent?.state === 'met' && sent.fact?.event === 'RWT' ? sent.fact.at : null,
    monthlySentAt: monthly.find(({ state }) => state === 'met')?.fact?.at ?? null,
    monthlyRelay: relayOf(monthly),
    monthlyCounts: !sent || (sent.state === 'met' && sent.fact?.event !== 'RWT'),
    received: obligations.flatMap(({ kind, source, state, fact }) =>
      kind === 'received' && source ? [{ source, at: (state === 'met' && fact?.at) || null }] : [],
    ),
    isUnscheduled: sent !== undefined && !isScheduled,
    plannedAt: sent?.state === 'met' ? null : (planned?.weekly ?? null),
  };
}
