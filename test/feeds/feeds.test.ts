// The sources that poll, against simulators.
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { escapeXml } from '../../src-main/cap/ack.ts';
import { CapFirst } from '../../src-main/feeds/ipaws/cap-first.ts';
import { FeedSimulator } from '../../src-main/feeds/simulators/feed-simulator.ts';
import { WebServer } from '../../src-main/feeds/simulators/web-server.ts';
import { capTime, freshXml, MINUTE } from '../support/cap.ts';
import { distinctXml, feedStation, morePolls, running } from '../support/feed-station.ts';
import { until } from '../support/tocsin.ts';

const TYPES = { ipaws: { type: 'ipaws' }, nws: { type: 'nws', contact: 'chief@kxyz.example' } };

async function setUp(context, kind, source = {}, quick = {}) {
  const feed = await running(context, new FeedSimulator(kind));
  const settings = { type: 'feed', ...TYPES[kind], name: 'Feed', url: feed.url, trust: 'unsigned' };
  return { feed, station: feedStation(context, { sources: [{ ...settings, ...source }] }, quick) };
}

async function onServer(context, pageFor, settings = {}) {
  const server = await running(context, new WebServer(pageFor));
  const sources = [{ type: 'feed', name: 'Feed', url: `${server.origin}/feed` }];
  return { server, station: await feedStation(context, { sources, ...settings }).start() };
}

const isIndex = (feed, { url }) => url.pathname === new URL(feed.url).pathname;

