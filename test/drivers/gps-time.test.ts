import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gpsSeconds, timeOfGps } from '../../drivers/cable/scte18/codec/gps-time.ts';
import { contentOfCable } from '../../drivers/cable/scte162/codec/content.ts';

const WEEK = 604_800;

test.for([
  ['1980-01-06T00:00:00Z', 0],
  // The two times that the GPS week number has rolled over.
  ['1999-08-21T23:59:47Z', 1024 * WEEK],
  ['2019-04-06T23:59:42Z', 2048 * WEEK],
  // Either side of the last leap second. Week 1930 began on 2017-01-01.
  ['2016-12-31T23:59:59Z', 1930 * WEEK + 16],
  ['2017-01-01T00:00:00Z', 1930 * WEEK + 18],
])('%s is second %i of GPS time', ([utc, seconds]) => {
  expect([gpsSeconds(Date.parse(utc)), timeOfGps(seconds)]).toEqual([seconds, Date.parse(utc)]);
});

test('every second is read as it was written', () => {
  fc.assert(
    fc.property(fc.integer({ min: 315_964_800, max: 4e9 }), (second) => {
      expect(timeOfGps(gpsSeconds(second * 1000))).toBe(second * 1000);
    }),
  );
});

test("a cable alert's start time reaches the home network in UTC", () => {
  const words = { originator: 'WXR', event: 'TOR', nature: [], texts: [], locations: [] };
  const alert = { ...words, eventId: 1, priority: 11, startTime: 2048 * WEEK, durationMinutes: 30 };
  expect(contentOfCable(alert, 0).EventOnset).toBe('2019-04-06T23:59:42-00:00');
});
