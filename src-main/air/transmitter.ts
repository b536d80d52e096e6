// Puts the queue's activations on the sound card, and their recordings in the archive.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Activation, Part } from '../audio/activation.ts';
import type { Playout, Transmission } from '../audio/playout.ts';
import type { RelayAudio, VoiceFlaw } from '../audio/relay-audio.ts';
import { recordingPath } from '../log/archive.ts';
import { recordingHash } from '../log/file-hash.ts';
import type { Ending } from '../queue/events.ts';
import type { Item } from '../queue/item.ts';
import type { OnAir } from '../queue/state.ts';
import { formatHeader } from '../same/header.ts';
import { within } from '../system/wait.ts';
import { causeOf } from '../text/words.ts';
import type { Alert } from '../translate/alert.ts';

/** The next activation waits no longer for a recording to be read back. */
const HASH_MS = 1000;

const RELAY_FLAWS: Readonly<Record<VoiceFlaw, string>> = {
  cut: "The monitor's recording of the voice was cut off.",
  unended: 'The monitor heard no end-of-message, so the voice may be cut off, or run on.',
};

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
  readonly #relayAudio: RelayAudio;
  readonly #dataDir: string;
  #current: Transmission | null = null;
  #filler: Transmission | null = null;

  constructor(playout: () => Playout, relayAudio: RelayAudio, dataDir: string) {
    this.#relayAudio = relayAudio;
    this.#playout = playout;
    this.#dataDir = dataDir;
  }

  play(onAir: OnAir, cue: Cue): Promise<Ending> {
    const activation = activationOf(onAir.item.alert);
    return this.#send(recordingOf(onAir), (recordTo) =>
      this.#playout().play(activation, { recordTo, ...cue }),
    ).then((ending) => this.#withRelayFlaw(ending, activation));
  }

  /** The voice with no tones, for an ENDEC that adds its own. */
  playVoice({ id, alert }: Item, now: number): Promise<Ending> {
    const activation = { header: null, audio: { ...alert.audio, attention: 'none' } } as const;
    return this.#send(recordingPath(now, `${id}-voice`), (recordTo) =>
      this.#playout().play(activation, { recordTo }),
    ).then((ending) => this.#withRelayFlaw(ending, activation));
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

  hashOf(recording: string): Promise<string | undefined> {
    return recordingHash(this.#dataDir, recording);
  }

  /** A voice from a monitor plays to the end of its file, which may not be the end of the message. */
  #withRelayFlaw(ending: Ending, { audio }: Activation): Ending {
    const recording = audio.voices[0]?.recording;
    const flaw = recording?.kind === 'relay' && this.#relayAudio.flawOf(recording.path);
    if (!flaw) return ending;
    return { ...ending, hasLoss: true, notes: [...ending.notes, RELAY_FLAWS[flaw]] };
  }

  /** Never rejects: the queue must always hear how an activation ended. */
  async #send(recording: string, begin: (recordTo: string) => Transmission): Promise<Ending> {
    const recordTo = join(this.#dataDir, recording);
    this.stopFiller();
    try {
      this.#current = begin(recordTo);
      const { recorded, ...ending } = await this.#current.done;
      if (!recorded) return { ...ending, audio: null };
      const audioHash = await within(HASH_MS, this.hashOf(recording));
      return { ...ending, audio: recording, audioHash };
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
