// A unit's generic CG port, read as a feed: each frame is a crawl that it is airing.
import type { EndecReport } from '../../contract.ts';
import { ETX, STX, severityOf } from '../../displays/generic-cg/codec.ts';
import type { Charset } from '../../kit/charset.ts';
import { type FeedReader, MAX_MESSAGE_BYTES, StrayRun, unreadable } from './feed.ts';
import { unwrap } from './lines.ts';

function parse(frame: string, charset: Charset): EndecReport {
  const severity = severityOf(frame.charCodeAt(1));
  const text = unwrap(frame.slice(2, -1), charset);
  if (!text) return unreadable(frame, 'It has no text.');
  if (!severity) return unreadable(frame, 'Its severity is not 1, 2 or 3.');
  return { type: 'sending', header: null, text, severity, marksEnd: false };
}

export function createCrawlReader(charset: Charset): FeedReader {
  const between = new StrayRun();
  /** Empty between frames. */
  let frame = '';

  function giveUp(): EndecReport[] {
    const reports = frame ? [unreadable(frame, 'Its end never came.')] : between.close();
    frame = '';
    return reports;
  }

  function take(byte: number): EndecReport[] {
    const letter = String.fromCharCode(byte);
    if (byte !== STX && !frame) return between.add(letter);
    const reports = byte === STX || frame.length > MAX_MESSAGE_BYTES ? giveUp() : [];
    if (byte === STX || frame) frame += letter;
    if (byte !== ETX || !frame) return reports;
    const report = parse(frame, charset);
    frame = '';
    return [report];
  }

  return {
    read: (bytes) => [...bytes].flatMap(take),
    rest: (silence) => (silence === 'long' || !frame ? giveUp() : []),
  };
}
