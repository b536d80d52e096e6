// Big-endian fields, read and written with their limits checked.

/** Bytes that are not a section, with the cause in words. */
export class Malformed extends Error {}

export class Cursor {
  readonly #bytes: Buffer;
  #at = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get isAtEnd(): boolean {
    return this.#at === this.#bytes.length;
  }

  take(length: number, name: string): Buffer {
    if (this.#at + length > this.#bytes.length) throw new Malformed(`it ends inside its ${name}`);
    this.#at += length;
    return this.#bytes.subarray(this.#at - length, this.#at);
  }

  /** A field of `bits` at the low end of whole bytes. The rest of them is reserved. */
  number(bits: number, name: string, size = Math.ceil(bits / 8)): number {
    return this.take(size, name).readUIntBE(0, size) % 2 ** bits;
  }

  /** Bytes that follow their length. */
  counted(lengthBits: number, name: string): Buffer {
    return this.take(this.number(lengthBits, name), name);
  }

  /** Items that follow their count. */
  list<Item>(name: string, read: () => Item): Item[] {
    return Array.from({ length: this.number(8, name) }, read);
  }
}

/** Reserved bits are ones. */
export function field(value: number, bits: number, size = Math.ceil(bits / 8)): Buffer {
  if (!Number.isInteger(value) || value < 0 || value >= 2 ** bits)
    throw new RangeError(`${value} does not fit in ${bits} bits`);
  const bytes = Buffer.alloc(size);
  bytes.writeUIntBE(2 ** (8 * size) - 2 ** bits + value, 0, size);
  return bytes;
}

export function counted(bytes: Uint8Array, lengthBits: number): Buffer {
  return Buffer.concat([field(bytes.length, lengthBits), bytes]);
}

export function list(items: readonly Uint8Array[]): Buffer {
  return Buffer.concat([field(items.length, 8), ...items]);
}
