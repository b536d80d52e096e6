// A tornado warning lies behind 5,000 files, and beside a cancelled one whose Cancel is read last.
// The peer only reads and parses the same files.
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { SaxesParser } from 'saxes';
import { openForReading } from '../../src-main/log/database.ts';
import { capTime, freshXml } from '../support/cap.ts';
import { newStation, until } from '../support/tocsin.ts';
import { printTable } from './figures.ts';

const FILES = 5000;
const SENTENCE = 'Heavy rain may flood low roads and fields along the river. ';

/** One in `every` is for the station's county, and so joins its queue. */
function watch(n, { every, kilobytes }) {
  const more = Array.from({ length: (kilobytes - 2) * 8 }, (_, each) => [`note${each}`, 'A value']);
  return freshXml({
    identifier: `watch-${n}`,
    event: 'FLA',
    description: SENTENCE.repeat(12 + 3 * kilobytes),
    locations: [n % every === 0 ? '040109' : '048113', `0${10_001 + n}`],
    parameters: [['VTEC', `/O.NEW.KOUN.FA.A.${String(n).padStart(4, '0')}/`], ...more],
  });
}

function fill(folder, options) {
  const sent = capTime(Date.now());
  const references = `tests@tocsin.example,withdrawn,${sent}`;
  const files = [
    freshXml({ identifier: 'withdrawn', sent, locations: ['040027'] }),
    ...Array.from({ length: FILES }, (_, n) => watch(n, options)),
    freshXml({ identifier: 'tornado' }),
    freshXml({ identifier: 'cancel', msgType: 'Cancel', references, infos: [] }),
  ];
  mkdirSync(folder);
  for (const [n, xml] of files.entries()) writeFileSync(join(folder, `${10_000 + n}.xml`), xml);
  return files.length;
}

function timePeer(folder) {
  const start = performance.now();
  for (const name of readdirSync(folder)) {
    new SaxesParser({ xmlns: true }).write(readFileSync(join(folder, name), 'utf8')).close();
  }
  return performance.now() - start;
}

async function measure(options) {
  const station = newStation(null);
  const [inbox, staging] = ['inbox', 'staging'].map((name) => join(station.dataDir, name));
  try {
    const count = fill(options.isAtStart ? inbox : staging, options);
    await station.start();
    let from = Date.parse(station.log({ kind: 'started' })[0].at);
    if (!options.isAtStart) {
      await sleep(1000);
      for (const name of readdirSync(staging)) renameSync(join(staging, name), join(inbox, name));
      from = Date.now();
    }
    const db = openForReading(station.dataDir);
    const received = db.prepare(
      `SELECT count(*) AS n, max(at) AS at FROM entries WHERE kind = 'received'`,
    );
    await until(() => sleep(500).then(() => received.get().n === count), 'every file', 120);
    const allAt = Date.parse(received.get().at);
    db.close();
    const started = station.log({ kind: 'air-start' });
    const aired = started.map(({ identifier }) => identifier).join();
    if (aired !== 'tornado')
      throw new Error(`With ${JSON.stringify(options)}, it aired [${aired}].`);
    await station.stop('SIGKILL');
    return [Date.parse(started[0].at) - from, allAt - from, timePeer(inbox)];
  } finally {
    await station.remove();
  }
}

const CASES = [
  [
    '2 KB, there at the start, 1 in 50 for the station',
    { isAtStart: true, every: 50, kilobytes: 2 },
  ],
  ['2 KB, there at the start, all for the station', { isAtStart: true, every: 1, kilobytes: 2 }],
  ['8 KB, there at the start, 1 in 50', { isAtStart: true, every: 50, kilobytes: 8 }],
  ['2 KB, moved in while it runs, 1 in 50', { isAtStart: false, every: 50, kilobytes: 2 }],
];

const rows = [['5,000 files', 'Tornado warning starts', 'All taken in', 'Peer']];
for (const [name, options] of CASES) {
  rows.push([name, ...(await measure(options)).map((ms) => `${(ms / 1000).toFixed(2)} s`)]);
}
printTable(rows);
