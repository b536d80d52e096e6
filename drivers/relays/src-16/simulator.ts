import type { Driver } from '../../contract.ts';
import { Link } from '../../kit/links/link.ts';
import { SimulatedBox } from '../simulated-box.ts';
import { formatStatus, LINE_COUNT } from './codec.ts';

/** Unit 0. */
export const simulateSrc16: Driver['simulate'] = (settings, say) => {
  function sendStatus(): void {
    const closed = Array.from({ length: LINE_COUNT }, (_, index) => box.input(index + 1));
    void link.write(Buffer.from(formatStatus(0, closed)));
  }
  const box = new SimulatedBox(say, sendStatus);
  const link = new Link(settings, {
    onLine(line) {
      const [, relay, verb] = /\*0OR(\d\d)([LF])$/.exec(line) ?? [];
      if (relay) box.setRelay(Number(relay), verb === 'L');
      else if (line.endsWith('*0SPA')) sendStatus();
    },
  });
  return { command: box.command, stop: () => link.close() };
};
