// What a report is asked to cover.
import { DateTime } from 'luxon';
import { quote } from '../../text/words.ts';
import type { Span } from '../calendar.ts';

export const REPORT_KINDS = ['log', 'national-test', 'false-alert'] as const;
export const REPORT_FORMATS = ['pdf', 'csv'] as const;

export interface ReportRequest {
  readonly dataDir: string;
  readonly kind: (typeof REPORT_KINDS)[number];
  readonly format: (typeof REPORT_FORMATS)[number];
  /** The station's own days as they were typed. Both count whole. */
  readonly from: string;
  readonly to: string;
  readonly out: string;
  readonly now: number;
}

export class DateError extends Error {}

const SPELLINGS = ['y M d', 'yyyyMMdd', 'MMMM d y', 'MMM d y', 'd MMMM y', 'd MMM y'];

function dayOf(typed: string, zone: string): DateTime {
  const text = typed.trim();
  const words = text.replace(/[\s,./-]+/g, ' ');
  const read = (format: string) => DateTime.fromFormat(words, format, { zone, locale: 'en-US' });
  const readings = /^\d\d? \d\d? \d{4}$/.test(words)
    ? ['M d y', 'd M y'].map(read)
    : [...SPELLINGS.map(read), DateTime.fromISO(/^[\d-]{10}T/.test(text) ? text : '', { zone })];
  const valid = readings.filter((day) => day.isValid && day.year >= 1970 && day.year < 9999);
  const days = [...new Set(valid.map((day) => day.toISODate()))];
  if (days.length > 1)
    throw new DateError(`${quote(typed)} may be ${days.join(' or ')}. Write the one you mean.`);
  if (!valid[0]) throw new DateError(`${quote(typed)} is not a date. Write it as 2027-03-31.`);
  return valid[0].startOf('day');
}

export function spanOf({ from, to }: Pick<ReportRequest, 'from' | 'to'>, zone: string): Span {
  const [first, last] = [dayOf(from, zone), dayOf(to, zone)];
  if (last < first)
    throw new DateError(
      `The period ends on ${last.toISODate()}, before it begins on ${first.toISODate()}.`,
    );
  return { start: first.toMillis(), end: last.plus({ days: 1 }).startOf('day').toMillis() };
}
