// The four formats that a Sage's serial ports can be set to.
import type { Charset } from '../../kit/charset.ts';
import { createBurstReader } from '../codec/bursts.ts';
import { createCrawlReader } from '../codec/crawl.ts';
import { createDecoderReader } from '../codec/decoder.ts';
import type { FeedReader } from '../codec/feed.ts';
import { createNewsReader } from '../codec/news-feed.ts';

export const FORMATS = ['decoder', 'news-feed', 'encoder', 'generic-cg'] as const;
export type Format = (typeof FORMATS)[number];

export const READERS: Readonly<Record<Format, (charset: Charset) => FeedReader>> = {
  decoder: createDecoderReader,
  'news-feed': createNewsReader,
  encoder: createBurstReader,
  'generic-cg': createCrawlReader,
};
