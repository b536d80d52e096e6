// What the station log's tables share.
import { overlap, periodsOf, type Span, weekAt } from '../calendar.ts';
import type { ReportInput } from './document.ts';

export function lines(...parts: (string | false | null | undefined)[]): string {
  return parts.filter(Boolean).join('\n');
}

/** The period a week at a time, so that a long one needs no more memory than a short one. */
export function* stretchesOf({ span, zone, log }: ReportInput): Generator<Span> {
  const logged = log.extent();
  for (const part of logged ? overlap([span], [logged]) : [])
    yield* overlap(periodsOf(weekAt, part, zone), [part]);
}
