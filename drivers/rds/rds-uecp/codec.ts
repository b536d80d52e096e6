// The Universal Encoder Communication Protocol: frames, and the three messages that an alert needs.
import crc16ccitt from 'crc/calculators/crc16ccitt';
import { fitCharacters } from '../../kit/charset.ts';
import type { Flags } from '../display.ts';

const [ESCAPE, START, STOP] = [0xfd, 0xfe, 0xff];
const HEAD_BYTES = 4;
const CRC_BYTES = 2;
const MAX_FRAME_BYTES = HEAD_BYTES + 255 + CRC_BYTES;
const END_OF_TEXT = 0x0d;
const RADIOTEXT_LENGTH = 64;

export const ELEMENT = { traffic: 0x03, programmeType: 0x07, text: 0x0a, answer: 0x18 } as const;

/** The letters of the RDS character set that Spanish and French need, by the first code of each run. */
const RUNS = [
  [0x80, 'áàéèíìóòúùÑÇŞß¡'],
  [0x90, 'âäêëîïôöûüñç'],
  [0xa9, '€£$'],
  [0xb9, '¿÷°¼½¾'],
  [0xc0, 'ÁÀÉÈÍÌÓÒÚÙ'],
  [0xd0, 'ÂÄÊËÎÏÔÖÛÜ'],
  [0xe3, 'Œ'],
  [0xf3, 'œ'],
] as const;
const CODES = new Map(
  RUNS.flatMap(([first, run]) => [...run].map((letter, index) => [letter, first + index] as const)),
);
const LETTERS = new Map([...CODES].map(([letter, code]) => [code, letter]));

export function fitRds(text: string): string {
  // RDS has other signs where ASCII has these three.
  return fitCharacters(text, (character) => CODES.has(character))
    .replaceAll('`', "'")
    .replace(/[\^~]/g, '-');
}

export function decodeText(bytes: Uint8Array): string {
  return [...bytes]
    .filter((code) => code !== END_OF_TEXT)
    .map((code) => LETTERS.get(code) ?? String.fromCharCode(code))
    .join('');
}

export interface Service {
  readonly dataSet: number;
  readonly programmeService: number;
}

export function flagElements({ dataSet, programmeService }: Service, flags: Flags): number[][] {
  const traffic = (Number(flags.trafficProgramme) << 1) | Number(flags.trafficAnnouncement);
  return [
    [ELEMENT.programmeType, dataSet, programmeService, flags.programmeType],
    [ELEMENT.traffic, dataSet, programmeService, traffic],
  ];
}

/** Empties the encoder's buffer, and has it repeat this text without end. */
export function textElement(service: Service, text: string, togglesAB: boolean): number[] {
  const codes = [...text].map((letter) => CODES.get(letter) ?? letter.charCodeAt(0));
  if (codes.length < RADIOTEXT_LENGTH) codes.push(END_OF_TEXT);
  const { dataSet, programmeService } = service;
  return [ELEMENT.text, dataSet, programmeService, codes.length + 1, Number(togglesAB), ...codes];
}

/** CCITT, from FFFF, inverted. */
function crcOf(bytes: readonly number[]): number {
  return crc16ccitt(Uint8Array.from(bytes)) ^ 0xffff;
}

export interface Frame {
  /** Ten bits of site, then six of encoder. */
  readonly address: number;
  readonly sequence: number;
  readonly message: readonly number[];
}

export function encodeFrame({ address, sequence, message }: Frame): Buffer {
  const body = [address >> 8, address & 0xff, sequence, message.length, ...message];
  const crc = crcOf(body);
  const stuffed = [...body, crc >> 8, crc & 0xff].flatMap((byte) =>
    byte >= ESCAPE ? [ESCAPE, byte - ESCAPE] : [byte],
  );
  return Buffer.from([START, ...stuffed, STOP]);
}

function parseFrame(bytes: readonly number[]): Frame[] {
  const body = bytes.slice(0, -CRC_BYTES);
  const [high = 0, low = 0, sequence = 0, length, ...message] = body;
  const [crcHigh = 0, crcLow = 0] = bytes.slice(-CRC_BYTES);
  if (length !== message.length || crcOf(body) !== ((crcHigh << 8) | crcLow)) return [];
  return [{ address: (high << 8) | low, sequence, message }];
}

/** Takes bytes cut anywhere, and gives the sound frames that they complete. */
export function createFrameReader(): (bytes: Uint8Array) => Frame[] {
  let held: number[] | null = null;
  let isEscaped = false;
  return (bytes) => {
    const frames: Frame[] = [];
    for (const byte of bytes) {
      if (byte === START) {
        held = [];
      } else if (byte === STOP) {
        frames.push(...parseFrame(held ?? []));
        held = null;
      } else if (held && byte !== ESCAPE) {
        if (held.push(isEscaped ? ESCAPE + byte : byte) > MAX_FRAME_BYTES) held = null;
      }
      isEscaped = byte === ESCAPE;
    }
    return frames;
  };
}
