// From deliveries to the queue: every message is judged, and logged with its original bytes.
import { hash } from 'node:crypto';
import { setImmediate as breathe } from 'node:timers/promises';
import type { Arrival } from '../air/queue/events.ts';
import { TRUST, type Trust } from '../air/queue/message.ts';
import type { AirRunner } from '../air/runner.ts';
import { type CapMessage, withoutFiles } from '../cap/message.ts';
import { type CapReading, requireMessages } from '../cap/read.ts';
import type { EntryFields } from '../log/entry.ts';
import type { Write } from '../log/writer.ts';
import { formatHeader } from '../same/header.ts';
import type { Alert } from '../translate/alert.ts';
import { holdWords } from '../translate/holds.ts';
import { failingElements } from '../translate/other-channels.ts';
import type { Verdict } from '../translate/verdict.ts';
import { isSlowToVerify } from '../trust/verifier.ts';
import { type Examined, type Examiner, examine } from './examine.ts';
import type { Delivery, Mark } from './source.ts';
import { triage } from './triage.ts';

/** A long feed goes in this many at a time, and other work gets its turn in between. */
const BATCH_SIZE = 100;
/** A batch is cut short after this long, as one of signed messages is. */
const BATCH_MS = 40;
/** More messages than this are a backlog. */
const WITHOUT_HURRY = 10;

export interface Origin extends Examiner {
  readonly name: string;
  /** The rank of its messages, but for those whose signature holds. */
  readonly trust: Trust;
  /** Takes a mark, and leaves storing it to the messages' transaction. */
  stage?(mark: Mark): Write;
  /** Until when an alert may wait for its audio. */
  audioDueAt?(alert: Alert): number | undefined;
  /** Told of each message once it is logged. */
  onExamined?(examined: Examined): void;
}

/** A delivery on its way in. Its bytes go with its first message, and its mark with its last. */
interface Progress {
  readonly delivery: Delivery;
  left: number;
  original?: string;
}

interface Pending {
  readonly place: number;
  readonly reading: CapReading;
  readonly progress: Progress;
}

function receivedEntry(verdict: Verdict): EntryFields {
  const { identifier, sender, sent, event, headline, senderStationId } = verdict.particulars;
  const entry = {
    kind: 'received',
    result: verdict.result,
    identifier: identifier ?? undefined,
    sender: sender ?? undefined,
    sent: sent ?? undefined,
    senderStationId: senderStationId ?? undefined,
  } as const;
  if (verdict.result !== 'accepted') {
    return {
      ...entry,
      event: event ?? undefined,
      title: headline ?? undefined,
      reason: verdict.reason,
      outcome: true,
    };
  }
  const { header, events, eventName, texts, holds, duty } = verdict.alert;
  return {
    ...entry,
    header: header ? formatHeader(header) : undefined,
    event: events[0],
    title: eventName,
    reason: holdWords(holds) ?? undefined,
    mustCarry: duty === 'must-carry' || undefined,
    text: texts[0]?.text,
  };
}

function writesFor(
  { reading, progress, verdict, signer }: Pending & Examined,
  id: number,
  origin: Origin,
) {
  const { from, bytes, mark, marksFor } = progress.delivery;
  const writes: Write[] = [];
  if (bytes && progress.original === undefined) {
    progress.original = hash('sha256', bytes);
    writes.push({ type: 'original', sha256: progress.original, bytes });
  }
  const entry = {
    ...receivedEntry(verdict),
    message: id,
    source: origin.name,
    from,
    original: progress.original,
    signer: signer ?? undefined,
    channels: reading.ok ? failingElements(reading.message, origin.judging().now) : undefined,
    distribution: (reading.ok && reading.envelopes?.[0]?.distributionId.slice(0, 200)) || undefined,
  };
  const marks = [...(marksFor?.(verdict) ?? []), ...(--progress.left === 0 && mark ? [mark] : [])];
  writes.push({ type: 'entry', entry }, ...marks.flatMap((each) => origin.stage?.(each) ?? []));
  return writes;
}

/** An envelope may forbid more than its message says, so only a withdrawal gets out of one. */
function setAside({ verdict, reading }: Pending & Examined): CapMessage | undefined {
  const { message } = verdict;
  if (verdict.result !== 'ignored' || !message || !reading.ok) return undefined;
  return reading.envelopes && !verdict.lineage?.references.length
    ? undefined
    : withoutFiles(message);
}

function hand(batch: readonly (Pending & Examined)[], origin: Origin, runner: AirRunner): void {
  const writes: Write[] = [];
  const arrivals = batch.map((each): Arrival => {
    const { verdict, signer } = each;
    const id = runner.nextMessageId();
    const alert = verdict.result === 'accepted' ? verdict.alert : null;
    writes.push(...writesFor(each, id, origin));
    return {
      id,
      identifier: verdict.particulars.identifier,
      source: origin.name,
      trust: signer === null ? origin.trust : TRUST.signed,
      alert,
      lineage: verdict.lineage,
      audioDueAt: alert ? origin.audioDueAt?.(alert) : undefined,
      notBefore: alert ? each.progress.delivery.notBefore?.(alert) : undefined,
      aside: setAside(each),
    };
  });
  runner.receive(arrivals, writes);
  for (const each of batch) origin.onExamined?.(each);
}

/** The verdicts come back in the order of the deliveries, whichever went first. */
export async function takeIn(
  deliveries: Delivery | readonly Delivery[],
  origin: Origin,
  runner: AirRunner,
): Promise<Verdict[]> {
  const pending = [deliveries]
    .flat()
    .flatMap((delivery) => {
      const readings = requireMessages(delivery.document);
      const progress: Progress = { delivery, left: readings.length };
      return readings.map((reading) => ({ reading, progress }));
    })
    .map((each, place): Pending => ({ ...each, place }));
  const isSlow = ({ reading }: Pending) =>
    origin.verify !== undefined && reading.ok && isSlowToVerify(reading.xml);

  const verdicts = new Array<Verdict>(pending.length);
  let batch: (Pending & Examined)[] = [];
  // The most urgent of a backlog does not wait for a batch to fill.
  let batchStarted = pending.length > WITHOUT_HURRY ? -Infinity : performance.now();
  for (const group of triage(pending, origin.judging())) {
    const isFull = batch.length >= BATCH_SIZE || performance.now() - batchStarted > BATCH_MS;
    if (batch.length > 0 && (isFull || group.some(isSlow))) {
      hand(batch, origin, runner);
      batch = [];
      await breathe();
      batchStarted = performance.now();
    }
    for (const [index, each] of group.entries()) {
      if (index % BATCH_SIZE === BATCH_SIZE - 1) await breathe();
      const examined = await examine(each.reading, origin);
      const verdict = each.progress.delivery.review?.(examined.verdict) ?? examined.verdict;
      verdicts[each.place] = verdict;
      batch.push({ ...each, ...examined, verdict });
    }
  }
  if (batch.length > 0) hand(batch, origin, runner);
  return verdicts;
}
