// Ties each recording of what a monitor heard to its message, and puts its hash in the log once it
// is finished. Bursts that gave no header are a message of their own.
import type { AirParts } from '../air/parts.ts';
import { recordingHash } from '../log/file-hash.ts';
import { StoredMap } from '../log/stored-map.ts';
import type { Saved, Unread } from './listener/protocol.ts';
import { PassingWarning } from './passing-warning.ts';

interface Unsaved {
  readonly message: number | undefined;
  readonly source: string;
}

export interface RecordingsHost extends AirParts {
  readonly dataDir: string;
}

export class HeardRecordings {
  readonly #host: RecordingsHost;
  readonly #warning: PassingWarning;
  /** By path. */
  readonly #unsaved: StoredMap<Unsaved>;

  constructor(host: RecordingsHost) {
    this.#host = host;
    this.#warning = new PassingWarning(host.health, 'Unread header');
    this.#unsaved = new StoredMap('unsaved recordings', host);
  }

  expect(audio: string, message: number | undefined, source: string): void {
    this.#unsaved.store(audio, { message, source });
  }

  unread({ text, audio }: Unread, source: string): void {
    const message = this.#host.runner.nextMessageId();
    const reason =
      `${source} heard header bursts that it could not read, so nothing was done about them. ` +
      'Listen to the recording: it may be a real warning. Then check the reception.';
    this.#unsaved.store(
      audio,
      { message, source },
      { kind: 'unread', message, outcome: true, source, text, reason, audio },
    );
    this.#warning.show(`${reason} They read: ${text}`);
  }

  saved({ audio, audioHash }: Saved): void {
    const about = this.#unsaved.get(audio);
    if (!about) return;
    const entry = audioHash ? ({ kind: 'saved', ...about, audio, audioHash } as const) : undefined;
    this.#unsaved.store(audio, null, entry);
  }

  /** Their recorder is gone: that monitor's, or with no name the last run's. */
  async abandon(monitor?: string): Promise<void> {
    for (const [audio, { source }] of [...this.#unsaved]) {
      if (monitor === undefined || source === monitor)
        this.saved({ audio, audioHash: await recordingHash(this.#host.dataDir, audio) });
    }
  }
}
