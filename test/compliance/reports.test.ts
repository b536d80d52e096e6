import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { localWords } from '../../src-main/compliance/calendar.ts';
import { fastClock } from '../../src-main/compliance/reports/clock.ts';
import { wrap } from '../../src-main/compliance/reports/pdf-text.ts';
import { spanOf } from '../../src-main/compliance/reports/request.ts';
import { writeReport } from '../../src-main/compliance/reports/write.ts';
import { formatHead } from '../../src-main/log/chain.ts';
import { needs } from '../support/needs.ts';
import { FRENCH, SPANISH, sampleLog } from './sample-log.ts';

const FORMULAS = ['=1+1', '+1', '-2+3', '@SUM(A1)', ' \t=1+1', '＝1+1'];
const dataDir = mkdtempSync(join(tmpdir(), 'tocsin-'));
let station;

beforeAll(async () => {
  station = await sampleLog(dataDir, Date.parse('2027-02-28T18:00Z'));
  for (const title of FORMULAS)
    station.writer.append({ kind: 'note', title, reason: 'a;"b",\r\nc' });
  const long = Array.from({ length: 150 }, (_, line) => `line${line}.`).join('\n');
  station.writer.append({ kind: 'note', reason: ') Tj 警', text: long });
  const message = await station.hear('LP-1', 'TOR');
  station.writer.append({
    kind: 'false-alert',
    result: 'corrected',
    message,
    title: 'Tornado Warning',
  });
});

afterAll(async () => {
  await station.close();
  rmSync(dataDir, { recursive: true });
});

async function report(format, more = {}) {
  const out = join(dataDir, `report.${format}`);
  const period = { from: '2027-02-01', to: '2027-03-31', now: station.time };
  const result = await writeReport({ dataDir, kind: 'log', format, out, ...period, ...more });
  const text =
    format === 'pdf' ? execFileSync('pdftotext', ['-layout', out, '-']) : readFileSync(out);
  return { ...result, out, text: text.toString().replace(/ +/g, ' ') };
}

test('Poppler reads the PDF: Spanish and French, the gaps, and a number and the head on each sheet', async (context) => {
  needs(context, 'pdftotext');
  const { text } = await report('pdf');
  for (const words of [
    SPANISH,
    FRENCH.replace('\u202f', ' '),
    ') Tj [U+8B66]',
    'relayed after 55 min',
  ])
    expect(text).toContain(words);
  expect(text).toMatch(/2027-03-07 is DEFICIENT[\s\S]*from LP-2 MISSED/);
  expect(text).toMatch(/12:00:00 CST[\s\S]*13:00:00 CDT/);
  expect(text.match(/line\d+\./g)).toHaveLength(150);
  const sheets = text.split('\f').slice(0, -1);
  expect(sheets.length).toBeGreaterThan(5);
  for (const [index, sheet] of sheets.entries()) {
    expect(sheet).toContain(`2027-02-01 to 2027-03-31 Sheet ${index + 1} of ${sheets.length}\n`);
    expect(sheet).toContain(formatHead(station.reader.head()));
  }
});

test("SQLite's CSV reader finds every entry, and no cell that a spreadsheet would run", async (context) => {
  needs(context, 'sqlite3');
  const { out, text } = await report('csv');
  const query = ['-json', ':memory:', `.import --csv ${out} log`, 'SELECT * FROM log'];
  const rows = JSON.parse(execFileSync('sqlite3', query).toString());
  expect(text[0]).toBe('\ufeff');
  expect(rows.map(({ seq }) => Number(seq))).toEqual(
    [...station.reader.all()].map(({ seq }) => seq),
  );
  expect(rows.flatMap(Object.values).filter((cell) => /^\s*[=+\-@＝]/.test(cell))).toEqual([]);
  expect(rows.filter(({ reason }) => reason === 'a;"b", \nc').map(({ title }) => title)).toEqual(
    FORMULAS.map((formula) => `'${formula.trim()}`),
  );
  expect(rows.map((row) => row.text)).toContain(`${SPANISH}\n${FRENCH}`);
});

test("the forms' answers come from the log", async () => {
  const { text } = await report('csv', { kind: 'national-test' });
  for (const answer of [
    'Was it retransmitted?,Yes',
    'First received from,LP-2',
    'Time of receipt,2027-03-23 16:17:00 CDT',
    'From IPAWS,Not received',
    'Form Three is due,2027-05-07',
  ])
    expect(text).toContain(answer);
  expect((await report('csv', { kind: 'national-test', to: '2027-03-22' })).text).toContain(
    'No national test',
  );
  expect((await report('csv', { kind: 'false-alert' })).text).toMatch(
    /Not yet[\s\S]*KXYZ\/FM reports under/,
  );
});

test('a report says so if its own period was altered', async (context) => {
  const { seq } = station.reader.ofKind('air-end').find(({ event }) => event === 'RMT');
  const rename = station.db.prepare('UPDATE entries SET kind = ? WHERE seq = ?');
  rename.run('note', seq);
  context.onTestFinished(() => rename.run('air-end', seq));
  expect((await report('csv', { from: '2027-03-16' })).alteration).toBe(
    `Entry ${seq} was changed or moved.`,
  );
  expect((await report('csv', { to: '2027-03-10' })).alteration).toBe(null);
});

test('a day is read however it is spelt, unless that could be two days', () => {
  const span = (from, to = from) => spanOf({ from, to }, 'America/Chicago');
  const day = { start: Date.parse('2027-03-14T06:00Z'), end: Date.parse('2027-03-15T05:00Z') };
  for (const typed of [
    ' 2027-03-14',
    '2027/3/14',
    '20270314',
    '3/14/2027',
    '14.03.2027',
    'march 14, 2027',
    '14 Mar 2027',
    '2027-03-15T01:00Z',
  ])
    expect(span(typed), typed).toEqual(day);
  expect(() => span('3/4/2027')).toThrow('may be 2027-03-04 or 2027-04-03');
  for (const typed of ['2027-02-30', '3/14/27', ''])
    expect(() => span(typed)).toThrow('is not a date');
  expect(() => span('2027-03-14', '2027-03-13')).toThrow('before it begins');
});

test('wrapping loses no letter and overruns no column', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', ' ', '\n'), maxLength: 60 });
  fc.assert(
    fc.property(text, fc.integer({ min: 1, max: 9 }), (words, room) => {
      const lines = wrap(words, new Array(256).fill(1), room);
      expect(lines.join('').replaceAll(' ', '')).toBe(words.replace(/\s/g, ''));
      return lines.every((line) => line.length <= room);
    }),
  );
});

test('the quick clock agrees with the slow one as the clocks go back', () => {
  const clock = fastClock('America/St_Johns');
  for (let time = Date.UTC(2027, 10, 7); time < Date.UTC(2027, 10, 7, 9); time += 407_001)
    expect(clock(time)).toBe(localWords(time, 'America/St_Johns'));
});
