// The weekly reviews: each week's obligations, all else that happened in it, and its signature.
import type { Entry } from '../../log/entry.ts';
import { DAY_MS } from '../../text/durations.ts';
import { collapse } from '../../text/words.ts';
import { localWords, weekAt } from '../calendar.ts';
import { INCIDENT_NAMES, incidentWords } from '../review/incident-words.ts';
import type { Incident } from '../review/incidents.ts';
import { historyOf } from '../review/record.ts';
import { type ReviewedWeek, weeksInFull } from '../review/weeks.ts';
import { dutyName, findingWords, OBLIGATION_STATES, WEEK_STATES } from '../review/words.ts';
import { lines } from './cells.ts';
import type { ReportInput, Row, Table } from './document.ts';

/** Weeks are worked out this many days at a time, so that a long period needs no more memory. */
const STRIDE_MS = 91 * DAY_MS;

function incidentRows(incidents: readonly Incident[], mark: string, zone: string): Row[] {
  const ours = incidents.filter(({ kind }) => kind !== 'elsewhere');
  const rows = ours.map((each): Row => {
    const isSettled = each.kind === 'waiver' || each.answer?.result === 'confirmed';
    const words = `${incidentWords(each, zone)} (No. ${each.seq})`;
    return {
      cells: [INCIDENT_NAMES[each.kind], mark, words],
      look: isSettled ? undefined : 'trouble',
    };
  });
  const others = incidents.length - ours.length;
  const words = `${others} came, and did not air. They are under the source that brought them.`;
  return others > 0 ? [...rows, { cells: ['Monthly tests for other areas', mark, words] }] : rows;
}

function headingOf({ id, end, state, incidents, addenda }: ReviewedWeek, zone: string): string {
  const count = [...incidents, ...addenda].filter(({ kind }) => kind !== 'elsewhere').length;
  const last = localWords(end - 1, zone).slice(0, 10);
  return `The week of ${id} ${WEEK_STATES[state]}. Last day: ${last}. Other matters to note: ${count || 'none'}.`;
}

function weekRows(week: ReviewedWeek, zone: string): Row[] {
  const said = ({ reason, by, at }: Entry) =>
    `${collapse(reason ?? '')} (${by}, ${localWords(Date.parse(at), zone)})`;
  const { signature } = week;
  const signed =
    signature &&
    `${signature.by}, ${localWords(Date.parse(signature.at), zone)}\nHead of the chain then: ${signature.head}`;
  return [
    { cells: [headingOf(week, zone), '', ''], look: 'heading' },
    ...week.obligations.map((each): Row => {
      const causes = each.causes.map((cause) => `Cause: ${said(cause)}`);
      const isMissed = each.state === 'missed';
      const lack = isMissed && causes.length === 0 && 'No cause has been entered.';
      const finding = `${findingWords(each, zone)}${each.fact ? ` (No. ${each.fact.seq})` : ''}`;
      return {
        cells: [
          collapse(dutyName(each)),
          OBLIGATION_STATES[each.state],
          lines(collapse(finding), ...causes, lack),
        ],
        look: isMissed ? 'trouble' : undefined,
      };
    }),
    ...incidentRows(week.incidents, 'Noted', zone),
    ...week.notes.map((note) => ({ cells: ['Note', '', said(note)] })),
    { cells: ["Chief operator's review", signed ? 'Signed' : 'Not signed', signed ?? ''] },
    ...incidentRows(week.addenda, 'Not in what was signed', zone),
  ];
}

function* reviewRows(subject: ReportInput): Generator<Row> {
  const { span, zone, now } = subject;
  const last = Math.min(span.end, now + 1);
  const begunAt = historyOf(subject).reduce((first, { at }) => Math.min(first, at), Infinity);
  for (let start = Math.max(span.start, begunAt); start < last; ) {
    const end = Math.min(last, weekAt(start + STRIDE_MS, zone).start);
    for (const week of weeksInFull(subject, { start, end })) yield* weekRows(week, zone);
    start = end;
  }
}

export function reviewTable(subject: ReportInput): Table {
  return {
    title: 'Weekly review',
    note: 'Each week that the period touches is shown whole. A signed week stands as it was signed. "No." is the number of an entry in the log.',
    columns: [
      ['Obligation or matter', 150],
      ['Finding', 60],
      ['Evidence', 0],
    ],
    rows: reviewRows(subject),
    ifEmpty: 'The log has no week in this period.',
  };
}
