import type { Driver } from '../../contract.ts';
import { Link } from '../../kit/links/link.ts';
import { createCgReader } from './codec.ts';

export const simulateCg: Driver['simulate'] = (settings, say) => {
  const read = createCgReader('windows-1252');
  const link = new Link(settings, {
    onData(bytes) {
      for (const { severity, text } of read(bytes)) say(`Crawl (${severity}): ${text}`);
    },
  });
  return { stop: () => link.close() };
};
