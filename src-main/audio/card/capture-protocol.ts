// What the process that holds an input device tells the engine.

export const CAPTURE_RATE = 48_000;

export type CaptureReport =
  /** Signed 16-bit, one array a channel. */
  | { readonly type: 'audio'; readonly channels: readonly Uint8Array[] }
  | { readonly type: 'inputs'; readonly names: string[] }
  | { readonly type: 'fault'; readonly cause: string };
