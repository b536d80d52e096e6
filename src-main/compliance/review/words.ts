// Obligations and weeks in the words of the log and the reports.
import { OWN_SOURCE } from '../../log/views.ts';
import { eventName } from '../../same/events.ts';
import { MINUTE_MS } from '../../text/durations.ts';
import { localWords } from '../calendar.ts';
import type { Obligation } from './findings.ts';
import type { JudgedWeek } from './weeks.ts';

export function dutyName({ kind, source, duty }: Obligation): string {
  if (kind === 'monthly') return `Monthly test of ${duty.split(' ')[1]}`;
  return kind === 'sent' ? 'Weekly test sent' : `Weekly test from ${source}`;
}

function factWords(obligation: Obligation, zone: string): string {
  const { kind, state, flaw, fact, receivedAt, refusal, countedFor } = obligation;
  if (state === 'unjudged' && !fact)
    return 'None was seen, but Tocsin watched for it only during part of the period.';
  if (!fact) {
    const verb = { sent: 'sent', received: 'received', monthly: 'received or sent' }[kind];
    return state === 'missed' ? `None was ${verb}.` : `None has been ${verb} yet.`;
  }
  const when = localWords(fact.at, zone);
  if (flaw === 'refused') return `One came at ${when}, and was not accepted: ${refusal}`;
  const name = eventName(fact.event);
  if (flaw === 'same-receiver')
    return `One came at ${when}, but by the receiver that counts for ${countedFor}. One receiver cannot stand for two.`;
  if (flaw === 'same-station')
    return `One came at ${when}, but from ${fact.station}, the station that counts for ${countedFor}. Two stations must be monitored.`;
  if (flaw === 'doubtful')
    return `${name} played ${when}, but its airing is doubtful and nobody has confirmed it.`;
  const hour = flaw === 'wrong-hour' ? ', outside the hours of its month' : '';
  const inLieu = fact.event === (kind === 'monthly' ? 'RMT' : 'RWT') ? '' : ', which stands for it';
  const sent = kind === 'monthly' && fact.source === OWN_SOURCE ? 'originated here' : 'sent';
  if (receivedAt === null)
    return `${name} ${kind === 'received' ? 'received' : sent} ${when}${hour}${inLieu}.`;
  const came = `Received from ${obligation.source} ${localWords(receivedAt, zone)}`;
  if (flaw === 'not-relayed') return `${came}, and not relayed.`;
  const minutes = Math.max(0, Math.ceil((fact.at - receivedAt) / MINUTE_MS));
  return `${came}, and relayed after ${minutes} min${flaw === 'late' ? ', past the limit of 60' : hour}.`;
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

export const WEEK_STATES: Readonly<Record<JudgedWeek['state'], string>> = {
  open: 'is not over',
  complete: 'is complete as to required tests',
  deficient: 'is DEFICIENT',
  unjudged: 'was only partly watched',
};

/** One line an obligation. */
export function weekSummary({ obligations }: JudgedWeek, zone: string): string {
  return obligations
    .map(
      (each) => `${OBLIGATION_STATES[each.state]}: ${dutyName(each)}. ${findingWords(each, zone)}`,
    )
    .join('\n');
}
