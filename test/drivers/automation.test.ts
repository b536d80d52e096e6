import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Breaks } from '../../drivers/automation/breaks.ts';
import { messagesFor } from '../../drivers/automation/messages.ts';
import { pingHealthDetail } from '../../drivers/automation/rivendell/driver.ts';
import { createMessageReader, encodeMessage } from '../../drivers/automation/vdcp/codec.ts';
import { ClipServer } from '../../drivers/automation/vdcp/server.ts';
import { IDLE } from '../../drivers/contract.ts';
import { DRIVERS, deviceSettings } from '../../drivers/registry.ts';
import { freshXml, MINUTE } from '../support/cap.ts';
import { cable, drive, freePort, onAirState, simulated } from '../support/devices.ts';
import { newStation, until } from '../support/tocsin.ts';

const watch = {
  id: 1,
  event: 'TOA',
  eventName: 'Tornado Watch',
  priority: 6,
  deadline: 15 * MINUTE,
};
const waiting = (...pending) => ({ ...IDLE, pending });

function newBreaks() {
  const told = { time: 0, isHeld: false, requests: [] };
  const context = {
    now: () => told.time,
    holdOff: (on) => (told.isHeld = on),
    request: (request) => told.requests.push(request),
  };
  const breaks = new Breaks(context, { urgentWaitMinutes: 8 });
  const heldAt = (time, state = IDLE) => {
    told.time = time;
    breaks.apply(state);
    return told.isHeld;
  };
  return { breaks, told, heldAt };
}

test('alerts air at once until automation first answers, and after 30 minutes without it', () => {
  const { breaks, heldAt } = newBreaks();
  expect(heldAt(0)).toBe(false);
  breaks.setAlive(true);
  expect(heldAt(MINUTE)).toBe(true);
  breaks.setAlive(false);
  expect(heldAt(31 * MINUTE - 1)).toBe(true);
  breaks.setAlive(false);
  expect(heldAt(31 * MINUTE)).toBe(false);
  breaks.setAlive(true);
  expect(heldAt(32 * MINUTE)).toBe(true);
});

test('a priority 3 warning overrides the programme after 8 minutes, and a watch after 15', () => {
  const holds = (priority) => {
    const { breaks, heldAt } = newBreaks();
    breaks.setAlive(true);
    return [0, 7.9, 8, 15].map((minute) =>
      heldAt(minute * MINUTE, waiting({ ...watch, priority })),
    );
  };
  expect(holds(3)).toEqual([true, true, false, false]);
  expect(holds(6)).toEqual([true, true, true, false]);
});

test('a break never sends an alert that needs an operator, and is not saved for later', () => {
  const { breaks, told, heldAt } = newBreaks();
  const manual = { ...watch, id: 2, deadline: null };
  breaks.setAlive(true);
  heldAt(0, waiting(manual));
  expect([breaks.status.phase, breaks.take()]).toEqual(['idle', false]);
  expect(heldAt(1, waiting(manual, watch))).toBe(true);
  expect([breaks.take(), told.isHeld, told.requests]).toEqual([true, false, []]);
  expect(heldAt(2, waiting(manual))).toBe(true);
});

test('two alerts share one break, and the programme is not restarted between them', () => {
  const { breaks, told, heldAt } = newBreaks();
  const second = { ...watch, id: 2 };
  breaks.setAlive(true);
  heldAt(0, waiting(watch, second));
  breaks.take();
  breaks.take();
  heldAt(1, { ...waiting(second), onAir: watch });
  expect([heldAt(2, waiting(second)), breaks.status.phase]).toEqual([false, 'on-air']);
  expect([heldAt(3), breaks.status.phase, told.requests]).toEqual([true, 'idle', ['forward']]);
});

test('an alert’s name cannot add a macro, a line or a shell command', () => {
  const messages = { waiting: 'LB {name}!', onAir: '', ended: '', idle: '' };
  const names = fc.oneof(fc.string({ unit: 'binary' }), fc.constant('x! RN $(halt);%0D{id}'));
  fc.assert(
    fc.property(names, (eventName) => {
      const status = { ...watch, phase: 'waiting', eventName };
      expect(messagesFor(messages, status, status, 0)[0]).toMatch(/^LB [A-Za-z0-9 ]*!$/);
    }),
  );
  const { error } = deviceSettings.safeParse({ type: 'rivendell', host: 'a', idle: 'LB {nmae}!' });
  expect(error.issues[0].message).toMatch(/can use only .*\{name\}/);
});

test('VDCP messages are read cut at any byte', () => {
  const messages = fc.array(fc.record({ head: fc.nat(0xffff), data: fc.array(fc.nat(255)) }));
  fc.assert(
    fc.property(messages, fc.nat(60), (sent, cut) => {
      const bytes = Buffer.concat(sent.map(encodeMessage));
      const read = createMessageReader();
      expect([...read(bytes.subarray(0, cut)), ...read(bytes.subarray(cut))]).toEqual(sent);
    }),
  );
});

