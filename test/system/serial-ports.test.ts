// Serial ports as serialport lists them on each system.
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SerialPort } from 'serialport';
import { afterEach, expect, test, vi } from 'vitest';
import { findSerialPath } from '../../drivers/kit/links/serial.ts';
import { ports } from '../../src-main/cli/ports.ts';
import { checkPorts } from '../../src-main/station/doctor/ports.ts';
import { configure } from '../../src-main/station/settings/load.ts';
import { linux } from '../../src-main/system/linux.ts';
import { macos } from '../../src-main/system/macos.ts';
import { windows } from '../../src-main/system/windows.ts';
import { scratch } from '../support/scratch.ts';

vi.mock('../../src-main/system/system.ts', async () => ({
  THIS_SYSTEM: (await import('../../src-main/system/windows.ts')).windows,
}));
afterEach(() => vi.restoreAllMocks());

const port = (path, serialNumber, pnpId) => ({ path, serialNumber, pnpId });
const plugIn = (list) => vi.spyOn(SerialPort, 'list').mockResolvedValue(list);

const WINDOWS = [
  port('COM1', undefined, 'ACPI\\PNP0501\\1'),
  port('COM3', 'A6008ISP', 'FTDIBUS\\VID_0403+PID_6001+A6008ISPA\\0000'),
  port('COM6', 'FT2XQ7', 'FTDIBUS\\VID_0403+PID_6010+FT2XQ7A\\0000'),
  port('COM7', 'FT2XQ7', 'FTDIBUS\\VID_0403+PID_6010+FT2XQ7B\\0000'),
  port('COM8', '00F3', 'USB\\VID_10C4&PID_EA70&MI_00\\6&2A3B4C5D&0&0000'),
  port('COM9', '00F3', 'USB\\VID_10C4&PID_EA70&MI_01\\6&2A3B4C5D&0&0001'),
  port('COM16', '7&52f68&0&4', 'FTDIBUS\\VID_0403+PID_6010+7&52F68&0&4&1\\0000'),
  port('COM17', '7&52f68&0&4', 'FTDIBUS\\VID_0403+PID_6010+7&52F68&0&4&2\\0000'),
];

test.for([
  [{ serialNumber: ' a6008isp ' }, 'COM3'],
  // As Device Manager shows it.
  [{ serialNumber: 'A6008ISPA' }, 'COM3'],
  [{ serialNumber: 'FT2XQ7B', path: 'COM6' }, 'COM7'],
  [{ serialNumber: 'FT2XQ7', path: 'com7' }, 'COM7'],
  [{ serialNumber: '00F3B' }, 'COM9'],
  [{ serialNumber: '7&52F68&0&4', path: '\\\\.\\COM17' }, 'COM17'],
  [{ path: '\\\\.\\com16' }, 'COM16'],
  [{ path: 'COM1:' }, 'COM1'],
])('on Windows, %j is %s', async ([link, path]) => {
  plugIn(WINDOWS);
  expect(await findSerialPath(link, windows)).toBe(path);
});

test("one of an adapter's ports never stands in for another", async () => {
  plugIn(WINDOWS);
  await expect(findSerialPath({ serialNumber: 'FT2XQ7' }, windows)).rejects.toThrow(
    '"serialNumber": "FT2XQ7A" or "serialNumber": "FT2XQ7B"',
  );
  plugIn(WINDOWS.filter(({ path }) => path !== 'COM7'));
  await expect(findSerialPath({ serialNumber: 'FT2XQ7B' }, windows)).rejects.toThrow('not plugged');
});

test('on Linux the same letter finds the same port', async () => {
  const id = (number) => `usb-FTDI_Dual_RS232_FT2XQ7-if0${number}-port0`;
  plugIn([port('/dev/ttyUSB0', 'FT2XQ7', id(1)), port('/dev/ttyUSB1', 'FT2XQ7', id(0))]);
  expect(await findSerialPath({ serialNumber: 'FT2XQ7B' }, linux)).toBe('/dev/ttyUSB0');
});

test('two adapters with one number are told apart by a link to the path', async (context) => {
  const folder = scratch(context);
  const [first, second, link] = ['ttyUSB0', 'ttyUSB1', 'by-path'].map((name) => join(folder, name));
  writeFileSync(second, '');
  symlinkSync(second, link);
  plugIn([first, second].map((path) => port(path, '0001', 'usb-CP2102_0001-if00-port0')));
  expect(await findSerialPath({ serialNumber: '0001', path: link }, linux)).toBe(second);
  await expect(findSerialPath({ serialNumber: '0001A' }, linux)).rejects.toThrow(
    `"path": "${first}"`,
  );
});

test('on macOS a port is listed as tty, and may be named as cu', async () => {
  plugIn(['A', 'B'].map((letter) => port(`/dev/tty.usbserial-FT2XQ7${letter}`, 'FT2XQ7')));
  const path = '/dev/cu.usbserial-FT2XQ7B';
  expect(await findSerialPath({ serialNumber: 'FT2XQ7', path }, macos)).toBe(
    '/dev/tty.usbserial-FT2XQ7B',
  );
  expect(await findSerialPath({ path }, macos)).toBe(path);
});

test('tocsin ports gives for each port a link that finds it', async () => {
  plugIn(WINDOWS);
  const printed = vi.spyOn(console, 'log').mockReturnValue();
  await ports({ json: true });
  const links = printed.mock.calls.map(([line]) => JSON.parse(line).link);
  const names = ['COM1', 'A6008ISP', 'FT2XQ7A', 'FT2XQ7B', '00F3A', '00F3B', 'COM16', 'COM17'];
  expect(links.map((link) => link.serialNumber ?? link.path)).toEqual(names);
  const found = await Promise.all(links.map((link) => findSerialPath(link, windows)));
  expect(found).toEqual(WINDOWS.map(({ path }) => path));
});

test('on Windows the doctor looks a port up, and points to its serial number', async () => {
  plugIn(WINDOWS);
  const devices = ['com3', 'COM4'].map((path) => ({
    type: 'generic-cg',
    link: { type: 'serial', path },
  }));
  expect(await checkPorts({ configuration: configure({ devices }, '.') })).toMatchObject([
    { state: 'ok', message: expect.stringContaining('serialNumber to "A6008ISP"') },
    { state: 'warning', message: expect.stringContaining('COM4 is not among') },
  ]);
});
