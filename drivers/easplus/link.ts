// What EAS+ asks of a link, and the reading of one.
import { type Frame, Framer } from '../../src-main/easplus/framer.ts';
import { Link, type LinkListener } from '../kit/links/link.ts';
import { type LinkSettings, linkSettings } from '../kit/links/settings.ts';

/** A message that stops for this long has broken off. */
const QUIET_MS = 5000;

/** The header uses all eight bits, and can hold the bytes XON and XOFF. */
export const easPlusLink = linkSettings.refine(
  (link) => link.type !== 'serial' || (link.dataBits === 8 && link.flowControl !== 'xon-xoff'),
  'should have 8 data bits, and no xon-xoff',
);

export interface FrameListener extends Pick<LinkListener, 'report' | 'capture' | 'loss'> {
  onFrame(frame: Frame): void;
  /** A line that is part of no message. */
  onStray?(line: string): void;
}

export function readFrames(settings: LinkSettings, listener: FrameListener): Link {
  const framer = new Framer({ onStray: (line) => listener.onStray?.(line) });
  let quiet: NodeJS.Timeout | undefined;
  function flush(): void {
    clearTimeout(quiet);
    for (const frame of framer.flush()) listener.onFrame(frame);
  }
  return new Link(settings, {
    ...listener,
    onData(bytes) {
      clearTimeout(quiet);
      quiet = setTimeout(flush, QUIET_MS);
      for (const frame of framer.push(bytes)) listener.onFrame(frame);
    },
    onClose: flush,
  });
}
