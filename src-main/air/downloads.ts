// Audio by address. A file is fetched as soon as its alert is queued, and kept until that leaves.
import type { FindRecording } from '../audio/activation.ts';
import { downloadAudio, streamAudio } from '../audio/download/fetch-audio.ts';
import { MEGABYTE } from '../cap/limits.ts';
import type { HttpClient } from '../net/http-client.ts';
import type { Arrival } from '../queue/events.ts';
import type { Message } from '../queue/message.ts';
import { unlessAborted, within } from '../system/wait.ts';
import type { Alert, Recording } from '../translate/alert.ts';
import type { AirRunner } from './runner.ts';

/** Past either, only the most urgent alerts' files are fetched ahead; others as they go on air. */
const MAX_RUNNING = 6;
const MAX_HELD_BYTES = 64 * MEGABYTE;

type Linked = Extract<Recording, { kind: 'link' }>;

interface Download {
  readonly bytes: Promise<Buffer>;
  readonly unwanted: AbortController;
  /** Null while it runs. */
  size: number | null;
}

function isOnTheWeb(recording: Recording | null): recording is Linked {
  return recording?.kind === 'link' && /^https?:/i.test(recording.uri.trim());
}

function filesOf({ audio }: Alert): Linked[] {
  return audio.voices.flatMap(({ recording }) =>
    isOnTheWeb(recording) && !recording.streaming ? recording : [],
  );
}

function nameOf({ uri, digest }: Linked): string {
  return `${digest} ${uri}`;
}

function isMostUrgent({ priority, duty }: Alert): boolean {
  return priority === 1 || duty === 'at-once';
}

/** A server may answer with a page of its own, and say that all is well. */
async function checkIsAudio(bytes: Buffer): Promise<void> {
  // Loaded here, since a station that is sent no audio never needs the readers on this thread.
  const { checkAudioFile } = await import('../audio/decode/audio-file.ts');
  await checkAudioFile(bytes);
}

export class Downloads {
  readonly #http: HttpClient;
  readonly #local: FindRecording;
  readonly #files = new Map<string, Download>();
  /** The files of each alert in the queue that has any, by its number. */
  readonly #wanted = new Map<number, readonly string[]>();
  readonly #closed = new AbortController();
  #unfollow: () => void = () => {};

  constructor(http: HttpClient, local: FindRecording) {
    this.#http = http;
    this.#local = local;
  }

  readonly find: FindRecording = async (recording, signal) => {
    if (!isOnTheWeb(recording)) return this.#local(recording, signal);
    if (recording.streaming) return streamAudio(this.#http, recording.uri, signal);
    const started = this.#files.get(nameOf(recording))?.bytes;
    const again = () => downloadAudio(this.#http, recording, signal);
    return {
      kind: 'file',
      bytes: await (started ? unlessAborted(signal, started.catch(again)) : again()),
    };
  };

  /** Until when an alert that arrives now waits for its audio; undefined if it has no file. */
  dueAt(alert: Alert, now: number): number | undefined {
    if (filesOf(alert).length === 0) return undefined;
    if (isMostUrgent(alert)) return now;
    return now + this.#http.network.settings.audioWaitSeconds * 1000;
  }

  /** Without a queue: resolves when the alert would have stopped waiting for its audio. */
  async fetchAhead(alert: Alert): Promise<void> {
    const files = filesOf(alert).map((file) => this.#start(file));
    await within(this.dueAt(alert, 0) ?? 0, Promise.allSettled(files));
  }

  /** From now on fetches for whatever is in the queue, and for nothing else. */
  follow(runner: AirRunner): void {
    const look = () => this.#drop(runner);
    const take = (arrivals: readonly Arrival[]) => {
      for (const { id } of arrivals) this.#fetchFor(runner.state.facts.get(id), runner);
    };
    this.#unfollow();
    this.#unfollow = () => runner.off('change', look).off('arrived', take);
    runner.on('change', look).on('arrived', take);
    for (const message of runner.state.facts.all()) this.#fetchFor(message, runner);
  }

  async close(): Promise<void> {
    this.#unfollow();
    this.#closed.abort();
    await this.#http.close();
  }

  /** Lets go of the files of alerts that have left the queue. */
  #drop({ state }: AirRunner): void {
    const gone = [...this.#wanted.keys()].filter((id) => !state.facts.get(id)?.isOpen);
    if (gone.length === 0) return;
    for (const id of gone) this.#wanted.delete(id);
    const names = new Set([...this.#wanted.values()].flat());
    for (const [name, { unwanted }] of this.#files) {
      if (names.has(name)) continue;
      unwanted.abort();
      this.#files.delete(name);
    }
  }

  #hasRoom(): boolean {
    const sizes = [...this.#files.values()].map(({ size }) => size);
    const held = sizes.reduce((sum: number, size) => sum + (size ?? 0), 0);
    return sizes.filter((size) => size === null).length < MAX_RUNNING && held < MAX_HELD_BYTES;
  }

  #fetchFor(message: Message | undefined, runner: AirRunner): void {
    if (!message?.isOpen || !message.alert || this.#wanted.has(message.id)) return;
    const { id, alert } = message;
    const files = filesOf(alert);
    // Without room it waits out its time, and its file is fetched while the tones play.
    if (files.length === 0 || !(isMostUrgent(alert) || this.#hasRoom())) return;
    this.#wanted.set(id, files.map(nameOf));
    void Promise.allSettled(files.map((file) => this.#start(file).then(checkIsAudio))).then(
      ([first]) => {
        if (!this.#wanted.has(id) || runner.state.shuttingDown || this.#closed.signal.aborted)
          return;
        const voice = first?.status === 'fulfilled' ? 'whole' : 'no-voice';
        runner.dispatch({ type: 'voice', id, voice });
      },
    );
  }

  #start(file: Linked): Promise<Buffer> {
    const name = nameOf(file);
    const known = this.#files.get(name);
    if (known) return known.bytes;
    const unwanted = new AbortController();
    const signal = AbortSignal.any([unwanted.signal, this.#closed.signal]);
    const download: Download = {
      bytes: downloadAudio(this.#http, file, signal),
      unwanted,
      size: null,
    };
    this.#files.set(name, download);
    download.bytes.then(
      ({ length }) => (download.size = length),
      () => (download.size = 0),
    );
    return download.bytes;
  }
}
