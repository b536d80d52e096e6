// SAME as plain bytes, as on a Sage's encoder port and a TFT 911's data port: sixteen AB bytes
// before each of three headers, and before each of three NNNN.
import { END_OF_MESSAGE, formatHeader, type SameHeader } from '../../../src-main/same/header.ts';
import type { EndecReport } from '../../contract.ts';
import { type FeedReader, reportOn, StrayRun, unreadable } from './feed.ts';
import { wrappable } from './lines.ts';

const PREAMBLE = '\xAB'.repeat(16);
const COPIES = 3;
/** More than a header with 31 locations, however it is wrapped. */
const MAX_COPY_LENGTH = 800;
const [ZCZC, NNNN] = ['ZCZC', END_OF_MESSAGE].map(wrappable);
const START = new RegExp(`${ZCZC}|${NNNN}`);
/** An end-of-message, a whole header, or a damaged one up to the next burst. */
const COPY = new RegExp(
  `^${NNNN}|^${ZCZC}(?:(?!ZCZC)[^\\xAB]){0,700}?(?:\\+(?:[^-\\xAB]{1,30}-){3}|(?=\\xAB|ZCZC))`,
);
/** Holds a start that is not yet whole. */
const KEPT_BYTES = 12;

/** A Sage ends its lines with CR LF, and a TFT 911 with nothing. */
export type LineEnd = '\r\n' | '';

export function encodeHeaders(header: SameHeader, lineEnd: LineEnd): Buffer {
  return Buffer.from((PREAMBLE + formatHeader(header) + lineEnd).repeat(COPIES), 'latin1');
}

export function encodeEnd(lineEnd: LineEnd): Buffer {
  return Buffer.from((PREAMBLE + END_OF_MESSAGE).repeat(COPIES) + lineEnd, 'latin1');
}

/** What two of three copies say at each place; null if they all differ somewhere. */
function vote([first = '', second = '', third = '']: readonly string[]): string | null {
  const letters = [...first].map((letter, at) => {
    if (letter === second[at] || letter === third[at]) return letter;
    return second[at] === third[at] ? second[at] : undefined;
  });
  return letters.includes(undefined) ? null : letters.join('');
}

/** Reports each header as `sending`, once for its three copies, and each end as `ended`. */
export function createBurstReader(): FeedReader {
  const between = new StrayRun();
  let unread = '';
  /** The bursts of end-of-message since the last header or silence. */
  let ends = 0;
  let copies: string[] = [];
  let isTold = false;
  let lastTold: string | null = null;

  function tell(text: string): EndecReport[] {
    isTold = true;
    if (text === lastTold) return [];
    lastTold = text;
    return [reportOn(text, (header) => ({ type: 'sending', header, text: null, marksEnd: true }))];
  }

  function closeGroup(): EndecReport[] {
    const [first] = copies;
    let reports: EndecReport[] = [];
    if (first !== undefined && !isTold) {
      const agreed = copies.length === 1 ? first : vote(copies);
      reports = agreed ? tell(agreed) : [unreadable(first, 'The copies of its header disagree.')];
    }
    copies = [];
    isTold = false;
    return reports;
  }

  function take(copy: string): EndecReport[] {
    if (copy === END_OF_MESSAGE) {
      const reports = closeGroup();
      lastTold = null;
      return ends++ % COPIES === 0 ? [...reports, { type: 'ended' }] : reports;
    }
    ends = 0;
    const reports = copies.includes(copy) ? tell(copy) : [];
    return copies.push(copy) === COPIES ? [...reports, ...closeGroup()] : reports;
  }

  function skip(length: number): EndecReport[] {
    const text = unread.slice(0, length).replaceAll('\xAB', '');
    unread = unread.slice(length);
    return between.add(text);
  }

  return {
    read(bytes) {
      const reports: EndecReport[] = [];
      unread += Buffer.from(bytes).toString('latin1');
      for (;;) {
        const start = unread.search(START);
        reports.push(...skip(start < 0 ? Math.max(unread.length - KEPT_BYTES, 0) : start));
        const copy = COPY.exec(unread)?.[0];
        if (copy === undefined && unread.length <= MAX_COPY_LENGTH) return reports;
        reports.push(...(copy === undefined ? skip(1) : take(copy.replace(/[\r\n]/g, ''))));
        unread = unread.slice(copy?.length ?? 0);
      }
    },
    rest(silence) {
      if (silence === 'short') {
        const isWholeLine = /[\r\n]$/.test(unread) && !START.test(unread);
        return isWholeLine ? [...skip(unread.length), ...between.close()] : [];
      }
      const reports = [...closeGroup(), ...skip(unread.length), ...between.close()];
      lastTold = null;
      ends = 0;
      return reports;
    },
  };
}
