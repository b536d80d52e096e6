// Makes a report from a data folder, also while its station runs.
import { once } from 'node:events';
import { createWriteStream } from 'node:fs';
import type { Writable } from 'node:stream';
import { checkPeriod, formatHead, type Head } from '../../log/chain.ts';
import { type LogDatabase, openForReading } from '../../log/database.ts';
import { readHeadFile } from '../../log/head-file.ts';
import { LogReader } from '../../log/reader.ts';
import { LONG_WAIT_MS, moveFile, removeSync } from '../../system/held-files.ts';
import { localWords } from '../calendar.ts';
import { historyOf } from '../review/record.ts';
import type { ReportInput } from './document.ts';
import { falseAlertTables, nationalTestTables } from './forms.ts';
import { type ReportRequest, spanOf } from './request.ts';
import { stationLogTables } from './station-log.ts';

const REPORTS = {
  log: { title: 'EAS station log', tables: stationLogTables },
  'national-test': { title: 'national test report', tables: nationalTestTables },
  'false-alert': { title: 'false alert report', tables: falseAlertTables },
};

const CONTENTS =
  'In order: the review of each week, equipment that was out, what was sent, what came from each source, and the whole log. Shaded rows need attention.';

export interface ReportResult {
  readonly head: string;
  /** Where the period's entries are not as the station wrote them. */
  readonly alteration: string | null;
}

/** The log says whose it is, so a report needs no settings. */
function subjectOf(db: LogDatabase, order: ReportRequest): ReportInput {
  const log = new LogReader(db, order.dataDir);
  const practice = !log.hasRealHistory();
  const duties = historyOf({ log, practice }).at(-1)?.duties;
  const zone = duties?.timeZone ?? 'UTC';
  const stationId = duties?.stationId ?? 'Tocsin';
  return { log, practice, zone, stationId, span: spanOf(order, zone), now: order.now };
}

async function render(
  order: ReportRequest,
  subject: ReportInput,
  found: ReportResult,
  out: Writable,
) {
  const { title, tables } = REPORTS[order.kind];
  if (order.format === 'csv') {
    const { logRecords, tableRecords, writeCsv } = await import('./csv.ts');
    return writeCsv(
      order.kind === 'log' ? logRecords(subject) : tableRecords(tables(subject)),
      out,
    );
  }
  const { stationId, zone, span, practice, now } = subject;
  const [first, last] = [span.start, span.end - 1].map((at) => localWords(at, zone).slice(0, 10));
  const { writePdf } = await import('./pdf.ts');
  const paper = {
    title: `${practice ? 'PRACTICE: ' : ''}${stationId} ${title}${found.alteration ? ' (ALTERED)' : ''}`,
    period: `${first} to ${last}`,
    printed: localWords(now, zone),
    head: found.head,
    preface: [
      `From ${first} to ${last}, both included. Times are local, in the zone ${zone}. Weeks run from Sunday to Saturday.`,
      ...(order.kind === 'log' ? [CONTENTS] : []),
      found.alteration
        ? `THE LOG WAS ALTERED. ${found.alteration}`
        : "Each entry is chained to the one before it by a hash. As this report was made, the links of this period and the log's end were checked, and held. Other periods, recordings and original messages were not checked.",
      'A log that was rewritten whole shows only against a head noted before. To check a log against this report, give the head at the foot of each sheet to: tocsin log --verify --head HEAD',
    ],
    tables: tables(subject),
  };
  return writePdf(paper, out);
}

async function writeFrom(db: LogDatabase, order: ReportRequest, headFile: readonly Head[]) {
  const subject = subjectOf(db, order);
  const alteration = checkPeriod(db, subject.span.start, subject.span.end, headFile);
  const found = { head: formatHead(subject.log.head()), alteration };
  const unfinished = `${order.out}.${process.pid}.unfinished`;
  const out = createWriteStream(unfinished);
  await once(out, 'open');
  try {
    await render(order, subject, found, out);
    await moveFile(unfinished, order.out);
    return found;
  } finally {
    out.destroy();
    removeSync(unfinished, LONG_WAIT_MS);
  }
}

export async function writeReport(order: ReportRequest): Promise<ReportResult> {
  const headFile = readHeadFile(order.dataDir);
  const db = openForReading(order.dataDir);
  try {
    // One moment of the log, so that the head that is printed covers all that is printed.
    db.exec('BEGIN');
    return await writeFrom(db, order, headFile);
  } finally {
    db.close();
  }
}
