// A sound card's input, held by a process of its own and shared by the monitors on its channels.
import { type ChildProcess, fork } from 'node:child_process';
import { extname } from 'node:path';
import { addAbortSignal, PassThrough } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { within } from '../../system/wait.ts';
import { BYTES_PER_SAMPLE } from '../wav.ts';
import { CAPTURE_RATE, type CaptureReport } from './capture-protocol.ts';
import { cardActivity } from './card-activity.ts';

const CAPTURER = fileURLToPath(new URL(`./capturer${extname(import.meta.url)}`, import.meta.url));

const LOOK_MS = 3000;
/** Where its activity cannot be seen, only opening a card again tells it from a silent line. */
const REOPEN_AFTER_ZEROS_SECONDS = 300;
const MAX_UNREAD_BYTES = 30 * CAPTURE_RATE * BYTES_PER_SAMPLE;
const LIST_MS = 15_000;

function startCapturer(...args: string[]): ChildProcess {
  return fork(CAPTURER, args, {
    execArgv: ['--max-semi-space-size=1'],
    // Out of reach of Ctrl-C and of a terminal that closes.
    detached: true,
    serialization: 'advanced',
    // ALSA prints a page of complaints for every device that it tries.
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
}

export class InputDevice {
  readonly #name: string;
  readonly #channels: number;
  /** Each reader, and its channel counted from 1. */
  readonly #readers = new Map<PassThrough, number>();
  #capturer: ChildProcess | null = null;
  #watch: NodeJS.Timeout | undefined;

  constructor(name: string, channels: number) {
    this.#name = name;
    this.#channels = channels;
  }

  /** Signed 16-bit mono at CAPTURE_RATE, until the signal is aborted. Throws if the card is lost. */
  read(channel: number, signal: AbortSignal): AsyncIterable<Uint8Array> {
    const reader = addAbortSignal(signal, new PassThrough());
    this.#readers.set(reader, channel);
    reader.on('error', () => {});
    reader.on('close', () => {
      this.#readers.delete(reader);
      if (this.#readers.size === 0) this.#close();
    });
    if (!this.#capturer) this.#open();
    return reader;
  }

  #open(): void {
    const capturer = startCapturer('open', this.#name, String(this.#channels));
    const lose = (cause: string) => {
      if (this.#capturer !== capturer) return;
      this.#close();
      for (const reader of this.#readers.keys()) reader.destroy(new Error(cause));
    };
    let seconds = 0;
    let soundUntil = 0;
    const watch = () => {
      let last = { seconds, activity: cardActivity(capturer.pid) };
      return setInterval(() => {
        // A thread that has ended stays at its last count.
        const activity = cardActivity(capturer.pid) ?? last.activity;
        const hasStopped = activity !== null && activity === last.activity;
        if (hasStopped && soundUntil <= last.seconds) lose('the card stopped');
        else if (seconds - soundUntil > REOPEN_AFTER_ZEROS_SECONDS) this.#reopen();
        last = { seconds, activity };
      }, LOOK_MS);
    };

    this.#capturer = capturer;
    capturer.on('error', (error) => lose(error.message));
    capturer.on('exit', (status, signal) => lose(`its process ended (${signal ?? status})`));
    capturer.on('message', (report: CaptureReport) => {
      if (report.type === 'fault') lose(report.cause);
      if (report.type !== 'audio' || this.#capturer !== capturer) return;
      this.#watch ??= watch();
      seconds += (report.channels[0]?.length ?? 0) / BYTES_PER_SAMPLE / CAPTURE_RATE;
      if (report.channels.some((bytes) => bytes.some(Boolean))) soundUntil = seconds;
      for (const [reader, channel] of this.#readers) {
        const bytes = report.channels[channel - 1];
        if (!bytes) reader.destroy(new Error(`the card has no channel ${channel}`));
        else if (reader.writableLength < MAX_UNREAD_BYTES) reader.write(bytes);
      }
    });
  }

  #reopen(): void {
    this.#close();
    this.#open();
  }

  #close(): void {
    clearInterval(this.#watch);
    this.#watch = undefined;
    this.#capturer?.kill('SIGKILL');
    this.#capturer = null;
  }
}

/** As the audio library gives them, repeats included. */
export async function inputLabels(): Promise<string[]> {
  const capturer = startCapturer('list');
  const answer = new Promise<CaptureReport | null>((resolve) => {
    capturer.on('message', resolve);
    capturer.on('error', () => resolve(null)).on('exit', () => resolve(null));
  });
  const report = await within(LIST_MS, answer);
  capturer.kill('SIGKILL');
  return report?.type === 'inputs' ? report.names : [];
}
