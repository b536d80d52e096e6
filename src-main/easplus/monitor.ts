// What a monitoring receiver says back: that it has a message, or that it is well.
import { issuedField } from '../same/header.ts';
import type { Received } from './decode.ts';
import { LINE_END } from './frame.ts';
import { hiddenTag, valueIn } from './text/tags.ts';
import { escapeText } from './text/unicode.ts';

export const ARE_YOU_OK = 'RUOK';

export interface Monitor {
  /** Its own location code. */
  readonly place: string;
  /** Three digits. */
  readonly id: string;
  readonly stationId: string;
}

/** M.Ne-P. */
export function errorRate(errors: number, bits: number): string {
  const [digits, exponent] = (errors / bits).toExponential(1).split('e');
  const power = Math.abs(Number(exponent));
  return errors > 0 && power <= 9 ? `${digits}e-${power}` : '0.0e-9';
}

/** A subject and its content, as in the proposal's e-mail, with an empty line after them. */
function letter(...lines: string[]): string {
  return [...lines, '', ''].join(LINE_END);
}

/** The data has no voice to measure, so there is no level. */
export function acknowledgement(received: Received, at: number, monitor: Monitor): string {
  const { originator, event, locations, issued, station } = received.header;
  const place = escapeText(locations[0] ?? '');
  const identifier = received.tags.find(({ name }) => name === 'identifier');
  const fields = [
    [originator, event, place, issued, station].join('-'),
    monitor.id,
    `BER=${errorRate(received.bitErrors, received.bits)}`,
    'LEVEL=NA',
    new Date(at).toISOString().slice(14, 21).replace(':', ''),
  ];
  return letter(
    `${place}-${issued}-${monitor.id}`,
    `${fields.join(';')};`,
    ...(identifier ? [`<identifier>${escapeText(valueIn(identifier).slice(0, 200))}`] : []),
    ...(received.faults.length > 0 ? [hiddenTag('fault', received.faults.join(' '))] : []),
  );
}

/** A computer cannot tell its signal strength, temperature, supplies or fans. */
export function statusReply({ place, id, stationId }: Monitor, now: number, upMs: number): string {
  const hours = String(Math.floor(upMs / 3_600_000)).padStart(5, '0');
  return letter(
    `${place}-${issuedField(now)}-${id}-OK`,
    `${stationId}-RX=NA`,
    ...['TEMP', 'AC', 'PSU1', 'PSU2'].map((name) => `<${name}>=NA`),
    `<UPTIME>=${hours}HRS`,
    '<FAN>=NA',
  );
}

export function isStatusReply(line: string): boolean {
  return /^\d{6}-\d{7}-\d{3}-OK$/.test(line);
}

export function isAcknowledgement(line: string): boolean {
  return /^[A-Z]{3}-[A-Z]{3}-[ -~]{1,60};\d{3};BER=[ -~]{1,60}$/.test(line);
}
