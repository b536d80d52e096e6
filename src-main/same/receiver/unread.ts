// Finds the header bursts that no header accounts for, so that a damaged warning leaves a trace.
import { BURSTS } from '../signal.ts';
import type { HeaderEvent, UnreadEvent } from './events.ts';
import { addUp, hardText } from './soft-text.ts';
import type { HeaderBurst } from './verdict.ts';

export interface HeardBurst extends HeaderBurst {
  /** In characters, as far as the tones lasted. */
  readonly length: number;
  /** It began with ZCZC. */
  readonly isHeader: boolean;
}

/** A header accounts for the three bursts nearest to it, however damaged some of them are. */
function burstsOf(header: HeaderEvent, run: readonly HeardBurst[]): HeardBurst[] {
  const distance = ({ at, endsAt }: HeardBurst) =>
    Math.max(header.at - endsAt, at - header.endsAt, 0);
  return run.toSorted((a, b) => distance(a) - distance(b)).slice(0, BURSTS);
}

function textOf(bursts: readonly HeardBurst[]): string {
  const length = Math.max(...bursts.map((burst) => burst.length));
  return hardText(addUp(bursts.map(({ soft }) => soft)))
    .slice(0, length)
    .replace(/[^ -~]+$/, '')
    .replace(/[^ -~]/g, '?');
}

/** `run` is bursts that followed one another, and `headers` are what was read from them. */
export function unreadIn(
  run: readonly HeardBurst[],
  headers: readonly HeaderEvent[],
  isCopy: (burst: HeardBurst) => boolean,
) {
  const read = new Set(headers.flatMap((header) => burstsOf(header, run)));
  const left = run.filter((burst) => !read.has(burst) && !isCopy(burst));
  const events: UnreadEvent[] = [];
  while (left.length > 0) {
    const bursts = left.splice(0, BURSTS);
    const readable = bursts.filter(({ isHeader }) => isHeader);
    if (readable.length === 0) continue;
    const [at, endsAt] = [bursts[0]?.at ?? 0, bursts.at(-1)?.endsAt ?? 0];
    events.push({ type: 'unread', at, endsAt, text: textOf(readable) });
  }
  return events;
}
