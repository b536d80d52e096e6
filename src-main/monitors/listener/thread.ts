// A monitor's worker: bytes in; levels, headers and recordings out.
import { parentPort, workerData } from 'node:worker_threads';
import { monoOf } from '../../audio/decode/mixdown.ts';
import { type AudioStream, UnreadableAudio } from '../../audio/file-stream/chunk.ts';
import { readAudio } from '../../audio/file-stream/detect.ts';
import { readRaw } from '../../audio/file-stream/raw.ts';
import { isWav } from '../../audio/file-stream/wav.ts';
import { recordingPath } from '../../log/archive.ts';
import { ByteReader } from '../../text/byte-reader.ts';
import { causeOf } from '../../text/words.ts';
import { Messages, type MessagesHost } from './messages.ts';
import { Meter } from './meter.ts';
import type { ListenerCommand, ListenerSetup, Reading, Report } from './protocol.ts';

const setup = workerData as ListenerSetup;
let nextBytes = Promise.withResolvers<Uint8Array | null>();
let messages: Messages | null = null;
let reading: Reading | null = null;
let now = 0;
let lastNamedAt = 0;

function report(message: Report): void {
  parentPort?.postMessage(message);
}

const host: MessagesHost = {
  dataDir: setup.dataDir,
  now: () => now,
  tell: report,
  nameFiles(label) {
    // Audio may come faster than the clock ticks.
    lastNamedAt = Math.max(now, lastNamedAt + 1);
    const path = (kind: string) => recordingPath(lastNamedAt, `${setup.label}-${label}-${kind}`);
    return { heard: path('heard'), voice: path('voice') };
  },
};

async function* bytesOfInput(): AsyncGenerator<Uint8Array, void> {
  for (;;) {
    const bytes = await nextBytes.promise;
    nextBytes = Promise.withResolvers();
    if (bytes === null) return;
    yield bytes;
    report({ type: 'ready', reading });
    reading = null;
  }
}

async function* audioOfInput(): AudioStream {
  const reader = new ByteReader(bytesOfInput());
  const start = await reader.peek(12);
  if (setup.rawRate === null || isWav(start)) yield* readAudio(reader.pieces(), true);
  else yield* readRaw(reader.pieces(), setup.rawRate);
}

function sixteenBit(samples: Float32Array): Int16Array {
  const whole = new Int16Array(samples.length);
  for (let i = 0; i < samples.length; i++) {
    whole[i] = Math.max(-32_768, Math.min(32_767, Math.round((samples[i] ?? 0) * 32_768)));
  }
  return whole;
}

async function listen(): Promise<void> {
  let meter: Meter | null = null;
  try {
    for await (const chunk of audioOfInput()) {
      if (!meter || chunk.rate !== messages?.rate) {
        messages?.finish();
        messages = new Messages(chunk.rate, host);
        meter = new Meter(chunk.rate, setup.silenceDb);
      }
      const [first, second] = chunk.channels;
      const samples = first instanceof Int16Array && !second ? first : sixteenBit(monoOf(chunk));
      meter.push(samples);
      messages.push(samples);
      reading = { ...meter.reading, isReceiving: messages.isReceiving };
    }
  } finally {
    messages?.finish();
    messages = null;
    reading = null;
  }
}

parentPort?.on('message', (order: ListenerCommand) => {
  if (order.type === 'wind-down') return messages?.windDown(order.voice);
  now = order.now;
  nextBytes.resolve(order.bytes);
});

function faultOf(error: unknown): string {
  if (!(error instanceof UnreadableAudio)) return causeOf(error);
  return `${error.clause}, and only MP3 and WAV streams can be monitored`;
}

for (;;) report({ type: 'closed', fault: await listen().then(() => null, faultOf) });
