// A monitoring receiver on the far end of an EAS+ link.
import { decodeFrame, type Received } from '../../../src-main/easplus/decode.ts';
import { plainHeader } from '../../../src-main/easplus/header.ts';
import { isForPublic } from '../../../src-main/easplus/modes.ts';
import { ARE_YOU_OK, acknowledgement, statusReply } from '../../../src-main/easplus/monitor.ts';
import { wordingOf } from '../../../src-main/easplus/present.ts';
import { rebuildCap } from '../../../src-main/easplus/rebuild.ts';
import { collapse } from '../../../src-main/text/words.ts';
import type { Driver } from '../../contract.ts';
import { readFrames } from '../link.ts';

const MONITOR = { place: '000000', id: '001', stationId: 'SIMULATE' };

function inWords(message: Received): string {
  const { header, faults } = message;
  if (header.kind === 'file') return `File ${plainHeader(header)}`;
  const { msgType, references } = rebuildCap(message, Date.now());
  const words = msgType === 'Cancel' ? references : wordingOf(message, 'en-US', Date.now()).text;
  const mode = isForPublic(header) ? 'Public' : `Private (${header.audience})`;
  return collapse([mode, msgType, plainHeader(header), words, ...faults].join(' '));
}

export const simulateMonitor: Driver['simulate'] = (settings, say) => {
  const answer = (text: string) => void link.write(Buffer.from(text, 'latin1'));
  const link = readFrames(settings, {
    onFrame(frame) {
      const decoded = decodeFrame(frame);
      say(decoded.ok ? inWords(decoded.message) : `Unreadable: ${decoded.reason}`);
      if (decoded.ok) answer(acknowledgement(decoded.message, Date.now(), MONITOR));
    },
    onStray(line) {
      if (line === ARE_YOU_OK) answer(statusReply(MONITOR, Date.now(), performance.now()));
      if (line.startsWith('PID ')) say(collapse(line));
    },
  });
  return { stop: () => link.close() };
};
