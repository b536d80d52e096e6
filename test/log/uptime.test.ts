import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { HealthBoard } from '../../src-main/health/board.ts';
import { openStationLog } from '../../src-main/log/open.ts';
import { scratch } from '../support/scratch.ts';
import { newStation } from '../support/tocsin.ts';

const HOUR = 3_600_000;
const now = () => Date.now();
const open = (dataDir) => openStationLog({ dataDir, practice: false, now }, new HealthBoard(now));

test('a start says since when the station was down, and whether it had been shut down', async (context) => {
  const station = await newStation(context).start();
  await station.stop('SIGKILL');
  const [last] = station.log().slice(-1);
  await (await station.start()).stop();
  await station.start();
  expect(
    station
      .log({ kind: 'started' })
      .map(({ downSince, reason }) => [downSince, /without/.test(reason)]),
  ).toEqual([
    [undefined, false],
    [last.at, true],
    [station.log({ kind: 'stopped' })[0].at, false],
  ]);
});

test('a station that was for practice until now has not been down', (context) => {
  const dataDir = scratch(context);
  const practice = openStationLog({ dataDir, practice: true, now }, new HealthBoard(now));
  practice.writer.append({ kind: 'stopped' });
  practice.close();
  const real = open(dataDir);
  context.onTestFinished(real.close);
  expect(real.lastRun).toBeUndefined();
});

describe('with a clock that the test moves', () => {
  beforeEach(() => void vi.useFakeTimers());
  afterEach(() => void vi.useRealTimers());

  test('a crash after quiet hours is known to within a minute, whatever a command wrote since', (context) => {
    const dataDir = scratch(context);
    let log = open(dataDir);
    log.writer.append({ kind: 'started' });
    vi.advanceTimersByTime(HOUR + 25_000);
    const crashedAt = now();
    log.close();
    vi.advanceTimersByTime(5 * HOUR);
    log = open(dataDir);
    log.writer.append({ kind: 'user' });
    log.close();
    log = open(dataDir);
    context.onTestFinished(log.close);
    expect(crashedAt - Date.parse(log.lastRun.at)).toSatisfy((ms) => ms >= 0 && ms < 60_000);
    expect(log.reader.ofKind('resumed')).toEqual([]);
  });

  test('a computer that slept says since when', (context) => {
    const log = open(scratch(context));
    context.onTestFinished(log.close);
    vi.advanceTimersByTime(60_000);
    const downSince = new Date().toISOString();
    vi.setSystemTime(now() + 3 * HOUR);
    vi.advanceTimersByTime(120_000);
    expect(log.reader.ofKind('resumed')).toMatchObject([{ downSince }]);
  });
});
