// The reports of EAS+ "Quality Monitoring": one when a message is judged, another when it is known to have aired.
import { type Answer, answerXml, XML_DECLARATION } from '../cap/ack.ts';
import type { Entry } from '../log/entry.ts';
import type { LogReader } from '../log/reader.ts';
import { collapse } from '../text/words.ts';
import { airingNews } from './airing-news.ts';
import type { NotifySettings } from './parts.ts';

export interface QualityReport {
  readonly result: Answer['result'];
  readonly identifier: string | null;
  readonly header: string | null;
  /** CAP's `sender`, which is usually an e-mail address, or the ID of the station that was heard. */
  readonly sender: string | null;
  readonly sent: string | null;
  readonly receivedAt: string;
  readonly transmittedAt: string | null;
  /** From the sender's `sent` to our first tone. */
  readonly transitSeconds: number | null;
  /** Of a header heard off the air. It stands for the bit error rate. */
  readonly reception: 'matched' | 'recovered' | null;
  /** The SHA-256 under which the log keeps the message. */
  readonly original: string | null;
  /** The CAP Ack or Error. Null for a message that was not CAP. */
  readonly ack: string | null;
}

function resultOf(entry: Entry, reader: Pick<LogReader, 'story'>): Answer['result'] | undefined {
  const { kind, result } = entry;
  if (airingNews(entry, reader)?.hasAired) return 'aired';
  const verdicts = ['accepted', 'ignored', 'rejected'] as const;
  return kind === 'received' ? verdicts.find((verdict) => verdict === result) : undefined;
}

export function qualityReport(
  entry: Entry,
  reader: Pick<LogReader, 'story'>,
  { station }: NotifySettings,
): QualityReport | null {
  const result = resultOf(entry, reader);
  if (!result) return null;
  const story = result === 'aired' ? reader.story(entry.message ?? 0) : [];
  const received = story.find(({ kind }) => kind === 'received') ?? entry;
  const start = story.findLast(({ kind, seq }) => kind === 'air-start' && seq < entry.seq);
  const transitMs = Date.parse(start?.at ?? '') - Date.parse(received.sent ?? '');
  const isCap = received.identifier !== undefined || received.header === undefined;
  const isRefused = result === 'ignored' || result === 'rejected';
  const ack = answerXml(
    { to: received, result, reason: (isRefused && entry.reason) || null },
    {
      stationId: station.id,
      identifier: `report-${Date.parse(entry.at)}-${entry.seq}`,
      now: Date.parse(entry.at),
    },
  );
  return {
    result,
    identifier: received.identifier ?? null,
    header: entry.header ?? null,
    sender: received.sender ?? null,
    sent: received.sent ?? null,
    receivedAt: received.at,
    transmittedAt: start?.at ?? null,
    transitSeconds: Number.isNaN(transitMs) ? null : Math.round(transitMs / 1000),
    reception: received.quality ?? null,
    original: received.original ?? null,
    // An Ack has no place for the mark of a practice station.
    ack: isCap && !entry.practice ? XML_DECLARATION + ack : null,
  };
}

export function qualityLines(report: QualityReport): string[] {
  const facts = {
    Result: report.result,
    Originator: report.sender,
    Sent: report.sent,
    Received: report.receivedAt,
    Transmitted: report.transmittedAt,
    'Transit seconds': report.transitSeconds,
    Reception: report.reception,
  };
  return Object.entries(facts).flatMap(([name, fact]) =>
    fact === null ? [] : `${name}: ${collapse(String(fact))}`,
  );
}
