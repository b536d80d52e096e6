// Acks that are owed outlive the run and the settings in which they came to be owed.
import { expect, test } from 'vitest';
import { WebServer } from '../../src-main/feeds/simulators/web-server.ts';
import { configure } from '../../src-main/station/settings/load.ts';
import { freshXml } from '../support/cap.ts';
import { feedStation, running } from '../support/feed-station.ts';
import { newStation, until } from '../support/tocsin.ts';

async function receiver(context) {
  const taker = { isUp: false, taken: [] };
  const server = await running(
    context,
    new WebServer(({ body }) => {
      if (!taker.isUp) return { status: 503 };
      taker.taken.push(/<note>(\w+).*<references>[^,]+,([^,]+)/s.exec(body).slice(1).join(' '));
      return { status: 204 };
    }),
  );
  const got = (count) =>
    until(
      () => taker.taken.length >= count,
      () => `Acks after ${taker.taken}`,
    );
  return Object.assign(taker, { got, url: `${server.origin}/acks` });
}

test.concurrent('both Acks of an alert go once, though the station was killed before it aired', async (context) => {
  const taker = await receiver(context);
  const station = newStation(context, { sources: [{ type: 'folder', ackUrl: taker.url }] });
  station.drop('a.xml', freshXml({ identifier: 'test', event: 'RWT' }));
  await (await station.start()).logged({ kind: 'air-start' });
  await station.stop('SIGKILL');
  const { message } = await (await station.start()).logged({ kind: 'air-end', result: 'aired' });
  await station.stop('SIGKILL');
  taker.isUp = true;
  await station.start();
  await taker.got(1);
  // It went to no sound card, so only a person can say that it aired.
  await station.ask('POST', `/api/alerts/${message}/proof`, {
    answer: 'confirmed',
    note: 'Heard.',
  });
  await taker.got(2);
  await station.stop();
  station.drop('b.xml', freshXml({ identifier: 'last', status: 'Test' }));
  await station.start();
  await taker.got(3);
  context.expect(taker.taken).toEqual(['Accepted test', 'Aired test', 'Ignored last']);
}, 180_000);

test("Acks go in order to the corrected address of a renamed source, and to no other source's", async (context) => {
  const [wrong, right, other] = [
    await receiver(context),
    await receiver(context),
    await receiver(context),
  ];
  right.isUp = other.isUp = true;
  const second = { type: 'folder', path: 'other', ackUrl: other.url };
  const station = await feedStation(context, {
    sources: [{ type: 'folder', ackUrl: wrong.url }, second],
  }).start();
  const names = ['one', 'two', 'three', 'four'];
  for (const identifier of names) {
    await station.write(`inbox/${identifier}.xml`, freshXml({ identifier })).logged({ identifier });
  }
  const sources = [second, { type: 'folder', name: 'County', ackUrl: right.url }];
  await station.station.reconfigure(configure({ ...station.settings, sources }, station.dataDir));
  await right.got(4);
  expect(right.taken).toEqual(names.map((name) => `Accepted ${name}`));
  expect(other.taken).toEqual([]);
});
