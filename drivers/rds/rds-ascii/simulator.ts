import type { Driver } from '../../contract.ts';
import { Link } from '../../kit/links/link.ts';

export const simulateRdsAscii: Driver['simulate'] = (settings, say) => {
  const link = new Link(settings, {
    onLine(line) {
      const [, name, value] = /^(RT1|TEXT|PTY|TA|TP)=(.*)$/i.exec(line) ?? [];
      if (name === undefined) say(`Unknown command: ${line}`);
      else say(/^(RT1|TEXT)$/i.test(name) ? `RadioText: ${value}` : `${name} ${value}`);
      void link.write(Buffer.from(name ? 'OK\r\n' : 'NO\r\n'));
    },
  });
  return { stop: () => link.close() };
};
