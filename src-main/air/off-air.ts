// What the log and the queue are told of a header that a monitor or the ENDEC heard.
import type { EntryFields } from '../log/entry.ts';
import type { Arrival } from '../queue/events.ts';
import { TRUST } from '../queue/message.ts';
import { formatHeader, type SameHeader } from '../same/header.ts';
import type { Alert } from '../translate/alert.ts';
import type { Verdict } from '../translate/verdict.ts';

export function offAirEntries(
  message: number,
  source: string,
  header: SameHeader,
  verdict: Verdict,
) {
  const { headline, sender, sent } = verdict.particulars;
  const title = headline ?? undefined;
  const about = { message, header: formatHeader(header), event: header.event, title, source };
  const received: EntryFields = {
    kind: 'received',
    ...about,
    result: verdict.result,
    sender: sender ?? undefined,
    sent: sent ?? undefined,
    ...(verdict.result !== 'accepted' && { reason: verdict.reason, outcome: true }),
  };
  return { about, received };
}

export function offAirArrival(id: number, source: string, alert: Alert): Arrival {
  return { id, identifier: null, source, trust: TRUST.radio, alert, lineage: null };
}
