// CAP Broadcast: a file of data under a CZCZ header.
import { hash } from 'node:crypto';
import { sameWord } from '../../cap/message.ts';
import { type CapReading, readCapDocument } from '../../cap/read.ts';
import { xmlText } from '../../cap/xml-text.ts';
import { durationField, issuedField, MAX_LOCATIONS, stationField } from '../../same/header.ts';
import type { Received } from '../decode.ts';
import { LINE_END, type Outgoing, withHash } from '../frame.ts';
import { type CodeRate, DEFAULT_BITS } from '../header.ts';
import { isForPublic } from '../modes.ts';
import { hiddenTag, valueIn } from '../text/tags.ts';
import { convolve, decodeErrorFree, viterbi } from './convolution.ts';

export const MAX_FILE_BYTES = 256 * 1024;
export const FILE_LIFE_MS = 6 * 60 * 60_000;

/** The ending of each event's files. No program or macro can have one of these. */
const ENDINGS: Readonly<Record<string, string>> = {
  CAP: 'xml',
  EDX: 'xml',
  XML: 'xml',
  DXF: 'dxf',
  JPG: 'jpg',
  MPG: 'mpg',
  PDF: 'pdf',
  TXT: 'txt',
  WAV: 'wav',
};

export interface FileSending {
  readonly stationId: string;
  readonly locations: readonly string[];
  readonly codeRate: CodeRate | null;
  readonly now: number;
}

export type FileReading =
  | { readonly ok: true; readonly name: string; readonly bytes: Uint8Array }
  | { readonly ok: false; readonly reason: string };

function eventFor(name: string, bytes: Uint8Array): string | undefined {
  const ending = /\.(\w+)$/.exec(name)?.[1]?.toUpperCase() ?? '';
  const event = { JPEG: 'JPG', MPEG: 'MPG' }[ending] ?? ending;
  if (event !== 'XML') return Object.hasOwn(ENDINGS, event) ? event : undefined;
  const root = /<(?:[\w.-]+:)?([A-Za-z][\w.-]*)[\s>]/.exec(xmlText(bytes).slice(0, 4000))?.[1];
  return root === 'alert' ? 'CAP' : root === 'EDXLDistribution' ? 'EDX' : 'XML';
}

/** A file goes to every receiver, so it must not get round private mode. */
function isPrivateCap(reading: CapReading): boolean {
  if (!reading.ok) return false;
  const { message, envelopes = [] } = reading;
  const statuses = [message, ...envelopes].map(({ status }) => status);
  const markings = envelopes.flatMap(({ confidentiality }) => confidentiality);
  return (
    !sameWord(message.scope, 'Public') ||
    statuses.some((status) => !sameWord(status, 'Actual')) ||
    markings.some((marking) => !/^(unclassified( and not sensitive)?|public)$/i.test(marking))
  );
}

/** The message, or why the file cannot be sent. */
export function encodeFile(
  name: string,
  bytes: Uint8Array,
  sending: FileSending,
): Outgoing | string {
  if (bytes.length > MAX_FILE_BYTES) return `It is larger than ${MAX_FILE_BYTES / 1024} KB.`;
  const event = eventFor(name, bytes);
  if (!event) return `Only ${[...new Set(Object.values(ENDINGS))].join(', ')} files are sent.`;
  if (readCapDocument(bytes).readings.some(isPrivateCap))
    return 'It holds a CAP message that is not for the public, and a file goes to everybody.';
  const { stationId, locations, codeRate, now } = sending;
  const tags = hiddenTag('size', String(bytes.length)) + hiddenTag('digest', hash('sha1', bytes));
  return {
    header: {
      ...DEFAULT_BITS,
      kind: 'file',
      codeRate,
      originator: 'EAS',
      event,
      locations: locations.length > 0 ? locations.slice(0, MAX_LOCATIONS) : ['000000'],
      duration: durationField(FILE_LIFE_MS),
      issued: issuedField(now),
      station: stationField(stationId),
    },
    body: withHash(tags) + LINE_END + convolve(bytes, codeRate),
  };
}

/** Its name is ORGPSSCCCJJJHHMMLLLLLLLL, with nothing in it that could lead out of a folder. */
export function* decodeFile({ header, tags, payload }: Received): Generator<void, FileReading> {
  const refuse = (reason: string) => ({ ok: false, reason }) as const;
  const [size, digest] = ['size', 'digest'].map((name) => tags.find((tag) => tag.name === name));
  const length = Number(size ? valueIn(size) : Number.NaN);
  if (!isForPublic(header)) return refuse('It is not for the public, so it is not kept.');
  if (!Object.hasOwn(ENDINGS, header.event))
    return refuse(`${header.event} is no kind of file that CAP Broadcast carries.`);
  if (!digest || !Number.isInteger(length) || length < 0 || length > payload.length)
    return refuse('Its size or its digest is damaged.');
  if (length > MAX_FILE_BYTES) return refuse(`It is larger than ${MAX_FILE_BYTES / 1024} KB.`);

  const isRight = (bytes: Uint8Array) => hash('sha1', bytes) === valueIn(digest).toLowerCase();
  let bytes = decodeErrorFree(payload, length, header.codeRate);
  if (!isRight(bytes) && header.codeRate) bytes = yield* viterbi(payload, length, header.codeRate);
  if (!isRight(bytes)) return refuse('It has more errors than can be corrected.');
  const stem = header.originator + header.locations[0] + header.issued + header.station;
  return { ok: true, name: `${stem.replace(/[^A-Z\d]/gi, '_')}.${ENDINGS[header.event]}`, bytes };
}
