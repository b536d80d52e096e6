// modbus-serial speaks in RTU frames. These carry them over a link, as they are or as Modbus TCP.
import crc16modbus from 'crc/calculators/crc16modbus';

const CRC_BYTES = 2;
const TCP_HEAD_BYTES = 6;
const MAX_FRAME_BYTES = 260;
const EXCEPTION = 0x80;
const LAST_READ_FUNCTION = 4;

export interface Framing {
  wrap(request: Buffer): Buffer;
  /** Takes bytes cut anywhere. Gives the answer to the last request, as an RTU frame, once whole. */
  unwrap(bytes: Buffer): Buffer | null;
}

function withCrc(body: Buffer): Buffer {
  const crc = crc16modbus(body);
  return Buffer.concat([body, Buffer.of(crc & 0xff, crc >> 8)]);
}

function answerLength([, code = 0, count = 0]: Buffer): number {
  if (code & EXCEPTION) return 3 + CRC_BYTES;
  return (code <= LAST_READ_FUNCTION ? 3 + count : 6) + CRC_BYTES;
}

export function rtuFraming(): Framing {
  let held = Buffer.alloc(0);
  let unit = 0;
  return {
    wrap(request) {
      held = Buffer.alloc(0);
      unit = request.readUInt8(0);
      return request;
    },
    unwrap(bytes) {
      held = Buffer.concat([held, bytes]).subarray(-MAX_FRAME_BYTES);
      // An RS-485 line often gives a stray byte as it turns round.
      for (let at = held.indexOf(unit); at >= 0; at = held.indexOf(unit, at + 1)) {
        const length = answerLength(held.subarray(at));
        const frame = held.subarray(at, at + length);
        if (frame.length < length || !withCrc(frame.subarray(0, -CRC_BYTES)).equals(frame))
          continue;
        held = Buffer.alloc(0);
        return frame;
      }
      return null;
    },
  };
}

export function tcpFraming(): Framing {
  let held = Buffer.alloc(0);
  let transaction = 0;
  return {
    wrap(request) {
      const head = Buffer.alloc(TCP_HEAD_BYTES);
      held = Buffer.alloc(0);
      transaction = (transaction + 1) & 0xffff;
      head.writeUInt16BE(transaction, 0);
      head.writeUInt16BE(request.length - CRC_BYTES, 4);
      return Buffer.concat([head, request.subarray(0, -CRC_BYTES)]);
    },
    unwrap(bytes) {
      held = Buffer.concat([held, bytes]).subarray(0, MAX_FRAME_BYTES);
      if (held.length < TCP_HEAD_BYTES || held.readUInt16BE(0) !== transaction) return null;
      const end = TCP_HEAD_BYTES + held.readUInt16BE(4);
      if (held.length < end) return null;
      const frame = withCrc(held.subarray(TCP_HEAD_BYTES, end));
      held = Buffer.alloc(0);
      return frame;
    },
  };
}