test('the VDCP clip plays only when it is there and cued, and Stop aborts nothing', () => {
  const { breaks, told, heldAt } = newBreaks();
  const server = new ClipServer({ clipId: 'EAS', clipSeconds: 95 }, breaks, () => told.time);
  const ask = (hex) =>
    server.answer(createMessageReader()(Buffer.from(hex, 'hex'))[0]).toString('hex');
  const [PLAY, STOP, CUE, STATUS] = [
    '02021001ef',
    '02021000f0',
    '0206a0240345415360',
    '0203300505c6',
  ];
  expect([ask(CUE), ask(PLAY), ask(STATUS)]).toEqual(['04', '04', '0208308505010100020141']);
  heldAt(0, waiting(watch));
  expect([ask(PLAY), told.requests]).toEqual(['04', []]);
  expect(ask('020a3014454153202020202043')).toBe('020630940035010006');
  ask(STATUS);
  expect([ask(CUE), ask(STATUS)]).toEqual(['04', '02083085058001000000c5']);
  expect([ask(PLAY), ask(STATUS)]).toEqual(['04', '0208308505040100000041']);
  expect([ask(STOP), told.requests]).toEqual(['04', ['forward']]);
  expect([ask('02021001ee'), ask('02021002ee')]).toEqual(['0504', '0501']);
});

function newServer() {
  const { breaks, told, heldAt } = newBreaks();
  const server = new ClipServer({ clipId: 'EAS', clipSeconds: 95 }, breaks, () => told.time);
  const answer = (head, data = []) => server.answer({ head, data });
  return {
    told,
    answer,
    order: (head, data) => answer(head, data).toString('hex'),
    /** The answer's command bytes and data. */
    sense: (head, data) => answer(head, data).subarray(2, -1).toString('hex'),
    becomes(state) {
      heldAt(0, state);
      server.refresh();
    },
  };
}

const CLIP = [...Buffer.from('EAS     ')];

test('VDCP lists the clip once as added and once as deleted, and names its maker', () => {
  const { sense, answer, becomes } = newServer();
  expect([sense(0x3018), sense(0x3019)]).toEqual(['30980000', '30990000']);
  becomes(waiting(watch));
  expect([sense(0x3019), sense(0x3018), sense(0x3018)]).toEqual([
    '30990000',
    '309800004541532020202020',
    '30980000',
  ]);
  becomes(IDLE);
  expect([sense(0xb018), sense(0xb019), sense(0xb019)]).toEqual([
    'b0980000',
    'b099000003454153',
    'b0990000',
  ]);
  expect(answer(0x3008).toString('latin1', 2, 14)).toBe('\x30\x88Tocsin:EAS');
});

test("VDCP's Still and Continue change the port's state, and Jog is not supported", () => {
  const { order, sense, told, becomes } = newServer();
  const after = (head, data) => [order(head, data), sense(0x3005, [5]).slice(6)].join(' ');
  becomes(waiting(watch));
  expect([after(0x1004), after(0x1006)]).toEqual(['04 0101000001', '04 0101000001']);
  order(0x2024, CLIP);
  expect([after(0x1004), after(0x1006), after(0x1007, [1]), told.requests]).toEqual([
    '04 8001000000',
    '04 8001000000',
    '04 8001800000',
    [],
  ]);
  expect([0x1001, 0x1004, 0x1006, 0x1004, 0x1001].map((head) => after(head))).toEqual(
    ['04', '08', '04', '08', '04'].map((state) => `04 ${state}01000000`),
  );
  expect(told.requests).toEqual(['forward']);
});

test('every VDCP command is answered, and none but Play gives the break to a cued clip', () => {
  const { answer, told, becomes } = newServer();
  becomes(waiting(watch));
  const firstBytes = new Set();
  for (let type = 0; type < 16; type++) {
    for (let code = 0; code < 256; code++) {
      if (type % 8 === 1 && code === 1) continue;
      answer(0x2024, CLIP);
      firstBytes.add(answer((type << 12) | code, CLIP)[0]);
    }
  }
  expect([[...firstBytes].sort(), told.requests]).toEqual([[2, 4, 5], []]);
  answer(0x2024, CLIP);
  answer(0x1001);
  expect(told.requests).toEqual(['forward']);
});

