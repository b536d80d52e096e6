// One real process lives through a year, a day at a time: its clocks are moved on from inside,
// and its slow timers run. The peer is the same process after its first month.
import { readdirSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { FeedSimulator } from '../../src-main/feeds/simulators/feed-simulator.ts';
import { stationWithRelay } from '../station/troubled.ts';
import { capTime, capXml } from '../support/cap.ts';
import { music, seeded } from '../support/channel.ts';
import { freePort } from '../support/devices.ts';
import { meddled, order } from '../support/meddling.ts';
import { ENDING, freshHeader, opening, transmitter } from '../support/off-air.ts';
import { until } from '../support/tocsin.ts';
import { printTable } from './figures.ts';
import { memoryOf } from './memory.ts';

const DAYS = Number(process.env.DAYS ?? 365);
const DAY_MS = 86_400_000;
const A_DAY = 30;
const TOKEN = 'a-token-for-the-benchmark';
const PROGRAMME = music(2, seeded(1));
/** Longer than an idle worker is kept. */
const REST_MS = 8000;

const cleanUps = [];
const context = { onTestFinished: (cleanUp) => cleanUps.push(cleanUp) };
const [radio, port] = [await transmitter(context), await freePort()];
const feed = await new FeedSimulator('inline').start();
const station = await stationWithRelay(context, {
  sources: [
    { type: 'folder' },
    { type: 'post', port, token: TOKEN, maxPerMinute: 60_000 },
    { type: 'feed', url: feed.url, pollSeconds: 1 },
  ],
  monitors: [radio.monitor],
  archive: { audioGigabytes: 0.1 },
});

async function live(day) {
  const at = Date.now() + day * DAY_MS;
  const xml = (n, fields) => capXml({ identifier: `${day}-${n}`, sent: capTime(at), ...fields });
  const socket = new WebSocket(station.address.replace('http', 'ws').replace('/?', '/api/live?'));
  const posts = Array.from({ length: A_DAY - 2 }, async (_, n) => {
    const body = xml(n, {
      event: 'FLA',
      locations: [n < 3 ? '040109' : '048113', `0${10_001 + n}`],
    });
    const headers = { authorization: `Bearer ${TOKEN}` };
    await (await fetch(`http://127.0.0.1:${port}/`, { method: 'POST', headers, body })).text();
  });
  feed.publish(xml('feed', { event: 'FFW' }), at);
  station.drop(`${day}.xml`, xml('file', { event: day % 7 === 3 ? 'TOR' : 'SVR' }));
  await radio.send(PROGRAMME);
  if (day % 7 === 0)
    await radio.send(opening(freshHeader('RWT', { at }), PROGRAMME.subarray(0, 0)), ENDING);
  await Promise.all(posts);
  await sleep(day % 7 === 0 ? 600 : 150);
  await until(async () => !(await station.view()).onAir, 'the air to clear');
  socket.close();
}

async function measure(day) {
  await sleep(REST_MS);
  await order(station, 'measure');
  const { heap, handles } = JSON.parse(station.errors.match(/^\{"heap".*/gm).at(-1));
  const { pid } = station.process;
  const count = (folder) => readdirSync(`/proc/${pid}/${folder}`).length;
  const sizes = [(heap / 2 ** 20).toFixed(1), memoryOf(pid)[0]];
  return [day, ...sizes, handles, count('fd'), count('task')];
}

try {
  await station.start(meddled({ pace: 40 }));
  const rows = [
    ['Day', 'Heap in use, MB', 'Resident, MB', 'Handles and timers', 'Files', 'Threads'],
  ];
  const marks = [1 / 12, 0.25, 0.5, 0.75, 1].map((share) => Math.round(share * DAYS));
  for (let day = 1; day <= DAYS; day++) {
    feed.server.clockAheadMs = day * DAY_MS;
    await order(station, 'passTime', DAY_MS);
    await live(day);
    if (marks.includes(day)) rows.push(await measure(day));
  }
  printTable(rows);
  const kinds = Map.groupBy(station.log(), ({ kind, source }) => (kind === 'note' ? source : kind));
  const told = ['received', 'air-end', 'recorded', 'Self-test', 'backup', 'verified', 'pruned'];
  console.log(`\n${told.map((kind) => `${kinds.get(kind)?.length ?? 0} ${kind}`).join(', ')}`);
  const faulty = Map.groupBy(station.log({ kind: 'fault' }), ({ source }) => source);
  for (const [source, all] of faulty) console.log(`${all.length} × ${source}: ${all[0].reason}`);
} finally {
  for (const cleanUp of cleanUps.toReversed()) await cleanUp();
  await feed.stop();
}
