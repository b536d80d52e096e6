// The stretches of time in which a test may start, and a random moment among them. Pure.
import { DateTime } from 'luxon';
import { MINUTE_MS } from '../../text/durations.ts';
import { overlap, type Span } from '../calendar.ts';
import { DAYS, type TestWindow } from '../settings.ts';

/** A test starts no later than this before its window closes, so that it also ends inside it. */
export const CLOSING_MS = 2 * MINUTE_MS;

function minutesOf(clock: string): number {
  const [hour = 0, minute = 0] = clock.split(':').map(Number);
  return hour * 60 + minute;
}

/** A time that the spring change skips counts as the moment of the change. */
function clockOn(day: DateTime, minutes: number): number {
  const hour = Math.floor(minutes / 60) % 24;
  const time = day.plus({ days: Math.floor(minutes / 1440) }).set({ hour, minute: minutes % 60 });
  return (time.hour === hour ? time : time.startOf('hour')).toMillis();
}

/** In order, and with no two touching. */
function merged(spans: readonly Span[]): Span[] {
  const result: Span[] = [];
  for (const span of spans.toSorted((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (!last || span.start > last.end) result.push(span);
    else result.splice(-1, 1, { start: last.start, end: Math.max(last.end, span.end) });
  }
  return result;
}

export function openHours(windows: readonly TestWindow[], period: Span, zone: string): Span[] {
  const spans: Span[] = [];
  // A window may have opened on the evening before.
  let day = DateTime.fromMillis(period.start, { zone }).minus({ days: 1 }).startOf('day');
  for (; day.toMillis() < period.end; day = day.plus({ days: 1 })) {
    for (const window of windows) {
      if (!window.days.some((name) => DAYS.indexOf(name) === day.weekday % 7)) continue;
      const [from, until] = [minutesOf(window.from), minutesOf(window.until)];
      const end = clockOn(day, until > from ? until : until + 1440);
      spans.push({ start: clockOn(day, from), end });
    }
  }
  return overlap(merged(spans), [period]);
}

/** `fraction` is from 0 up to 1. Null if there is no room left after `earliest`. */
export function momentIn(
  hours: readonly Span[],
  earliest: number,
  fraction: number,
): number | null {
  const slots = hours
    .map(({ start, end }) => ({ start: Math.max(start, earliest), end: end - CLOSING_MS }))
    .filter(({ start, end }) => start < end);
  let offset = Math.floor(fraction * slots.reduce((sum, { start, end }) => sum + end - start, 0));
  for (const { start, end } of slots) {
    if (offset < end - start) return start + offset;
    offset -= end - start;
  }
  return null;
}
