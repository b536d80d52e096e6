import { causeOf } from '../../../src-main/text/words.ts';
import type { Driver } from '../../contract.ts';
import { Link } from '../../kit/links/link.ts';
import { SimulatedBox } from '../simulated-box.ts';

const SAMPLE_MS = 20;

/** A second port, through a null-modem cable: it crosses RTS with CTS, and DTR with DSR and DCD. */
export const simulateModemLines: Driver['simulate'] = (settings, say) => {
  if (settings.type !== 'serial') say('Only a serial port has modem lines. Choose one.');
  const box = new SimulatedBox(say);
  const link = new Link(settings, {});
  let lastFailure = '';

  async function sample(): Promise<void> {
    const { lines } = link;
    if (!lines) return;
    await lines.set({ rts: box.input('cts'), dtr: box.input('dsr') || box.input('dcd') });
    const { cts, dsr } = await lines.get();
    box.setRelay('rts', cts);
    box.setRelay('dtr', dsr);
  }

  function complain(error: unknown): void {
    if (causeOf(error) !== lastFailure) say(`No modem lines: ${causeOf(error)}`);
    lastFailure = causeOf(error);
  }

  const timer = setInterval(() => sample().catch(complain), SAMPLE_MS);
  return {
    command: box.command,
    stop() {
      clearInterval(timer);
      return link.close();
    },
  };
};
