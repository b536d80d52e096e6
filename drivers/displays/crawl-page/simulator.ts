// A keyer that has the crawl page open.
import type { Driver } from '../../contract.ts';
import { followEvents } from '../../kit/event-streams.ts';
import type { Crawl } from './codec.ts';

const LOOKS = { alert: 'white on scarlet', information: 'black on yellow' };

function inWords(crawl: Crawl | null): string {
  if (!crawl) return 'No crawl';
  const picture = crawl.picture === null ? '' : ', with a picture';
  return `Crawl (${crawl.language}, ${LOOKS[crawl.look]}${picture}): ${crawl.text}`;
}

export const simulateViewer: Driver['simulate'] = (settings, say) => {
  if (settings.type !== 'tcp') {
    say("A viewer connects to the page: give the page's port with --connect.");
    return { async stop() {} };
  }
  const link = followEvents(settings, (data) => say(inWords(JSON.parse(data))));
  return { stop: () => link.close() };
};
