// What the readers of an ENDEC's feeds have in common.
import { parseHeader, type SameHeader } from '../../../src-main/same/header.ts';
import type { EndecReport } from '../../contract.ts';

/** Four times the longest message that a unit sends in two languages. */
export const MAX_MESSAGE_BYTES = 16 * 1024;
const MAX_UNREAD_BYTES = 2000;

export const STRAY = 'It is not in the format that the settings name.';

/** More than the filler that a unit puts around its messages. */
const CONTENT = /[^\s\0\xAB\xFF]/;

export interface FeedReader {
  /** Takes bytes cut anywhere, and gives the reports that they complete. */
  read(bytes: Uint8Array): EndecReport[];
  /** The line is quiet. After a `long` silence, nothing more of this message will come. */
  rest(silence: 'short' | 'long'): EndecReport[];
}

export function unreadable(text: string, reason: string): EndecReport {
  return { type: 'unreadable', text: text.slice(0, MAX_UNREAD_BYTES), reason };
}

/** What stands beside a message, unless it is only filler. */
export function stray(text: string): EndecReport[] {
  return CONTENT.test(text) ? [unreadable(text, STRAY)] : [];
}

/** Gathers the bytes between messages. A run that never ends is reported once, by its start. */
export class StrayRun {
  #text = '';
  #isTold = false;

  add(text: string): EndecReport[] {
    if (this.#isTold) return [];
    this.#text += text;
    if (this.#text.length < MAX_UNREAD_BYTES) return [];
    const reports = stray(this.#text.trimStart());
    this.#text = '';
    this.#isTold = reports.length > 0;
    return reports;
  }

  close(last = ''): EndecReport[] {
    const reports = [...this.add(last), ...stray(this.#text)];
    this.#text = '';
    this.#isTold = false;
    return reports;
  }
}

/** `text` may be wrapped at any column. */
export function reportOn(text: string, report: (header: SameHeader) => EndecReport): EndecReport {
  const reading = parseHeader(text.replace(/[\r\n]/g, ''));
  return reading.ok ? report(reading.header) : unreadable(text, reading.reason);
}
