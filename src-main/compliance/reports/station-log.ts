// The station log as an inspector reads it: the weekly reviews, what was sent, what was received
// from each source, and then everything.
import type { Entry } from '../../log/entry.ts';
import { HOUR_MS } from '../../text/durations.ts';
import { collapse } from '../../text/words.ts';
import { localWords } from '../calendar.ts';
import { outagesOf } from '../equipment.ts';
import { ownEntries } from '../review/record.ts';
import { lines, stretchesOf } from './cells.ts';
import { fastClock } from './clock.ts';
import type { ReportInput, Row, Table } from './document.ts';
import { entryWord } from './entry-words.ts';
import { receivedTables } from './received.ts';
import { reviewTable } from './review-table.ts';
import { sentTable } from './sent.ts';

function isTrouble({ kind, result = '', proof }: Entry): boolean {
  return (
    ['false-alert', 'unread'].includes(kind) ||
    proof === 'doubtful' ||
    ['rejected', 'failed', 'fault', 'missed', 'deficient', 'altered'].includes(result)
  );
}

function particulars(entry: Entry, withText: boolean, zone: string): string {
  const { title, header, identifier, reason, by, week, since, head, practice, kind } = entry;
  const names = [practice && 'PRACTICE', title, header, kind === 'received' && identifier];
  const facts = [
    reason,
    entry.cause && `Cause: ${entry.cause}`,
    entry.downSince && `Down since ${localWords(Date.parse(entry.downSince), zone)}.`,
    since && `As of ${localWords(Date.parse(since), zone)}.`,
    week && ['note', 'cause', 'gap'].includes(kind) && `For the week of ${week}.`,
    by && `By ${by}.`,
    head && `Head: ${head}`,
  ];
  const said = (parts: typeof facts | typeof names, between: string) =>
    collapse(parts.filter(Boolean).join(between));
  return lines(said(names, ' | '), said(facts, ' '), withText && entry.text);
}

function* entryRows(subject: ReportInput): Generator<Row> {
  const { log, zone } = subject;
  const clock = fastClock(zone);
  for (const { start, end } of stretchesOf(subject)) {
    const filtered = log.messagesOfKind('filtered', start, end + HOUR_MS);
    for (const entry of log.between(start, end)) {
      const { seq, at, kind, source = '', message = 0 } = entry;
      // The review's words are in its table, and those of what was filtered in the CSV.
      const isElsewhere = kind === 'received' && filtered.has(message);
      const hasText = !['week', 'signed', 'verified'].includes(kind) && !isElsewhere;
      const details = particulars(entry, hasText, zone);
      yield {
        cells: [String(seq), clock(Date.parse(at)), entryWord(entry), collapse(source), details],
        look: isTrouble(entry) ? 'trouble' : undefined,
      };
    }
  }
}

function equipmentTable({ log, practice, span, zone }: ReportInput): Table {
  const when = (time: number) => localWords(time, zone);
  const outages = outagesOf(ownEntries(log.ofKind('equipment'), practice)).filter(
    ({ since, restoredAt }) => since < span.end && (restoredAt ?? Infinity) >= span.start,
  );
  return {
    title: 'Equipment out of service',
    columns: [
      ['Equipment', 124],
      ['Taken out', 110],
      ['Restored', 110],
      ['Limit', 110],
      ['Fault', 0],
    ],
    rows: outages.map(({ name, since, restoredAt, dueAt, isExtended, reason, by }) => ({
      cells: [
        name,
        when(since),
        restoredAt ? when(restoredAt) : 'Still out',
        lines(when(dueAt), isExtended && 'More time was requested.'),
        `${collapse(reason)} (${by})`,
      ],
    })),
    ifEmpty: 'None was logged as out of service in this period.',
  };
}

export function stationLogTables(subject: ReportInput): Table[] {
  return [
    reviewTable(subject),
    equipmentTable(subject),
    sentTable(subject),
    ...receivedTables(subject),
    {
      title: 'Every entry',
      note: 'A CAP message comes with no header. The one shown for it is what this station would send, and does not mean that it did.',
      columns: [
        ['No.', 40],
        ['Local time', 110],
        ['What', 90],
        ['Source', 78],
        ['Particulars', 0],
      ],
      rows: entryRows(subject),
      ifEmpty: 'The log has no entries in this period.',
    },
  ];
}
