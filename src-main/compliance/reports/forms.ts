// What the FCC's forms ask for, as far as the log knows it. Tocsin files nothing itself.
import { falseAlertText } from '../../desk/false-alert-text.ts';
import { airingsOf, hasAired } from '../../log/airings.ts';
import type { Entry } from '../../log/entry.ts';
import { DAY_MS, HOUR_MS } from '../../text/durations.ts';
import { isWithin, localWords } from '../calendar.ts';
import { historyOf, ownEntries } from '../review/record.ts';
import type { ReportInput, Row, Table } from './document.ts';
import { proofWords } from './sent.ts';

const SAME_TEST_MS = 3 * HOUR_MS;

const COLUMNS = [
  ['Question', 210],
  ['Answer', 0],
] as const;

function answers(...pairs: (readonly [string, string])[]): Row[] {
  return pairs.map((cells) => ({ cells }));
}

/** The entries about each national test, which are all within a few hours of its first. */
function nationalTests({ log, span, practice }: ReportInput): Entry[][] {
  const tests: Entry[][] = [];
  const entries = ownEntries(log.evidence(span.start, span.end + SAME_TEST_MS), practice);
  for (const entry of entries.filter(({ event }) => event === 'NPT')) {
    const at = Date.parse(entry.at);
    const last = tests.at(-1);
    if (at - Date.parse(last?.[0]?.at ?? '') < SAME_TEST_MS) last?.push(entry);
    else if (at < span.end) tests.push([entry]);
  }
  return tests;
}

function nationalTestRows(entries: readonly Entry[], subject: ReportInput): Row[] {
  const { log, zone } = subject;
  const when = ({ at }: Entry) => localWords(Date.parse(at), zone);
  const began = Date.parse(entries[0]?.at ?? '');
  const came = entries.filter(({ kind, by }) => kind === 'received' && !by);
  const first = came.find(({ result }) => result === 'accepted');
  const airings = [...new Set(entries.flatMap(({ message }) => message ?? []))].flatMap((message) =>
    airingsOf(log.story(message)),
  );
  const airing = airings.find(hasAired) ?? airings.findLast(({ end }) => end.result === 'aired');
  const [start, end] = [airing?.start, airing?.end];
  const unproved = 'Not known: it was played, but nothing shows that it aired';
  const languagesOf = (entry: Entry | undefined) =>
    log
      .versions(entry?.message ?? 0)
      .find(({ id }) => id === entry?.message)
      ?.alert.audio.voices.map(({ language, recording }) =>
        recording?.kind === 'relay' ? 'as heard off the air' : language,
      )
      .join(', ') || 'Not known';
  const watched = historyOf(subject).findLast(({ at }) => at <= began)?.duties.sources ?? [];
  const sources = [...new Set([...came.map(({ source = '' }) => source), ...watched])];
  const receipt = (source: string) =>
    came
      .filter((entry) => entry.source === source)
      .map(
        (entry) =>
          `${when(entry)}, ${entry.result}${entry.sender ? `, sent by ${entry.sender}` : ''}`,
      )
      .join('\n') || 'Not received';
  const faults = [...log.between(began, began + SAME_TEST_MS / 6)].filter(
    ({ kind, event, proof, result = '' }) =>
      ['fault', 'unread'].includes(kind) ||
      (event === 'NPT' && proof === 'doubtful') ||
      (event === 'NPT' && (kind === 'held' || kind === 'expired')) ||
      (event === 'NPT' && !['', 'accepted', 'auto', 'aired', 'whole'].includes(result)),
  );
  const day = (days: number) => localWords(began + days * DAY_MS, zone);
  return [
    { cells: [`National test of ${day(0).slice(0, 10)}`, ''], look: 'heading' },
    ...answers(
      ['Form Two is due, unless the FCC says otherwise', day(1)],
      ['Form Three is due', day(45).slice(0, 10)],
      ['Was the message received?', first ? 'Yes' : 'No'],
      ['Was it retransmitted?', airing ? (hasAired(airing) ? 'Yes' : unproved) : 'No'],
      ['First received from', first?.source ?? ''],
      ['Time of receipt', first ? when(first) : ''],
      ['Language received', first ? languagesOf(first) : ''],
      ...sources.map((source) => [`From ${source}`, receipt(source)] as const),
      ['Time of retransmission', start ? when(start) : ''],
      ['Source of the version retransmitted', end?.source ?? ''],
      ['Language retransmitted', end ? languagesOf(end) : ''],
      ['Header retransmitted', end?.header ?? ''],
      ['Remarks on the retransmission', airing?.evidence.reason ?? ''],
      ['Proof of air', airing ? proofWords(airing) : ''],
      [
        'Complications in the log',
        faults.map((entry) => `${when(entry)} ${entry.source}: ${entry.reason}`).join('\n') ||
          'None was logged',
      ],
    ),
  ];
}

export function nationalTestTables(subject: ReportInput): Table[] {
  return [
    {
      title: 'For ETRS Forms Two and Three',
      columns: COLUMNS,
      rows: nationalTests(subject).flatMap((entries) => nationalTestRows(entries, subject)),
      ifEmpty: 'No national test is in the log of this period.',
    },
  ];
}

export function falseAlertTables({ log, span, zone, stationId, practice }: ReportInput): Table[] {
  const marks = Map.groupBy(ownEntries(log.ofKind('false-alert'), practice), (e) => e.message);
  const found = [...marks.values()]
    .flatMap(([first]) => first ?? [])
    .filter(({ at }) => isWithin(Date.parse(at), span));
  const rows = found.flatMap(({ at, title, message = 0 }): Row[] => {
    const story = log.story(message);
    const reported = story.find(
      ({ kind, result }) => kind === 'false-alert' && result === 'reported',
    );
    const when = (time: string, laterMs = 0) => localWords(Date.parse(time) + laterMs, zone);
    return [
      { cells: [`False ${title}`, ''], look: 'heading' },
      ...answers(
        ['Discovered', when(at)],
        ['The report is due', when(at, DAY_MS)],
        ['Marked as sent', reported ? `${when(reported.at)}, by ${reported.by}` : 'Not yet'],
        ['Cause', story.findLast(({ cause }) => cause)?.cause ?? 'Not entered'],
        ['The report', falseAlertText(log, message, stationId) ?? ''],
      ),
    ];
  });
  const ifEmpty = 'No alert was marked as false in this period.';
  return [{ title: 'Under 47 CFR 11.45(b)', columns: COLUMNS, rows, ifEmpty }];
}
