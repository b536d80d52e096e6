// Obligations and weeks in the words of the log and the reports.
import { eventName } from '../../same/events.ts';
import { MINUTE_MS } from '../../text/durations.ts';
import { localWords } from '../calendar.ts';
import type { Obligation } from './obligations.ts';
import type { ReviewedWeek } from './weeks.ts';

export function dutyName({ kind, source, duty }: Obligation): string {
  if (kind === 'monthly') return `Monthly test of ${duty.split(' ')[1]}`;
  return kind === 'sent' ? 'Weekly test sent' : `Weekly test from ${source}`;
}

function factWords(obligation: Obligation, zone: string): string {
  const { kind, state, flaw, fact, receivedAt, refusal } = obligation;
  if (state === 'unjudged' && !fact)
    return 'None was seen, but Tocsin watched for it only during part of the period.';
  if (!fact) {
    const verb = { sent: 'sent', received: 'received', monthly: 'received or sent' }[kind];
    return state === 'missed' ? `None was ${verb}.` : `None has been ${verb} yet.`;
  }
  const when = localWords(fact.at, zone);
  if (flaw === 'refused') return `One came at ${when}, and was not accepted: ${refusal}`;
  if (flaw === 'wrong-hour') return `It was sent at ${when}, outside the hours of its month.`;
  if (receivedAt === null)
    return `${eventName(fact.event)} ${kind === 'received' ? 'received' : 'sent'} ${when}.`;
  const came = `Received from ${obligation.source} ${localWords(receivedAt, zone)}`;
  if (flaw === 'not-relayed') return `${came}, and not relayed.`;
  const minutes = Math.ceil((fact.at - receivedAt) / MINUTE_MS);
  return `${came}, and relayed after ${minutes} min${flaw ? ', past the limit of 60' : ''}.`;
}

export function findingWords(obligation: Obligation, zone: string): string {
  const deadline = `The deadline is ${localWords(obligation.dueAt - 1, zone)}.`;
  const isPending = obligation.state === 'at-risk' || obligation.state === 'open';
  return `${factWords(obligation, zone)}${isPending ? ` ${deadline}` : ''}`;
}

export const OBLIGATION_STATES: Readonly<Record<Obligation['state'], string>> = {
  met: 'Met',
  open: 'Not yet',
  'at-risk': 'AT RISK',
  missed: 'MISSED',
  unjudged: 'Not judged',
};

export const WEEK_STATES: Readonly<Record<ReviewedWeek['state'], string>> = {
  open: 'is not over',
  complete: 'is complete',
  deficient: 'is DEFICIENT',
  unjudged: 'was only partly watched',
};

/** One line an obligation. */
export function weekSummary({ obligations }: ReviewedWeek, zone: string): string {
  return obligations
    .map(
      (each) => `${OBLIGATION_STATES[each.state]}: ${dutyName(each)}. ${findingWords(each, zone)}`,
    )
    .join('\n');
}
