// Sections into MPEG-2 transport packets, and out of them (ISO/IEC 13818-1, 2.4.3 and 2.4.4).
import {
  decodeSection,
  HEAD_BYTES,
  type SectionReading,
  sectionSize,
  TABLE_ID,
} from './section.ts';

export const PACKET_BYTES = 188;
export const PIDS = { 'in-band': 0x1ffb, 'out-of-band': 0x1ffc } as const;

const SYNC = 0x47;
const HEADER_BYTES = 4;
const DAMAGED = 0x8000;
const STARTS_SECTION = 0x4000;
const HAS_ADAPTATION = 0x20;
const HAS_PAYLOAD = 0x10;
const STUFFING = 0xff;

/** Keeps the continuity count from one section to the next. */
export function createPacketizer(pid: number): (section: Uint8Array) => Buffer[] {
  let count = 0;
  return (section) => {
    // The pointer field says that the section starts at once.
    const payload = Buffer.concat([Buffer.of(0), section]);
    const packets: Buffer[] = [];
    for (let at = 0; at < payload.length; at += PACKET_BYTES - HEADER_BYTES) {
      const packet = Buffer.alloc(PACKET_BYTES, STUFFING);
      packet[0] = SYNC;
      packet.writeUInt16BE((at === 0 ? STARTS_SECTION : 0) | pid, 1);
      packet[3] = HAS_PAYLOAD | count;
      count = (count + 1) % 16;
      payload.copy(packet, HEADER_BYTES, at);
      packets.push(packet);
    }
    return packets;
  };
}

/** Gathers the sections of one PID. In band, other tables share it. */
class Assembly {
  /** Null until a section starts, and after a lost packet. */
  #held: Buffer | null = null;
  #last: Buffer | null = null;

  take(packet: Buffer): Buffer[] {
    const flags = packet.readUInt8(3);
    if (!(flags & HAS_PAYLOAD) || this.#last?.equals(packet)) return [];
    if (this.#last && (flags - this.#last.readUInt8(3) - 1) % 16 !== 0) this.#held = null;
    this.#last = Buffer.from(packet);
    const adaptation = flags & HAS_ADAPTATION ? 1 + packet.readUInt8(HEADER_BYTES) : 0;
    const payload = packet.subarray(HEADER_BYTES + adaptation);
    if (!(packet.readUInt16BE(1) & STARTS_SECTION)) return this.#add(payload);
    const start = 1 + (payload[0] ?? 0);
    const finished = this.#add(payload.subarray(1, start));
    this.#held = Buffer.alloc(0);
    return [...finished, ...this.#add(payload.subarray(start))];
  }

  #add(bytes: Buffer): Buffer[] {
    if (this.#held === null) return [];
    const sections: Buffer[] = [];
    let held = Buffer.concat([this.#held, bytes]);
    while (held.length >= HEAD_BYTES && held[0] !== STUFFING && held.length >= sectionSize(held)) {
      sections.push(held.subarray(0, sectionSize(held)));
      held = held.subarray(sectionSize(held));
    }
    this.#held = held.length === 0 || held[0] === STUFFING ? null : held;
    return sections;
  }
}

/** Takes a transport stream cut at any byte, and gives the alert sections on both PIDs. */
export function createSectionReader(): (bytes: Uint8Array) => SectionReading[] {
  const assemblies = new Map<number, Assembly>(
    Object.values(PIDS).map((pid) => [pid, new Assembly()]),
  );
  let unread = Buffer.alloc(0);
  return (bytes) => {
    const stream = Buffer.concat([unread, bytes]);
    const sections: Buffer[] = [];
    let at = stream.indexOf(SYNC);
    for (; at >= 0 && at + PACKET_BYTES <= stream.length; at = stream.indexOf(SYNC, at)) {
      const word = stream.readUInt16BE(at + 1);
      const assembly = word & DAMAGED ? undefined : assemblies.get(word & 0x1fff);
      // A sync byte inside a packet is told by what follows it a packet later.
      const isPacket = assembly !== undefined || (stream[at + PACKET_BYTES] ?? SYNC) === SYNC;
      sections.push(...(assembly?.take(stream.subarray(at, at + PACKET_BYTES)) ?? []));
      at += isPacket ? PACKET_BYTES : 1;
    }
    unread = at < 0 ? Buffer.alloc(0) : Buffer.from(stream.subarray(at));
    return sections.filter((section) => section[0] === TABLE_ID).map(decodeSection);
  };
}
