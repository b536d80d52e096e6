import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { test, vi } from 'vitest';
import { Captures } from '../../src-main/capture/capture.ts';
import { readSnapshot, SnapshotWriter, snapshotPaths } from '../../src-main/capture/snapshot.ts';
import { scratch } from '../support/scratch.ts';

/** Its seconds are the test's to give. */
function rig(context, dataDir = scratch(context)) {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  context.onTestFinished(() => vi.useRealTimers());
  let at = 0;
  const now = () => at;
  const captures = new Captures(now);
  const tap = captures
    .begin({ group: 'device', name: 'Box', settings: {}, station: {} })
    .openTap('box');
  const writer = new SnapshotWriter({
    dataDir,
    captures,
    health: { parts: [] },
    secrets: () => [],
    now,
  });
  const paths = snapshotPaths(dataDir);
  /** Polls once a second, and resolves to the number of writes. */
  async function run(seconds, answer = () => 'open') {
    let writes = 0;
    for (let second = 0; second < seconds; second++) {
      at += 1000;
      tap.sent(Buffer.from('read'));
      tap.received(Buffer.from(answer(second)));
      await writer.look();
      if (existsSync(paths.latest)) writes++;
      rmSync(paths.latest, { force: true });
    }
    return writes;
  }
  return { dataDir, writer, paths, run };
}

test('polling writes nothing, and something new is on disk within seconds', async (context) => {
  const { run } = rig(context);
  await run(20);
  context.expect(await run(1200)).toBe(0);
  context.expect(await run(7, (second) => (second === 0 ? 'closed' : 'open'))).toBe(1);
});

test('when the doctor asks, it is written at once, and once', async (context) => {
  const { run, writer } = rig(context);
  await run(20);
  writer.hear('snapshot 1');
  context.expect([await run(1), await run(20)]).toEqual([1, 0]);
});

test('a device that always says something new is written once in ten minutes', async (context) => {
  const { run } = rig(context);
  context.expect(await run(60, (second) => `early ${second}`)).toBe(6);
  context.expect(await run(1800, String)).toBe(3);
});

test('a file that cannot be written harms nothing, and is written once it can be', async (context) => {
  const { dataDir, writer, paths, run } = rig(context);
  mkdirSync(`${paths.latest}.new`);
  context.expect(await run(12)).toBe(0);
  rmSync(`${paths.latest}.new`, { recursive: true });
  context.expect(await run(6)).toBe(1);
  rmSync(dataDir, { recursive: true });
  await context.expect(writer.stop([])).resolves.toBeUndefined();
});

test('a damaged snapshot is none', async (context) => {
  const { latest } = snapshotPaths(scratch(context));
  for (const text of ['', '{"health":[', 'null', '{"health":[7],"captures":[]}', '{"health":[]}']) {
    writeFileSync(latest, text);
    context.expect(await readSnapshot(latest)).toBeNull();
  }
});
