// The tables of what was received, one for each source.
import { airingsOf, hasAired } from '../../log/airings.ts';
import type { Entry } from '../../log/entry.ts';
import { ELSEWHERE } from '../../queue/message.ts';
import { eventName } from '../../same/events.ts';
import { collapse } from '../../text/words.ts';
import { idOf } from '../review/duties.ts';
import { dutiesIn } from '../review/obligations.ts';
import { historyOf } from '../review/record.ts';
import { lines } from './cells.ts';
import { fastClock } from './clock.ts';
import type { ReportInput, Row, Table } from './document.ts';
import { entryWord } from './entry-words.ts';
import { proofWords } from './sent.ts';

const FATES: readonly string[] = ['filtered', 'duplicate', 'cancelled', 'expired', 'dismissed'];

function fateOf(entry: Entry, { log }: ReportInput): { words: string; isTrouble: boolean } {
  const story = entry.message ? log.story(entry.message) : [entry];
  const airing = airingsOf(story).at(-1);
  if (airing) {
    const words = `Sent as No. ${(airing.start ?? airing.end).seq}. Proof: ${proofWords(airing)}.`;
    return { words, isTrouble: !hasAired(airing) };
  }
  const last =
    story.findLast(({ kind }) => FATES.includes(kind) || kind === 'air-start') ??
    story.findLast(({ kind }) => kind === 'queued' || kind === 'held') ??
    entry;
  const said = [`${entryWord(last)}.`, last.reason, last.by && `By ${last.by}.`];
  return { words: collapse(said.filter(Boolean).join(' ')), isTrouble: last.result === 'rejected' };
}

function* receivedRows(source: string, count: number, subject: ReportInput): Generator<Row> {
  const { log, span, zone, practice } = subject;
  const clock = fastClock(zone);
  let left = count;
  for (const entry of log.receptions(source, span.start, span.end, ELSEWHERE)) {
    if (Boolean(entry.practice) !== practice) continue;
    left--;
    const { seq, at, kind, event, title, header, identifier, sender = '', text } = entry;
    const { words, isTrouble } = fateOf(entry, subject);
    const name = title ?? (event ? eventName(event) : 'Not readable');
    // A CAP message's header is made here, so its identifier is what came.
    const what = lines(collapse(name), kind === 'unread' ? text : (identifier ?? header));
    yield {
      cells: [String(seq), clock(Date.parse(at)), what, collapse(sender), words],
      look: isTrouble || kind === 'unread' ? 'trouble' : undefined,
    };
  }
  const rest = "Not for this station's area. Each is under Every entry.";
  if (left > 0) yield { cells: ['', '', `Alerts for other areas: ${left}`, '', rest] };
}

/** An assigned station's ID is not a source of its own: its tests are under the monitor's name. */
function isHeardStation(name: string, { log, span }: ReportInput): boolean {
  const search = { words: name, kinds: ['received'], from: span.start, to: span.end, limit: 50 };
  return log.find(search).some(({ sender }) => sender && idOf(sender) === name);
}

export function receivedTables(subject: ReportInput): Table[] {
  const { log, span, practice } = subject;
  const counts = log.receptionCounts(span.start, span.end, practice);
  const silent = dutiesIn({ history: historyOf(subject) }, span)
    .all.flatMap(({ sources }) => sources)
    .filter((source) => !counts.has(source) && !isHeardStation(source, subject));
  return [...new Set([...counts.keys(), ...silent])].sort().map((source) => ({
    title: `Received from ${collapse(source) || 'a source with no name'}`,
    columns: [
      ['No.', 36],
      ['Received', 104],
      ['Message', 250],
      ['Sender', 124],
      ['What became of it', 0],
    ],
    rows: receivedRows(source, counts.get(source) ?? 0, subject),
    ifEmpty: 'Nothing was received from it in this period.',
  }));
}
