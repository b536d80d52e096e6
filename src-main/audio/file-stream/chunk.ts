// What every streaming reader takes and gives.

/** The samples may be overwritten once the next chunk is asked for: copy what must be kept. */
export interface AudioChunk {
  /** It can change within a stream. */
  readonly rate: number;
  /** One array a channel: from -1 to 1, or 16-bit integers. */
  readonly channels: readonly (Float32Array | Int16Array)[];
}

export type AudioStream = AsyncGenerator<AudioChunk, void>;

/** The bytes are not audio that can be read. The message names the cause. */
export class UnreadableAudio extends Error {
  /** The cause alone, to stand inside another sentence. */
  get clause(): string {
    return this.message.replace(/^I/, 'i').replace(/\.( .*)?$/, '');
  }
}
