// A real station beside a unit whose feed is written by hand.
import { test } from 'vitest';
import { readBlock } from '../../drivers/endecs/codec/news-block.ts';
import { Link } from '../../drivers/kit/links/link.ts';
import { numato } from '../../drivers/relays/numato/driver.ts';
import { issuedField } from '../../src-main/same/header.ts';
import { cable, simulated } from '../support/devices.ts';
import { newStation, until } from '../support/tocsin.ts';

const issued = issuedField(Date.now());
const header = (codes, id) => `ZCZC-${codes}+0100-${issued}-${id.padEnd(8)}-`;
const block = (...lines) => ['<ENDECSTART>', ...lines, '<ENDECEND>', ''].join('\r\n');
const at = (what, monitor) => `${what} at 12/24/26 02:38:10 on monitor #${monitor}`;

async function beside(context, device, ...others) {
  const { near, far } = await cable(context, 'tcp');
  const link = new Link(far, {});
  context.onTestFinished(() => link.close());
  const devices = [{ type: 'sage-endec', name: 'Sage', link: near, ...device }, ...others];
  const station = await newStation(context, { devices }).start();
  const isWell = async () => (await station.view()).health.every(({ state }) => state === 'ok');
  return {
    station,
    async says(...messages) {
      await until(async () => link.isOpen && (await isWell()), 'the links');
      await link.write(Buffer.from(messages.join(''), 'latin1'));
    },
  };
}

test.concurrent("a news feed's monitors are credited, and only the relayed one ends a national message", async (context) => {
  const { station, says } = await beside(context, {
    format: 'news-feed',
    assignedMonitors: [1, 2, 3],
  });
  const [national, weekly] = ['PEP-EAN-000000', 'EAS-RWT-040109'];
  await says(
    block(at('Alert Received', 1), 'Matched Filter Weekly', 'Test', header(weekly, 'WAAA')),
    block(at('Alert Received', 2), 'Already heard', 'Test', header(weekly, 'WBBB')),
    block(at('Alert Received', 1), 'Matched Filter EAN', 'Words', header(national, 'WAAA')),
    'Printer \x1B out  of paper\r\n',
    block('Alert sent at 12/24/26 02:38:20', 'Words', header(national, 'KXYZ/FM')),
  );
  await station.logged({ kind: 'air-start' });
  context.expect(station.log({ kind: 'received' })).toMatchObject([
    { source: 'Sage monitor 1', text: 'Test', reason: context.expect.stringMatching(/"Weekly"/) },
    { source: 'Sage monitor 2', text: 'Test', result: 'accepted' },
    { source: 'Sage monitor 1', event: 'EAN' },
    { source: 'Sage', result: 'rejected', text: 'Printer \\x1b out  of paper' },
    { source: 'Sage', event: 'EAN' },
  ]);
  const [{ obligations }] = (await station.ask('GET', '/api/review')).weeks;
  context
    .expect(
      obligations
        .filter(({ kind }) => kind === 'received')
        .map(({ source, state }) => [source, state === 'met']),
    )
    .toEqual([
      ['Sage monitor 1', true],
      ['Sage monitor 2', true],
      ['Sage monitor 3', false],
    ]);

  context.expect(await station.stop()).toBe(0);
  await station.start();
  await says(block(at('EOM Received', 2)));
  await station.logged({ kind: 'note', source: 'Sage monitor 2' });
  context.expect((await station.view()).onAir).toMatchObject({ event: 'EAN', openEnded: true });
  await says(block(at('EOM Received', 1)));
  context.expect((await station.logged({ kind: 'air-end' })).reason).toMatch(/on the monitor/);
});

