import { once } from 'node:events';
import { createServer } from 'node:net';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createCgReader, encodeCg } from '../../drivers/displays/generic-cg/codec.ts';
import { genericCg } from '../../drivers/displays/generic-cg/driver.ts';
import { freshXml } from '../support/cap.ts';
import { cable, drive, onAirState, simulated } from '../support/devices.ts';
import { newStation, until } from '../support/tocsin.ts';

test('a message is STX, the severity, the text and ETX, whatever the text holds', () => {
  expect(encodeCg({ severity: 'watch', text: 'A\x03\x021B' }, 'ascii').toString()).toBe(
    '\x022A 1B\x03',
  );
});

test('messages are read from among noise, cut at any byte', () => {
  const stream = Buffer.from('noise\x021lost\x021One\x03\r\n\x03\x029odd\x03\x023Two\x03');
  fc.assert(
    fc.property(fc.nat(stream.length), (cut) => {
      const read = createCgReader('ascii');
      expect([...read(stream.subarray(0, cut)), ...read(stream.subarray(cut))]).toEqual([
        { severity: 'warning', text: 'One' },
        { severity: 'test', text: 'Two' },
      ]);
    }),
  );
});

test.concurrent.for(['serial', 'tcp'])(
  'over %s, each airing is crawled once, and no language is lost to length',
  async (type, context) => {
    const { near, far } = await cable(context, type);
    const { says, lines } = simulated(context, genericCg, far);
    const { device, becomes } = drive(context, { type: 'generic-cg', link: near, blockPauseMs: 5 });
    await becomes('ok');
    await until(async () => (await device.test()) && lines.length > 0, 'the test crawl');
    const state = onAirState({
      event: 'TOA',
      infos: [
        { description: 'wind '.repeat(300) },
        { language: 'es', description: 'viento '.repeat(200) },
      ],
    });
    device.apply(state);
    await says(/El Servicio/);
    device.apply({ ...state, onAir: { ...state.onAir, part: 'message' } });
    device.apply(onAirState({ event: 'RMT' }, { startedAt: 1 }));
    await says(/Monthly/);
    context
      .expect(
        lines
          .filter((line) => !line.includes('test of the crawl'))
          .map((line) => line.slice(0, 26)),
      )
      .toEqual([
        'Crawl (watch): The Nationa',
        'Crawl (watch): El Servicio',
        'Crawl (test): The National',
      ]);
  },
);

test.concurrent('a link pulled on air is a fault, costs no audio, and gets the crawl again when it is back', async (context) => {
  const { near } = await cable(context, 'tcp');
  const heard = [];
  const listen = async () => {
    const server = createServer((socket) =>
      socket.once('data', (bytes) => {
        heard.push(bytes.toString('latin1'));
        server.close();
        socket.destroy();
      }),
    );
    await once(server.listen(near.port, '127.0.0.1'), 'listening');
  };
  await listen();
  const station = await newStation(context, {
    devices: [{ type: 'generic-cg', link: near }],
  }).start();
  station.drop('a.xml', freshXml());
  context
    .expect((await station.logged({ kind: 'fault', source: 'generic-cg' })).reason)
    .toMatch(/without their crawl/);
  await listen();
  const { text } = await station.logged({ kind: 'air-start' });
  context
    .expect(await station.logged({ kind: 'air-end' }))
    .toMatchObject({ reason: context.expect.stringMatching(/^It ran to its end/) });
  context.expect(heard).toEqual([`\x021${text}\x03`, `\x021${text}\x03`]);
});
