// Any Atom or RSS feed of CAP.
import type { NetworkContext, RunningSource } from '../source.ts';
import { Poller } from './poller.ts';
import type { FeedSettings } from './settings.ts';

export function startFeed(settings: FeedSettings, context: NetworkContext): RunningSource {
  const { url, pollSeconds, timeoutSeconds } = settings;
  return new Poller({ url: new URL(url), pollSeconds, timeoutSeconds }, context);
}
