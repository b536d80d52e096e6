import { createHash } from 'node:crypto';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { JOBS } from '../../src-main/compliance/jobs.ts';
import { HealthBoard } from '../../src-main/health/board.ts';
import { recordingPath } from '../../src-main/log/archive.ts';
import { openStationLog } from '../../src-main/log/open.ts';
import { scratch } from '../support/scratch.ts';

const DAY = 86_400_000;

/** A log with recordings of 30 days, 20 days and one day ago, in its entries 1 to 3. */
function archive(context, kind = 'air-end') {
  const dataDir = scratch(context);
  const log = openStationLog(
    { dataDir, practice: false, now: Date.now },
    new HealthBoard(Date.now),
  );
  context.onTestFinished(log.close);
  const paths = [30, 20, 1].map((days) => {
    const audio = recordingPath(Date.now() - days * DAY, 'RWT');
    const path = join(dataDir, audio);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, `sound ${days}`);
    const audioHash = createHash('sha256').update(`sound ${days}`).digest('hex');
    log.writer.append({ kind, audio, audioHash });
    return path;
  });
  const finding = async () => (await JOBS.verify({ dataDir })).alteration;
  return { dataDir, paths, finding, append: (entry) => log.writer.append(entry) };
}

test.for(['air-end', 'end-of-message', 'recorded', 'saved', 'note'])(
  'a changed recording of the kind %s shows, though it is as long as before',
  async (kind, context) => {
    const { paths, finding } = archive(context, kind);
    expect(await finding()).toBeNull();
    writeFileSync(paths[1], 'sound 21');
    expect(await finding()).toMatch(/^The recording of entry 2, .* was changed/);
  },
);

test.for([1, 2])('recording %i was deleted by hand, and that shows', async (index, context) => {
  const { paths, finding } = archive(context);
  rmSync(paths[index]);
  expect(await finding()).toMatch(new RegExp(`entry ${index + 1}, .* is missing`));
});

test('pruning explains only what it deleted', async (context) => {
  const { paths, finding, append } = archive(context);
  // The oldest was being played, and so was passed over.
  rmSync(paths[1]);
  append({ kind: 'pruned', upTo: new Date(Date.now() - 19 * DAY).toISOString() });
  expect(await finding()).toBeNull();
  rmSync(paths[2]);
  expect(await finding()).toMatch(/entry 3/);
});

test('a backup or a copy that left the recordings out is whole', async (context) => {
  const [copied, restored] = [archive(context), archive(context)];
  rmSync(join(copied.dataDir, 'audio'), { recursive: true });
  rmSync(restored.paths[2]);
  restored.append({ kind: 'restored' });
  expect([await copied.finding(), await restored.finding()]).toEqual([null, null]);
});
