import type { Driver } from '../../contract.ts';
import { Link } from '../../kit/links/link.ts';
import { BREAK_COMMAND } from '../messages.ts';

/** The user types "go" to give the break. */
export const simulateTcpHook: Driver['simulate'] = (settings, say) => {
  const link = new Link(settings, { onLine: (line) => say(`Told: ${line}`) });
  return {
    command(line) {
      if (!/^go$/i.test(line)) return false;
      void link.write(Buffer.from(`${BREAK_COMMAND}\r\n`));
      return true;
    },
    stop: () => link.close(),
  };
};
