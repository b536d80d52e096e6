// Weeks and months in the station's own zone. A week runs from Sunday to Saturday.
import { DateTime } from 'luxon';

/** In milliseconds since 1970. `end` is not part of it. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Period extends Span {
  /** The date of a week's Sunday, or a month as `2027-03`. */
  readonly id: string;
}

export function isWithin(time: number, { start, end }: Span): boolean {
  return start <= time && time < end;
}

export function overlap(these: readonly Span[], those: readonly Span[]): Span[] {
  return these
    .flatMap((a) =>
      those.map((b) => ({ start: Math.max(a.start, b.start), end: Math.min(a.end, b.end) })),
    )
    .filter(({ start, end }) => start < end);
}

/** Finding a zone's offset is slow, and the same few periods are asked for again and again. */
function remembering(find: (day: DateTime) => Period): (time: number, zone: string) => Period {
  const known: (Period & { zone: string })[] = [];
  return (time, zone) => {
    const found = known.find((period) => period.zone === zone && isWithin(time, period));
    const { id, start, end } = found ?? find(DateTime.fromMillis(time, { zone }).startOf('day'));
    if (!found && known.unshift({ id, start, end, zone }) > 64) known.pop();
    return { id, start, end };
  };
}

export const weekAt = remembering((day) => {
  const sunday = day.minus({ days: day.weekday % 7 }).startOf('day');
  const end = sunday.plus({ days: 7 }).startOf('day').toMillis();
  return { id: sunday.toFormat('yyyy-MM-dd'), start: sunday.toMillis(), end };
});

export const monthAt = remembering((day) => ({
  id: day.toFormat('yyyy-MM'),
  start: day.startOf('month').toMillis(),
  end: day.endOf('month').toMillis() + 1,
}));

/** Every week or month that the span touches, oldest first. */
export function periodsOf(periodAt: typeof weekAt, { start, end }: Span, zone: string): Period[] {
  const periods: Period[] = [];
  for (let time = start; time < end; ) {
    const period = periodAt(time, zone);
    periods.push(period);
    time = period.end;
  }
  return periods;
}

const CLOCKS = new Map<string, Intl.DateTimeFormat>();

/** `2027-03-10 11:50:00 CST`. The name tells summer time from winter time: 47 CFR 73.1800(b). */
export function localWords(time: number, zone: string): string {
  const clock =
    CLOCKS.get(zone) ??
    new Intl.DateTimeFormat('en-US', {
      timeZone: zone,
      timeZoneName: 'short',
      hourCycle: 'h23',
      year: 'numeric',
      month: '2-digit',
      day: '2-digit',
      hour: '2-digit',
      minute: '2-digit',
      second: '2-digit',
    });
  CLOCKS.set(zone, clock);
  return clock.format(time).replace(/^(\d+)\/(\d+)\/(\d+),?\s/, '$3-$1-$2 ');
}
