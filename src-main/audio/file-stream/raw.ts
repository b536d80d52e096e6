// Signed 16-bit little-endian samples with no header, as rtl_fm and parec write them.
import { ByteReader, type ByteStream } from '../../text/byte-reader.ts';
import type { AudioStream } from './chunk.ts';
import { pcmDecoder } from './pcm.ts';

export async function* readRaw(bytes: ByteStream, rate: number): AudioStream {
  const reader = new ByteReader(bytes);
  const decode = pcmDecoder({
    encoding: 'integer',
    channels: 1,
    bytesPerSample: 2,
    littleEndian: true,
  });
  try {
    for await (const piece of reader.pieces(Infinity, 2)) {
      yield { rate, channels: decode(piece) };
    }
  } finally {
    await reader.close();
  }
}
