// The Video Disk Control Protocol: STX, a count, a type and unit, a code, data, and a checksum.
const STX = 0x02;
const COMMAND_BYTES = 2;
const FIXED_ID_LENGTH = 8;
/** In the first command byte: the IDs in this message have a length before them. */
const VARIABLE_IDS = 0x80;
const ANSWER = 0x80;

export const ACK = 0x04;
export const NAK = 0x05;
// Framing, checksum and NAK 01 are as in vdcp-spoof, which answers a real controller. 04 is
// unconfirmed: XT3-IP-Control-Program reads it as an undefined command.
export const NAK_CAUSE = { undefined: 0x01, checksum: 0x04 } as const;

// Codes and the layouts of List, Position and ID Size: Avid's FastServe and AirSpeed manuals.
// ACK with "not supported": the DVS VENICE user guide. Port states: XT3-IP-Control-Program.
// Status bits: the public server VdcpService. IDs Added and Deleted are assumed to be as List.
/** The type, then the code. */
export const COMMAND = {
  localDisable: 0x000c,
  localEnable: 0x000d,
  protect: 0x0015,
  unprotect: 0x0016,
  stop: 0x1000,
  play: 0x1001,
  still: 0x1004,
  step: 0x1005,
  continue: 0x1006,
  jog: 0x1007,
  variPlay: 0x1008,
  sortMode: 0x2020,
  closePort: 0x2021,
  selectPort: 0x2022,
  cue: 0x2024,
  cueWithData: 0x2025,
  openPort: 0x3001,
  nextIds: 0x3002,
  portStatus: 0x3005,
  position: 0x3006,
  activeId: 0x3007,
  deviceType: 0x3008,
  systemStatus: 0x3010,
  listIds: 0x3011,
  idSize: 0x3014,
  idRequest: 0x3016,
  idsAdded: 0x3018,
  idsDeleted: 0x3019,
} as const;

export const PORT_STATE = { idle: 0x01, playing: 0x04, still: 0x08, cued: 0x80 } as const;

export interface Message {
  /** Both command bytes. */
  readonly head: number;
  readonly data: readonly number[];
}

/** Without the unit, and whichever way its IDs are written. */
export function commandOf({ head }: Message): number {
  return head & 0x70ff;
}

export function answerTo({ head }: Message, data: readonly number[]): Buffer {
  return encodeMessage({ head: head | ANSWER, data });
}

function checksumOf(body: readonly number[]): number {
  return -body.reduce((sum, byte) => sum + byte, 0) & 0xff;
}

export function encodeMessage({ head, data }: Message): Buffer {
  const body = [head >> 8, head & 0xff, ...data];
  return Buffer.from([STX, body.length, ...body, checksumOf(body)]);
}

export function idIn({ head, data }: Message): string {
  const id =
    (head >> 8) & VARIABLE_IDS ? data.slice(1, 1 + (data[0] ?? 0)) : data.slice(0, FIXED_ID_LENGTH);
  return String.fromCharCode(...id)
    .replaceAll('\0', ' ')
    .trim();
}

export function idFor({ head }: Pick<Message, 'head'>, id: string): number[] {
  if ((head >> 8) & VARIABLE_IDS) return [id.length, ...Buffer.from(id)];
  return [...Buffer.from(id.padEnd(FIXED_ID_LENGTH))];
}

/** Frames, seconds, minutes and hours, in binary-coded decimal. */
export function timecode(seconds: number): number[] {
  const parts = [0, seconds % 60, (seconds / 60) % 60, (seconds / 3600) % 24];
  return parts.map((part) => (Math.floor(part / 10) << 4) | Math.floor(part % 10));
}

/** Takes bytes cut anywhere. Gives the messages that they complete, and null for a damaged one. */
export function createMessageReader(): (bytes: Uint8Array) => (Message | null)[] {
  let held: number[] | null = null;
  return (bytes) => {
    const messages: (Message | null)[] = [];
    for (const byte of bytes) {
      if (!held) {
        if (byte === STX) held = [];
      } else if (held.length <= (held[0] ?? 0)) {
        held.push(byte);
      } else {
        const body = held.slice(1);
        const [type = 0, code = 0, ...data] = body;
        const isSound = body.length >= COMMAND_BYTES && checksumOf(body) === byte;
        messages.push(isSound ? { head: (type << 8) | code, data } : null);
        held = null;
      }
    }
    return messages;
  };
}
