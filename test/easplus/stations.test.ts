// Whole stations, joined by nothing but EAS+.
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { genericCg } from '../../drivers/displays/generic-cg/driver.ts';
import { Link } from '../../drivers/kit/links/link.ts';
import { capTime, freshXml } from '../support/cap.ts';
import { cable, simulated } from '../support/devices.ts';
import { multimon, pipeThrough } from '../support/multimon.ts';
import { needs } from '../support/needs.ts';
import { REAL_TIME, RIG_TOOLS, startSoundRig } from '../support/sound-rig.ts';
import { newStation, SETTINGS, until } from '../support/tocsin.ts';
import { capOf, changed, wireOf, withPolygon } from './codec.ts';

const SECOND = { ...SETTINGS.station, id: 'WABC' };
const WORDS = { description: 'Wind > 90 mph near Peña “Hill”.', instruction: 'Go low.' };

async function isReady(station, group) {
  const parts = async () => (await station.view()).health.filter((part) => part.group === group);
  await until(async () => (await parts()).every(({ state }) => state === 'ok'), `its ${group}s`);
}

test.concurrent('by a serial link alone, an alert airs on a second station, and nothing private does', async (context) => {
  const { near, far } = await cable(context, 'serial');
  const crawl = await cable(context, 'tcp');
  const { says, lines } = simulated(context, genericCg, crawl.far);
  const output = {
    type: 'easplus',
    link: near,
    privateMessages: true,
    outbox: 'out',
    askSeconds: 1,
  };
  const first = newStation(context, { devices: [output] });
  const second = newStation(context, {
    station: SECOND,
    forward: [{ mode: 'auto' }],
    sources: [],
    easPlus: { sources: [{ link: far, files: 'files', monitorId: '007' }] },
    devices: [{ type: 'generic-cg', link: crawl.near }],
  });
  await Promise.all([first.start(), second.start()]);
  await isReady(second, 'source');

  const secret = { event: 'EAN', description: 'Secret.' };
  const restricted = freshXml({ ...secret, identifier: 'crews', scope: 'Restricted' });
  first.drop('a.xml', freshXml({ ...secret, identifier: 'drill', status: 'Exercise' }));
  first.drop(
    'b.xml',
    restricted.replace('</scope>', '$&<restriction>First Responders</restriction>'),
  );
  first.drop('shelters.txt', 'The school is open.', 'out');
  for (const identifier of ['drill', 'crews'])
    await second.logged({ kind: 'received', identifier, result: 'ignored' });

  first.drop('c.xml', withPolygon(freshXml(WORDS)));
  const [sent, aired] = await Promise.all(
    [first, second].map((each) => each.logged({ kind: 'air-start' })),
  );
  expect(aired).toMatchObject({ identifier: 'test-1', source: 'EAS+', text: sent.text });
  expect(aired.text).toContain(`${WORDS.description} ${WORDS.instruction}`);
  expect(aired.header).toBe(sent.header.replace('KXYZ/FM ', 'WABC    '));
  await says(/Go low/);
  expect(lines.join()).not.toContain('Secret');

  const { sent: time } = await first.logged({ kind: 'received', identifier: 'test-1' });
  const references = `tests@tocsin.example,test-1,${time}`;
  first.drop('d.xml', freshXml({ identifier: 'end', msgType: 'Cancel', references, infos: [] }));
  await second.logged({ kind: 'received', identifier: 'end' });
  const notes = (station) =>
    station
      .log({ kind: 'note' })
      .map(({ reason }) => reason)
      .join('\n');
  await until(() => /acknowledged WXR-TOR.*;007;/.test(notes(first)), 'the acknowledgement');
  await until(() => /is stored as/.test(notes(second)), 'the file');
  const files = join(second.dataDir, 'files');
  expect(readFileSync(join(files, readdirSync(files)[0]), 'utf8')).toBe('The school is open.');
  for (const station of [first, second]) expect(station.log({ kind: 'air-start' })).toHaveLength(1);
  await isReady(first, 'device');
});

