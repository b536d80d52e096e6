// `tocsin easplus`: EAS+ to CAP and back, files by CAP Broadcast, and the reference receiver.
import { readFile, stat } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { UnreadableAudio } from '../audio/file-stream/chunk.ts';
import { readAudio } from '../audio/file-stream/detect.ts';
import { XML_DECLARATION } from '../cap/ack.ts';
import { MAX_DOCUMENT_BYTES, tooLarge } from '../cap/limits.ts';
import { readCapDocument, requireMessages } from '../cap/read.ts';
import { alertXml } from '../cap/write.ts';
import type { Received } from '../easplus/decode.ts';
import { type Encoding, encodeAlert } from '../easplus/encode.ts';
import { messageBytes } from '../easplus/frame.ts';
import { Demodulator } from '../easplus/modem/afsk.ts';
import { Assembler } from '../easplus/modem/packets.ts';
import { rebuildCap } from '../easplus/rebuild.ts';
import { messagesInFile } from '../easplus/saved.ts';
import { keepFile } from '../feeds/easplus/keep-file.ts';
import { causeOf } from '../text/words.ts';
import { Failure, INPUT_FAILED } from './failure.ts';

async function bytesOf(file: string): Promise<Buffer> {
  try {
    const { size } = await stat(file);
    if (size > MAX_DOCUMENT_BYTES) throw new Failure(INPUT_FAILED, `${file}: ${tooLarge(size)}`);
    return await readFile(file);
  } catch (error) {
    if (error instanceof Failure) throw error;
    throw new Failure(INPUT_FAILED, `${file} cannot be read: ${causeOf(error)}.`);
  }
}

function complain(file: string, reason: string): void {
  console.error(`${file}: ${reason}`);
  process.exitCode = INPUT_FAILED;
}

/** The bytes that a recording of the tones carries, on any of its channels. */
async function demodulate(file: string, recording: Buffer): Promise<Buffer> {
  const [assembler, demodulators] = [new Assembler(), new Map<string, Demodulator>()];
  const messages: Buffer[] = [];
  try {
    for await (const { rate, channels } of readAudio(Readable.from([recording]))) {
      for (const [channel, samples] of channels.entries()) {
        const demodulator = demodulators.get(`${rate} ${channel}`) ?? new Demodulator(rate);
        demodulators.set(`${rate} ${channel}`, demodulator);
        messages.push(
          ...demodulator.push(samples).flatMap((packet) => assembler.add(packet) ?? []),
        );
      }
    }
  } catch (error) {
    if (!(error instanceof UnreadableAudio)) throw error;
    complain(file, error.message);
  }
  if (assembler.giveUp() > 0) complain(file, 'Part of a message was heard, but not all of it.');
  return Buffer.concat(messages);
}

async function storeFile(file: string, message: Received, folder: string | undefined) {
  if (folder === undefined)
    return complain(file, 'It holds a file sent by CAP Broadcast. Name a folder with --files.');
  const kept = await keepFile(message, folder);
  if ('path' in kept) console.error(`Stored ${kept.path}`);
  else complain(file, kept.reason);
}

export async function decode(file: string, options: { readonly files?: string }): Promise<void> {
  const bytes = await bytesOf(file);
  const isRecording = /\.(wav|mp3)$/i.test(file) || bytes.toString('latin1', 0, 4) === 'RIFF';
  const messages = messagesInFile(isRecording ? await demodulate(file, bytes) : bytes);
  if (messages.length === 0)
    complain(file, 'There is no EAS+ message in it: one starts with ZCZC-.');
  // The messages for the jurisdictions of one alert are one CAP message.
  const alerts = new Set<string>();
  for (const decoded of messages) {
    if (!decoded.ok) {
      complain(file, decoded.reason);
    } else if (decoded.message.header.kind === 'file') {
      await storeFile(file, decoded.message, options.files);
    } else {
      for (const fault of decoded.message.faults) complain(file, fault);
      alerts.add(alertXml(rebuildCap(decoded.message, Date.now())));
    }
  }
  const xml = [...alerts].join('');
  if (xml)
    process.stdout.write(XML_DECLARATION + (alerts.size > 1 ? `<alerts>\n${xml}</alerts>\n` : xml));
}

export async function encode(
  file: string,
  options: Pick<Encoding, 'split'> & { readonly config?: string },
): Promise<void> {
  const { configurationFrom } = await import('./options.ts');
  const { id, languages, areas } = configurationFrom(options.config).settings.station;
  const encoding = { stationId: id, languages, split: options.split, locations: areas };
  for (const reading of requireMessages(readCapDocument(await bytesOf(file)))) {
    if (reading.ok && reading.envelopes) {
      complain(file, 'It is in an EDXL-DE envelope, which may restrict it. Use translate.');
      continue;
    }
    const encoded = reading.ok ? encodeAlert(reading.message, encoding) : reading;
    if (encoded.ok) process.stdout.write(Buffer.concat(encoded.messages.map(messageBytes)));
    else complain(file, encoded.reason);
  }
}

export async function receiver({ port }: { readonly port: number }): Promise<void> {
  const { ReceiverServer } = await import('../../drivers/easplus/receiver/server.ts');
  const server = new ReceiverServer(
    { type: 'easplus-receiver', port, showPrivate: false },
    {
      now: Date.now,
      report({ state, message }) {
        if (state === 'ok') return console.log(`Receiver: ${message}`);
        complain(`Port ${port}`, message);
        setImmediate(() => void server.stop());
      },
    },
  );
}
