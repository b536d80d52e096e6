export const MEGABYTE = 1024 * 1024;

/** Canadian messages embed their audio. */
export const MAX_MESSAGE_BYTES = 16 * MEGABYTE;
/** A feed or an envelope of several messages. */
export const MAX_DOCUMENT_BYTES = 64 * MEGABYTE;
export const MAX_DEPTH = 64;

/** All that multiplies memory or time. Text that is cut up counts an element for each cut. */
export const MAX_COUNTS = {
  /** The largest real messages have a few thousand elements. */
  message: { elements: 100_000, attributes: 10_000, 'info blocks': 500 },
  /** 5,000 weather alerts have about a million elements, and their index 300,000. */
  document: {
    elements: 2_000_000,
    attributes: 500_000,
    'info blocks': 100_000,
    messages: 20_000,
    'elements around its messages': 1_000_000,
    // A message that is cut out takes along its wrapper's namespaces and envelopes.
    'characters in its messages, each with its envelope': 2 * MAX_DOCUMENT_BYTES,
  },
} as const;

export const MAX_ATTRIBUTES_OF_AN_ELEMENT = 1000;
export const MAX_NAMESPACE_LENGTH = 2000;
/** Of what an envelope says itself, its shapes included. */
export const MAX_ENVELOPE_LENGTH = 4_000_000;
/** In one text or value. The parser keeps a piece of string for each. */
export const MAX_SPECIAL_CHARACTERS = 2_000_000;
/** Of one message. Each ties it to others in the queue and in the log. */
export const MAX_REFERENCES = 5000;
export const MAX_VTEC_CODES = 1000;

export function tooMany(limit: number, what: string): string {
  return `It is over a limit: it has more than ${limit.toLocaleString('en-US')} ${what}.`;
}

export class Tally<Kind extends string> {
  readonly #limits: Readonly<Record<Kind, number>>;
  readonly #left: Record<Kind, number>;

  constructor(limits: Readonly<Record<Kind, number>>) {
    this.#limits = limits;
    this.#left = { ...limits };
  }

  /** Null within the limit, and past it the reason to refuse. */
  add(kind: Kind, count = 1): string | null {
    this.#left[kind] -= count;
    return this.#left[kind] < 0 ? tooMany(this.#limits[kind], kind) : null;
  }
}

export type MessageTally = Tally<keyof typeof MAX_COUNTS.message>;
export type DocumentTally = Tally<keyof typeof MAX_COUNTS.document>;

export function occursMoreThan(limit: number, text: string, part: string): boolean {
  let at = -1;
  for (let count = 0; count <= limit; count++) {
    at = text.indexOf(part, at + 1);
    if (at < 0) return false;
  }
  return true;
}

export function tooLarge(size: number): string {
  const megabytes = Math.ceil(size / MEGABYTE);
  return (
    `It is too large: ${megabytes} MB. The limit is ${MAX_MESSAGE_BYTES / MEGABYTE} MB for a ` +
    `message, and ${MAX_DOCUMENT_BYTES / MEGABYTE} MB for several in one file.`
  );
}
