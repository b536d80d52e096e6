// Pseudo-terminals have no modem lines, so serialport's mock binding stands in, wired as a null modem.
import { expect, test, vi } from 'vitest';
import { IDLE } from '../../drivers/contract.ts';
import { linkSettings } from '../../drivers/kit/links/settings.ts';
import { modemLines } from '../../drivers/relays/modem-lines/driver.ts';
import { drive, onAirState, simulated } from '../support/devices.ts';
import { until } from '../support/tocsin.ts';

const rig = vi.hoisted(() => ({ pins: { near: {}, far: {} }, isPulled: false }));

vi.mock('serialport', async (original) => {
  const { SerialPortMock } = await original();
  const binding = {
    list: SerialPortMock.binding.list,
    async open(options) {
      const { path } = options;
      if (rig.isPulled) throw new Error('No such file or directory');
      SerialPortMock.binding.createPort(path);
      rig.pins[path] = { rts: true, dtr: true };
      return Object.assign(await SerialPortMock.binding.open(options), {
        async set(pins) {
          rig.pins[path] = pins;
        },
        async get() {
          if (rig.isPulled && path === 'near') throw new Error('Input/output error');
          const { rts = false, dtr = false } = rig.pins[path === 'near' ? 'far' : 'near'];
          return { cts: rts, dsr: dtr, dcd: dtr };
        },
      });
    },
  };
  class SerialPort extends SerialPortMock {
    constructor(options) {
      super({ ...options, binding });
    }
  }
  return { SerialPort };
});

test('modem lines carry the air relay and an input, and come back after the adapter is pulled', async (context) => {
  const [near, far] = ['near', 'far'].map((path) => linkSettings.parse({ type: 'serial', path }));
  const { simulator, says } = simulated(context, modemLines, far);
  await says(/Relay rts open/);
  const { device, told, becomes } = drive(context, {
    type: 'modem-lines',
    link: near,
    debounceMs: 0,
    outputs: [{ line: 'rts', signal: 'air' }],
    inputs: [
      { line: 'cts', action: 'forward' },
      { line: 'dsr', action: 'hold-off', invert: true },
    ],
  });
  device.apply(IDLE);
  await until(() => told.holdOff.at(-1), 'the inputs to be read');
  expect(rig.pins.near).toEqual({ rts: false, dtr: false });
  device.apply(onAirState());
  await says(/Relay rts closed/);
  simulator.command('input cts on');
  await until(() => told.requests.length > 0, 'the forward');

  rig.isPulled = true;
  await becomes('fault');
  rig.isPulled = false;
  await becomes('ok');
  await until(() => rig.pins.near.rts && !rig.pins.near.dtr, 'the relay');
  simulator.command('input dsr on');
  await until(() => told.holdOff.at(-1) === false, 'the inputs to be read again');
  await device.stop();
  expect([rig.pins.near, told.requests]).toEqual([{ rts: false, dtr: false }, ['forward']]);
});
