// Puts the queue's activations on the sound card, and their recordings in the archive.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Activation, Part } from '../audio/activation.ts';
import type { Playout, Transmission } from '../audio/playout.ts';
import { recordingPath } from '../log/archive.ts';
import type { Ending } from '../queue/events.ts';
import type { Item } from '../queue/item.ts';
import type { OnAir } from '../queue/state.ts';
import { formatHeader } from '../same/header.ts';
import { causeOf } from '../text/words.ts';
import type { Alert } from '../translate/alert.ts';

export interface Cue {
  readonly leadMs: number;
  onPart(part: Part): void;
}

export function activationOf({ header, audio }: Alert): Activation {
  return { header: header && formatHeader(header), audio };
}

function recordingOf({ startedAt, item }: OnAir): string {
  return recordingPath(startedAt, `${item.id}-${item.alert.header?.event ?? 'CA'}`);
}

export class Transmitter {
  readonly #playout: () => Playout;
  readonly #dataDir: string;
  #current: Transmission | null = null;
  #filler: Transmission | null = null;

  constructor(playout: () => Playout, dataDir: string) {
    this.#playout = playout;
    this.#dataDir = dataDir;
  }

  play(onAir: OnAir, cue: Cue): Promise<Ending> {
    const activation = activationOf(onAir.item.alert);
    return this.#send(recordingOf(onAir), (recordTo) =>
      this.#playout().play(activation, { recordTo, ...cue }),
    );
  }

  /** The voice with no tones, for an ENDEC that adds its own. */
  playVoice({ id, alert }: Item, now: number): Promise<Ending> {
    const activation = { header: null, audio: { ...alert.audio, attention: 'none' } } as const;
    return this.#send(recordingPath(now, `${id}-voice`), (recordTo) =>
      this.#playout().play(activation, { recordTo }),
    );
  }

  /** An end-of-message alone. */
  close(now: number, cue: Cue): Promise<Ending> {
    return this.#send(recordingPath(now, 'NNNN'), (recordTo) =>
      this.#playout().sendEndOfMessage({ recordTo, ...cue }),
    );
  }

  stop(): void {
    this.#current?.stop();
  }

  /** Airs a file over and over until an activation needs the air. Resolves to why, if it broke. */
  async fill(path: string, onStart: () => void): Promise<string | null> {
    const voice = { language: 'und', recording: { kind: 'loop', path }, speech: [] } as const;
    const audio = { attention: 'none', voices: [voice], fallback: null, unlimited: true } as const;
    this.#filler = this.#playout().play(
      { header: null, audio },
      { recordTo: null, onPart: onStart },
    );
    const { result, reason, notes } = await this.#filler.done;
    return result === 'stopped'
      ? null
      : [...notes, reason].filter(Boolean).join(' ') || 'It ended.';
  }

  stopFiller(): void {
    this.#filler?.stop();
  }

  /** What an activation had recorded when its process died. */
  recordingLeftBy(onAir: OnAir): string | null {
    const recording = recordingOf(onAir);
    return existsSync(join(this.#dataDir, recording)) ? recording : null;
  }

  /** Never rejects: the queue must always hear how an activation ended. */
  async #send(recording: string, begin: (recordTo: string) => Transmission): Promise<Ending> {
    const recordTo = join(this.#dataDir, recording);
    this.stopFiller();
    try {
      this.#current = begin(recordTo);
      const { recorded, ...ending } = await this.#current.done;
      return { ...ending, audio: recorded ? recording : null };
    } catch (error) {
      return {
        result: 'failed',
        reason: causeOf(error),
        messageComplete: false,
        notes: [],
        audio: null,
      };
    } finally {
      this.#current = null;
    }
  }
}
