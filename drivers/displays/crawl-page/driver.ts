import { z } from 'zod';
import type { Driver } from '../../contract.ts';
import { commonDeviceSettings } from '../../kit/links/settings.ts';
import { CrawlServer, pageSettings } from './server.ts';
import { simulateViewer } from './simulator.ts';

const settings = z.strictObject({
  type: z.literal('crawl-page'),
  ...commonDeviceSettings,
  ...pageSettings(8790),
});

export const crawlPage: Driver<typeof settings> = {
  title: 'Crawl page (OBS, vMix or a keyer)',
  settings,
  simulate: simulateViewer,
  start: (options, context) => new CrawlServer(options, context),
};
