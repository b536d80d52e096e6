import type { Entry } from '../log/entry.ts';
import { utcWords } from '../translate/common-rules.ts';

const TO_FILL_IN = 'What was done to prevent another:\nName and telephone number of a contact:';

/** Joined, they are the report. */
export interface ReportParts {
  /** What the log knows, up to the cause. */
  readonly head: string;
  readonly cause: string;
  readonly tail: string;
}

/** The latest that an operator gave. */
export function causeIn(story: readonly Entry[]): string {
  return story.findLast(({ kind, cause }) => kind === 'false-alert' && cause)?.cause ?? '';
}

/** The report on a message, from its entries. Null if it was not marked as false. */
export function falseAlertParts(
  story: readonly Entry[],
  stationId: string,
  country = 'US',
): ReportParts | null {
  const found = story.find(({ kind }) => kind === 'false-alert');
  if (!found) return null;
  const steps = story.map(({ at, kind, result, by, reason }) =>
    [`${at}  ${kind}`, result && `(${result})`, by && `by ${by}.`, reason]
      .filter(Boolean)
      .join(' '),
  );
  const rule = country === 'US' ? ' under 47 CFR 11.45(b)' : '';
  const head = [
    `Station ${stationId} reports${rule} that it transmitted a false alert.`,
    '',
    `Event: ${found.title}`,
    `Header: ${found.header ?? 'none'}`,
    `Source: ${story[0]?.source}`,
    `Text: ${story.find(({ kind }) => kind === 'air-start')?.text}`,
    `Discovered: ${utcWords(Date.parse(found.at))}, by ${found.by}`,
    '',
    'From the station log, in UTC:',
    ...steps,
    '',
    'Cause: ',
  ].join('\n');
  return { head, cause: causeIn(story), tail: TO_FILL_IN };
}

export function joinReport({ head, cause, tail }: ReportParts): string {
  return `${head}${cause}\n${tail}`;
}

export function falseAlertText(story: readonly Entry[], stationId: string): string | null {
  const parts = falseAlertParts(story, stationId);
  return parts && joinReport(parts);
}
