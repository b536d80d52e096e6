// A Sage's decoder feed: a status, a colon and the header, then lines of text. Nothing marks the
// end of the text but silence, or the next message.
import { formatHeader, type SameHeader } from '../../../src-main/same/header.ts';
import type { EndecReport, HeardAs } from '../../contract.ts';
import type { Charset } from '../../kit/charset.ts';
import { type FeedReader, MAX_MESSAGE_BYTES, reportOn, StrayRun, unreadable } from './feed.ts';
import { DECODER_COLUMNS, feedText, HEADER, unwrap, wrappable } from './lines.ts';

export type Status = 'local' | HeardAs;

const STATUSES: readonly Status[] = ['local', 'nomatch', 'match', 'dup'];
const KNOWN = STATUSES.map((status) => wrappable(`${status}:`)).join('|');
/** A status that is not known also ends the message before it. */
const START = new RegExp(
  `(?:${KNOWN}|(?<=[\\r\\n])[a-z]{1,16}:)\\s{0,4}(?=${wrappable('ZCZC')})`,
  'gi',
);
/** Holds a start that is not yet whole. */
const KEPT_BYTES = 64;

export function encodeDecoder(
  status: Status,
  header: SameHeader,
  text: string,
  charset: Charset,
): Buffer {
  const lines = feedText(text, charset).match(new RegExp(`.{1,${DECODER_COLUMNS}}`, 'gs')) ?? [];
  return Buffer.from([`${status}:${formatHeader(header)}`, ...lines, ''].join('\r\n'), 'latin1');
}

function parse(message: string, charset: Charset): EndecReport {
  const found = HEADER.exec(message);
  if (!found) return unreadable(message, 'Its header is not whole.');
  const word = message.slice(0, found.index).replace(/\W/g, '').toLowerCase();
  const status = STATUSES.find((each) => each === word);
  if (!status) return unreadable(message, 'Its status is not known.');
  const text = unwrap(message.slice(found.index + found[0].length), charset);
  return reportOn(found[0], (header) =>
    status === 'local'
      ? { type: 'sending', header, text, marksEnd: false }
      : { type: 'heard', header, text, as: status },
  );
}

export function createDecoderReader(charset: Charset): FeedReader {
  const between = new StrayRun();
  let unread = '';
  let isInside = false;

  function take(length = unread.length): EndecReport[] {
    const text = unread.slice(0, length);
    const wasInside = isInside;
    unread = unread.slice(length);
    isInside = false;
    return wasInside ? [parse(text.slice(0, MAX_MESSAGE_BYTES), charset)] : between.close(text);
  }

  return {
    read(bytes) {
      const reports: EndecReport[] = [];
      unread += Buffer.from(bytes).toString('latin1');
      for (;;) {
        // Past the colon of the message's own status.
        START.lastIndex = isInside ? unread.indexOf(':') + 1 : 0;
        const start = START.exec(unread);
        if (!start) break;
        reports.push(...take(start.index));
        isInside = true;
      }
      if (unread.length <= MAX_MESSAGE_BYTES) return reports;
      if (isInside) return [...reports, ...take(unread.length - KEPT_BYTES)];
      reports.push(...between.add(unread.slice(0, -KEPT_BYTES)));
      unread = unread.slice(-KEPT_BYTES);
      return reports;
    },
    rest(silence) {
      const mayGoOn = isInside
        ? unread.trimEnd().endsWith('-') || !HEADER.test(unread)
        : /:[\sZC]{0,12}$/.test(unread);
      return silence === 'long' || (/[\r\n]$/.test(unread) && !mayGoOn) ? take() : [];
    },
  };
}
