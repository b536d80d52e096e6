// What a unit's port would say of an alert, in each format.
import type { DeviceAlert } from '../../contract.ts';
import type { Charset } from '../../kit/charset.ts';
import { encodeEnd, encodeHeaders, type LineEnd } from '../codec/bursts.ts';
import { encodeDecoder, type Status } from '../codec/decoder.ts';
import { encodeNews } from '../codec/news-feed.ts';

export const FORMATS = ['news-feed', 'decoder', 'encoder', 'tft-911'] as const;
type Format = (typeof FORMATS)[number];

const LINE_ENDS: Partial<Record<Format, LineEnd>> = { encoder: '\r\n', 'tft-911': '' };

interface Port {
  readonly format: Format;
  readonly charset: Charset;
  readonly timeZone: string;
}

/** Null if the format has nothing to say of it. */
export function encodeAlert(
  { format, charset, timeZone }: Port,
  status: Status,
  { header, texts }: DeviceAlert,
  at: number,
): Buffer | null {
  const text = texts.map((each) => each.text).join(' ');
  const isSent = status === 'local';
  if (format === 'news-feed')
    return isSent || status === 'match'
      ? encodeNews({ isSent, at, timeZone, header, text }, charset)
      : null;
  if (!header) return null;
  if (format === 'decoder') return encodeDecoder(status, header, text, charset);
  return isSent ? encodeHeaders(header, LINE_ENDS[format] ?? '') : null;
}

export function encodeAlertEnd(format: Format): Buffer | null {
  const lineEnd = LINE_ENDS[format];
  return lineEnd === undefined ? null : encodeEnd(lineEnd);
}
