import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { IDLE } from '../../drivers/contract.ts';
import { holderConnector } from '../../drivers/relays/linux-gpio/connector.ts';
import { drive, onAirState } from '../support/devices.ts';
import { needs } from '../support/needs.ts';
import { preloadFrom } from '../support/preload.ts';
import { scratch } from '../support/scratch.ts';
import { until } from '../support/tocsin.ts';

function fakeChip(context) {
  needs(context, 'gcc', 'python3');
  const folder = scratch(context);
  const chip = join(folder, 'chip');
  const library = preloadFrom(join(import.meta.dirname, 'gpio-chip.c'), folder);
  writeFileSync(chip, '');
  vi.stubEnv('LD_PRELOAD', library).stubEnv('CHIP_LINES', folder);
  context.onTestFinished(() => void vi.unstubAllEnvs());
  const file = (line) => join(folder, String(line));
  const voltage = (line) => existsSync(file(line)) && readFileSync(file(line), 'utf8');
  return {
    chip,
    ground: (line) => writeFileSync(file(line), '0', { flag: 'r+' }),
    reaches: (line, wanted) => until(() => voltage(line) === wanted, `line ${line} at ${wanted}`),
  };
}

test('a chip’s lines are driven and read as the kernel’s header lays the calls out', async (context) => {
  const { chip, ground, reaches } = fakeChip(context);
  const { device, told } = drive(context, {
    type: 'linux-gpio',
    chip,
    outputs: [{ line: 17, signal: 'air' }],
    inputs: [
      { line: 4, action: 'weekly-test' },
      { line: 5, action: 'hold-off', invert: true },
    ],
  });
  device.apply(IDLE);
  await until(() => told.holdOff.at(-1), 'the inputs to be read');
  await reaches(17, '0');
  device.apply(onAirState());
  await reaches(17, '1');
  ground(4);
  await until(() => told.requests.length > 0, 'the request');
  await device.stop();
  await reaches(17, '0');
  expect(told.requests).toEqual(['weekly-test']);
});

test('the outputs go safe when Tocsin’s end of the pipe vanishes without a word', async (context) => {
  const { chip, reaches } = fakeChip(context);
  const { stream } = await holderConnector({ chip, inputs: [], outputs: [[3, true]] }).connect();
  await reaches(3, '1');
  stream.on('error', () => {}).write('relay off 3\r');
  await reaches(3, '0');
  stream.destroy();
  await reaches(3, '1');
});

test('a missing chip or line is a fault that says so', async (context) => {
  const { chip } = fakeChip(context);
  const fault = async (path, line) => {
    const settings = { type: 'linux-gpio', chip: path, outputs: [{ line, signal: 'air' }] };
    return (await drive(context, settings).becomes('fault')).message;
  };
  expect(await fault(`${chip}9`, 1)).toMatch(/chip9: No such file/);
  expect(await fault(chip, 40)).toMatch(/line 40 cannot be claimed \(Invalid argument\)/);
});
