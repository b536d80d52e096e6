// Tells our own transmission, heard back, from another station's.
import { duplicateKey, parseHeader, type SameHeader, stationField } from '../same/header.ts';
import { hasStationId } from '../translate/radio.ts';

/** Longer than any delay between the card and a receiver, a stream's included. */
export const ECHO_MS = 15 * 60_000;

/** In a header that was pieced together, the ID has no grammar to mend it. */
function isDamaged(heard: string, sent: string): boolean {
  return [...stationField(heard)].filter((letter, index) => letter !== sent[index]).length === 1;
}

/** With `anyId`, for an ENDEC, which may report the header with the ID that it came with. */
export function isEchoOf(
  { header, quality }: { readonly header: SameHeader; readonly quality: 'matched' | 'recovered' },
  sentText: string | undefined,
  anyId = false,
): boolean {
  const sent = parseHeader(sentText ?? '');
  if (!sent.ok || duplicateKey(sent.header) !== duplicateKey(header)) return false;
  const { station } = sent.header;
  return (
    anyId ||
    hasStationId(header, station) ||
    (quality === 'recovered' && isDamaged(header.station, station))
  );
}
