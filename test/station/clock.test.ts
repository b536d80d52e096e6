// The clock is moved only inside the station's process.
import { expect, test, vi } from 'vitest';
import { AirRelay } from '../../drivers/relays/air-relay.ts';
import { HealthBoard } from '../../src-main/health/board.ts';
import { StationClock } from '../../src-main/health/clock.ts';
import { capTime } from '../support/cap.ts';
import { order } from '../support/meddling.ts';
import { freshHeader, opening, transmitter } from '../support/off-air.ts';
import { SETTINGS } from '../support/tocsin.ts';
import { aired, alertXml, panel, QUICK, stationWithRelay, waiting } from './troubled.ts';

const HOUR = 3_600_000;

test.concurrent.for([HOUR, -HOUR])(
  'after the clock jumps by %i ms a warning airs, whichever time is right',
  async (jump, context) => {
    const radio = await transmitter(context);
    const forward = [{ events: ['RWT'], mode: 'timed', delaySeconds: 1 }, ...SETTINGS.forward];
    const station = await stationWithRelay(context, { forward, monitors: [radio.monitor] });
    await station.start({ ...QUICK, env: { AUDIO_PACE: '4' } });
    station.drop('pending.xml', alertXml('pending', { event: 'SVR' }));
    await station.logged({ kind: 'queued' });
    await order(station, 'setClock', jump);
    station.drop('old.xml', alertXml('by the old time'));
    // The quickened audio runs the steady clock fast, which adds to the jump that is measured.
    const words = await panel(station, 'Clock jump', 'warning');
    context
      .expect(words)
      .toMatch(jump > 0 ? /jumped 6\d minutes forward/ : /jumped (60|5\d) minutes back/);
    await station.airings(1);
    context.expect(await waiting(station)).toEqual(['pending']);

    station.drop('new.xml', alertXml('by the new time', { sent: capTime(Date.now() + jump) }));
    await station.logged({ kind: 'air-end', identifier: 'by the new time' });
    await panel(station, 'Clock jump', null);
    context.expect(aired(station)).toEqual(['by the old time', 'by the new time']);

    await radio.send(opening(freshHeader('FFW')));
    const { result } = await station.logged({ kind: 'received', event: 'FFW' });
    context.expect(result).toBe('accepted');
  },
);

function clockAfter(sinceBoot) {
  const time = { wall: 1e12, steady: 0, sinceBoot };
  const read = (name) => [name, () => time[name]];
  return { time, clock: new StationClock(Object.fromEntries(Object.keys(time).map(read))) };
}

test.for([
  ['a small correction', HOUR, { wall: 1e12 + 60_000 }],
  ['the first setting after a boot', 30_000, { wall: 1e12 + HOUR }],
  ['waking from sleep', HOUR, { wall: 1e12 + HOUR, sinceBoot: 2 * HOUR }],
])('%s is followed at once', ([, sinceBoot, change]) => {
  const { time, clock } = clockAfter(sinceBoot);
  Object.assign(time, change);
  expect(clock.now()).toBe(time.wall);
});

test('a message from neither time moves nothing, and feeds that object to the old time do', (context) => {
  vi.useFakeTimers();
  context.onTestFinished(() => vi.useRealTimers());
  const { time, clock } = clockAfter(HOUR);
  const health = new HealthBoard(clock.now);
  clock.watch(health);
  time.wall += HOUR;
  for (const sentAt of [1e12 + HOUR / 2, 0, Number.NaN]) clock.heed(sentAt);
  vi.advanceTimersByTime(1000);
  expect(clock.now()).toBe(1e12);
  health.reporter('system', 'Clock')({ state: 'fault', message: 'It is behind.' });
  vi.advanceTimersByTime(1000);
  expect(clock.now()).toBe(time.wall);
});

test('a clock that is set back does not close an open air relay', () => {
  const relay = new AirRelay({ leadMs: 0, tailMs: 500 });
  relay.at(HOUR, { audio: { firstToneAt: HOUR, lastToneAt: HOUR + 1 }, onAir: null });
  const idle = [HOUR + 1000, 1000].map((now) => relay.at(now, { audio: null }).isClosed);
  expect(idle).toEqual([false, false]);
});
