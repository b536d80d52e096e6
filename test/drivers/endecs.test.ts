import { setTimeout as sleep } from 'node:timers/promises';
import { test } from 'vitest';
import { IDLE } from '../../drivers/contract.ts';
import { endecFeed } from '../../drivers/endecs/endec-feed/driver.ts';
import { FORMATS } from '../../drivers/endecs/sage-endec/codec.ts';
import { sageEndec } from '../../drivers/endecs/sage-endec/driver.ts';
import { tft911 } from '../../drivers/endecs/tft-911/driver.ts';
import { Link } from '../../drivers/kit/links/link.ts';
import { numato } from '../../drivers/relays/numato/driver.ts';
import { formatHeader } from '../../src-main/same/header.ts';
import { toneWav } from '../audio/fixtures.ts';
import { capTime, freshXml } from '../support/cap.ts';
import { cable, drive, onAirState, simulated } from '../support/devices.ts';
import { newStation, until } from '../support/tocsin.ts';

const KEYS = [
  { key: 1, locations: ['040109'] },
  { key: 2, locations: ['040027'] },
];

const commandsTo = ({ lines }) => lines.flatMap((line) => /^Command (.*)/.exec(line)?.[1] ?? []);
const freshAlert = (fields) => onAirState({ sent: capTime(Date.now()), ...fields }).onAir;

async function simulatedTft(context, type) {
  const [data, remote] = [await cable(context, type), await cable(context, type)];
  const unit = simulated(context, tft911, data.far);
  unit.simulator.command(`remote ${remote.far.path ?? remote.far.port}`);
  unit.simulator.command('id KXYZ/FM');
  const settings = (more) => ({
    type: 'tft-911',
    link: data.near,
    remote: { link: remote.near, keys: KEYS, pauseMs: 10, ...more },
  });
  return { unit, remote, settings, connected: () => unit.says(/connected/, 2) };
}

test.concurrent.for(FORMATS)(
  "a Sage's %s port is read through a serial cable",
  async (format, context) => {
    const { near, far } = await cable(context, 'serial');
    const { simulator, says } = simulated(context, sageEndec, far);
    const { told, becomes } = drive(context, { type: 'sage-endec', link: near, format });
    await Promise.all([becomes('ok'), says(/Connected/)]);
    simulator.command(`format ${format}`);
    simulator.command('send TOR 040027');
    const { type, header, text } = await until(() => told.endec[0], 'a report');
    context
      .expect([type, header?.locations, /Tornado Warning/.test(text)])
      .toEqual(['sending', format === 'generic-cg' ? undefined : ['040027'], format !== 'encoder']);
  },
);

test.concurrent('a port in the wrong format is a warning, and what it sent is kept', async (context) => {
  const { near, far } = await cable(context, 'tcp');
  const link = new Link(far, { onOpen: () => link.write(Buffer.from('\x021A tornado\x03')) });
  context.onTestFinished(() => link.close());
  const { told, becomes } = drive(context, { type: 'sage-endec', link: near });
  context.expect((await becomes('warning')).message).toMatch(/format and speed/);
  context.expect(told.endec).toMatchObject([{ type: 'unreadable', text: '\x021A tornado\x03' }]);
});

test.concurrent('a Sage gets the end-of-message that it is owed when its cable is back, and no second header', async (context) => {
  const { near, far, unplug, plugIn } = await cable(context, 'serial');
  const unit = simulated(context, sageEndec, far);
  const settings = { type: 'sage-endec', link: near, format: 'encoder', handOver: true };
  const { device, becomes } = drive(context, settings);
  await Promise.all([becomes('ok'), unit.says(/Connected/)]);
  const pullCable = async () => {
    await unit.says(/Sending/);
    await unplug();
    await becomes('fault');
  };
  await context.expect(device.endec.originate(freshAlert(), pullCable)).rejects.toThrow(/link/);
  context.expect(device.endec.refusal(freshAlert())).toMatch(/down/);
  await plugIn(() => unit.says(/Connected/, 2));
  await unit.says(/End of message/);
  context.expect(unit.lines.filter((line) => /Sending/.test(line))).toHaveLength(1);
});

