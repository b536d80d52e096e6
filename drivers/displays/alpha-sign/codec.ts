// The Alpha sign protocol, as far as its priority text file: what is written there replaces all else
// that the sign shows, and writing nothing gives the sign back its own messages.
import type { DeviceAlert } from '../../contract.ts';
import { fitTo } from '../../kit/charset.ts';
import { splitAtWords } from '../../kit/split.ts';

export const [SOH, STX, EOT] = ['\x01', '\x02', '\x04'];
/** The sign finds the line's speed from these. */
const WAKE = '\0'.repeat(5);
const ALL_TYPES = 'Z';
export const WRITE_PRIORITY_FILE = 'A0';
/** Escape, the middle line, and the mode that runs text from right to left. */
export const ROTATE = '\x1B a';
export const COLOURS = { warning: '\x1C1', watch: '\x1C3', test: '\x1C2' } as const;
export const PRIORITY_FILE_BYTES = 125;
const PAGE_CHARACTERS = PRIORITY_FILE_BYTES - ROTATE.length - COLOURS.warning.length;

function packet(address: string, file: string): Buffer {
  const start = WAKE + SOH + ALL_TYPES + address.toUpperCase() + STX;
  return Buffer.from(start + WRITE_PRIORITY_FILE + file + EOT, 'latin1');
}

/** In the protocol's printable forms `]` and `_` start a control code, so text has neither. */
export function signPages(text: string): string[] {
  const plain = fitTo('ascii', text).replaceAll('[', '(').replaceAll(']', ')').replaceAll('_', '-');
  return splitAtWords(plain, PAGE_CHARACTERS);
}

/** `page` is one of `signPages`. */
export function encodePage(
  address: string,
  severity: DeviceAlert['severity'],
  page: string,
): Buffer {
  return packet(address, ROTATE + COLOURS[severity] + page);
}

export function encodeClear(address: string): Buffer {
  return packet(address, '');
}