test.concurrent(
  'by audio alone, an alert airs on a second station, and the analog output is as without EAS+',
  REAL_TIME,
  async (context) => {
    needs(context, ...RIG_TOOLS, 'multimon-ng', 'sox');
    const rig = await startSoundRig({ sinks: ['data', 'english'] });
    context.onTestFinished(() => rig.close());
    const channels = [{ language: 'en-US', output: 'english' }];
    const first = newStation(context, {
      audio: { ...SETTINGS.audio, output: 'air' },
      devices: [{ type: 'easplus', dataOutput: 'data', privateMessages: true, channels }],
    });
    const without = newStation(context);
    const second = newStation(context, {
      station: SECOND,
      sources: [],
      easPlus: { sources: [{ audio: { type: 'card', device: 'data.monitor' } }] },
    });
    await Promise.all([
      without.start(),
      ...[first, second].map((each) => each.start({ env: rig.env })),
    ]);
    await Promise.all([isReady(first, 'device'), isReady(second, 'source')]);
    const [on, english] = await Promise.all(['air', 'english'].map((sink) => rig.record(sink)));

    const xml = freshXml(WORDS);
    for (const station of [first, without]) {
      station.drop('a.xml', freshXml({ identifier: 'drill', event: 'EAN', status: 'Exercise' }));
      station.drop('b.xml', xml);
    }
    // The tones take longer than this, and looking at the logs meanwhile costs processor time.
    await sleep(8000);
    const [sent, aired] = await Promise.all(
      [first, second].map((each) => each.logged({ kind: 'air-start' })),
    );
    expect(aired).toMatchObject({ identifier: 'test-1', source: 'EAS+', text: sent.text });
    await second.stop('SIGKILL');

    const isSilent = (pcm) => pcm.equals(Buffer.alloc(pcm.length));
    await until(
      () => sleep(500).then(() => !isSilent(english.pcm())),
      'the voice on its own channel',
    );
    await Promise.all([first, without].map((each) => each.stop()));
    // A busy machine puts gaps in what the rig hears, so the two are compared by their recordings.
    const recordings = [first, without].map((each) => each.log({ kind: 'air-end' })[0].audio);
    const [heardOn, heardOff, heardAside] = await Promise.all(
      [...recordings, await english.stop()].map((audio) => multimon(audio)),
    );
    expect(heardOn).toEqual(heardOff);
    expect(heardOn).toEqual([sent.header, 'NNNN', 'NNNN', 'NNNN']);
    const packetArgs = ['-q', '-t', 'raw', '-a', 'AFSK1200', '-'];
    expect(String(await pipeThrough('multimon-ng', packetArgs, await on.stop()))).toBe('');
    expect(heardAside).toEqual([]);
  },
);

test.concurrent('a damaged message is held and withdraws nothing, and the original takes the place of a copy', async (context) => {
  const { near, far } = await cable(context, 'tcp');
  const acks = [];
  const sender = createServer(async (request, response) => {
    acks.push(await text(request));
    response.end();
  }).listen(0, '127.0.0.1');
  await once(sender, 'listening');
  context.onTestFinished(() => sender.close());
  const ackUrl = `http://127.0.0.1:${sender.address().port}/`;
  const station = newStation(context, {
    forward: [{ mode: 'auto' }],
    easPlus: { sources: [{ link: near, ackUrl }], queue: true, authorities: [{ sender: 'town' }] },
  });
  const link = new Link(far, {});
  context.onTestFinished(() => link.close());
  await station.start();
  await until(() => link.isOpen, 'the link');
  const send = (wire) => link.write(Buffer.from(wire, 'latin1'));
  const fields = { event: 'FFA', sent: capTime(Date.now()), identifier: 'watch' };
  const wire = wireOf(capOf(fields));
  const references = `tests@tocsin.example,watch,${fields.sent}`;
  const cancel = wireOf(capOf({ ...fields, identifier: 'end', msgType: 'Cancel', references }));

  await send(`${wire.slice(0, 700)}\r\n${wire.replace('Take cover', 'Take hover')}`);
  expect((await station.logged({ result: 'rejected' })).reason).toContain('broke off');
  expect((await station.logged({ kind: 'queued', result: 'held' })).reason).toContain('its hash');
  await send(changed(cancel, cancel.indexOf('Take'), 1) + wire);
  await station.logged({ kind: 'queued', result: 'auto' });
  await send(wireOf(capOf({ ...fields, event: 'TSW', sender: 'town' })));
  const isError = (ack) => />Error<.*Authorization Level Inadequate/s.test(ack);
  await until(() => acks.some(isError), 'the Error');
  await send(wireOf(capOf({ ...fields, event: 'EAN', identifier: 'mute', description: null })));
  expect((await station.logged({ kind: 'queued', identifier: 'mute' })).result).toBe('held');
  expect([...station.log({ kind: 'air-start' }), ...station.log({ kind: 'cancelled' })]).toEqual(
    [],
  );

  station.drop('a.xml', freshXml(fields));
  expect(await station.logged({ kind: 'air-start' })).toMatchObject({ source: 'inbox' });
});
