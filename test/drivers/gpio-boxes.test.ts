// Each back end against its simulator, through real pseudo-terminals and sockets.
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { test } from 'vitest';
import { IDLE } from '../../drivers/contract.ts';
import { createLineReader } from '../../drivers/kit/lines.ts';
import { Link } from '../../drivers/kit/links/link.ts';
import { DRIVERS } from '../../drivers/registry.ts';
import { modbusSerial } from '../../drivers/relays/modbus/library.ts';
import { cable, drive, onAirState, simulated } from '../support/devices.ts';
import { until } from '../support/tocsin.ts';

const BOXES = [
  ['numato', 'serial', [0, 17], [0, 10, 3]],
  ['src-16', 'serial', [1, 16], [1, 16, 9]],
  ['modbus', 'serial', [0, 300], [0, 300, 7]],
  ['modbus', 'tcp', [0, 300], [0, 300, 7]],
  ['livewire', 'tcp', ['1.1', '1.5'], ['1.1', '1.5', '8.3']],
  ['linux-gpio', 'tcp', [4, 17], [5, 22, 27]],
];

test.concurrent.for(BOXES)(
  '%s over %s moves relays, obeys only a fresh closure, is put right after a loss, and stops safe',
  async ([type, medium, [air, fault], [weekly, holdOff, abort]], context) => {
    const { near, far } = await cable(context, medium);
    const wiredBox = () => {
      const box = simulated(context, DRIVERS.get(type), far);
      box.simulator.command(`input ${weekly} on`);
      box.simulator.command(`input ${holdOff} on`);
      return box;
    };
    let box = wiredBox();
    const { device, told, becomes } = drive(context, {
      type,
      ...(type === 'linux-gpio' ? { simulatorPort: near.port } : { link: near }),
      outputs: [
        { line: air, signal: 'air' },
        { line: fault, signal: 'fault', invert: true },
      ],
      inputs: [
        { line: weekly, action: 'weekly-test' },
        { line: abort, action: 'abort' },
        { line: holdOff, action: 'hold-off' },
      ],
    });
    const relay = (line, position) =>
      until(
        () => box.lines.findLast((said) => said.includes(` ${line} `))?.endsWith(position),
        () => `${line} ${position} in ${box.lines} ${JSON.stringify(told.health)}`,
      );
    device.apply(IDLE);
    await becomes('ok');
    await relay(air, 'open');
    await relay(fault, 'closed');
    // Hold-off is sampled last, so once it has settled the others have too.
    await until(() => told.holdOff.at(-1), 'the hold-off that was closed from the start');
    context.expect(device.heldAirRelay(Date.now())).toBe(false);
    device.apply(onAirState());
    await relay(air, 'closed');
    await until(() => device.heldAirRelay(Date.now()), 'the answer that it closed');
    const firstToneAt = Date.now();
    box.simulator.command(`input ${abort} on`);
    await until(() => told.requests.length > 0, 'the abort');

    await box.simulator.stop();
    context.expect((await becomes('fault')).message).toMatch(/air relay cannot be moved/);
    context.expect(told.holdOff).toEqual([true]);
    context.expect(device.heldAirRelay(firstToneAt)).toBe(false);
    box = wiredBox();
    box.simulator.command(`input ${abort} on`);
    box.simulator.command(`input ${holdOff} off`);
    await relay(air, 'closed');
    await becomes('ok');
    await until(() => told.holdOff.at(-1) === false, 'the hold-off to end');
    context.expect(told.requests).toEqual(['abort']);
    // Closed again, it proves nothing of what was played while it was away.
    context.expect(device.heldAirRelay(firstToneAt - 1000)).toBe(false);

    await device.stop();
    await relay(air, 'open');
    await relay(fault, 'open');
  },
);

test.concurrent('a port with nothing on it is never called well', async (context) => {
  const { near } = await cable(context, 'tcp');
  let connections = 0;
  const server = createServer((socket) => {
    connections++;
    socket.resume().on('error', () => {});
  });
  await once(server.listen(near.port, near.host), 'listening');
  context.onTestFinished(() => void server.close());
  const outputs = [{ line: 1, signal: 'air' }];
  const { device, told } = drive(context, { type: 'src-16', link: near, outputs });
  await until(() => connections > 1, 'a second try');
  context.expect(told.health.map(({ state }) => state)).toEqual(['starting', 'fault']);
  context.expect(told.health[1].message).toMatch(/it does not answer/);
  await context.expect(device.test()).rejects.toThrow('Its link is down.');
});

test.concurrent('a refused Modbus input is named, and the air relay still works and is restored', async (context) => {
  const { near } = await cable(context, 'tcp');
  const coils = new Map();
  const vector = {
    getCoil: (address) => coils.get(address),
    setCoil: (address, value) => void coils.set(address, value),
    getDiscreteInput() {
      throw { modbusErrorCode: 2 };
    },
  };
  const server = new (modbusSerial().ServerTCP)(vector, { host: near.host, port: near.port });
  await once(server, 'initialized');
  context.onTestFinished(() => server.close(() => {}));
  const { device, becomes } = drive(context, {
    type: 'modbus',
    link: near,
    outputs: [{ line: 2, signal: 'air' }],
    inputs: [{ line: 99, action: 'forward' }],
  });
  context
    .expect((await becomes('fault')).message)
    .toMatch(/refused input 99 .*Illegal data address/);
  device.apply(onAirState());
  await until(() => coils.get(2), 'the relay');
  coils.clear();
  await until(() => coils.get(2), 'the relay of a box that has restarted');
});

