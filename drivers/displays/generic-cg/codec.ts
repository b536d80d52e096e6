// The generic character generator format of Sage and DASDEC units: STX, a severity, text, ETX.
import iconv from 'iconv-lite';
import type { DeviceAlert } from '../../contract.ts';
import { type Charset, encodeFor } from '../../kit/charset.ts';

export const STX = 0x02;
export const ETX = 0x03;
const SEVERITIES = ['warning', 'watch', 'test'] as const;
const FIRST_SEVERITY = '1'.charCodeAt(0);

export const MAX_TEXT_BYTES = 2000;
/** What a reader keeps of a frame that never ends. */
const MAX_FRAME_BYTES = 16 * 1024;

export interface CgMessage {
  readonly severity: DeviceAlert['severity'];
  readonly text: string;
}

export function severityOf(byte: number): CgMessage['severity'] | undefined {
  return SEVERITIES[byte - FIRST_SEVERITY];
}

export function encodeCg({ severity, text }: CgMessage, charset: Charset): Buffer {
  const start = Buffer.of(STX, FIRST_SEVERITY + SEVERITIES.indexOf(severity));
  return Buffer.concat([start, encodeFor(charset, text, MAX_TEXT_BYTES), Buffer.of(ETX)]);
}

/** Takes bytes cut anywhere, and gives the messages that they complete. */
export function createCgReader(charset: Charset): (bytes: Uint8Array) => CgMessage[] {
  let frame: number[] | null = null;
  return (bytes) => {
    const messages: CgMessage[] = [];
    for (const byte of bytes) {
      if (byte === STX) {
        frame = [];
      } else if (byte === ETX && frame) {
        const severity = severityOf(frame[0] ?? 0);
        if (severity)
          messages.push({ severity, text: iconv.decode(Buffer.from(frame.slice(1)), charset) });
        frame = null;
      } else if (frame && frame.push(byte) > MAX_FRAME_BYTES) {
        frame = null;
      }
    }
    return messages;
  };
}
