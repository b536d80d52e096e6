// A message cut out of whatever it came in, so that a feed is never stored for one new entry.
import { hash } from 'node:crypto';
import type { CapReading } from '../cap/read.ts';

export interface Excerpt {
  /** The address, for the log. */
  readonly from: string;
  readonly reading: CapReading;
  /** Null to store the message's own text. */
  readonly bytes: Uint8Array | null;
  /** The same for an exact copy, wherever it comes from. A copy that was damaged has another. */
  readonly key: string;
  /** What else to remember as seen, such as the link that led to it. */
  readonly aliases: readonly string[];
  /** Its entry in a list of active alerts, if it is on one. */
  readonly entry?: string | undefined;
}

export function keyOf(kind: string, text: string): string {
  return `${kind} ${hash('sha256', text, 'base64url').slice(0, 27)}`;
}

/** A feed that changes moves a broken entry to other lines, and it is still the same one. */
function identityOf(reading: CapReading): string {
  if (!reading.ok) return `${reading.identifier} ${reading.reason.replace(/line \d+/, '')}`;
  const element = reading.xml.replace(/^<\?xml[^>]*>\s*/, '');
  if (!reading.envelopes) return element;
  // An envelope that is made anew for each poll has a new ID each time.
  return (
    element + JSON.stringify(reading.envelopes.map((each) => ({ ...each, distributionId: '' })))
  );
}

export function excerptOf(from: string, reading: CapReading, bytes: Uint8Array | null): Excerpt {
  return { from, reading, bytes, key: keyOf('message', identityOf(reading)), aliases: [] };
}
