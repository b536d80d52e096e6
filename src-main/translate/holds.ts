// The reasons, found in a message itself, why only an operator may air it.
import { locationsOverlap } from '../same/location.ts';
import type { Alert, Hold } from './alert.ts';
import { type CompleteMessage, MAX_AHEAD_MS, utcWords } from './common-rules.ts';

export const BLOCKED: Hold = {
  kind: 'blocked',
  reason: 'Its sender marked it as not for broadcast (BLOCKCHANNEL is EAS).',
};

export const ENDING: Hold = {
  kind: 'ending',
  reason: 'It says that the alert has ended. On air, its tones would sound like a new warning.',
};

export function areaHold(
  { header, places }: Pick<Alert, 'header' | 'places'>,
  areas: readonly string[],
): Hold | null {
  const isOurs = (code: string) => areas.some((area) => locationsOverlap(area, code));
  if (!header || header.locations.some(isOurs) || !places.codes.some(isOurs)) return null;
  const reason =
    "It names this station's area, but not among the first 31 locations of its first area, " +
    'which are all that its header can carry.';
  return { kind: 'area', reason };
}

export function aheadHold({ sent, now }: CompleteMessage): Hold | null {
  if (sent.at - now <= MAX_AHEAD_MS) return null;
  const reason = `It is dated ${utcWords(sent.at)}, more than 15 minutes in the future. Check this computer's clock.`;
  return { kind: 'ahead', reason };
}

/** All the reasons as one text; null if there is none. */
export function holdWords(holds: readonly { readonly reason: string }[]): string | null {
  return holds.map(({ reason }) => reason).join(' ') || null;
}
