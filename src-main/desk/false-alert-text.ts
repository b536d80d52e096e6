import type { Entry } from '../log/entry.ts';
import type { LogReader } from '../log/reader.ts';
import { utcWords } from '../translate/common-rules.ts';
import { CORRECTION_WORDS, correctionFate, wholeStory } from './false-alert-story.ts';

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

/** The report on a message. Null if it was not marked as false. */
export function falseAlertParts(
  log: LogReader,
  id: number,
  stationId: string,
  country = 'US',
): ReportParts | null {
  const story = log.story(id);
  const found = story.find(({ kind }) => kind === 'false-alert');
  if (!found) return null;
  const steps = wholeStory(log, id).map(({ at, kind, message, title, result, proof, by, reason }) =>
    [
      `${at}  ${kind}`,
      message !== id && `of message ${message}, ${title}`,
      result && `(${result})`,
      proof && `(proof: ${proof})`,
      by && `by ${by}.`,
      reason,
    ]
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
    `Correction: ${CORRECTION_WORDS[correctionFate(log, story)]}`,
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

export function falseAlertText(log: LogReader, id: number, stationId: string): string | null {
  const parts = falseAlertParts(log, id, stationId);
  return parts && joinReport(parts);
}
