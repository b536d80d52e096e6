// Whether a header that was heard is in force.
import { durationMs, issuedAt, type SameHeader } from '../same/header.ts';
import { ignored, type Refusal, rejected } from './finding.ts';

const MAX_AHEAD_MS = 15 * 60_000;

export interface Period {
  readonly sentAt: number;
  readonly expiresAt: number;
}

function inUtc(time: number): string {
  return `${new Date(time).toISOString().slice(0, 16).replace('T', ' ')} UTC`;
}

/** When the header is in force, or why it is not now. No event is exempt, an EAN least of all. */
export function periodOf(header: SameHeader, now: number): Period | Refusal {
  const sentAt = issuedAt(header, now);
  if (sentAt === null) return rejected(`Its time, ${header.issued}, is not a possible date.`);
  if (sentAt - now > MAX_AHEAD_MS) {
    return rejected(
      `It is dated ${inUtc(sentAt)}, more than 15 minutes ahead. It may be an old recording, ` +
        "or the sender's clock or this computer's may be wrong.",
    );
  }
  const expiresAt = sentAt + durationMs(header);
  return expiresAt > now ? { sentAt, expiresAt } : ignored(`It expired at ${inUtc(expiresAt)}.`);
}
