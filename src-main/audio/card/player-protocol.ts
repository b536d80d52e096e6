// What passes between the engine and the process that holds the sound card.

export type Request =
  /** 16-bit, so that a burst crosses in one write, and is what the recording holds. */
  | { readonly type: 'queue'; readonly pcm: Uint8Array }
  | { readonly type: 'cut'; readonly frame: number };

export type Report =
  /** One for each request, in order. */
  | { readonly type: 'answer'; readonly frame: number }
  /** `frame` left the card at `atMs`. `rendered` stands still when the card does. */
  | {
      readonly type: 'clock';
      readonly frame: number;
      readonly atMs: number;
      readonly rendered: number;
    };

/** Unlike `performance.now()`, this clock is the same in both processes. */
export function monotonicMs(): number {
  return Number(process.hrtime.bigint()) / 1e6;
}
