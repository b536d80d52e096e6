// The cable_emergency_alert section of SCTE 18.
import crc32mpeg2 from 'crc/calculators/crc32mpeg2';
import { Cursor, counted, field, list, Malformed } from './bytes.ts';
import { type CableString, decodeStrings, encodeStrings } from './strings.ts';

export const TABLE_ID = 0xd8;
export const MAX_SECTION_BYTES = 4096;
/** The table ID and the length. */
export const HEAD_BYTES = 3;
const CRC_BYTES = 4;

export interface Channel {
  readonly major: number;
  readonly minor: number;
}

export interface CableLocation {
  readonly state: number;
  readonly subdivision: number;
  readonly county: number;
}

export interface Descriptor {
  readonly tag: number;
  readonly bytes: Uint8Array;
}

export interface CableAlert {
  /** Counts to 31. A box drops a section with the same number as the last. */
  readonly sequence: number;
  /** A box takes a section with the ID that it is showing as only a new `secondsRemaining`. */
  readonly eventId: number;
  readonly originator: string;
  readonly event: string;
  readonly nature: readonly CableString[];
  /** Up to 120. 0 is for ever. */
  readonly secondsRemaining: number;
  /** Seconds since 1980-01-06, leap seconds counted. 0 is now. */
  readonly startTime: number;
  /** 15 to 6,000. 0 is unknown. */
  readonly durationMinutes: number;
  readonly priority: number;
  readonly detailsSourceId: number;
  readonly detailsChannel: Channel;
  readonly audioSourceId: number;
  readonly texts: readonly CableString[];
  readonly locations: readonly CableLocation[];
  readonly exceptions: readonly (Channel | { readonly sourceId: number })[];
  readonly descriptors: readonly Descriptor[];
}

export type SectionReading =
  | { readonly ok: true; readonly alert: CableAlert }
  | { readonly ok: false; readonly reason: string };

const IN_BAND = 0x80;

function crcOf(bytes: Uint8Array): number {
  return crc32mpeg2(bytes) >>> 0;
}

function encodeChannel({ major, minor }: Channel): Buffer {
  return Buffer.concat([field(major, 10), field(minor, 10)]);
}

function encodeLocation({ state, subdivision, county }: CableLocation): Buffer {
  return Buffer.concat([field(state, 8), field((subdivision << 12) | 0xc00 | county, 16)]);
}

function encodeException(exception: CableAlert['exceptions'][number]): Buffer {
  return 'sourceId' in exception
    ? Buffer.concat([Buffer.of(0xff - IN_BAND), field(exception.sourceId, 16, 4)])
    : Buffer.concat([Buffer.of(0xff), encodeChannel(exception)]);
}

/** Throws if a value or the whole does not fit. */
export function encodeSection(alert: CableAlert): Buffer {
  const descriptors = alert.descriptors.flatMap(({ tag, bytes }) => [
    field(tag, 8),
    counted(bytes, 8),
  ]);
  const body = Buffer.concat([
    field(0, 16),
    // The section is current, is the first of one, and is of protocol version 0.
    field(2 * alert.sequence + 1, 6),
    Buffer.alloc(3),
    field(alert.eventId, 16),
    Buffer.from(alert.originator, 'latin1'),
    counted(Buffer.from(alert.event, 'latin1'), 8),
    counted(encodeStrings(alert.nature), 8),
    field(alert.secondsRemaining, 8),
    field(alert.startTime, 32),
    field(alert.durationMinutes, 16),
    field(alert.priority, 4, 2),
    field(alert.detailsSourceId, 16),
    encodeChannel(alert.detailsChannel),
    field(alert.audioSourceId, 16),
    counted(encodeStrings(alert.texts), 16),
    list(alert.locations.map(encodeLocation)),
    list(alert.exceptions.map(encodeException)),
    counted(Buffer.concat(descriptors), 10),
  ]);
  const length = body.length + CRC_BYTES;
  if (HEAD_BYTES + length > MAX_SECTION_BYTES)
    throw new RangeError(`a section holds ${MAX_SECTION_BYTES} bytes at most`);
  const section = Buffer.concat([Buffer.of(TABLE_ID), field(0xb000 | length, 16), body]);
  return Buffer.concat([section, field(crcOf(section), 32)]);
}

/** Of the whole section, from its first three bytes. */
export function sectionSize(head: Uint8Array): number {
  return HEAD_BYTES + (((head[1] ?? 0) & 0x0f) << 8) + (head[2] ?? 0);
}

function readChannel(cursor: Cursor): Channel {
  return { major: cursor.number(10, 'channel'), minor: cursor.number(10, 'channel') };
}

function readLocation(cursor: Cursor): CableLocation {
  const state = cursor.number(8, 'locations');
  const rest = cursor.number(16, 'locations');
  return { state, subdivision: rest >> 12, county: rest & 0x3ff };
}

function readDescriptors(bytes: Uint8Array): Descriptor[] {
  const cursor = new Cursor(bytes);
  const descriptors: Descriptor[] = [];
  while (!cursor.isAtEnd) {
    const tag = cursor.number(8, 'descriptors');
    descriptors.push({ tag, bytes: Uint8Array.from(cursor.counted(8, 'descriptors')) });
  }
  return descriptors;
}

function readBody(cursor: Cursor): CableAlert {
  cursor.take(2, 'header');
  const sequence = cursor.number(6, 'header') >> 1;
  cursor.take(2, 'header');
  const version = cursor.number(8, 'header');
  if (version !== 0) throw new Malformed(`its protocol version is ${version}, and only 0 is known`);
  return {
    sequence,
    eventId: cursor.number(16, 'event ID'),
    originator: cursor.take(3, 'originator').toString('latin1'),
    event: cursor.counted(8, 'event code').toString('latin1'),
    nature: decodeStrings(cursor.counted(8, 'nature of activation')),
    secondsRemaining: cursor.number(8, 'times'),
    startTime: cursor.number(32, 'times'),
    durationMinutes: cursor.number(16, 'times'),
    priority: cursor.number(4, 'priority', 2),
    detailsSourceId: cursor.number(16, 'details channel'),
    detailsChannel: readChannel(cursor),
    audioSourceId: cursor.number(16, 'audio source'),
    texts: decodeStrings(cursor.counted(16, 'text')),
    locations: cursor.list('locations', () => readLocation(cursor)),
    exceptions: cursor.list('exceptions', () =>
      cursor.number(8, 'exceptions') & IN_BAND
        ? readChannel(cursor)
        : { sourceId: cursor.number(16, 'exceptions', 4) },
    ),
    descriptors: readDescriptors(cursor.counted(10, 'descriptors')),
  };
}

export function decodeSection(bytes: Uint8Array): SectionReading {
  try {
    if (bytes[0] !== TABLE_ID) throw new Malformed('it does not start with the table ID D8');
    const size = sectionSize(bytes);
    if (size > bytes.length) throw new Malformed(`it has ${bytes.length} of its ${size} bytes`);
    if (crcOf(bytes.subarray(0, size)) !== 0) throw new Malformed('its CRC is wrong');
    const body = bytes.subarray(HEAD_BYTES, Math.max(HEAD_BYTES, size - CRC_BYTES));
    return { ok: true, alert: readBody(new Cursor(body)) };
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    return { ok: false, reason: `The SCTE 18 section cannot be read: ${error.message}.` };
  }
}
