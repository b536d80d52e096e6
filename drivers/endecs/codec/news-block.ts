// What stands between a news feed's marks. Any of it may be wrapped at any column.
//
//   Alert Received at 12/24/26 02:38:10 on monitor #2     or: Local Alert sent at …
//   Matched Filter NAME                                   and, or: Already heard
//   The text, then the header
//   EOM Received at 12/24/26 02:39:01 on monitor #2       or: EOM not heard, timeout at …
import { collapse } from '../../../src-main/text/words.ts';
import type { EndecReport } from '../../contract.ts';
import type { Charset } from '../../kit/charset.ts';
import { reportOn, stray, unreadable } from './feed.ts';
import { HEADER, unwrap, wrappable } from './lines.ts';

const MAX_FILTER_NAME = 32;

/** A pattern for words with a space or a line end anywhere in them. */
function phrase(words: string): string {
  return [...words.replaceAll(' ', '')].join('\\s{0,4}');
}

const TIME = wrappable(':##:##').replaceAll('#', '\\d');
const EVENTS = {
  sent: `(?:${phrase('Local')}\\s{0,4})?${phrase('Alert sent')}`,
  received: phrase('Alert Received'),
  ended: phrase('EOM Received'),
  timeout: phrase('EOM not heard'),
};
const EVENT = Object.entries(EVENTS).map(([name, words]) => `(?<${name}>${words})`);
const NO_STATUS = '(?![ ,;.]{0,4}(?:Matched Filter|Already heard))';
const LEAD = new RegExp(
  `^[^\\r\\n:]{0,20}?(?:${EVENT.join('|')})[^:]{0,80}?${TIME}` +
    `(?:\\s{0,4}${phrase('on monitor')}[\\s#]{0,9}(?<monitor>\\d\\d?))?(?<more>${NO_STATUS}.{0,30}$)?`,
  'im',
);
/** The first line of a block that tells of something else. */
const OTHER_LEAD = new RegExp(`^\\s{0,4}[^\\r\\n:]{0,80}${TIME}.{0,30}(?=[\\r\\n])`);
const MATCHED = new RegExp(`^[\\s,;.]*${phrase('Matched Filter')}(.*)`, 'i');
const ALREADY_HEARD = new RegExp(
  `^[\\s,;.]*${phrase('Already heard')}(?:.{0,30}(?=[\\r\\n]|$))?`,
  'i',
);

export function hasLead(text: string): boolean {
  return LEAD.test(text);
}

/** A name that was wrapped goes on to the first line that is not full. */
function restOfName(name: string, after: string, width: number, column: number): string {
  const isCut = width <= MAX_FILTER_NAME && (column === width || name.trim() === '');
  if (!isCut || ALREADY_HEARD.test(after)) return '';
  const next = new RegExp(`^(?:[\\r\\n]+.{${width}})*[\\r\\n]+.{1,${width - 1 || 1}}$`, 'my');
  const rest = next.exec(after)?.[0] ?? '';
  return collapse(name + rest).length <= MAX_FILTER_NAME ? rest : '';
}

/** Takes the lines that tell what the unit made of an alert off the front of its text. */
function readStatus(words: string, width: number) {
  let text = words;
  let filter: string | undefined;
  let isRepeat = false;
  for (;;) {
    const [repeat] = ALREADY_HEARD.exec(text) ?? [];
    const [matched, name = ''] = MATCHED.exec(text) ?? [];
    if (repeat) {
      isRepeat = true;
      text = text.slice(repeat.length);
    } else if (matched) {
      const column = matched.split(/[\r\n]/).at(-1)?.length ?? 0;
      const rest = restOfName(name, text.slice(matched.length), width, column);
      filter = collapse(name + rest.replace(/[\r\n]/g, ''));
      text = text.slice(matched.length + rest.length);
    } else {
      const as = isRepeat ? 'dup' : filter === undefined ? null : 'match';
      return { text, filter, as } as const;
    }
  }
}

/** A header with no line that is known before it was at least heard. */
function readUnled(block: string, header: RegExpExecArray | null, charset: Charset): EndecReport[] {
  if (!header) return stray(block);
  const [lead = ''] = OTHER_LEAD.exec(block) ?? [];
  const text = unwrap(block.slice(lead.length, header.index), charset);
  return [
    ...stray(lead),
    reportOn(header[0], (heard) => ({ type: 'heard', header: heard, text, as: null })),
  ];
}

/** The reports of the first message in it, and the number of characters that they stand for. */
function readFirst(block: string, charset: Charset): [EndecReport[], number] {
  const lead = LEAD.exec(block);
  const header = HEADER.exec(block);
  const end = header ? header.index + header[0].length : block.length;
  if (!lead || lead.index >= end) return [readUnled(block, header, charset), end];

  const { sent, ended, timeout, monitor: number, more = '' } = lead.groups ?? {};
  const monitor = number === undefined ? undefined : Number(number);
  const start = lead.index + lead[0].length;
  const beside = [...stray(block.slice(0, lead.index)), ...(more.trim() ? stray(lead[0]) : [])];
  if (ended || timeout)
    return [[...beside, { type: 'heard-end', monitor, isTimeout: timeout !== undefined }], start];

  const lines = block.slice(lead.index, end).split(/[\r\n]+/);
  const width = Math.max(...lines.map((line) => line.length));
  const { text: words, ...status } = readStatus(block.slice(start, header?.index), width);
  const text = unwrap(words, charset);
  const sending = { type: 'sending', header: null, text, marksEnd: false } as const;
  const report = header
    ? reportOn(header[0], (header) =>
        sent ? { ...sending, header } : { type: 'heard', header, text, monitor, ...status },
      )
    : sent && text
      ? sending
      : unreadable(block.slice(lead.index), 'It has no whole header.');
  return [[...beside, report], end];
}

export function readBlock(block: string, charset: Charset): EndecReport[] {
  const reports: EndecReport[] = [];
  for (let at = 0; at < block.length; ) {
    const [found, length] = readFirst(block.slice(at), charset);
    reports.push(...found);
    at += length;
  }
  return reports;
}
