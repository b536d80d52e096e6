// What comes together is looked at together: nothing airs whose withdrawal lies beside it.
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { readCapDocument } from '../../src-main/cap/read.ts';
import { keyFieldsOf, skim } from '../../src-main/cap/skim.ts';
import { nextFetchBatch } from '../../src-main/feeds/feed/fetch-batches.ts';
import { FeedSimulator } from '../../src-main/feeds/simulators/feed-simulator.ts';
import { summaryOf, triage } from '../../src-main/feeds/triage.ts';
import { capTime, capXml, freshXml, MINUTE, RULE_CONTEXT } from '../support/cap.ts';
import { distinctXml, feedStation, running } from '../support/feed-station.ts';

const AUTO = { forward: [{ events: ['TOR'], mode: 'auto' }, { mode: 'manual' }] };
const sent = capTime(Date.now() - MINUTE);
const references = `tests@tocsin.example,warning,${sent}`;
const vtec = (action) => [['VTEC', `/O.${action}.KOUN.TO.W.0026.000000T0000Z-000000T0000Z/`]];
const WARNING = capXml({ identifier: 'warning', sent, parameters: vtec('NEW') });
const cancel = (fields = {}) =>
  freshXml({ identifier: 'cancel', msgType: 'Cancel', references, infos: [], ...fields });
const ENDING = freshXml({ identifier: 'ending', event: 'SVS', parameters: vtec('CAN') });
const watch = (n) => distinctXml(`watch-${n}`, { event: 'FLA' });

async function expectWithdrawn(context, station) {
  const { kind } = await station.logged({ identifier: 'warning', outcome: true });
  context.expect(kind).toBe('cancelled');
  context.expect(station.log({ kind: 'air-start', identifier: 'warning' })).toEqual([]);
}

describe('in a folder at the start, a warning does not air beside', () => {
  test.for([
    ['its Cancel', cancel()],
    ['its ending, which has only its VTEC number', ENDING],
    ['its Update', freshXml({ identifier: 'update', msgType: 'Update', references, event: 'SPW' })],
    ['its Cancel in UTF-16', iconv.encode(cancel(), 'utf-16le', { addBOM: true })],
    [
      'its Cancel with a prefix',
      cancel()
        .replace(/<(\/?)/g, '<$1c:')
        .replace('xmlns=', 'xmlns:c='),
    ],
    ['its Cancel in CDATA', cancel().replace(references, `<![CDATA[${references}]]>`)],
    ['its Cancel of 3 MB', cancel().replace('<references>', `${' '.repeat(3e6)}<references>`)],
    [
      'its Cancel in a feed with a broken entry',
      `<feed>${watch(0).replace('cover', '&nbsp;')}${cancel()}</feed>`,
    ],
  ])('%s', async ([, withdrawal], context) => {
    const station = feedStation(context, AUTO)
      .write('inbox/a.xml', WARNING)
      .write('inbox/z.xml', withdrawal);
    for (let n = 0; n < 120; n++) station.write(`inbox/m${n}.xml`, watch(n));
    await expectWithdrawn(context, await station.start());
  });
});

test('the live tornado warning is first of a folder, before expired ones and those for other places', async (context) => {
  const station = feedStation(context, AUTO).write('inbox/z.xml', distinctXml('tornado'));
  for (let n = 0; n < 80; n++) {
    station.write(`inbox/a${n}.xml`, watch(n));
    station.write(`inbox/b${n}.xml`, capXml({ identifier: `expired-${n}` }));
    station.write(`inbox/c${n}.xml`, freshXml({ identifier: `far-${n}`, locations: ['048113'] }));
  }
  await (await station.start()).logged({ kind: 'received' }, 241);
  const identifiers = station.identifiers({ kind: 'received' });
  expect(identifiers[0]).toBe('tornado');
  expect(new Set(identifiers).size).toBe(241);
  expect(station.identifiers({ kind: 'air-start' })).toEqual(['tornado']);
});

test('a folder of many hundreds is read whole, once, and its last file withdraws its first', async (context) => {
  const station = feedStation(context, AUTO)
    .write('inbox/a.xml', WARNING)
    .write('inbox/z.xml', ENDING);
  station
    .write('inbox/sub/x.xml', watch(0))
    .write(
      'inbox/large.xml',
      freshXml({ identifier: 'large', event: 'FLA', description: 'x'.repeat(3e5) }),
    );
  for (let n = 0; n < 600; n++)
    station.write(`inbox/m${n}.xml`, capXml({ identifier: `old-${n}` }));
  await expectWithdrawn(context, await station.start());
  await station.logged({ kind: 'received' }, 603);
  expect(new Set(station.identifiers({ kind: 'received' })).size).toBe(603);
  await station.stop();
  await (await station.write('inbox/new.xml', watch(1)).start()).logged({ identifier: 'watch-1' });
  expect(station.log({ kind: 'received' })).toHaveLength(604);
});

test('a warning waits for the Cancel that is still being written beside it', async (context) => {
  const station = await feedStation(context, AUTO).start();
  const xml = cancel();
  station.write('inbox/a.xml', WARNING).write('inbox/b.xml', xml.slice(0, 40));
  await sleep(300);
  appendFileSync(join(station.dataDir, 'inbox/b.xml'), xml.slice(40));
  await expectWithdrawn(context, station);
});

test('a warning does not wait until its broken neighbour is given up', async (context) => {
  const station = await feedStation(context, AUTO).start();
  station.write('inbox/a.xml', '<alert').write('inbox/b.xml', WARNING);
  const rejected = await station.logged({ result: 'rejected' });
  expect(station.log({ kind: 'air-start' })[0].seq).toBeLessThan(rejected.seq);
});

