// Finds a voice recorded off the air. One that is still being recorded is read as its file grows,
// so live audio takes no memory, can start again from its first word, and outlives a restart.
import { open, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { LogParts } from '../log/parts.ts';
import { StoredMap } from '../log/stored-map.ts';
import type { Recording } from '../translate/alert.ts';
import type { FoundAudio } from './activation.ts';
import { MAX_MESSAGE_SECONDS } from './languages.ts';
import { interpolate } from './signal/interpolate.ts';
import { BYTES_PER_SAMPLE, fromPcm16, WAV_HEADER_BYTES } from './wav.ts';

const LOOK_MS = 50;
const READ_BYTES = 64 * 1024;
const RATE_OFFSET = 24;
/** Two copies start at the same first word, but not to the sample. Better twice than never. */
const OVERLAP_SECONDS = 2;

export type VoiceFlaw = 'cut' | 'unended';

type Relayed = Extract<Recording, { kind: 'relay' }>;

async function readAt(file: string, position: number, length: number): Promise<Buffer> {
  await using handle = await open(file);
  const { buffer, bytesRead } = await handle.read(Buffer.alloc(length), 0, length, position);
  return buffer.subarray(0, bytesRead - (bytesRead % BYTES_PER_SAMPLE));
}

export class RelayAudio {
  /** The paths of the voices that monitors are recording now. */
  readonly growing = new Set<string>();
  /** For a voice that was cut off on air, another monitor's copy with which to carry on. */
  readonly successors = new Map<string, string>();
  /** The voices that were not recorded up to their end-of-message. Kept across a restart. */
  readonly flaws: StoredMap<VoiceFlaw>;
  readonly #dataDir: string;

  constructor(parts: LogParts & { readonly dataDir: string }) {
    this.#dataDir = parts.dataDir;
    this.flaws = new StoredMap('flawed voices', parts);
  }

  /** Of the copy with which the voice ended on air. */
  flawOf(path: string): VoiceFlaw | undefined {
    const successor = this.successors.get(path);
    return successor ? this.flawOf(successor) : this.flaws.get(path);
  }

  /** How much of a voice is on the disk. */
  async seconds(path: string): Promise<number> {
    const { size } = await stat(join(this.#dataDir, path)).catch(() => ({ size: 0 }));
    if (size <= WAV_HEADER_BYTES) return 0;
    return (size - WAV_HEADER_BYTES) / BYTES_PER_SAMPLE / (await this.#rateOf(path));
  }

  async find(recording: Relayed, signal: AbortSignal): Promise<FoundAudio> {
    const { path, soFar } = recording;
    if (!soFar) await this.#firstWord(path, signal);
    const goesOn = !soFar && (this.growing.has(path) || this.successors.has(path));
    const seconds = await this.seconds(path);
    if (seconds === 0) {
      const successor = goesOn && this.successors.get(path);
      if (successor) return this.find({ ...recording, path: successor }, signal);
      throw new Error('no voice was recorded with its header');
    }
    if (!goesOn && seconds <= MAX_MESSAGE_SECONDS) {
      return { kind: 'file', bytes: await readFile(join(this.#dataDir, path), { signal }) };
    }
    const rate = await this.#rateOf(path);
    return { kind: 'live', rate, chunks: this.#follow(recording, 0, rate, signal) };
  }

  async #firstWord(path: string, signal: AbortSignal): Promise<void> {
    while (this.growing.has(path) && (await this.seconds(path)) === 0) {
      await sleep(LOOK_MS, null, { signal });
    }
  }

  async *#follow(
    recording: Relayed,
    fromSeconds: number,
    rate: number,
    signal: AbortSignal,
  ): AsyncGenerator<Float32Array, void> {
    const { path, soFar } = recording;
    const ownRate = await this.#rateOf(path);
    let frame = Math.round(fromSeconds * ownRate);
    for (;;) {
      // Asked before the read, so that the last piece is never missed.
      const mayGrow = !soFar && this.growing.has(path);
      const position = WAV_HEADER_BYTES + frame * BYTES_PER_SAMPLE;
      const samples = fromPcm16(await readAt(join(this.#dataDir, path), position, READ_BYTES));
      frame += samples.length;
      if (samples.length > 0) yield interpolate(samples, ownRate, rate);
      else if (mayGrow) await sleep(LOOK_MS, null, { signal });
      else break;
    }
    const successor = !soFar && this.successors.get(path);
    if (!successor) return;
    await this.#firstWord(successor, signal);
    const resumeAt = Math.max(0, frame / ownRate - OVERLAP_SECONDS);
    yield* this.#follow({ ...recording, path: successor }, resumeAt, rate, signal);
  }

  async #rateOf(path: string): Promise<number> {
    return (await readAt(join(this.#dataDir, path), RATE_OFFSET, 4)).readUInt32LE();
  }
}
