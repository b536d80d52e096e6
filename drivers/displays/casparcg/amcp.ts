// AMCP commands, worded by casparcg-connection. Its own socket is not used: it buffers without
// limit, and connects again five seconds after it has been discarded.
import { Commands } from 'casparcg-connection/dist/commands.js';
import { serializers } from 'casparcg-connection/dist/serializers.js';

interface Layer {
  readonly channel: number;
  readonly layer: number;
}

function line(words: readonly string[]): Buffer {
  const given = words.map((word) => word.trim()).filter(Boolean);
  return Buffer.from(`${given.join(' ')}\r\n`);
}

export function encodePlay({ channel, layer }: Layer, url: string): Buffer {
  const name = Commands.PlayHtml;
  return line(serializers[name].map((word) => word(name, { channel, layer, url })));
}

export function encodeClear({ channel, layer }: Layer): Buffer {
  const name = Commands.Clear;
  return line(serializers[name].map((word) => word(name, { channel, layer })));
}
