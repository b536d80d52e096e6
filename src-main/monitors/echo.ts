// Tells our own transmission, heard back, from another station's.
import type { Entry } from '../log/entry.ts';
import type { LogReader } from '../log/reader.ts';
import { duplicateKey, parseHeader, stationField } from '../same/header.ts';
import { hasStationId } from '../translate/radio.ts';
import type { HeaderHeard } from './listener/protocol.ts';

/** Longer than any delay between the card and a receiver, a stream's included. */
const ECHO_MS = 15 * 60_000;

/** In a header that was pieced together, the ID has no grammar to mend it. */
function isDamaged(heard: string, sent: string): boolean {
  return [...stationField(heard)].filter((letter, index) => letter !== sent[index]).length === 1;
}

/** The `air-start` entry of the activation that was heard; undefined if it was not ours. */
export function echoOf(
  { header, quality }: HeaderHeard,
  log: LogReader,
  now: number,
): Entry | undefined {
  return log.startedSince(now - ECHO_MS).find((entry) => {
    const sent = parseHeader(entry.header ?? '');
    if (!sent.ok || duplicateKey(sent.header) !== duplicateKey(header)) return false;
    const { station } = sent.header;
    return (
      hasStationId(header, station) ||
      (quality === 'recovered' && isDamaged(header.station, station))
    );
  });
}