test.for(['ipaws', 'nws', 'atom', 'rss', 'inline', 'edxl'])(
  'a feed of the kind %s gives each alert once, across a restart',
  async (kind, context) => {
    const { feed, station } = await setUp(context, kind);
    feed.publish(distinctXml('one'));
    await station.start();
    await station.logged({ kind: 'queued', identifier: 'one' });
    feed.publish(distinctXml('two'));
    await station.logged({ kind: 'queued', identifier: 'two' });
    await station.shows('Feed', 'ok', /2 alerts/);
    await station.stop();
    feed.publish(distinctXml('three'));
    await station.start();
    await station.logged({ kind: 'queued', identifier: 'three' });
    const entries = station.log().length;
    await morePolls(feed);

    expect(station.identifiers({ kind: 'received' })).toEqual(['one', 'two', 'three']);
    expect(station.log()).toHaveLength(entries);
    expect(
      feed.server.asked.findLast((asked) => isIndex(feed, asked)).headers['if-none-match'],
    ).toMatch(/-3"$/);
    const { original } = station.log({ kind: 'received' })[2];
    expect(station.station.log.original(original).toString()).toMatch(
      /^<alert[^>]*>\s<identifier>three/,
    );
  },
);

const MISHAPS = [
  ['stall', /sent nothing for 0.25 s/, /sent nothing/],
  ['drip', /not complete after 1 s/, /not complete/],
  ['drop', /connection was dropped/, /dropped/],
  ['half', /not well-formed/, /not a CAP message/],
  ['busy', /429/, /429/],
  ['error', /500/, /500/],
  ['page', /web page/, /not a CAP message/],
  ['empty', /is empty/, /not a CAP message/],
];

test.concurrent.for(MISHAPS)(
  'after the mishap %s in the index and then in a link, the alert comes once, and the panel said why not',
  async ([mishap, indexWords, linkWords], context) => {
    const { feed, station } = await setUp(context, 'ipaws', {}, { timeoutSeconds: 0.25 });
    feed.server.mishap = (asked) => (isIndex(feed, asked) ? mishap : null);
    feed.publish(distinctXml('one'));
    await station.start();
    await station.shows('Feed', 'fault', indexWords);
    feed.server.mishap = (asked) => (isIndex(feed, asked) ? null : mishap);
    await station.shows('Feed', 'warning', new RegExp(`cannot be fetched: .*${linkWords.source}`));
    feed.server.mishap = () => null;
    await station.logged({ kind: 'queued' });
    await station.shows('Feed', 'ok');
    await morePolls(feed);

    context.expect(station.identifiers({ kind: 'received', result: 'accepted' })).toEqual(['one']);
    context.expect(station.log({ result: 'rejected' }).length).toBeLessThanOrEqual(1);
    context.expect(station.log({ kind: 'recovered' })).not.toEqual([]);
  },
);

test('a feed that is down at the start is a fault, and is read when it comes up', async (context) => {
  const { feed, station } = await setUp(context, 'rss');
  await feed.stop();
  await station.start();
  await station.shows('Feed', 'fault', /connection was refused/);
  await feed.start();
  await station.shows('Feed', 'ok', /no alerts/);
});

test('Retry-After is respected, also by a poll on demand', async (context) => {
  const { feed, station } = await setUp(context, 'ipaws');
  const times = [];
  feed.server.mishap = () => (times.push(performance.now()) === 1 ? 'busy' : null);
  await station.start();
  await station.shows('Feed', 'fault', /429/);
  void station.station.sources.pollNow();
  await station.shows('Feed', 'ok');
  expect(times[1] - times[0]).toBeGreaterThan(990);
});

test('one link that stalls does not hold up the others', async (context) => {
  const { feed, station } = await setUp(context, 'atom', {}, { timeoutSeconds: 120 });
  const stalled = feed.publish(distinctXml('stalled'));
  feed.publish(distinctXml('sound'));
  feed.server.mishap = ({ url }) => (url.pathname.endsWith(stalled) ? 'stall' : null);
  await station.start();
  await station.logged({ kind: 'queued', identifier: 'sound' });
  expect(feed.server.asked.filter(({ url }) => url.pathname.endsWith(stalled))).toHaveLength(1);
});

test.for(['ipaws', 'inline'])(
  'a Cancel in the same poll of %s as its alert wins',
  async (kind, context) => {
    const { feed, station } = await setUp(context, kind);
    station.settings.forward = [{ events: ['TOR'], mode: 'auto' }];
    const sent = capTime(Date.now() - MINUTE);
    feed.publish(distinctXml('warning', { sent }));
    for (let n = 0; n < (kind === 'inline' ? 300 : 6); n++)
      feed.publish(distinctXml(`watch-${n}`, { event: 'FLA' }));
    const references = `tests@tocsin.example,warning,${sent}`;
    feed.publish(freshXml({ identifier: 'cancel', msgType: 'Cancel', references, infos: [] }));
    await station.start();
    await station.logged({ kind: 'cancelled', identifier: 'warning' });
    expect(station.log({ kind: 'air-start' })).toEqual([]);
  },
);

test.for(['nws', 'inline'])(
  'in a backlog from %s the tornado warning goes first',
  async (kind, context) => {
    const { feed, station } = await setUp(context, kind);
    for (let n = 0; n < 200; n++) {
      feed.publish(distinctXml(`watch-${n}`, { event: 'FLA' }));
      if (n === 100) feed.publish(distinctXml('tornado'));
    }
    await station.start();
    await station.logged({ kind: 'queued' }, 201);
    expect(station.identifiers({ kind: 'received' })[0]).toBe('tornado');
    expect(new Set(station.identifiers({ kind: 'received' })).size).toBe(201);
    expect(station.log({ kind: 'duplicate' })).toEqual([]);
  },
);

test('an entry that IPAWS says has expired is no fault, and is asked for once', async (context) => {
  const { feed, station } = await setUp(context, 'ipaws');
  feed.expired.add(feed.publish(distinctXml('old')));
  await station.start();
  await morePolls(feed, 5);
  expect(feed.server.asked.filter((asked) => !isIndex(feed, asked))).toHaveLength(1);
  expect(station.log({ source: 'Feed' })).toEqual([]);
});

test('a PIN and a password go to the feed, and never to the log or the panel', async (context) => {
  const feed = await running(context, new FeedSimulator('ipaws'));
  const url = feed.url.replace('//', '//kxyz:pass%40word@');
  const sources = [{ type: 'ipaws', url, pin: 'secret-pin', trust: 'unsigned' }];
  feed.publish(distinctXml('one'));
  const station = await feedStation(context, { sources }).start();
  await station.logged({ kind: 'queued' });
  await feed.stop();
  await station.shows('IPAWS', 'fault');

  for (const { url, headers } of feed.server.asked) {
    expect(url.searchParams.get('pin')).toBe('secret-pin');
    expect(headers.authorization).toBe(`Basic ${btoa('kxyz:pass@word')}`);
  }
  expect(JSON.stringify([station.log(), station.station.health.parts])).not.toMatch(/secret|pass/);
});

test('after an outage IPAWS is asked for what left its index, at most every two minutes', async (context) => {
  const { feed, station } = await setUp(context, 'ipaws');
  const recents = () => feed.server.asked.filter(({ url }) => url.pathname.includes('/recent/'));
  const expires = capTime(Date.now() + 300 * MINUTE);
  feed.publish(distinctXml('seen', { expires }));
  station.aheadMs = -60 * MINUTE;
  await station.start();
  await morePolls(feed);
  await station.stop();
  expect(recents()).toEqual([]);

  feed.publish(distinctXml('missed', { expires }), Date.now() - 45 * MINUTE);
  feed.server.mishap = ({ url }) => (url.pathname.includes('/recent/') ? 'error' : null);
  station.aheadMs = 0;
  await station.start();
  await station.shows('Feed', 'warning', /during a gap.*500/);
  await station.stop();
  feed.server.mishap = () => null;
  await station.start();
  await morePolls(feed);
  expect(recents()).toHaveLength(1);

  station.aheadMs = 2 * MINUTE;
  await station.logged({ kind: 'queued', identifier: 'missed' });
  await morePolls(feed);
  expect(recents()).toHaveLength(2);
  expect(station.identifiers({ kind: 'received' })).toEqual(['seen', 'missed']);
});

test.concurrent('on hearing a header, IPAWS is polled at once and again 10 s later', async (context) => {
  const { feed, station } = await setUp(context, 'ipaws', {}, { pollSeconds: 600 });
  await station.start();
  await station.shows('Feed', 'ok');
  const { sources } = station.station;
  feed.publish(distinctXml('early'));
  const heardAt = performance.now();
  const polled = Promise.all([sources.pollNow(), sources.pollNow(), sources.pollNow()]);
  await station.logged({ kind: 'queued', identifier: 'early' });
  feed.publish(distinctXml('late'));
  await polled;

  context.expect(sources.hasIpaws).toBe(true);
  context.expect(performance.now() - heardAt).toBeGreaterThanOrEqual(10_000);
  context.expect(station.identifiers({ kind: 'queued' })).toEqual(['early', 'late']);
  context
    .expect(feed.server.asked.filter((asked) => isIndex(feed, asked)).length)
    .toBeLessThanOrEqual(5);
});

test.concurrent('a flood of headers makes few polls, and each header has one late enough', async (context) => {
  const polls = [];
  const timing = { laterMs: 200, spacingMs: 100 };
  const capFirst = new CapFirst(
    async () => polls.push(performance.now()),
    new AbortController().signal,
    timing,
  );
  const started = performance.now();
  const waits = [];
  for (let n = 0; n < 100; n++) {
    const heardAt = performance.now();
    waits.push(capFirst.pollNow().then(() => polls.at(-1) - heardAt));
    await new Promise((resolve) => setTimeout(resolve, 3));
  }
  context.expect(Math.min(...(await Promise.all(waits)))).toBeGreaterThanOrEqual(200);
  context.expect(polls.length).toBeLessThanOrEqual((performance.now() - started) / 100 + 1);
});

test("the Weather Service is told who asks, and is asked for the station's states", async (context) => {
  const { feed, station } = await setUp(context, 'nws');
  station.settings.station = { areas: ['040109', '048113'] };
  feed.publish(distinctXml('one', { parameters: [['BLOCKCHANNEL', 'EAS']] }));
  await station.start();
  await station.logged({ kind: 'queued', result: 'held' });
  expect(feed.server.asked[0].url.searchParams.get('area')).toBe('OK,TX');
  expect(feed.server.asked[0].headers['user-agent']).toBe('Tocsin (chief@kxyz.example)');
});

test('CAP is read as escaped text, in CDATA, by enclosure, and past a broken entry', async (context) => {
  const items = [
    `<description>${escapeXml(distinctXml('escaped'))}</description>`,
    `<description><![CDATA[${distinctXml('cdata')}]]></description>`,
    distinctXml('broken').replace('cover', '&nbsp;'),
    '<link>/page</link><enclosure url="/one" type="application/cap+xml"/>',
  ];
  const body = `<rss><channel>${items.map((item) => `<item>${item}</item>`).join('')}</channel></rss>`;
  const linked = distinctXml('linked');
  const { server, station } = await onServer(context, ({ url }) =>
    url.pathname === '/one'
      ? { body: linked }
      : { headers: { 'content-encoding': 'gzip' }, body: gzipSync(body) },
  );
  await station.logged({ kind: 'queued' }, 3);
  await morePolls({ server, url: `${server.origin}/feed` });
  expect(station.identifiers({ kind: 'queued' }).sort()).toEqual(['cdata', 'escaped', 'linked']);
  expect(station.identifiers({ result: 'rejected' })).toEqual(['broken']);
});

test('a link to another private address is followed only if the engineer allows it', async (context) => {
  const other = await running(context, new WebServer(() => ({ body: distinctXml('inside') })));
  const index = () => ({
    body: `<feed><entry><link href="${other.origin}/a.cap"/></entry></feed>`,
  });
  const guarded = await onServer(context, index);
  await guarded.station.shows('Feed', 'warning', /not a public address/);
  expect(other.asked).toEqual([]);

  const allowed = await onServer(context, index, {
    network: { allowHosts: [new URL(other.origin).host] },
  });
  await allowed.station.logged({ kind: 'queued', identifier: 'inside' });
});

test('what a feed no longer lists is forgotten after three days, and the rest is not', async (context) => {
  let listed = [distinctXml('gone'), distinctXml('stays')];
  const { server, station } = await onServer(context, () => ({
    body: `<feed>${listed.join('')}</feed>`,
  }));
  const feed = { server, url: `${server.origin}/feed` };
  await station.logged({ kind: 'queued' }, 2);
  const [gone, stays] = listed;
  listed = [stays];
  await station.shows('Feed', 'ok', /1 alert\./);
  station.aheadMs = 73 * 60 * MINUTE;
  await morePolls(feed);
  listed = [gone, stays];
  await station.logged({ kind: 'received' }, 3);
  await morePolls(feed);
  expect(station.identifiers({ kind: 'received' })).toEqual(['gone', 'stays', 'gone']);
});

test("a clock more than 10 s from the feeds' is an alarm, and one odd feed only a warning", async (context) => {
  const feeds = [
    await running(context, new FeedSimulator('rss')),
    await running(context, new FeedSimulator('rss')),
  ];
  const sources = feeds.map(({ url }, n) => ({ type: 'feed', name: `Feed ${n}`, url }));
  const station = await feedStation(context, { sources }).start();
  station.aheadMs = 8000;
  await Promise.all(feeds.map((feed) => morePolls(feed)));
  await station.shows('Clock', 'ok');
  station.aheadMs = 14_000;
  await station.shows('Clock', 'fault', /1\d s ahead of.*expired/);
  station.aheadMs = 0;
  feeds[1].server.clockAheadMs = 5 * MINUTE;
  await station.shows('Clock', 'warning', /5 minutes behind that of Feed 1/);
  await until(() => station.log({ kind: 'fault', source: 'Clock' }).length >= 2, 'both in the log');
});

test('an alert that a wrong clock took for expired comes in once the clock is right', async (context) => {
  const { feed, station } = await setUp(context, 'nws');
  feed.publish(distinctXml('one'));
  station.aheadMs = 60 * MINUTE;
  await station.start();
  await station.logged({ identifier: 'one', result: 'ignored' });
  await morePolls(feed);
  station.aheadMs = 0;
  await station.logged({ identifier: 'one', kind: 'queued' });
  expect(station.log({ kind: 'received' })).toHaveLength(2);
});

test('a linked server that asks for a rest does not stop the feed', async (context) => {
  const busy = () => ({ status: 429, headers: { 'retry-after': '3600' } });
  const other = await running(context, new WebServer(busy));
  let more = '';
  const index = () => ({
    body: `<feed><entry><link href="${other.origin}"/></entry>${more}</feed>`,
  });
  const { station } = await onServer(context, index, { network: { allowHosts: '127.0.0.1' } });
  await station.shows('Feed', 'warning', /429/);
  more = distinctXml('later');
  await station.logged({ kind: 'queued', identifier: 'later' });
  expect(other.asked).toHaveLength(1);
});

test('a feed with a flaw of its own still gives its alerts, under a warning', async (context) => {
  const body = `<feed><title>A&nbsp;B</title><entry>${distinctXml('one')}</entry></feed>`;
  const { station } = await onServer(context, () => ({ body }));
  await station.logged({ kind: 'queued', identifier: 'one' });
  await station.shows('Feed', 'warning', /is damaged.*not well-formed/);
});
