// A sound card's input, held by a process of its own and shared by the monitors on its channels.
import type { ChildProcess } from 'node:child_process';
import { addAbortSignal, PassThrough } from 'node:stream';
import { BYTES_PER_SAMPLE } from '../wav.ts';
import { CAPTURE_RATE, type CaptureReport } from './capture-protocol.ts';
import { cardActivity } from './card-activity.ts';
import { type ProcessReport, startCardProcess } from './card-process.ts';

const LOOK_MS = 3000;
/** Where its activity cannot be seen, only opening a card again tells it from a silent line. */
const REOPEN_AFTER_ZEROS_SECONDS = 300;
const MAX_UNREAD_BYTES = 30 * CAPTURE_RATE * BYTES_PER_SAMPLE;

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
    const lose = (cause: string) => {
      if (this.#capturer !== capturer) return;
      this.#close();
      for (const reader of this.#readers.keys()) reader.destroy(new Error(cause));
    };
    const args = ['open', this.#name, String(this.#channels)];
    const capturer = startCardProcess('audioinput', args, lose);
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
    capturer.on('message', (report: CaptureReport | ProcessReport) => {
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
