// A Sage's news feed: <ENDECSTART>, a line that says what happened, the text, the header, <ENDECEND>.
import { DateTime } from 'luxon';
import { formatHeader, type SameHeader } from '../../../src-main/same/header.ts';
import type { EndecReport } from '../../contract.ts';
import type { Charset } from '../../kit/charset.ts';
import { splitAtWords } from '../../kit/split.ts';
import { type FeedReader, MAX_MESSAGE_BYTES, StrayRun, unreadable } from './feed.ts';
import { feedText, wrappable } from './lines.ts';
import { hasLead, readBlock } from './news-block.ts';

const [OPEN, CLOSE] = ['<ENDECSTART>', '<ENDECEND>'];
const MARK = new RegExp(`(${wrappable(OPEN)})|${wrappable(CLOSE)}`);
const COLUMNS = 64;
/** Holds a mark that is not yet whole. */
const KEPT_BYTES = 64;

export interface News {
  readonly isSent: boolean;
  readonly at: number;
  readonly timeZone: string;
  readonly header: SameHeader | null;
  readonly text: string;
}

export function encodeNews({ isSent, at, timeZone, header, text }: News, charset: Charset): Buffer {
  const clock = DateTime.fromMillis(at, { zone: timeZone, locale: 'en-US' });
  const lines = [
    OPEN,
    `${isSent ? 'Local Alert sent' : 'Alert Received'} at ${clock.toFormat('MM/dd/yy HH:mm:ss')}`,
    ...splitAtWords(feedText(text, charset), COLUMNS),
    ...(header ? [formatHeader(header)] : []),
    CLOSE,
  ];
  return Buffer.from(`${lines.join('\r\n')}\r\n`, 'latin1');
}

export function createNewsReader(charset: Charset): FeedReader {
  const between = new StrayRun();
  let unread = '';
  let isInside = false;

  /** A block whose marks were lost is known by its first line. */
  function take(length = unread.length): EndecReport[] {
    const text = unread.slice(0, length);
    unread = unread.slice(length);
    if (!isInside && !hasLead(text)) return between.close(text);
    return [...between.close(), ...readBlock(text.slice(0, MAX_MESSAGE_BYTES), charset)];
  }

  return {
    read(bytes) {
      const reports: EndecReport[] = [];
      unread += Buffer.from(bytes).toString('latin1');
      for (let mark = MARK.exec(unread); mark; mark = MARK.exec(unread)) {
        reports.push(...take(mark.index));
        isInside = mark[1] !== undefined;
        unread = unread.slice(mark[0].length);
      }
      if (unread.length <= MAX_MESSAGE_BYTES) return reports;
      if (isInside) reports.push(unreadable(unread, `No ${CLOSE} came within 16 KB.`));
      else reports.push(...between.add(unread.slice(0, -KEPT_BYTES)));
      isInside = false;
      unread = unread.slice(-KEPT_BYTES);
      return reports;
    },
    rest(silence) {
      const isWholeLine = /[\r\n]$/.test(unread) && !/<[^>]{0,30}$/.test(unread);
      if (silence === 'short' && (isInside || !isWholeLine || hasLead(unread))) return [];
      const reports = take();
      isInside = false;
      return reports;
    },
  };
}
