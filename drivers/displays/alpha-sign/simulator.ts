import type { Driver } from '../../contract.ts';
import { Link } from '../../kit/links/link.ts';
import {
  COLOURS,
  EOT,
  PRIORITY_FILE_BYTES,
  ROTATE,
  SOH,
  STX,
  WRITE_PRIORITY_FILE,
} from './codec.ts';

const MAX_PACKET_BYTES = 1024;
const PACKET = new RegExp(`${SOH}.(..)${STX}${WRITE_PRIORITY_FILE}([^${SOH}]*)$`, 's');
const COLOUR_NAMES = new Map<string, string>([
  [COLOURS.warning, 'red'],
  [COLOURS.watch, 'amber'],
  [COLOURS.test, 'green'],
]);

function inWords(packet: string): string {
  const [, address, file] = PACKET.exec(packet) ?? [];
  if (file === undefined) return 'A packet that does not write the priority file';
  if (file === '') return `Sign ${address} shows its own messages`;
  if (file.length > PRIORITY_FILE_BYTES) return 'A text that is too long for the priority file';
  const body = file.replace(ROTATE, '');
  const colour = COLOUR_NAMES.get(body.slice(0, 2));
  return `Sign ${address} (${colour ?? 'any colour'}): ${colour ? body.slice(2) : body}`;
}

export const simulateSign: Driver['simulate'] = (settings, say) => {
  let unread = '';
  const link = new Link(settings, {
    onOpen: () => say('Connected'),
    onData(bytes) {
      const packets = (unread + bytes.toString('latin1')).split(EOT);
      unread = packets.pop()?.slice(-MAX_PACKET_BYTES) ?? '';
      for (const packet of packets) say(inWords(packet));
    },
  });
  return { stop: () => link.close() };
};