/** Answers VER as given, and tells both banks of port 2 to whoever has asked for either. */
async function livewireHost(context, version) {
  const { near, far } = await cable(context, 'tcp');
  const heard = [];
  const say = (line) => link.write(Buffer.from(`${line}\r\n`));
  const readLines = createLineReader();
  const link = new Link(far, {
    onData(bytes) {
      for (const line of readLines(bytes)) {
        heard.push(line);
        if (line === 'VER') say(version);
        if (line.startsWith('ADD')) say('BEGIN\r\nGPI 2 hhhhh\r\nGPO 2 hhhhh\r\nEND');
      }
    },
  });
  context.onTestFinished(() => link.close());
  return { near, heard, say };
}

// Which bank is which is from ripcd/livewire_lwrpgpio.cpp in Rivendell.
test.concurrent.for([
  ['lwwd', 'auto', 'GPI', 'GPO'],
  ['AxiaALSA', 'auto', 'GPI', 'GPO'],
  ['LiveIO', 'pc-driver', 'GPI', 'GPO'],
  ['axiaxnode.gpio', 'auto', 'GPO', 'GPI'],
  ['lwwd', 'node', 'GPO', 'GPI'],
])(
  'Livewire device %s, set to %s, has its %s pins closed and its %s pins read',
  async ([name, kind, out, into], context) => {
    const { near, heard, say } = await livewireHost(
      context,
      `VER LWRP:1.2 DEVN:"${name}" SVER:1.2`,
    );
    const outputs = [{ line: '1.2', signal: 'air' }];
    const inputs = [
      { line: '2.1', action: 'abort' },
      { line: '2.2', action: 'hold-off' },
      { line: '2.3', action: 'weekly-test' },
    ];
    const settings = { type: 'livewire', link: near, kind, outputs, inputs, debounceMs: 0 };
    const { device, told, becomes } = drive(context, settings);
    await becomes('ok');
    device.apply(onAirState());
    await until(() => heard.includes(`${out} 1 xlxxx`), 'the air relay');
    await say(`${into} 2 hLhhh`);
    await until(() => told.holdOff.includes(true), 'a round of the inputs');
    await say(`${into} 2 hlLhh\r\n${out} 2 Lhhhh`);
    await until(() => told.requests.length > 0, 'the contact');
    context.expect(told.requests).toEqual(['weekly-test']);
    context.expect(heard.filter((line) => line.includes(into))).toEqual([`ADD ${into}`]);
  },
);

test.concurrent('the Livewire simulator also plays the PC driver', async (context) => {
  const { near, far } = await cable(context, 'tcp');
  const { simulator, says } = simulated(context, DRIVERS.get('livewire'), far);
  simulator.command('pc-driver');
  const settings = { type: 'livewire', link: near, outputs: [{ line: '1.1', signal: 'air' }] };
  const mistaken = drive(context, { ...settings, kind: 'node' });
  await until(() => /refused output 1\.1/.test(mistaken.told.health.at(-1).message), 'a fault');
  await mistaken.device.stop();
  drive(context, settings).device.apply(onAirState());
  await says(/Relay 1.1 closed/);
});

test.concurrent('a Livewire port that the node lacks is a fault that names it', async (context) => {
  const { near, far } = await cable(context, 'tcp');
  simulated(context, DRIVERS.get('livewire'), far);
  const outputs = [{ line: '9.1', signal: 'air' }];
  const { told } = drive(context, { type: 'livewire', link: near, outputs });
  await until(() => /refused output 9\.1 .*ERROR 1000/.test(told.health.at(-1).message), 'a fault');
  await sleep(1200);
  context.expect(told.health.map(({ state }) => state)).not.toContain('ok');
});

test.concurrent('the test moves only the pending lamp; ENDEC contacts and the heartbeat follow', async (context) => {
  const { near, far } = await cable(context, 'tcp');
  const { lines, says } = simulated(context, DRIVERS.get('numato'), far);
  const signals = ['air', 'pending', 'video-key', 'endec-weekly-test', 'heartbeat'];
  const outputs = signals.map((signal, line) => ({ line, signal }));
  const { device, becomes } = drive(context, { type: 'numato', link: near, outputs, leadMs: 350 });
  context.expect([device.leadMs, device.contacts]).toEqual([350, ['weekly-test']]);
  device.apply(IDLE);
  await becomes('ok');
  context.expect(await device.test()).toMatch(/^Output 1 \(pending\)/);
  context.expect(lines.filter((line) => /[0-3] closed/.test(line))).toEqual(['Relay 1 closed']);
  device.apply({ ...IDLE, endecContacts: ['weekly-test'] });
  await says(/Relay 3 closed/);
  await says(/Relay 4 closed/, 2);
});

test.concurrent('the crawl key outlasts the audio until the crawl has run, and the video key does not', async (context) => {
  const { near, far } = await cable(context, 'tcp');
  const { lines, says } = simulated(context, DRIVERS.get('numato'), far);
  const outputs = ['video-key', 'crawl-key'].map((signal, line) => ({ line, signal }));
  const settings = { type: 'numato', link: near, outputs, charactersPerSecond: 40 };
  const { device, becomes } = drive(context, settings);
  await becomes('ok');
  device.apply(onAirState({}, { texts: [{ language: 'en-US', text: 'Take cover.' }] }));
  await says(/Relay 0 closed/);
  const began = performance.now();
  device.apply(IDLE);
  await until(
    () => lines.at(-1) === 'Relay 1 open',
    () => lines.join(),
  );
  context.expect(performance.now() - began).toBeGreaterThan(1000);
  context.expect(lines.at(-2)).toBe('Relay 0 open');
});
