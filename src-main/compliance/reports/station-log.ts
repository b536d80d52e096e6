// The station log as an inspector reads it: the weekly reviews, what aired, and then everything.
import type { Entry } from '../../log/entry.ts';
import { collapse } from '../../text/words.ts';
import { localWords } from '../calendar.ts';
import { outagesOf } from '../equipment.ts';
import { ownEntries, type ReviewedWeek, reviewWeeks } from '../review/weeks.ts';
import { dutyName, findingWords, OBLIGATION_STATES, WEEK_STATES } from '../review/words.ts';
import { fastClock } from './clock.ts';
import type { ReportInput, Row, Table } from './document.ts';

/** By kind and result, or else by kind. Any other kind is called by its own name. */
const WORDS: Readonly<Record<string, string>> = {
  'received accepted': 'Received',
  'received ignored': 'Received, not for air',
  'received rejected': 'Received, rejected',
  'air-start': 'Went on air',
  'air-end aired': 'Aired',
  'air-end': 'Cut short',
  filtered: 'Logged only',
  confirmed: 'Heard back',
  'fault warning': 'Warning',
  'fault fault': 'Fault',
  'gap at-risk': 'Test at risk',
  'gap missed': 'Test missed',
  'gap met': 'Gap closed',
  scheduled: 'Scheduler',
};

function entryWord({ kind, result }: Entry): string {
  const exact = WORDS[`${kind} ${result}`];
  const word = WORDS[kind] ?? kind.replace(/^./, (first) => first.toUpperCase()).replace('-', ' ');
  return exact ?? (result ? `${word} (${result})` : word);
}

function isTrouble({ kind, result = '' }: Entry): boolean {
  return (
    kind === 'false-alert' ||
    ['rejected', 'failed', 'fault', 'missed', 'deficient', 'altered'].includes(result)
  );
}

function lines(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n');
}

function particulars(entry: Entry, withText: boolean, zone: string): string {
  const { title, header, identifier, reason, by, week, since, head, practice, kind } = entry;
  const names = [practice && 'PRACTICE', title, header, kind === 'received' && identifier];
  const facts = [
    reason,
    since && `As of ${localWords(Date.parse(since), zone)}.`,
    week && (kind === 'note' || kind === 'cause') && `For the week of ${week}.`,
    by && `By ${by}.`,
    head && `Head: ${head}`,
  ];
  const said = (parts: typeof facts | typeof names, between: string) =>
    collapse(parts.filter(Boolean).join(between));
  return lines(said(names, ' | '), said(facts, ' '), withText && entry.text);
}

const ENTRY_COLUMNS = [
  ['No.', 40],
  ['Local time', 110],
  ['What', 84],
  ['Source', 78],
  ['Particulars', 0],
] as const;

function* entryRows(entries: Iterable<Entry>, zone: string, hasText: (entry: Entry) => boolean) {
  const clock = fastClock(zone);
  for (const entry of entries) {
    const { seq, at, source = '' } = entry;
    const details = particulars(entry, hasText(entry), zone);
    yield {
      cells: [String(seq), clock(Date.parse(at)), entryWord(entry), collapse(source), details],
      look: isTrouble(entry) ? 'trouble' : undefined,
    } satisfies Row;
  }
}

function weekRows(week: ReviewedWeek, zone: string): Row[] {
  const said = ({ reason, by, at }: Entry) =>
    `${collapse(reason ?? '')} (${by}, ${localWords(Date.parse(at), zone)})`;
  const { signature } = week;
  const signed =
    signature &&
    `${signature.by}, ${localWords(Date.parse(signature.at), zone)}\nHead of the chain then: ${signature.head}`;
  return [
    { cells: [`The week of ${week.id} ${WEEK_STATES[week.state]}`, '', ''], look: 'heading' },
    ...week.obligations.map((each): Row => {
      const causes = each.causes.map((cause) => `Cause: ${said(cause)}`);
      const isMissed = each.state === 'missed';
      const lack = isMissed && causes.length === 0 && 'No cause has been entered.';
      return {
        cells: [
          collapse(dutyName(each)),
          OBLIGATION_STATES[each.state],
          lines(collapse(findingWords(each, zone)), ...causes, lack),
        ],
        look: isMissed ? 'trouble' : undefined,
      };
    }),
    ...week.notes.map((note) => ({ cells: ['Note', '', said(note)] })),
    { cells: ["Chief operator's review", signed ? 'Signed' : 'Not signed', signed ?? ''] },
  ];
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
  const { log, practice, now, span, zone } = subject;
  const onAir = log.evidence(span.start, span.end).filter(({ kind }) => kind.startsWith('air-'));
  const filtered = log.messagesOfKind('filtered', span.start, span.end);
  // The text of what aired is in the table before, and that of other areas' alerts in the CSV.
  const hasText = ({ kind, message = 0 }: Entry) =>
    !['air-start', 'week', 'signed', 'verified'].includes(kind) && !filtered.has(message);
  return [
    {
      title: 'Weekly review',
      columns: [
        ['Obligation', 170],
        ['Finding', 60],
        ['Evidence', 0],
      ],
      rows: reviewWeeks({ log, practice, now }, span).flatMap((week) => weekRows(week, zone)),
      ifEmpty: 'The station did not run in this period.',
    },
    equipmentTable(subject),
    {
      title: 'Tests and activations transmitted',
      columns: ENTRY_COLUMNS,
      rows: entryRows(onAir, zone, () => true),
      ifEmpty: 'Nothing was transmitted in this period.',
    },
    {
      title: 'Every entry',
      columns: ENTRY_COLUMNS,
      rows: entryRows(log.between(span.start, span.end), zone, hasText),
      ifEmpty: 'The log has no entries in this period.',
    },
  ];
}
