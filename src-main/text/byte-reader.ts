// Reads exact amounts from a stream that arrives in pieces of any size.

/** A reader is done with each piece before it asks for the next, so a source may reuse its buffer. */
export type ByteStream = AsyncIterable<Uint8Array>;

export class ByteReader {
  private readonly source: AsyncIterator<Uint8Array>;
  private held: Uint8Array = new Uint8Array(0);

  constructor(bytes: ByteStream) {
    this.source = bytes[Symbol.asyncIterator]();
  }

  /** What can be read without waiting. */
  get arrived(): Uint8Array {
    return this.held;
  }

  /** The next `count` bytes, left unread. Fewer only at the end of the stream. */
  async peek(count: number): Promise<Uint8Array> {
    while (this.held.length < count) {
      const kept = new Uint8Array(this.held);
      const next = await this.source.next();
      this.held = kept;
      if (next.done) break;
      this.held = kept.length === 0 ? next.value : join(kept, next.value);
    }
    return this.held.subarray(0, count);
  }

  /** The next `count` bytes. Fewer only at the end of the stream. */
  async take(count: number): Promise<Uint8Array> {
    const bytes = await this.peek(count);
    this.held = this.held.subarray(bytes.length);
    return bytes;
  }

  /** Pieces that are multiples of `unit`, as they come, up to `limit` bytes. A remainder stays. */
  async *pieces(limit = Infinity, unit = 1): AsyncGenerator<Uint8Array, void> {
    let left = limit;
    while (left >= unit && (await this.peek(unit)).length === unit) {
      const count = Math.min(this.held.length, left);
      const piece = await this.take(count - (count % unit));
      left -= piece.length;
      yield piece;
    }
  }

  async skip(count: number): Promise<void> {
    for await (const _ of this.pieces(count));
  }

  /** Tells the source that no more will be read. */
  async close(): Promise<void> {
    await this.source.return?.();
  }
}

function join(first: Uint8Array, second: Uint8Array): Uint8Array {
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

export function ascii(bytes: Uint8Array, from: number, to: number): string {
  return String.fromCharCode(...bytes.subarray(from, to));
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
