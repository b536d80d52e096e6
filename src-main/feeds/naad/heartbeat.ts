// A heartbeat names the last ten alerts, and the archive has each under a name made from that.
import { capKey } from '../../cap/identity.ts';
import { type CapMessage, sameWord } from '../../cap/message.ts';
import { parseCapTime } from '../../cap/time.ts';
import { keyOf } from '../excerpt.ts';
import type { Link } from '../feed/link.ts';

export const HEARTBEAT_SENDER = 'NAADS-Heartbeat';
export const ALERTS_NAMED = 10;
/** No signature is checked on a heartbeat, so what it can make us fetch is bounded. */
const MAX_REFERENCES = 5 * ALERTS_NAMED;

export interface Reference {
  readonly sender: string;
  readonly identifier: string;
  readonly sent: string;
}

export function isHeartbeat({ sender, status }: CapMessage): boolean {
  return sender.startsWith(HEARTBEAT_SENDER) && sameWord(status, 'System');
}

/** The key under which an alert is seen, whether the stream or the archive brought it. */
export function seenKey({ sender, identifier, sent }: Reference): string {
  return keyOf('link', capKey(sender, identifier, parseCapTime(sent)?.at ?? 0));
}

/** Today's archive writes `+` as `_`, and the older one as `p`. */
export function archivePaths({ identifier, sent }: Reference): string[] {
  const name = `${sent}I${identifier}`.replace(/[:-]/g, '_');
  const spellings = new Set([name.replaceAll('+', '_'), name.replaceAll('+', 'p')]);
  return [...spellings].map((each) => `${sent.slice(0, 10)}/${encodeURIComponent(each)}.xml`);
}

export function linksIn({ references }: CapMessage, archives: readonly URL[]): Link[] {
  return references.split(/\s+/, MAX_REFERENCES).flatMap((entry) => {
    const [sender, identifier, sent = ''] = entry.toWellFormed().split(',');
    const updatedAt = parseCapTime(sent)?.at;
    if (!sender || !identifier || updatedAt === undefined) return [];
    const reference = { sender, identifier, sent };
    const urls = archives.flatMap((archive) =>
      archivePaths(reference).map((path) => new URL(path, archive)),
    );
    return { key: seenKey(reference), urls, rank: 0, updatedAt };
  });
}