test.concurrent('a TFT 911 records the voice and originates, but never finishes a command that lost its cable', async (context) => {
  const { unit, remote, settings, connected } = await simulatedTft(context, 'serial');
  const { device, told, becomes } = drive(context, settings());
  await Promise.all([becomes('ok'), connected()]);
  unit.simulator.command('hear SVR');
  await device.endec.originate(freshAlert({ event: 'CEM', locations: ['040027'] }), async () => {});
  await until(() => told.endec.length === 2, 'two headers');
  context.expect(told.endec).toMatchObject([
    { type: 'heard', header: { event: 'SVR' } },
    { type: 'sending', header: { event: 'CEM', locations: ['040027'], duration: '0030' } },
  ]);

  const pullAndReturn = async () => {
    await unit.says(/Recording/, 2);
    await remote.unplug();
    await becomes('fault');
    await remote.plugIn(() => unit.says(/Remote port connected/, 2));
    await becomes('ok');
  };
  await context.expect(device.endec.originate(freshAlert(), pullAndReturn)).rejects.toThrow(/link/);
  await unit.says(/Command #/, 2);
  context.expect(commandsTo(unit).join(' ')).toBe('*91121# # *91141# *7# *2# *02# *91121# #');
});

test.concurrent.for([
  ['news-feed', ['Received', 'Sent']],
  ['decoder', ['Received', 'Sent']],
  ['encoder', ['Sent', 'End']],
  ['tft-911', ['Sent', 'End']],
])(
  'software written for an ENDEC is told of each alert once, as %s',
  async ([format, expected], context) => {
    const { near, far } = await cable(context, 'serial');
    const { says, lines } = simulated(context, endecFeed, far);
    const { device, becomes } = drive(context, { type: 'endec-feed', link: near, format });
    await Promise.all([becomes('ok'), says(/Connected/)]);
    const state = onAirState();
    device.hear(state.onAir, 'match');
    device.apply(state);
    context.expect(await says(/^Sent/)).toContain(formatHeader(state.onAir.header));
    device.apply({ ...state, onAir: { ...state.onAir, part: 'end-of-message' } });
    await sleep(50);
    device.apply(IDLE);
    await until(() => lines.length > 2, 'two reports');
    context.expect(lines.slice(1).map((line) => /\w+/.exec(line)[0])).toEqual(expected);
  },
);

test.concurrent('beside a Sage, an alert waits; sent, it is handed over with its voice and confirmed', async (context) => {
  const [port, feed] = [await cable(context, 'tcp'), await cable(context, 'tcp')];
  const unit = simulated(context, sageEndec, port.far);
  const software = simulated(context, endecFeed, feed.far);
  const station = await newStation(context, {
    devices: [
      { type: 'sage-endec', link: port.near, format: 'encoder', handOver: true },
      { type: 'endec-feed', link: feed.near, format: 'decoder' },
    ],
  }).start();
  await Promise.all([unit.says(/Connected/), software.says(/Connected/)]);
  station.drop(
    'a.xml',
    freshXml({
      resources: [
        {
          resourceDesc: 'EAS Broadcast Content',
          derefUri: Buffer.from(toneWav(3)).toString('base64'),
        },
      ],
    }),
  );
  const { message, result } = await station.logged({ kind: 'queued' });
  context.expect(result).toBe('manual');
  await software.says(/Received \(match\): ZCZC-WXR-TOR/);
  await station.ask('POST', `/api/alerts/${message}/send`);
  await software.says(/Sent: ZCZC-WXR-TOR.*Take cover/);
  await station.logged({ kind: 'air-end', result: 'aired' });
  const story = station.log({ message });
  context
    .expect(story.map(({ kind }) => kind).join(' '))
    .toBe('received queued sent note confirmed air-start note air-end');
  context.expect(story[6]).toMatchObject({
    reason: context.expect.stringMatching(/was played/),
    audio: context.expect.stringMatching(/\.wav$/),
  });
  context.expect(await station.stop()).toBe(0);
});

test.concurrent('beside a TFT 911, a test is confirmed by its header; a wrong header, or none, is a fault', async (context) => {
  const { unit, settings, connected } = await simulatedTft(context, 'tcp');
  // The simulator's number 1 is ADR, and it has no key 9.
  const keys = [KEYS[0], { key: 9, locations: ['040027'] }];
  const tft = { ...settings({ voice: 'none', events: ['RMT'], keys }), confirmSeconds: 4 };
  const station = await newStation(context, { devices: [tft] }).start();
  await connected();
  const isWell = async () => (await station.view()).health.every(({ state }) => state === 'ok');
  await until(isWell, 'the links');
  const send = (event, locations) => {
    const draft = {
      event,
      locations,
      minutes: 15,
      messages: [{ language: 'en-US', text: 'Test.' }],
    };
    return station.ask('POST', '/api/desk/test', { draft, key: crypto.randomUUID() });
  };
  context
    .expect(await send('RMT', ['040017']))
    .toMatchObject({ status: 409, error: context.expect.stringMatching(/location key/) });

  await send('RMT', ['040027']);
  context
    .expect((await station.logged({ kind: 'fault', source: 'ENDEC commands' })).reason)
    .toMatch(/No header came back/);
  await send('RMT', ['040109']);
  context
    .expect((await station.logged({ kind: 'fault', source: 'ENDEC commands' }, 2)).reason)
    .toMatch(/told to send RMT.*ADR/);
  await station.logged({ kind: 'air-end', event: 'ADR' });
  context
    .expect((await station.view()).waiting.map(({ hold }) => Boolean(hold)))
    .toEqual([true, true]);

  await send('RWT', ['040109']);
  const { message } = await station.logged({ kind: 'confirmed', event: 'RWT' });
  await station.ask('POST', '/api/alerts/endec/abort');
  await station.logged({ kind: 'air-end', message });
  await until(isWell, 'the fault to clear');
  context
    .expect(commandsTo(unit).slice(0, 9).join(' '))
    .toBe('*91140# *1# *9# *01# *91140# *1# *1# *01# *91130#');

  unit.simulator.command('hear SVR');
  await station.logged({ kind: 'queued', event: 'SVR', source: 'tft-911' });
  unit.simulator.command('forward');
  await station.logged({ kind: 'duplicate', event: 'SVR' });
});

test.concurrent('a pulse that no header answers is a fault; the same pulse, answered, is confirmed', async (context) => {
  const [port, wire] = [await cable(context, 'tcp'), await cable(context, 'tcp')];
  const unit = simulated(context, sageEndec, port.far);
  const box = simulated(context, numato, wire.far);
  const outputs = ['endec-weekly-test', 'endec-hold-off'].map((signal, line) => ({ line, signal }));
  const station = await newStation(context, {
    devices: [
      { type: 'sage-endec', link: port.near, format: 'generic-cg', confirmSeconds: 4 },
      { type: 'numato', link: wire.near, outputs },
    ],
  }).start();
  await until(
    async () => (await station.view()).health.every(({ state }) => state === 'ok'),
    'the links',
  );
  const press = async (contact, body) =>
    (await station.ask('POST', `/api/alerts/endec/${contact}`, body)).status;
  context.expect([await press('forward'), await press('reboot')]).toEqual([409, 400]);

  await press('hold-off');
  await box.says(/Relay 1 closed/);
  context.expect((await station.view()).endec).toEqual({
    beside: true,
    contacts: ['weekly-test', 'hold-off'],
    holdOff: true,
    awaiting: null,
  });
  await press('hold-off', { on: false });
  await box.says(/Relay 1 open/, 2);

  context.expect([await press('weekly-test'), await press('weekly-test')]).toEqual([200, 409]);
  await station.logged({ kind: 'fault', source: 'ENDEC commands' });
  await box.says(/Relay 0 open/, 2);
  await press('weekly-test');
  await box.says(/Relay 0 closed/, 2);
  unit.simulator.command('format generic-cg');
  unit.simulator.command('weekly-test');
  await station.logged({ kind: 'air-start', event: 'RWT' });
  context.expect(station.log({ kind: 'confirmed' })).toHaveLength(1);
  context.expect(station.log({ kind: 'recovered', source: 'ENDEC commands' })).toHaveLength(1);
});
