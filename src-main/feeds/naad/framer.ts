// Cuts a stream of CAP documents, end to end, into documents. It works on bytes, because a chunk
// can end inside a character, and a new XML declaration always ends a document that broke off.
import { MAX_MESSAGE_BYTES } from '../../cap/limits.ts';

export interface Frame {
  /** Null if there were too many to keep. */
  readonly bytes: Buffer | null;
  readonly size: number;
}

const MARKS =
  /(?:\xef\xbb\xbf)?<\?xml\s|<!\[CDATA\[|\]\]>|<!--|-->|<\/(?:[\w.-]{1,32}:)?alert\s{0,16}>/g;
/** Longer than any mark, so that one which is split between chunks is still found. */
const TAIL_LENGTH = 64;
const CLOSERS: Readonly<Record<string, string>> = { '<![CDATA[': ']]>', '<!--': '-->' };
const FILLER = /^[ \t\r\n\0]+/;

export class Framer {
  readonly #limit: number;
  /** Latin-1 throughout: one character a byte. */
  #kept = '';
  #size = 0;
  #tail = '';
  /** What ends the comment or CDATA section that is open. */
  #awaited: string | null = null;

  constructor(limit = MAX_MESSAGE_BYTES) {
    this.#limit = limit;
  }

  push(chunk: Buffer): Frame[] {
    const text = this.#tail + chunk.toString('latin1');
    const frames: Frame[] = [];
    let taken = 0;
    let scanned = 0;
    for (const { 0: mark, index } of text.matchAll(MARKS)) {
      scanned = index + mark.length;
      const isStart = mark.includes('<?xml');
      if (isStart || (this.#awaited === null && mark.startsWith('</'))) {
        const end = isStart ? index : scanned;
        this.#keep(text.slice(taken, end));
        taken = end;
        frames.push(...this.#cut());
      } else if (this.#awaited === null) {
        this.#awaited = CLOSERS[mark] ?? null;
      } else if (mark === this.#awaited) {
        this.#awaited = null;
      }
    }
    const tailStart = Math.max(scanned, text.length - TAIL_LENGTH);
    this.#keep(text.slice(taken, tailStart));
    this.#tail = text.slice(tailStart);
    return frames;
  }

  /** What the stream broke off in, if anything. */
  end(): Frame[] {
    this.#keep(this.#tail);
    this.#tail = '';
    return this.#cut();
  }

  #keep(text: string): void {
    const wanted = this.#size === 0 ? text.replace(FILLER, '') : text;
    this.#size += wanted.length;
    this.#kept = this.#size > this.#limit ? '' : this.#kept + wanted;
  }

  #cut(): Frame[] {
    const size = this.#size;
    const bytes = size > this.#limit ? null : Buffer.from(this.#kept, 'latin1');
    this.#kept = '';
    this.#size = 0;
    this.#awaited = null;
    return size === 0 ? [] : [{ bytes, size }];
  }
}