const SYSTEMS = [
  ['automation-tcp', 'tcp', [/WAITING TOA [45]\d\d$/, /ON-AIR TOA/, /EAS ENDED/]],
  ['automation-http', 'tcp', [/"waiting".*"TOA".*"deadline":"20/, /"on-air"/, /"idle"/]],
  ['rivendell', 'udp', [/LB EAS waiting: Tornado Watch!/, /LB EAS on air/, /Macro: PN 1!/]],
  ['vdcp', 'serial', [/EAS is there/, /Port is playing/, /EAS is missing/]],
];

test.concurrent.for(SYSTEMS)(
  '%s is told of a waiting alert, again after a loss, and picks the break',
  async ([type, medium, [isWaiting, isOnAir, hasEnded]], context) => {
    const { near, far, unplug, plugIn } = await cable(context, medium);
    const { host, port } = near;
    const address = {
      'automation-http': { url: `http://${host}:${port}/eas` },
      rivendell: { host, port, localPort: await freePort(), ended: 'SP 0! PN 1' },
    }[type] ?? { link: near };
    let system = simulated(context, DRIVERS.get(type), far);
    const { device, told, becomes } = drive(context, { type, ...address });
    await becomes('ok');
    device.apply(waiting({ ...watch, deadline: Date.now() + 9 * MINUTE }));
    await system.says(isWaiting);

    await system.simulator.stop();
    await unplug?.();
    await device.test?.().catch(() => {});
    context.expect((await becomes('fault')).message).toMatch(/cannot pick the break/);
    await plugIn?.();
    system = simulated(context, DRIVERS.get(type), far);
    await system.says(isWaiting);
    context.expect([told.holdOff, told.requests]).toEqual([[true], []]);

    system.simulator.command('go');
    await until(() => told.requests.length > 0, 'the break');
    device.apply(onAirState({ event: 'TOA' }));
    await system.says(isOnAir);
    device.apply(IDLE);
    await system.says(hasEnded);
    context.expect([told.holdOff, told.requests]).toEqual([[true, false, true], ['forward']]);
  },
);

// From ripcd/ripcd.cpp in Rivendell: ripcd runs UO itself, and sends replies to port 5860 alone.
test.for([
  [5858, 5860, /RDAirPlay is running\.$/],
  [5859, 5860, /would go unseen.*none on port 5859/],
  [5858, 5861, /would go unseen.*only to port 5860/],
])(
  'Rivendell on port %i, heard on %i, claims only what its reply proves',
  ([port, localPort, claim], context) => {
    context.expect(pingHealthDetail({ host: 'playout', port, localPort })).toMatch(claim);
  },
);

test.concurrent('only Rivendell’s own address is heard', async (context) => {
  const { near, far } = await cable(context, 'udp');
  const localPort = await freePort();
  const { says } = simulated(context, DRIVERS.get('rivendell'), far);
  const settings = { type: 'rivendell', host: near.host, port: near.port, localPort };
  const { device, told, becomes } = drive(context, settings);
  const { message } = await becomes('ok');
  context.expect(message).toMatch(/^ripcd answers .* does not show that RDAirPlay is running/);
  context.expect(await device.test()).toContain(message);
  device.apply(waiting({ ...watch, deadline: Date.now() + MINUTE }));
  await says(/EAS waiting/);
  const sendFrom = async (address, text) => {
    const socket = createSocket('udp4').bind(0, address);
    await once(socket, 'listening');
    await new Promise((sent) => socket.send(text, localPort, near.host, sent));
    socket.close();
  };
  await sendFrom('127.0.0.2', 'EAS GO');
  await device.test();
  await sendFrom(near.host, 'PN 9 -!');
  context.expect((await becomes('warning')).message).toMatch(/refused the macro "PN 9 -!"/);
  context.expect(told.requests).toEqual([]);
});

test.concurrent('on a station, a break contact airs the alert, and a box lost on air costs no audio', async (context) => {
  const { near, far } = await cable(context, 'tcp');
  let box = simulated(context, DRIVERS.get('numato'), far);
  const station = await newStation(context, {
    devices: [
      {
        type: 'numato',
        link: near,
        debounceMs: 0,
        outputs: ['air', 'break-wanted', 'heartbeat'].map((signal, line) => ({ line, signal })),
        inputs: [{ line: 0, action: 'break' }],
      },
    ],
  }).start();
  await box.says(/Relay 2 closed/);
  station.drop('a.xml', freshXml({ event: 'RWT' }));
  await box.says(/Relay 1 closed/);
  await box.says(/Relay 2 /, box.lines.filter((line) => /Relay 2 /.test(line)).length + 2);
  context.expect(station.log({ kind: 'air-start' })).toEqual([]);
  box.simulator.command('input 0 on');
  await box.says(/Relay 0 closed/);
  await box.simulator.stop();
  box = simulated(context, DRIVERS.get('numato'), far);
  await box.says(/Relay 0 closed/);
  await box.says(/Relay 0 open/);
  const fault = await station.logged({ kind: 'fault', source: 'numato' });
  context.expect(fault.reason).toMatch(/air relay cannot be moved/);
  context
    .expect((await station.logged({ kind: 'air-end' })).reason)
    .toMatch(/^It ran to its end\. The station has no sound output[^.]*\.$/);
});
