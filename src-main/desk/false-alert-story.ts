// What the log says of a false alert, of its copies, and of its correction.
import { airingsOf, hasAired } from '../log/airings.ts';
import type { Entry } from '../log/entry.ts';
import type { LogReader } from '../log/reader.ts';

/** `unknown` is for an entry from a release that did not say which message the correction was. */
export type CorrectionFate = 'none' | 'queued' | 'aired' | 'failed' | 'unknown';

export const CORRECTION_WORDS: Readonly<Record<CorrectionFate, string>> = {
  none: 'Tocsin sent no correction.',
  queued: 'A correction was queued, and has not aired yet.',
  aired: 'A correction aired.',
  failed: 'A correction was queued, but is not known to have aired.',
  unknown: 'A correction was queued.',
};

function copiesOf(log: LogReader, id: number): number[] {
  return [...new Set([id, ...log.versions(id).map((version) => version.id)])];
}

/** It, or a copy of it, was recorded as false. */
export function isFalseAlert(log: LogReader, id: number): boolean {
  return copiesOf(log, id).some((copy) =>
    log.story(copy).some(({ kind }) => kind === 'false-alert'),
  );
}

/** Of the latest correction. `story` is the false alert's. */
export function correctionFate(log: LogReader, story: readonly Entry[]): CorrectionFate {
  const corrected = story.findLast(({ result }) => result === 'corrected');
  if (!corrected) return 'none';
  if (corrected.correction === undefined) return 'unknown';
  // One that was doubtful may have been sent again.
  const stories = copiesOf(log, corrected.correction).map((copy) => log.story(copy));
  const airings = stories.flatMap(airingsOf);
  if (airings.some(hasAired)) return 'aired';
  const isOver = stories.every((each) => each.some(({ outcome }) => outcome));
  return isOver && !airings.some(({ proof }) => proof === 'pending') ? 'failed' : 'queued';
}

/** Its own entries, and each transmission of a copy or of a correction, oldest first. */
export function wholeStory(log: LogReader, id: number): Entry[] {
  const own = log.story(id);
  const others = [id, ...own.flatMap(({ correction }) => correction ?? [])]
    .flatMap((each) => copiesOf(log, each))
    .filter((each) => each !== id)
    .flatMap((each) => log.story(each))
    .filter(({ kind }) => ['air-start', 'air-end', 'proof'].includes(kind));
  return [...own, ...others].sort((a, b) => a.seq - b.seq);
}
