import { expect, test } from 'vitest';
import { MINUTE } from '../support/cap.ts';
import { Desk } from './desk.ts';

test('a clock that is set back an hour delays no alert by an hour', () => {
  const desk = new Desk([{ events: ['SVR'], mode: 'timed', delaySeconds: 60 }, { mode: 'auto' }]);
  const [, next, timed] = ['TOR', 'FFW', 'SVR'].map((event) => desk.receive({ event }));
  desk.now -= 60 * MINUTE;
  desk.end();
  expect(desk.onAir).toBe(next);
  desk.end();
  expect(desk.onAir).toBe(null);
  desk.wait(MINUTE);
  expect(desk.onAir).toBe(timed);
});
