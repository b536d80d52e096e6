// The hours of the monthly test, 47 CFR 11.61(a)(1)(i): from 8:30 to local sunset in odd months,
// and from sunset to 8:30 in even ones.
import { DateTime } from 'luxon';
import { getTimes } from 'suncalc';
import type { Position } from '../log/entry.ts';
import { isWithin, monthAt, overlap, type Span } from './calendar.ts';

/** Where the sun does not set, the day ends when it is lowest; where it does not rise, highest. */
function sunsetOn(day: DateTime, { latitude, longitude }: Position): number {
  const times = getTimes(day.set({ hour: 12 }).toJSDate(), latitude, longitude);
  const noon = times.solarNoon.getTime();
  return times.sunset?.getTime() ?? (times.alwaysUp ? noon + 12 * 3_600_000 : noon);
}

function morningOf(day: DateTime): number {
  return day.set({ hour: 8, minute: 30 }).toMillis();
}

/** The lawful stretch that begins on this day. A summer sunset can fall after midnight. */
function hoursFrom(day: DateTime, month: number, position: Position): Span {
  const sunset = sunsetOn(day, position);
  return month % 2 === 1
    ? { start: morningOf(day), end: sunset }
    : { start: sunset, end: morningOf(day.plus({ days: 1 })) };
}

/** The lawful stretches of the month that holds `time`. */
export function monthlyTestHours(time: number, zone: string, position: Position): Span[] {
  const month = monthAt(time, zone);
  const first = DateTime.fromMillis(month.start, { zone });
  const hours = Array.from({ length: (first.daysInMonth ?? 0) + 1 }, (_, days) =>
    hoursFrom(first.plus({ days: days - 1 }), first.month, position),
  );
  return overlap(hours, [month]);
}

export function isMonthlyTestHour(time: number, zone: string, position: Position): boolean {
  const day = DateTime.fromMillis(time, { zone });
  const isFrom = (start: DateTime) => isWithin(time, hoursFrom(start, day.month, position));
  return isFrom(day) || isFrom(day.minus({ days: 1 }));
}
