import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { SerialPort } from 'serialport';
import { test, vi } from 'vitest';
import { Link } from '../../drivers/kit/links/link.ts';
import { linkSettings } from '../../drivers/kit/links/settings.ts';
import { cable } from '../support/devices.ts';
import { until } from '../support/tocsin.ts';

function open(context, settings) {
  const end = { heard: '', opens: 0, health: null };
  end.link = new Link(settings, {
    onOpen: () => end.opens++,
    onData: (bytes) => (end.heard += bytes.toString('latin1')),
    report: (health) => (end.health = health),
  });
  context.onTestFinished(() => end.link.close());
  return end;
}

async function serve(context, port, onSocket) {
  const server = createServer((socket) => {
    context.onTestFinished(() => void socket.destroy());
    onSocket(socket.on('error', () => {}));
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  context.onTestFinished(() => void server.close());
}

const EVERY_BYTE = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));

test.concurrent.for(['serial', 'tcp', 'tcp-server', 'udp'])(
  'a %s link carries every byte both ways',
  async (type, context) => {
    const { near, far } = await cable(context, type);
    const ends = [open(context, near), open(context, far)];
    await until(() => ends.every(({ link }) => link.isOpen), 'both ends');
    for (const [from, to] of [ends, ends.toReversed()]) {
      context.expect(await from.link.write(EVERY_BYTE)).toBe(true);
      await until(() => to.heard === EVERY_BYTE.toString('latin1'), 'the bytes');
    }
  },
);

test.concurrent.for(['serial', 'tcp', 'tcp-server'])(
  'a %s link reports a loss, keeps nothing for later, and opens again',
  async (type, context) => {
    const { near, far, unplug, plugIn } = await cable(context, type);
    const [ours, theirs] = [open(context, near), open(context, far)];
    await until(() => ours.link.isOpen && theirs.link.isOpen, 'both ends');
    await theirs.link.close();
    await unplug?.();
    await until(() => ours.health.state === 'fault', 'the fault');
    context.expect(await ours.link.write(Buffer.from('stale'))).toBe(false);

    await plugIn?.();
    const again = open(context, far);
    await until(() => ours.health.state === 'ok' && again.link.isOpen, 'the link');
    await ours.link.write(Buffer.from('fresh'));
    context.expect([await until(() => again.heard, 'the bytes'), ours.opens]).toEqual(['fresh', 2]);
  },
);

test('an adapter is found by its serial number, under whatever path it has now', async (context) => {
  const { near, far } = await cable(context, 'serial');
  const list = vi.spyOn(SerialPort, 'list').mockResolvedValue([]);
  context.onTestFinished(() => list.mockRestore());
  const ours = open(
    context,
    linkSettings.parse({ type: 'serial', path: 'an-old-path', serialNumber: 'a6008isP' }),
  );
  await until(() => ours.health.message.includes('not plugged in'), 'the fault');
  list.mockResolvedValue([
    { path: far.path, serialNumber: 'other' },
    { path: near.path, serialNumber: 'A6008ISP' },
  ]);
  const theirs = open(context, far);
  await until(() => ours.link.isOpen && theirs.link.isOpen, 'both ends');
  await ours.link.write(Buffer.from('found'));
  context.expect(await until(() => theirs.heard, 'the bytes')).toBe('found');
});

test('a device that reads nothing is dropped, not buffered for', async (context) => {
  const { near } = await cable(context, 'tcp');
  await serve(context, near.port, (socket) => socket.pause());
  const ours = open(context, near);
  await until(() => ours.link.isOpen, 'the link');
  for (let i = 0; i < 1000; i++) void ours.link.write(Buffer.alloc(64 * 1024));
  context
    .expect(await until(() => ours.health.state === 'fault' && ours.health.message, 'the fault'))
    .toMatch(/does not keep up/);
});

test('a device that babbles is read no faster than the limit, and reported', async (context) => {
  const { near } = await cable(context, 'tcp');
  await serve(context, near.port, (socket) => socket.write(Buffer.alloc(50_000_000)));
  const ours = open(context, near);
  await until(() => ours.health.state === 'warning', 'the warning');
  context.expect(ours.heard.length).toBeLessThan(1_000_000);
});

test.concurrent('a serial cable that is pulled in the middle of a read is missed, and opened again', async (context) => {
  const { near, far, unplug, plugIn } = await cable(context, 'serial');
  const ours = open(context, near);
  await until(() => ours.link.isOpen, 'our end');
  const flood = spawn('sh', ['-c', 'exec yes > "$0"', far.path]);
  context.onTestFinished(() => void flood.kill());
  await until(() => ours.heard.length > 0, 'the first bytes');
  await unplug();
  await until(() => ours.health?.state === 'fault', 'the loss');
  await plugIn();
  await until(() => ours.link.isOpen, 'the port again');
  context.expect(ours.opens).toBe(2);
});
