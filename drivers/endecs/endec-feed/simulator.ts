// Logging software that takes whichever format it is sent.
import { formatHeader } from '../../../src-main/same/header.ts';
import type { Driver, EndecReport } from '../../contract.ts';
import type { FeedReader } from '../codec/feed.ts';
import { openFeed } from '../feed-link.ts';
import { READERS } from '../sage-endec/codec.ts';

function formatOf([first]: Uint8Array): keyof typeof READERS {
  if (first === 0xab) return 'encoder';
  return first === '<'.charCodeAt(0) ? 'news-feed' : 'decoder';
}

function createAnyReader(): FeedReader {
  let reader: FeedReader | undefined;
  return {
    read(bytes) {
      reader ??= READERS[formatOf(bytes)]('windows-1252');
      return reader.read(bytes);
    },
    rest: (silence) => reader?.rest(silence) ?? [],
  };
}

function inWords(report: EndecReport): string {
  if (report.type === 'ended' || report.type === 'heard-end') return 'End of message';
  if (report.type === 'began') return 'On air';
  if (report.type === 'unreadable') return `Unreadable: ${report.reason}`;
  const what = report.type === 'sending' ? 'Sent:' : `Received (${report.as ?? 'no status'}):`;
  return [what, report.header && formatHeader(report.header), report.text]
    .filter(Boolean)
    .join(' ');
}

export const simulateListener: Driver['simulate'] = (settings, say) => {
  const link = openFeed(settings, {
    createReader: createAnyReader,
    tell: (report) => say(inWords(report)),
    report() {},
    onOpen: () => say('Connected'),
  });
  return { stop: () => link.close() };
};
