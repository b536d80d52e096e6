// The table of what was sent: one row a transmission, with the evidence that it left the transmitter.
import { isFalseAlert } from '../../desk/false-alert-story.ts';
import { type Airing, airingsOf, hasAired } from '../../log/airings.ts';
import type { Entry, Proof } from '../../log/entry.ts';
import { OWN_SOURCE } from '../../log/views.ts';
import { collapse } from '../../text/words.ts';
import { isWithin } from '../calendar.ts';
import { answerWords, lengthWords } from '../review/incident-words.ts';
import { ownEntries } from '../review/record.ts';
import { lines, stretchesOf } from './cells.ts';
import { fastClock } from './clock.ts';
import type { ReportInput, Row, Table } from './document.ts';

const PROOFS: Readonly<Record<Proof, string>> = {
  heard: 'Heard',
  played: 'Played',
  reported: 'Reported',
  pending: 'Pending',
  doubtful: 'DOUBTFUL',
};

const LEGEND =
  "Proof. Heard: a receiver tuned to this station read the header and the end-of-message. Played: the audio output took all of it, and no such receiver could confirm it. Reported: an ENDEC says that it sent it. Pending: it was played, and has not been heard yet. Doubtful: anything less, which meets no obligation until a person confirms it. None kept: it was logged before Tocsin kept proof. Each message's words are under Every entry.";

export function proofWords(airing: Airing): string {
  if (airing.proof === 'doubtful' && hasAired(airing)) return 'Doubtful, then confirmed';
  return airing.proof ? PROOFS[airing.proof] : 'None kept';
}

function cellsOf(entry: Entry, clock: (time: number) => string): string[] {
  const { seq, at, title, event, header, source = '', by } = entry;
  return [
    String(seq),
    clock(Date.parse(at)),
    lines(collapse(title ?? event ?? 'Not named by the ENDEC'), header),
    lines(source === OWN_SOURCE ? 'Originated here' : collapse(source), by && `Sent by ${by}`),
  ];
}

function evidenceWords({ start, end, evidence, answer }: Airing, zone: string): string {
  // The end of one that a crash cut off is logged at the next start.
  const length =
    start && end.result !== 'interrupted' && lengthWords(Date.parse(end.at) - Date.parse(start.at));
  const later = evidence !== end && `${evidence.reason} (No. ${evidence.seq})`;
  return lines(
    collapse([length && `${length}.`, end.reason, `(No. ${end.seq})`].filter(Boolean).join(' ')),
    later,
    answer && answerWords({ ...answer, at: Date.parse(answer.at) }, zone),
  );
}

function* sentRows(subject: ReportInput): Generator<Row> {
  const { log, zone, practice } = subject;
  const clock = fastClock(zone);
  for (const stretch of stretchesOf(subject)) {
    const onAir = log.evidence(stretch.start, stretch.end).filter((e) => e.kind.startsWith('air-'));
    for (const entry of ownEntries(onAir, practice)) {
      const airings = airingsOf(entry.message ? log.story(entry.message) : [entry]);
      const airing = airings.find(({ start, end }) => [start?.seq, end.seq].includes(entry.seq));
      // One that began before the period has its row where it ends.
      const began = Date.parse(airing?.start?.at ?? '');
      if (entry.kind === 'air-end' && isWithin(began, subject.span)) continue;
      const own = cellsOf(airing?.start ?? entry, clock);
      if (!airing) {
        yield { cells: [...own, 'None yet', 'The log has no end for it.'], look: 'trouble' };
        continue;
      }
      const isFalse = isFalseAlert(log, entry.message ?? 0);
      const evidence = lines(evidenceWords(airing, zone), isFalse && 'IT WAS A FALSE ALERT.');
      const look = hasAired(airing) && !isFalse ? undefined : 'trouble';
      yield { cells: [...own, proofWords(airing), evidence], look };
    }
  }
}

export function sentTable(subject: ReportInput): Table {
  return {
    title: 'Tests and activations sent',
    note: LEGEND,
    columns: [
      ['No.', 36],
      ['Began', 104],
      ['Message and header', 226],
      ['From', 84],
      ['Proof', 56],
      ['Length and evidence', 0],
    ],
    rows: sentRows(subject),
    ifEmpty: 'The log has no transmission in this period.',
  };
}
