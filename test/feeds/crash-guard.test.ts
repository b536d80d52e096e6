// A message that kills the engine is set aside. One that was only in hand at a kill is not.
import { spawn } from 'node:child_process';
import { hash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as breathe } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { CrashGuard, crashKeyOf, IN_HAND_FILE } from '../../src-main/feeds/crash-guard.ts';
import { FeedSimulator } from '../../src-main/feeds/simulators/feed-simulator.ts';
import { capTime, freshXml } from '../support/cap.ts';
import { distinctXml, feedStation, running } from '../support/feed-station.ts';
import { ROOT } from '../support/needs.ts';
import { scratch } from '../support/scratch.ts';
import { newStation } from '../support/tocsin.ts';

const LARGE = { description: 'Take cover. '.repeat(30_000) };

/** What a death leaves behind. */
const dieWith = (station, ...names) => station.write(IN_HAND_FILE, `${names.join(' ')}\n`);

test.concurrent('a file that kills the engine twice is set aside, and the warning beside it airs', async (context) => {
  const station = newStation(context);
  const fault = join(station.dataDir, 'fault.mjs');
  writeFileSync(
    fault,
    `import { createRequire } from 'node:module';
    const { prototype } = createRequire(${JSON.stringify(join(ROOT, 'package.json'))})('saxes').SaxesParser;
    const { write } = prototype;
    prototype.write = function (text) {
      if (text?.includes('poison')) process.kill(process.pid, 'SIGKILL');
      return write.call(this, text);
    };`,
  );
  const launch = { env: { NODE_OPTIONS: `--import=${pathToFileURL(fault)}` } };
  const poison = freshXml({ identifier: 'poison', ...LARGE });
  station.drop('a.xml', poison);
  station.drop('b.xml', distinctXml('tornado'));
  const command = [
    join(ROOT, 'src-main/cli/main.ts'),
    'serve',
    '--data',
    station.dataDir,
    '--port',
    '0',
    '--headless',
  ];
  for (let deaths = 0; deaths < 2; deaths++) {
    const env = { ...process.env, ...launch.env };
    const [, signal] = await once(
      spawn(process.execPath, command, { env, stdio: 'ignore', timeout: 60_000 }),
      'exit',
    );
    context.expect(signal).toBe('SIGKILL');
  }

  await (await station.start(launch)).logged({ kind: 'air-start', identifier: 'tornado' });
  const entry = await station.logged({ kind: 'received', from: 'a.xml' });
  context.expect(entry).toMatchObject({
    result: 'rejected',
    reason: expect.stringMatching(/set aside.*died 2 times/),
  });
  context.expect(entry.original).toBe(hash('sha256', poison));
  const { health } = await station.view();
  context
    .expect(health.find(({ name }) => name === 'inbox'))
    .toMatchObject({ state: 'warning', message: expect.stringContaining('set aside') });
}, 180_000);

test.for(['read', 'judge'])(
  'what killed the engine in the stage %s is set aside when a feed brings it',
  async (stage, context) => {
    const feed = await running(context, new FeedSimulator('atom'));
    const station = feedStation(context, {
      sources: [{ type: 'feed', name: 'Feed', url: feed.url }],
    });
    const poison = freshXml({ identifier: 'poison', ...LARGE }).trim();
    for (let deaths = 0; deaths < 2; deaths++)
      await (await dieWith(station, crashKeyOf(stage, poison)).start()).stop();
    feed.publish(poison);
    feed.publish(distinctXml('sound'));
    await (await station.start()).logged({ kind: 'queued', identifier: 'sound' });
    const { reason, original } = await station.logged({ result: 'rejected' });
    expect(reason).toContain('set aside');
    expect(station.station.log.original(original).toString()).toBe(poison);
    await station.shows('Feed', 'warning', /set aside/);
  },
);

test('messages that were in hand at a kill come in after it, a warning still with its Cancel', async (context) => {
  const sent = capTime(Date.now());
  const files = [
    distinctXml('withdrawn', { sent }),
    distinctXml('tornado', LARGE),
    freshXml({
      identifier: 'cancel',
      msgType: 'Cancel',
      references: `tests@tocsin.example,withdrawn,${sent}`,
      infos: [],
    }),
  ].map((xml) => xml.trim());
  const station = feedStation(context, { forward: [{ mode: 'auto' }] });
  for (const [n, xml] of files.entries()) station.write(`inbox/${n}.xml`, xml);
  await dieWith(
    station,
    ...files.flatMap((xml) => [crashKeyOf('read', xml), crashKeyOf('judge', xml)]),
  ).start();
  await station.logged({ kind: 'cancelled', identifier: 'withdrawn' });
  await station.logged({ kind: 'air-start' });
  expect(station.identifiers({ kind: 'air-start' })).toEqual(['tornado']);
  expect(station.station.log.state('crash guard').size).toBe(0);
});

test('suspects take turns, others do not wait for them, and none of it is written to the log', async (context) => {
  const dataDir = scratch(context);
  const [one, two, other] = ['one', 'two', 'other'].map((text) => crashKeyOf('read', text));
  const inHand = () => readFileSync(join(dataDir, IN_HAND_FILE), 'utf8').split('\n')[0];
  writeFileSync(join(dataDir, IN_HAND_FILE), `${one} ${two}\n`);
  const writes = [];
  const guard = new CrashGuard({
    dataDir,
    now: Date.now,
    reader: { state: () => new Map() },
    writer: { write: (batch) => writes.push(...batch) },
  });
  context.onTestFinished(() => guard.close());

  const slow = Promise.withResolvers();
  const trials = Promise.all([
    guard.during([one], () => slow.promise),
    guard.during([two], inHand),
  ]);
  await breathe();
  expect(await guard.during([other], inHand)).toBe(`${one} ${other}`);
  guard.clear([other]);
  slow.resolve();
  expect((await trials)[1]).toBe(two);
  expect(inHand()).toBe('');
  expect(writes.map(({ key }) => key)).toEqual([one, two]);
});
