// `tocsin decode`: finds the SAME messages in a recording, in constant memory.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { type AudioStream, UnreadableAudio } from '../audio/file-stream/chunk.ts';
import { readAudio } from '../audio/file-stream/detect.ts';
import { readRaw } from '../audio/file-stream/raw.ts';
import { type Message, RecordingReceiver } from '../same/receiver/channels.ts';
import { MAX_RATE, MIN_RATE } from '../same/receiver/receiver.ts';
import type { ByteStream } from '../text/byte-reader.ts';
import { causeOf, quote } from '../text/words.ts';
import { Failure, INPUT_FAILED, WRONG_USAGE } from './failure.ts';

const DEFAULT_RAW_RATE = 22050;
const READ_BYTES = 256 * 1024;
const RATES = `from ${MIN_RATE} to ${MAX_RATE} Hz`;

const PROGRESS_INTERVAL_MS = 200;
const PROGRESS_WIDTH = 30;
const ERASE_LINE = '\r\x1b[K';

const FILE_PROBLEMS: Record<string, string> = {
  ENOENT: 'There is no such file.',
  EISDIR: 'It is a folder.',
  EACCES: 'You may not read it.',
};

export async function decode(
  file: string,
  options: { json?: boolean; rate?: string },
): Promise<void> {
  const rawRate = parseRate(options.rate);
  const receiver = new RecordingReceiver();
  const progress = new ProgressBar();
  let found = 0;
  const print = (messages: Message[]) => {
    for (const message of messages) {
      progress.erase();
      process.stdout.write(`${options.json ? asJson(message) : asText(message)}\n`);
      found++;
    }
  };

  try {
    const bytes = readFile(file, (share) => progress.show(share, receiver.seconds));
    for await (const { rate, channels } of openAudio(file, bytes, rawRate)) {
      if (rate < MIN_RATE || rate > MAX_RATE) {
        throw new UnreadableAudio(`Its sample rate is ${rate} Hz, and must be ${RATES}.`);
      }
      print(receiver.push(rate, channels));
    }
  } catch (error) {
    if (!(error instanceof UnreadableAudio)) throw error;
    throw new Failure(INPUT_FAILED, `Cannot decode ${file}. ${error.message}`);
  } finally {
    // What was heard before a fault in the file still counts.
    print(receiver.flush());
    progress.erase();
  }
  if (found === 0 && !options.json) {
    console.error(`No SAME message in ${clockTime(receiver.seconds)} of audio.`);
  }
}

function parseRate(text: string | undefined): number {
  const rate = text === undefined ? DEFAULT_RAW_RATE : Number(text);
  if (rate >= MIN_RATE && rate <= MAX_RATE) return rate;
  throw new Failure(WRONG_USAGE, `--rate must be a number ${RATES}, not ${quote(text ?? '')}.`);
}

function openAudio(file: string, bytes: ByteStream, rawRate: number): AudioStream {
  if (/\.(raw|bin)$/i.test(file)) return readRaw(bytes, rawRate);
  return readAudio(bytes, /\.mp[123a]$/i.test(file));
}

/** Blocking reads into one buffer: the command has nothing else to do, and they cost the least. */
async function* readFile(file: string, onProgress: (share: number) => void): ByteStream {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    const { size } = fstatSync(descriptor);
    const buffer = new Uint8Array(READ_BYTES);
    for (let done = 0; ; ) {
      const count = readSync(descriptor, buffer);
      if (count === 0) return;
      yield buffer.subarray(0, count);
      done += count;
      if (size > 0) onProgress(Math.min(done / size, 1));
    }
  } catch (error) {
    const code = (error as NodeJS.ErrnoException).code ?? '';
    throw new UnreadableAudio(FILE_PROBLEMS[code] ?? causeOf(error));
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function asJson(message: Message): string {
  const at = Math.round(message.at * 100) / 100;
  if (message.type === 'eom') return JSON.stringify({ at, type: 'eom' });
  if (message.type === 'unread') return JSON.stringify({ at, type: 'unread', text: message.text });
  return JSON.stringify({ at, type: 'header', header: message.text, quality: message.quality });
}

function asText(message: Message): string {
  const time = clockTime(message.at);
  if (message.type === 'eom') return `${time}  end        NNNN`;
  const word = message.type === 'unread' ? 'unread' : message.quality;
  return `${time}  ${word.padEnd(9)}  ${message.text}`;
}

/** H:MM:SS.S */
function clockTime(seconds: number): string {
  const tenths = Math.round(seconds * 10);
  const minutes = String(Math.floor(tenths / 600) % 60).padStart(2, '0');
  const rest = ((tenths % 600) / 10).toFixed(1).padStart(4, '0');
  return `${Math.floor(tenths / 36_000)}:${minutes}:${rest}`;
}

/** Appears only on a terminal, and only if the file takes long enough to need it. */
class ProgressBar {
  private due = performance.now() + PROGRESS_INTERVAL_MS;
  private isShowing = false;

  show(share: number, seconds: number): void {
    if (performance.now() < this.due || !process.stderr.isTTY) return;
    this.due = performance.now() + PROGRESS_INTERVAL_MS;
    this.isShowing = true;
    const bar = '#'.repeat(Math.round(share * PROGRESS_WIDTH)).padEnd(PROGRESS_WIDTH, '.');
    process.stderr.write(
      `${ERASE_LINE}[${bar}] ${Math.floor(share * 100)}%  ${clockTime(seconds)}`,
    );
  }

  erase(): void {
    if (!this.isShowing) return;
    process.stderr.write(ERASE_LINE);
    this.isShowing = false;
    this.due = 0;
  }
}
