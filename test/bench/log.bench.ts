// A million entries over two years: a station that takes the whole country's weather alerts.
// KEEP=folder keeps the log there for the next run.
import { existsSync, mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import PDFDocument from 'pdfkit';
import { dutiesOf } from '../../src-main/compliance/review/duties.ts';
import { weeksInFull } from '../../src-main/compliance/review/weeks.ts';
import { logPath, openForReading, openForWriting } from '../../src-main/log/database.ts';
import { LogReader } from '../../src-main/log/reader.ts';
import { LogWriter } from '../../src-main/log/writer.ts';
import { configure } from '../../src-main/station/settings/load.ts';
import { newStation, SETTINGS, tocsin } from '../support/tocsin.ts';
import { percentile, printTable } from './figures.ts';

const ENTRIES = 1_000_000;
const DAY = 86_400_000;
const END = Date.now();
const START = END - 730 * DAY;
const EVENTS = [
  ['SVR', 'Severe Thunderstorm Warning'],
  ['FFW', 'Flash Flood Warning'],
  ['SMW', 'Special Marine Warning'],
  ['TOR', 'Tornado Warning'],
];

function story(message) {
  const isOurs = message % 250 === 0;
  const [event, title] =
    message % 2000 === 0 ? ['RWT', 'Required Weekly Test'] : EVENTS[message % 4];
  const about = {
    ...{ message, event, title, source: 'NWS' },
    identifier: `urn:oid:2.49.0.1.840.0.${((message * 2_654_435_761) >>> 0).toString(16)}.001.1`,
    header: `ZCZC-WXR-${event}-0${10_001 + (message % 3000) * 2}+0045-1401956-KXYZ/FM -`,
  };
  const text = `The National Weather Service has issued a ${title} for Town${message % 3000} County. Move to an interior room on the lowest floor of a sturdy building.`;
  const rest = isOurs
    ? [
        { kind: 'queued', result: 'auto' },
        { kind: 'air-start', text },
        { kind: 'air-end', result: 'aired' },
      ]
    : [{ kind: 'filtered', reason: "It is not for this station's area." }];
  return [{ kind: 'received', result: 'accepted', text }, ...rest].map((fields) => ({
    type: 'entry',
    entry: { ...about, ...fields },
  }));
}

function fill(dataDir) {
  const db = openForWriting(dataDir);
  db.pragma('synchronous = OFF');
  db.pragma('cache_size = -200000');
  let count = 1;
  const now = () => START + Math.floor(((END - START) * count) / ENTRIES);
  const writer = new LogWriter(db, { now, practice: false, report() {} });
  writer.append({ kind: 'started', duties: dutiesOf(configure(SETTINGS, dataDir).settings, []) });
  for (let message = 1; count < ENTRIES; ) {
    const writes = Array.from({ length: 250 }, () => story(message++)).flat();
    writer.write(writes);
    count += writes.length;
  }
  writer.close();
}

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function median(work, runs = 5) {
  const times = [];
  for (let run = 0; run < runs; run++) times.push(await timed(work));
  return percentile(times, 0.5);
}

async function startUp(dataDir) {
  const times = [];
  for (let run = 0; run < 3; run++) {
    const station = newStation(null);
    const own = station.dataDir;
    station.dataDir = dataDir ?? own;
    times.push(await timed(() => station.start()));
    await station.stop();
    rmSync(own, { recursive: true });
  }
  return percentile(times, 0.5);
}

async function command(...args) {
  const { status, stderr } = await tocsin([...args, '--data', dataDir]);
  if (status !== 0) throw new Error(stderr);
}

const dataDir = process.env.KEEP ?? mkdtempSync(join(tmpdir(), 'tocsin-'));
const out = mkdtempSync(join(tmpdir(), 'tocsin-'));
mkdirSync(dataDir, { recursive: true });
writeFileSync(join(dataDir, 'station.json'), JSON.stringify(SETTINGS));
if (!existsSync(logPath(dataDir))) fill(dataDir);

const db = openForReading(dataDir);
const log = new LogReader(db, dataDir);
const ms = (time) => `${time.toFixed(time < 10 ? 1 : 0)} ms`;
const seconds = (time) => `${(time / 1000).toFixed(2)} s`;
const rows = [['Work', 'Tocsin', 'Beside it']];
const scan = db.prepare('SELECT * FROM entries WHERE fields LIKE ? ORDER BY seq DESC LIMIT 100');
const month = { from: END - 400 * DAY, to: END - 370 * DAY };
for (const [name, search, pattern] of [
  ['a common word', { words: 'tornado' }],
  ['a long common word', { words: 'national weather service thunderstorm' }],
  ['common words that never meet', { words: 'tornado flood' }],
  ['a rare word', { words: 'town1234' }],
  ['two words and a kind', { words: 'weekly test', kinds: ['air-end'] }],
  ['what aired', { show: 'aired' }],
  ['what did not air', { show: 'not-aired' }],
  ['what was received', { show: 'received' }],
  ['a word in what aired', { words: 'weekly', show: 'aired' }],
  ['a word in an old month', { words: 'flood', ...month }],
  ['a word in two years of dates', { words: 'flood', from: START, to: END }],
  ['a word that is not there', { words: 'volcano' }, '%volcano%'],
]) {
  const peer = pattern ? `${ms(await timed(() => scan.all(pattern)))} by SQL's LIKE` : '';
  rows.push([`Search: ${name}`, ms(await median(() => log.find({ limit: 100, ...search }))), peer]);
}
const quarter = () =>
  weeksInFull({ log, practice: false, now: END }, { start: END - 91 * DAY, end: END });
rows.push(['The review of 13 weeks', ms(await median(quarter)), '']);

const entries = [...log.between(month.from, month.to + DAY)];
const flowed = await timed(() => {
  const document = new PDFDocument().fontSize(8);
  for (const { at, kind, title, header, identifier, reason = '' } of entries.slice(0, 4000))
    document.text([at, kind, title, header, identifier, reason].join(' '));
  document.end();
});
const [from, to] = [month.from, month.to].map((time) => new Date(time).toISOString().slice(0, 10));
const report = (name) => command('report', '--from', from, '--to', to, '--out', join(out, name));
rows.push(
  [
    `A month's PDF, about ${Math.round(entries.length / 1000)},000 entries`,
    seconds(await median(() => report('log.pdf'), 3)),
    `${seconds((flowed * entries.length) / 4000)} by PDFKit's own text flow, scaled from 4,000`,
  ],
  ["A month's CSV", seconds(await timed(() => report('log.csv'))), ''],
  ['Start-up', seconds(await startUp(dataDir)), `${seconds(await startUp())} with an empty log`],
  ['Verifying', seconds(await timed(() => command('log', '--verify'))), ''],
);
console.log(`${log.head().seq} entries, ${Math.round(statSync(logPath(dataDir)).size / 1e6)} MB\n`);
printTable(rows);
db.close();
for (const folder of process.env.KEEP ? [out] : [out, dataDir]) rmSync(folder, { recursive: true });
