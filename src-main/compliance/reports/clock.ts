import { MINUTE_MS } from '../../text/durations.ts';
import { localWords } from '../calendar.ts';

const QUARTER_MS = 15 * MINUTE_MS;

/** `localWords` for thousands of times in order. Zones change only on a quarter of an hour. */
export function fastClock(zone: string): (time: number) => string {
  let known = { start: Number.NaN, offset: 0, name: '' };
  return (time) => {
    const start = Math.floor(time / QUARTER_MS) * QUARTER_MS;
    if (start !== known.start) {
      const [date, clock, name = ''] = localWords(start, zone).split(' ');
      known = { start, offset: Date.parse(`${date}T${clock}Z`) - start, name };
    }
    const wall = new Date(time + known.offset).toISOString();
    return `${wall.slice(0, 10)} ${wall.slice(11, 19)} ${known.name}`;
  };
}
