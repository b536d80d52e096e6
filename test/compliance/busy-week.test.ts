// One busy week, as the log screen's filters, the PDF and the CSV show it.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { writeReport } from '../../src-main/compliance/reports/write.ts';
import { needs } from '../support/needs.ts';
import { busyWeek } from './busy-week.ts';

const dataDir = mkdtempSync(join(tmpdir(), 'tocsin-'));
let week;

beforeAll(async () => {
  week = await busyWeek(dataDir, Date.parse('2027-03-07T00:00-06:00'), 4);
});

afterAll(async () => {
  await week.station.close();
  rmSync(dataDir, { recursive: true });
});

async function report(format, kind = 'log') {
  const out = join(dataDir, `report.${format}`);
  const period = { from: '2027-03-07', to: '2027-03-13', now: week.station.time };
  await writeReport({ dataDir, kind, format, out, ...period });
  if (format === 'csv') return readFileSync(out, 'utf8');
  return execFileSync('pdftotext', ['-layout', out, '-']).toString().replace(/ +/g, ' ');
}

const shown = (show) =>
  week.station.reader
    .find({ show, limit: 1000 })
    .filter(({ source }) => source !== 'NWS')
    .map(({ kind, event = '' }) => `${kind} ${event}`.trim())
    .reverse();

test('the PDF has the review, one row for each transmission, and a table for each source', async (context) => {
  needs(context, 'pdftotext');
  const text = await report('pdf');
  const part = (from, to) => text.slice(text.indexOf(from), text.indexOf(to, text.indexOf(from)));
  const review = part('Weekly review', 'Equipment out of service');
  for (const words of [
    /Station down Noted From 2027-03-11 02:00:00 CST to 2027-03-11 05:00:00 CST \(3 h 0 min\)/,
    /Did not air .*\(NPT\) from IPAWS.*It was rejected/,
    /Doubtful airing Noted Required Weekly Test, 2027-03-09 11:00:00 CST\. Some of its voice/,
    /Heard, not read Noted LP-2.*ZCZC-WXR-TOR-0170#1/,
    /False alert .*Cause: The county's drill was sent as live/,
    /Accepted shortcoming .*Accepted by Eve/,
  ])
    expect(review).toMatch(words);

  const rows = part('Tests and activations sent', 'Received from IPAWS').match(/^ ?\d+ 2027-.*/gm);
  expect(rows).toEqual(
    [
      /Required Weekly Test Originated here DOUBTFUL/,
      /Required Monthly Test LP-1 Heard/,
      /Tornado Warning LP-1 Heard/,
      /Civil Danger Warning LP-1 Heard/,
    ].map((row) => expect.stringMatching(row)),
  );
  expect(text).not.toContain('Received from This station');
  expect(part('Received from IPAWS\n', 'Received from LP-1\n')).toMatch(/rejected. Its signature/);
  const weather = part('Received from NWS', '\nEvery entry');
  expect(weather.match(/Flash Flood Warning/g)).toHaveLength(7);
  expect(weather).toContain('Alerts for other areas: 21');
});

test('the CSV has the new fields after the released ones, and the forms have the false alert', async () => {
  const text = await report('csv');
  expect(text).toMatch(
    /^\ufeffseq,at,local,kind,.*,head,practice,proof,audioHash,onPurpose,downSince,code,cause,upTo\r\n/,
  );
  expect(text).toMatch(/,air-end,aired,RWT,.*,doubtful,/);
  expect(text).toContain(',2027-03-11T08:00:00.000Z,,,\r\n');
  expect(await report('csv', 'false-alert')).toContain(
    "Cause,The county's drill was sent as live.",
  );
});

test("the log's filters go by what came of each message, and by the last word on an airing", () => {
  const came = ['RWT', 'RWT', 'RMT', 'NPT', 'TOR'].map((event) => `received ${event}`);
  expect(shown('received')).toEqual([...came, 'unread', 'received CDW']);
  const aired = ['proof RMT', 'proof TOR', 'proof CDW'];
  const unaired = ['filtered RWT', 'filtered RWT', 'air-end RWT', 'received NPT', 'unread'];
  expect([shown('aired'), shown('not-aired')]).toEqual([aired, unaired]);

  week.prove(week.doubtful, { result: 'acknowledged', by: 'Ada' });
  expect([shown('aired'), shown('not-aired')]).toEqual([aired, unaired]);
  week.prove(week.doubtful, { result: 'confirmed', by: 'Ada' });
  expect([shown('aired'), shown('not-aired')]).toEqual([
    [...aired, 'proof RWT'],
    unaired.filter((each) => each !== 'air-end RWT'),
  ]);

  const end = { kind: 'air-end', message: 9000, event: 'SVR' };
  week.station.writer.append({ ...end, result: 'failed' });
  week.station.writer.append({ ...end, result: 'aired' });
  week.station.writer.append({ ...end, message: 9001, result: 'aired', proof: 'pending' });
  const results = (show) =>
    week.station.reader
      .find({ show, words: 'SVR', kinds: ['air-end'], limit: 9 })
      .map((e) => e.result);
  expect([results('aired'), results('not-aired')]).toEqual([['aired'], ['failed']]);
});
