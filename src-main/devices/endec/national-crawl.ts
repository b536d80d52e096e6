// What a crawl with no header means around a National Emergency Message. One wrong byte must
// neither end that message nor start another, and a unit may repeat its crawl after it has ended.
import { nationalFromEndec } from '../../queue/endec.ts';
import type { QueueState } from '../../queue/state.ts';
import { letters } from '../../translate/crawl-event.ts';
import type { Standing } from './crawl-history.ts';

const MAX_DAMAGED_LETTERS = 3;

/** `aside` is logged, and changes nothing on air. */
export type CrawlMeaning = 'airing' | 'repeat' | 'aside';

export interface Crawl {
  readonly text: string;
  readonly event: string | undefined;
  readonly standing: Standing;
}

/** They differ in one short stretch, and in no figure. */
function isDamagedCopy(text: string, of: string): boolean {
  const [a, b] = [letters(text), letters(of)];
  const shorter = Math.min(a.length, b.length);
  let start = 0;
  while (start < shorter && a[start] === b[start]) start++;
  let end = 0;
  while (start + end < shorter && a.at(-1 - end) === b.at(-1 - end)) end++;
  const stretches = [a, b].map((each) => each.slice(start, each.length - end));
  return stretches.every((each) => each.length <= MAX_DAMAGED_LETTERS && !/\d/.test(each));
}

/** Null if it has nothing to do with one. `hasEnded`: the unit itself ended the last. */
export function nationalMeaning(
  { text, event, standing }: Crawl,
  state: QueueState,
  hasEnded: boolean,
): CrawlMeaning | null {
  const national = nationalFromEndec(state);
  if (event !== 'EAN' && !(national && event === undefined)) return null;
  if (!national) {
    // The unit's word that it is still sending one outweighs an operator's that it had ended.
    const isOver = hasEnded || Boolean(state.air.onAir?.stopping);
    return standing === 'repeat' && isOver ? 'repeat' : 'airing';
  }
  const shown = state.air.onAir?.endec?.text;
  if (event === 'EAN' && !shown) return 'airing';
  if (standing !== 'new') return 'repeat';
  const isAnother = event === 'EAN' && !national.header && !isDamagedCopy(text, shown ?? '');
  return isAnother ? 'airing' : 'aside';
}
