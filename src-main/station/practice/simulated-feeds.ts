// The practice station's feeds: simulators on loopback, read by the real sources.
import { type SourceSettings, sourceSettings } from '../../feeds/registry.ts';
import { FeedSimulator } from '../../feeds/simulators/feed-simulator.ts';
import { NaadSimulator } from '../../feeds/simulators/naad-simulator.ts';

export const FEED_NAMES = ['ipaws', 'nws', 'naad'] as const;
export type FeedName = (typeof FEED_NAMES)[number];

const POLL_SECONDS = 2;

export interface SimulatedFeeds {
  readonly sources: readonly SourceSettings[];
  publish(feed: FeedName, xml: string): void;
  stop(): Promise<void>;
}

export async function startSimulatedFeeds(): Promise<SimulatedFeeds> {
  const ipaws = await new FeedSimulator('ipaws').start();
  const nws = await new FeedSimulator('nws').start();
  const naad = await new NaadSimulator().start();
  const feeds = { ipaws, nws, naad };
  const sources = [
    {
      type: 'ipaws',
      name: 'Simulated IPAWS',
      url: ipaws.url,
      pollSeconds: POLL_SECONDS,
      catchUp: false,
    },
    {
      type: 'nws',
      name: 'Simulated NWS',
      url: nws.url,
      pollSeconds: POLL_SECONDS,
      contact: 'practice',
    },
    { type: 'naad', name: 'Simulated NAAD', hosts: [naad.host], archives: [naad.archive.origin] },
  ];
  return {
    sources: sources.map((source) => sourceSettings.parse({ ...source, trust: 'unsigned' })),
    publish: (feed, xml) => void feeds[feed].publish(xml),
    async stop() {
      await Promise.all(Object.values(feeds).map((feed) => feed.stop()));
    },
  };
}