test.concurrent("a national crawl is ended by an operator or the unit's contact, and its repeats are one airing", async (context) => {
  const wire = await cable(context, 'tcp');
  const box = simulated(context, numato, wire.far);
  box.simulator.command('input 0 on');
  const { station, says } = await beside(
    context,
    { format: 'generic-cg' },
    {
      type: 'numato',
      link: wire.near,
      inputs: [{ line: 0, action: 'endec-on-air' }],
      outputs: [{ line: 0, signal: 'video-key' }],
    },
  );
  const national = '\x021THE PRIMARY ENTRY POINT HAS ISSUED AN EMERGENCY ACTION NOTIFICATION\x03';
  const weekly = '\x021A station has issued a Required Weekly Test\x03';
  await says(weekly, weekly, national, weekly, national);
  await station.logged({ kind: 'note', source: 'Sage' }, 2);
  context
    .expect(station.log({ kind: 'air-start' }))
    .toMatchObject([{ event: 'RWT' }, { event: 'EAN' }]);
  await box.says(/Relay 0 closed/);

  for (const [nth, key] of ['abort', 'end'].entries()) {
    const { onAir } = await station.view();
    context.expect(onAir).toMatchObject({ openEnded: true, abortable: false });
    context.expect((await station.ask('POST', `/api/alerts/${onAir.id}/${key}`)).status).toBe(200);
    context.expect(station.log({ kind: 'air-end', message: onAir.id })).toMatchObject([
      {
        result: 'aired',
        by: context.expect.any(String),
        reason: context.expect.stringMatching(/no command/),
      },
    ]);
    await says(national);
    await station.logged({ kind: 'air-start', event: 'EAN' }, nth + 2);
  }

  box.simulator.command('input 0 off');
  const end = await station.logged({ kind: 'air-end', event: 'EAN' }, 3);
  context.expect([end.by, /contact/.test(end.reason)]).toEqual([undefined, true]);
  await says(national, '\x022A Tornado Watch\x03');
  await station.logged({ kind: 'air-start', event: 'TOA' });
  context.expect(station.log({ kind: 'air-start', event: 'EAN' })).toHaveLength(3);
});

test.concurrent('a national crawl outlasts damaged and nameless ones, and starts again with the contact', async (context) => {
  const wire = await cable(context, 'tcp');
  const box = simulated(context, numato, wire.far);
  box.simulator.command('input 0 on');
  const contact = {
    type: 'numato',
    link: wire.near,
    inputs: [{ line: 0, action: 'endec-on-air' }],
  };
  const { station, says } = await beside(context, { format: 'generic-cg' }, contact);
  const words = 'The President has issued a National Emergency Message for the United States';
  const others = [
    words.replace('Emergency', 'Emergncy'),
    words.replace('United', 'Unied'),
    'Stay tuned.',
  ];
  const crawl = (text) => `\x021${text}\x03`;
  await says(...[words, ...others].map(crawl));
  await station.logged({ kind: 'note', source: 'Sage' }, 3);
  context
    .expect(station.log({ kind: 'note', source: 'Sage' }).map(({ text }) => text))
    .toEqual(others);
  context.expect((await station.view()).onAir).toMatchObject({ texts: [{ text: words }] });
  context.expect(station.log({ kind: 'air-end' })).toEqual([]);

  const close = () => box.simulator.command('input 0 on');
  const send = () => says(crawl(words));
  for (const [nth, steps] of [
    [close, send],
    [send, close],
  ].entries()) {
    box.simulator.command('input 0 off');
    await station.logged({ kind: 'air-end', event: 'EAN' }, nth + 1);
    for (const step of steps) await step();
    await station.logged({ kind: 'air-start', event: 'EAN' }, nth + 2);
  }

  await says(crawl(`${words} at 3:15`));
  context.expect((await station.logged({ kind: 'air-start' }, 4)).text).toBe(`${words} at 3:15`);
});

test.for([
  [', Matched Filter Floods', { as: 'match', filter: 'Floods' }],
  [' Already heard', { as: 'dup' }],
])("%j may share the news feed's first line", ([status, expected], { expect }) => {
  const lead = `Alert Received at 12/24/26 02:38:10 on monitor #5${status}`;
  const block = [lead, 'A flood.', 'ZCZC-WXR-FLW-040109+0030-3580838-KXYZ/FM -'].join('\r\n');
  expect(readBlock(block, 'ascii')).toMatchObject([
    { type: 'heard', monitor: 5, text: 'A flood.', ...expected },
  ]);
});
