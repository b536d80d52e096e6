// The CAP 1.2 message that answers another (EAS-CAP Industry Group profile, appendix B3).
import { collapse } from '../text/words.ts';
import { parseCapTime } from './time.ts';

export interface Answer {
  /** As much as could be read of the message that is answered. */
  readonly to: {
    readonly sender?: string | null | undefined;
    readonly identifier?: string | null | undefined;
    readonly sent?: string | null | undefined;
  };
  readonly result: 'accepted' | 'ignored' | 'rejected' | 'aired';
  readonly reason: string | null;
}

export interface AckOrigin {
  readonly stationId: string;
  /** Of the answer itself. */
  readonly identifier: string;
  readonly now: number;
}

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

const ESCAPES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/** One line of text that XML 1.0 can hold, whatever a sender put into it. */
export function escapeXml(text: string): string {
  return collapse(text.toWellFormed())
    .replace(/[\uFFFE\uFFFF]/g, '\uFFFD')
    .replace(/[&<>]/g, (character) => ESCAPES[character] ?? character);
}

/** CAP 1.2 (3.3.2) forbids "Z" and fractions of a second. */
export function formatCapTime(at: number): string {
  return `${new Date(at).toISOString().slice(0, 19)}-00:00`;
}

function noteOf({ result, reason }: Answer, stationId: string): string {
  const word = {
    accepted: 'Accepted',
    ignored: 'Ignored',
    aired: 'Aired on',
    rejected: 'Rejected',
  };
  return `${word[result]}: ${stationId}${reason ? `. ${reason}` : ''}`;
}

/** Null if the three parts are not all there, or would not stay three. */
function referenceOf({ sender, identifier, sent }: Answer['to']): string | null {
  const time = sent && parseCapTime(sent);
  if (!sender || !identifier || !time) return null;
  const when = /[\s,]/.test(sent) ? formatCapTime(time.at) : sent;
  return [sender, identifier, when].map((part) => part.replace(/[\s,]/g, '_')).join(',');
}

/** The <alert> element, without an XML declaration. */
export function answerXml(answer: Answer, { stationId, identifier, now }: AckOrigin): string {
  const fields = {
    identifier,
    sender: stationId.trim().replace(/[\s,<&]/g, '_'),
    sent: formatCapTime(now),
    status: 'System',
    msgType: answer.result === 'rejected' ? 'Error' : 'Ack',
    scope: 'Private',
    addresses: answer.to.sender?.replace(/[\s"]/g, '_') ?? 'unknown',
    note: noteOf(answer, stationId),
    references: referenceOf(answer.to),
  };
  const lines = Object.entries(fields).flatMap(([name, value]) =>
    value === null ? [] : `  <${name}>${escapeXml(value)}</${name}>\n`,
  );
  return `<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">\n${lines.join('')}</alert>\n`;
}
