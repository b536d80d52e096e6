// The SAME header's grammar and its times: 47 CFR 11.31(c).
import { MINUTE_MS } from '../text/durations.ts';
import { quote } from '../text/words.ts';
import { isLocationCode, type LocationCode } from './location.ts';

export const MAX_LOCATIONS = 31;
export const STATION_ID_LENGTH = 8;
export const END_OF_MESSAGE = 'NNNN';

const MAX_DURATION_MINUTES = 99 * 60 + 30;

export interface SameHeader {
  readonly originator: string;
  readonly event: string;
  readonly locations: readonly LocationCode[];
  /** HHMM. */
  readonly duration: string;
  /** JJJHHMM: the day of the year and the time, in UTC. */
  readonly issued: string;
  /** Eight characters when we send it; other encoders send fewer. */
  readonly station: string;
}

export type HeaderReading =
  | { readonly ok: true; readonly header: SameHeader }
  | { readonly ok: false; readonly reason: string };

const FIELDS = /^ZCZC-([^-+]*)-([^-+]*)-([^+]*)\+([^-+]*)-([^-+]*)-([^-]*)-$/;

/** Checks the grammar alone: unknown codes and impossible dates are for the caller to judge. */
export function parseHeader(text: string): HeaderReading {
  const refuse = (reason: string) => ({ ok: false, reason }) as const;
  const match = FIELDS.exec(text);
  if (!match) return refuse('A header has the form ZCZC-ORG-EEE-PSSCCC+TTTT-JJJHHMM-LLLLLLLL-.');
  const [, originator = '', event = '', places = '', duration = '', issued = '', station = ''] =
    match;
  const locations = places.split('-');
  if (!/^[A-Z]{3}$/.test(originator)) {
    return refuse(`The originator ${quote(originator)} is not three capital letters.`);
  }
  if (!/^[A-Z]{3}$/.test(event)) {
    return refuse(`The event ${quote(event)} is not three capital letters.`);
  }
  if (!locations.every(isLocationCode)) {
    const bad = locations.find((code) => !isLocationCode(code)) ?? '';
    return refuse(`The location ${quote(bad)} is not six digits.`);
  }
  if (locations.length > MAX_LOCATIONS) {
    return refuse(`A header holds ${MAX_LOCATIONS} locations at most, not ${locations.length}.`);
  }
  if (!/^\d{4}$/.test(duration)) return refuse(`The duration ${quote(duration)} is not HHMM.`);
  if (!/^\d{7}$/.test(issued)) return refuse(`The time ${quote(issued)} is not JJJHHMM.`);
  if (!/^[ -~]{1,8}$/.test(station)) {
    return refuse(`The station ID ${quote(station)} is not one to eight ASCII characters.`);
  }
  return { ok: true, header: { originator, event, locations, duration, issued, station } };
}

/** All of a header but the ID of the station that sent it. */
export function duplicateKey(header: SameHeader): string {
  const { originator, event, locations, duration, issued } = header;
  return `ZCZC-${originator}-${event}-${locations.join('-')}+${duration}-${issued}-`;
}

/** What copies of a header have in common. */
export function copyName({ originator, event, locations, issued }: SameHeader): string {
  return `${originator}-${event}-${[...new Set(locations)].sort().join('-')}-${issued}`;
}

/** Quarter hours within the first hour, then half hours. */
function durationSteps(header: SameHeader): number {
  const minutes = durationMs(header) / MINUTE_MS;
  return minutes <= 60 ? minutes / 15 : 2 + minutes / 30;
}

/** Encoders round a duration differently: 47 CFR 11.55(c)(2)(iii). */
export function haveLikeDurations(a: SameHeader, b: SameHeader): boolean {
  return Math.abs(durationSteps(a) - durationSteps(b)) <= 1;
}

export function areCopies(a: SameHeader, b: SameHeader): boolean {
  return a.issued === b.issued && haveLikeDurations(a, b) && copyName(a) === copyName(b);
}

export function formatHeader(header: SameHeader): string {
  return `${duplicateKey(header)}${header.station}-`;
}

/** 47 CFR 11.31(b): the hyphen and the plus sign are kept for the grammar. */
export function stationField(id: string): string {
  return id.toUpperCase().replaceAll('-', '/').replaceAll('+', ' ').padEnd(STATION_ID_LENGTH);
}

function digits(value: number, width: number): string {
  return String(value).padStart(width, '0');
}

/** Rounds up: to quarter hours within the first hour, then to half hours (ECIG 3.4.1.4). */
export function durationField(milliseconds: number): string {
  const exact = milliseconds / MINUTE_MS;
  const step = exact <= 60 ? 15 : 30;
  const minutes = Math.min(Math.max(Math.ceil(exact / step), 1) * step, MAX_DURATION_MINUTES);
  return digits(Math.floor(minutes / 60), 2) + digits(minutes % 60, 2);
}

export function durationMs(header: SameHeader): number {
  return (Number(header.duration.slice(0, 2)) * 60 + Number(header.duration.slice(2))) * MINUTE_MS;
}

export function issuedField(time: number): string {
  const date = new Date(time);
  const day = Math.floor((time - Date.UTC(date.getUTCFullYear(), 0, 0)) / (24 * 60 * MINUTE_MS));
  return digits(day, 3) + digits(date.getUTCHours(), 2) + digits(date.getUTCMinutes(), 2);
}

/** A header has no year: this takes the one nearest to `near`. Null for an impossible date. */
export function issuedAt(header: SameHeader, near: number): number | null {
  const { issued } = header;
  const [day, hour, minute] = [issued.slice(0, 3), issued.slice(3, 5), issued.slice(5)].map(Number);
  const year = new Date(near).getUTCFullYear();
  const candidates = [year - 1, year, year + 1]
    .map((candidate) => Date.UTC(candidate, 0, day, hour, minute))
    .filter((time) => issuedField(time) === issued)
    .sort((a, b) => Math.abs(a - near) - Math.abs(b - near));
  return candidates[0] ?? null;
}
