// What the process that holds an input device tells the engine.

export const CAPTURE_RATE = 48_000;

export interface CaptureReport {
  readonly type: 'audio';
  /** Signed 16-bit, one array a channel. */
  readonly channels: readonly Uint8Array[];
}
