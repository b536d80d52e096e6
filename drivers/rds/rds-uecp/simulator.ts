import type { Driver } from '../../contract.ts';
import { Link } from '../../kit/links/link.ts';
import { createFrameReader, decodeText, ELEMENT, encodeFrame } from './codec.ts';

const UNKNOWN_MESSAGE = 3;

function describe([element, , , value = 0, , ...text]: readonly number[]): string | null {
  if (element === ELEMENT.programmeType) return `PTY ${value}`;
  if (element === ELEMENT.traffic) return `TP ${value >> 1}, TA ${value & 1}`;
  return element === ELEMENT.text ? `RadioText: ${decodeText(Uint8Array.from(text))}` : null;
}

/** An encoder that answers every frame. */
export const simulateUecp: Driver['simulate'] = (settings, say) => {
  const read = createFrameReader();
  const link = new Link(settings, {
    onData(bytes) {
      for (const frame of read(bytes)) {
        const line = describe(frame.message);
        say(line ?? 'Unknown message');
        const message = [ELEMENT.answer, ...(line ? [0] : [UNKNOWN_MESSAGE, frame.sequence])];
        void link.write(encodeFrame({ ...frame, message }));
      }
    },
  });
  return { stop: () => link.close() };
};
