// What a live stream has brought so far, to find the place again in a new connection. Icecast
// starts each listener some seconds in the past, and other servers start from the beginning.
import { crc32 } from 'node:zlib';

/** Whole frames of any usual PCM, so that a WAV stream stays in step when blocks are left out. */
const BLOCK_BYTES = 384;
/** How far past a header or a tag something known is looked for. */
const SEARCH_BYTES = 2048;
/** Known stretches that lead nowhere, such as a server's greeting or a silence. */
const MAX_STRETCHES = 32;
/** A known stretch this long is left out even if it leads nowhere. */
const MAX_REPEAT_BYTES = 128 * 1024;

export interface Lookahead {
  /** Fewer only at the end. */
  peek(count: number): Promise<Uint8Array>;
  take(count: number): Promise<Uint8Array>;
}

export interface Splice {
  /** What is left to read follows the last byte heard. */
  readonly isExact: boolean;
  /** Read in the search, and to be played first. */
  readonly held: readonly Uint8Array[];
}

export class StreamHistory {
  /** A checksum for each block, so that an hour at 128 kbit/s takes about a megabyte. */
  readonly #sums: number[] = [];
  #rest = Buffer.alloc(0);

  add(piece: Uint8Array): void {
    let bytes = Buffer.concat([this.#rest, piece]);
    for (; bytes.length >= BLOCK_BYTES; bytes = bytes.subarray(BLOCK_BYTES)) {
      this.#sums.push(crc32(bytes.subarray(0, BLOCK_BYTES)));
    }
    this.#rest = bytes;
  }

  /**
   * Reads past what was heard before. Null if the connection ends with nothing else. Throws if it
   * holds too little to tell.
   */
  async splice(reader: Lookahead): Promise<Splice | null> {
    const held: Uint8Array[] = [];
    for (let stretch = 0; stretch < MAX_STRETCHES && this.#sums.length > 0; stretch++) {
      const ahead = await reader.peek(SEARCH_BYTES + BLOCK_BYTES);
      if (ahead.length < BLOCK_BYTES) {
        if (stretch > 0) return null;
        throw new Error('the server ended the stream');
      }
      const known = this.#find(ahead);
      if (!known) break;
      held.push(await reader.take(known.offset));
      if (await this.#follow(reader, known.block, held)) {
        return (await reader.peek(1)).length > 0 ? { isExact: true, held: [] } : null;
      }
    }
    return { isExact: false, held };
  }

  /** The earliest block, since a message that ends as it began would else be taken for new. */
  #find(bytes: Uint8Array): { block: number; offset: number } | null {
    const offsets = new Map<number, number>();
    for (let at = bytes.length - BLOCK_BYTES; at >= 0; at--) {
      const block = bytes.subarray(at, at + BLOCK_BYTES);
      // Silent PCM fits anywhere, even half a sample out.
      if (block.some((byte) => byte !== block[0])) offsets.set(crc32(block), at);
    }
    for (const [block, sum] of this.#sums.entries()) {
      const offset = offsets.get(sum);
      if (offset !== undefined) return { block, offset };
    }
    return null;
  }

  /** True if the stretch runs to the last byte heard. If not, it is added to `held`. */
  async #follow(reader: Lookahead, first: number, held: Uint8Array[]): Promise<boolean> {
    const blocks: Uint8Array[] = [];
    let next = first;
    while (next < this.#sums.length && crc32(await reader.peek(BLOCK_BYTES)) === this.#sums[next]) {
      blocks.push(await reader.take(BLOCK_BYTES));
      // The first may hold a WAV header.
      if ((++next - first) * BLOCK_BYTES > MAX_REPEAT_BYTES) blocks.length = 1;
    }
    if (next === this.#sums.length && this.#rest.equals(await reader.peek(this.#rest.length))) {
      await reader.take(this.#rest.length);
      return true;
    }
    held.push(...blocks);
    return false;
  }
}