describe('an alert that a stop cut off', () => {
  async function cutOff(context) {
    const station = await feedStation(context, AUTO).write('inbox/a.xml', WARNING).start();
    await station.logged({ kind: 'air-start' });
    await station.stop();
    return station;
  }

  test('does not air again if its Cancel came while the station was down', async (context) => {
    const station = await cutOff(context);
    await station.write('inbox/b.xml', cancel()).start();
    await station.logged({ kind: 'cancelled', identifier: 'warning' });
    expect(station.log({ kind: 'air-start' })).toHaveLength(1);
  });

  test('airs again if something else came', async (context) => {
    const station = await cutOff(context);
    await station.write('inbox/b.xml', watch(1)).start();
    expect((await station.logged({ kind: 'air-start' }, 2)).identifier).toBe('warning');
  });
});

describe('behind links, a warning does not air', () => {
  async function setUp(context) {
    const feed = await running(context, new FeedSimulator('ipaws'));
    const sources = [{ type: 'ipaws', url: feed.url, trust: 'unsigned' }];
    return { feed, station: feedStation(context, { ...AUTO, sources }) };
  }

  test('when its ending is far from it in the index, and looks less urgent', async (context) => {
    const { feed, station } = await setUp(context);
    feed.publish(WARNING, Date.now() - MINUTE);
    feed.publish(ENDING);
    for (let n = 0; n < 250; n++) feed.publish(distinctXml(`flood-${n}`, { event: 'FFW' }));
    await expectWithdrawn(context, await station.start());
  });

  test('when the link to its Cancel fails once', async (context) => {
    const { feed, station } = await setUp(context);
    feed.publish(WARNING);
    const number = feed.publish(cancel());
    let asked = 0;
    feed.server.mishap = ({ url }) =>
      url.pathname.endsWith(number) && asked++ === 0 ? 'error' : null;
    await expectWithdrawn(context, await station.start());
  });

  test('when only the catch-up has its Cancel', async (context) => {
    const { feed, station } = await setUp(context);
    station.aheadMs = -60 * MINUTE;
    feed.publish(watch(0));
    await (await station.start()).shows('IPAWS', 'ok');
    await station.logged({ kind: 'received' });
    await station.stop();
    feed.publish(WARNING);
    feed.unlisted.add(feed.publish(cancel()));
    station.aheadMs = 0;
    await expectWithdrawn(context, await station.start());
  });
});

test('no wave leaves out a link that is as new as one in it, or the most urgent', () => {
  const link = fc.record({ rank: fc.integer({ min: 1, max: 9 }), updatedAt: fc.nat(500) });
  fc.assert(
    fc.property(fc.array(link, { minLength: 1, maxLength: 600, size: 'max' }), (links) => {
      const wave = nextFetchBatch(links, false);
      const oldest = Math.min(...wave.map(({ updatedAt }) => updatedAt || Infinity));
      const left = links.filter((each) => !wave.includes(each));
      expect(left.filter(({ updatedAt }) => updatedAt >= oldest || updatedAt === 0)).toEqual([]);
      expect(wave[0].rank).toBe(Math.min(...links.map(({ rank }) => rank)));
    }),
  );
});

test('no message goes in before a later one of its thread, however long the thread', () => {
  const item = fc.record({
    rank: fc.nat(9),
    order: fc.nat(1000),
    names: fc.tuple(fc.constantFrom('a', 'b')),
  });
  fc.assert(
    fc.property(fc.array(item, { maxLength: 900, size: 'max' }), (summaries) => {
      const groups = triage(summaries.map((summary) => ({ summary })));
      expect(groups.flat()).toHaveLength(summaries.length);
      const earliestIn = { a: Infinity, b: Infinity };
      for (const group of groups) {
        const [name] = group[0].summary.names;
        const orders = group.map(({ summary }) => summary.order);
        expect(Math.max(...orders)).toBeLessThanOrEqual(earliestIn[name]);
        earliestIn[name] = Math.min(...orders);
      }
    }),
    { numRuns: 30 },
  );
});

test('skimming a message finds the threads that parsing finds, or leaves it to the parser', () => {
  const xml = capXml({ msgType: 'Update', references, parameters: vtec('CON') });
  const outlook = { station: RULE_CONTEXT, isDue: () => false };
  const parsed = (bytes) =>
    readCapDocument(bytes)
      .readings.filter(({ ok }) => ok)
      .map(({ message }) => keyFieldsOf(message));
  expect(summaryOf([skim(Buffer.from(xml))], outlook)).toEqual(
    summaryOf(parsed(Buffer.from(xml)), outlook),
  );

  const noise = fc.constantFrom(
    ' ',
    '\r\n',
    '<!-- x -->',
    '<![CDATA[]]>',
    '&#32;',
    '<br/>',
    '<?x?>',
    '<value/>',
    '<references/>',
    '<valueName>x</valueName>',
    '<!--<sent>x</sent>-->',
  );
  const gaps = [...xml.matchAll(/[>,]/g)].map(({ index }) => index + 1).slice(0, -1);
  fc.assert(
    fc.property(fc.constantFrom(...gaps), noise, (at, added) => {
      const bytes = Buffer.from(xml.slice(0, at) + added + xml.slice(at));
      const skimmed = skim(bytes);
      if (!skimmed) return;
      const { names } = summaryOf(parsed(bytes), outlook);
      expect(summaryOf([skimmed], outlook).names).toEqual(expect.arrayContaining(names));
    }),
    { numRuns: 1500 },
  );
});
