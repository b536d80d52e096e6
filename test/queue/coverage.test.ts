import { expect, test } from 'vitest';
import { outlinesOf } from '../../src-main/cap/outline.ts';
import { coverageAt, coverageMap } from '../../src-main/queue/coverage.ts';
import { Desk } from './desk.ts';

const DAY = coverageMap.parse({
  name: 'Day',
  polygon: '35,-98 36,-98 36,-97 35,-97',
  from: '06:00',
  until: '18:00',
});
const NIGHT = coverageMap.parse({
  ...DAY,
  name: 'Night',
  from: '18:00',
  until: '06:00',
  months: [12],
});
const FAR = '33,-98 34,-98 34,-97 33,-98';

test.for([
  ['2026-12-21T12:00:00Z', 'Day'],
  ['2026-12-21T11:59:00Z', 'Night'],
  ['2026-12-22T00:00:00Z', 'Night'],
  ['2026-11-22T06:00:00Z', undefined],
])('at %s in Chicago the map is %s', ([time, name]) => {
  expect(coverageAt([DAY, NIGHT], 'America/Chicago', Date.parse(time))?.name).toBe(name);
});

test.for([
  ['lies outside', [{ polygons: [FAR] }], {}, 'filtered'],
  ['lies inside', [{ polygons: ['35.4,-97.6 35.5,-97.6 35.5,-97.5'] }], {}, null],
  ['holds the whole of it', [{ polygons: ['30,-100 40,-100 40,-90 30,-90'] }], {}, null],
  ['is a circle that reaches in', [{ circles: ['34.5,-97.5 60'] }], {}, null],
  ['is a circle that falls short', [{ circles: ['34.5,-97.5 40'] }], {}, 'filtered'],
  ['has another area with no shape', [{ polygons: [FAR] }, {}], {}, null],
  ['cannot all be read', [{ polygons: [FAR, 'north of town'] }], {}, null],
  ['lies outside, but must be carried', [{ polygons: [FAR] }], { duty: 'must-carry' }, null],
])('an alert for our county whose shape %s', ([, areas, more, outcome]) => {
  const desk = new Desk(undefined, {
    mustCarry: true,
    coverage: { maps: [DAY], timeZone: 'America/Chicago' },
  });
  const outlines = outlinesOf(areas.map((area) => ({ polygons: [], circles: [], ...area })));
  expect(desk.outcome(desk.receive({}, { changes: { outlines, ...more } }))).toBe(outcome);
});
