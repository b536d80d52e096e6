// Makes a saved message new again, for the practice station alone.
import { escapeXml } from '../../cap/ack.ts';
import { type CapMessage, sameWord } from '../../cap/message.ts';
import { parseCapTime } from '../../cap/time.ts';

/** In the time's own offset, so that the text still reads in the sender's local time. */
function shifted(text: string, byMs: number): string {
  const time = parseCapTime(text);
  if (!time) return text;
  const clock = new Date(time.at + byMs + time.offset * 60_000).toISOString().slice(0, -1);
  const zone = new Date(Math.abs(time.offset) * 60_000).toISOString().slice(11, 16);
  return `${clock}${time.offset < 0 ? '-' : '+'}${zone}`;
}

/** `earlier` holds the messages replayed so far, so that an Update or Cancel finds them. */
export function retime(
  message: CapMessage,
  now: number,
  earlier: readonly CapMessage[],
): CapMessage {
  const byMs = now - (parseCapTime(message.sent)?.at ?? now);
  const named = message.references.split(/[\s,]+/);
  const references = earlier
    .filter(({ identifier }) => named.some((name) => sameWord(name, identifier)))
    .map(({ sender, identifier, sent }) => `${sender},${identifier},${sent}`);
  return {
    ...message,
    sent: shifted(message.sent, byMs),
    references: references.join(' '),
    infos: message.infos.map((info) => ({ ...info, expires: shifted(info.expires, byMs) })),
  };
}

/** A sample's text with the times and references of its retimed message. Each block has an expiry. */
export function retimedXml(xml: string, { sent, references, infos }: CapMessage): string {
  const values = {
    sent: [sent],
    references: [references],
    expires: infos.map((info) => info.expires),
  };
  return xml.replace(
    /<(sent|references|expires)>[^<]*/g,
    (_element, name: keyof typeof values) => `<${name}>${escapeXml(values[name].shift() ?? '')}`,
  );
}
