// From deliveries to the queue: every message is judged, and logged with its original bytes.
import { hash } from 'node:crypto';
import { setImmediate as breathe } from 'node:timers/promises';
import type { AirRunner } from '../air/runner.ts';
import { type CapMessage, withoutFiles } from '../cap/message.ts';
import { type CapReading, requireMessages } from '../cap/read.ts';
import { keyFieldsOf } from '../cap/skim.ts';
import type { EntryFields } from '../log/entry.ts';
import type { Write } from '../log/writer.ts';
import type { Arrival } from '../queue/events.ts';
import { TRUST, type Trust } from '../queue/message.ts';
import { formatHeader } from '../same/header.ts';
import type { Alert } from '../translate/alert.ts';
import { holdWords } from '../translate/holds.ts';
import { failingElements } from '../translate/other-channels.ts';
import type { Verdict } from '../translate/verdict.ts';
import { isSlowToVerify } from '../trust/verifier.ts';
import { type CrashGuard, crashKeyOf } from './crash-guard.ts';
import { type Examined, type ExamineOptions, examine } from './examine.ts';
import { isDue } from './queue-view.ts';
import type { Delivery, Mark } from './source.ts';
import { type Summary, summaryOf, triage } from './triage.ts';

/** A long feed goes in this many at a time, and other work gets its turn in between. */
const BATCH_SIZE = 100;
/** A batch is cut short after this long, as one of signed messages is. */
const BATCH_MS = 40;
/** More messages than this are a backlog. */
const WITHOUT_HURRY = 10;

export interface Origin extends ExamineOptions {
  readonly name: string;
  /** The rank of its messages, but for those whose signature holds. */
  readonly trust: Trust;
  /** Takes a mark, and leaves storing it to the messages' transaction. */
  stage?(mark: Mark): Write;
  /** Until when an alert may wait for its audio. */
  audioDueAt?(alert: Alert): number | undefined;
  /** What else is stored with a message, such as its Ack. */
  writesWith?(message: number, verdict: Verdict): Write[];
  /** Absent for what an operator brings by hand, which no restart brings again. */
  readonly guard?: CrashGuard;
  onSetAside?(reason: string): void;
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
  readonly summary: Summary;
}

type Judged = Pending & Examined & { readonly inHand: readonly string[] };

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
    channels: reading.ok ? failingElements(reading.message, origin.ruleContext().now) : undefined,
    distribution: (reading.ok && reading.envelopes?.[0]?.distributionId.slice(0, 200)) || undefined,
  };
  const marks = [...(marksFor?.(verdict) ?? []), ...(--progress.left === 0 && mark ? [mark] : [])];
  writes.push({ type: 'entry', entry }, ...marks.flatMap((each) => origin.stage?.(each) ?? []));
  return [...writes, ...(origin.writesWith?.(id, verdict) ?? [])];
}

/** An envelope may forbid more than its message says, so only a withdrawal gets out of one. */
function asideOf({ verdict, reading }: Pending & Examined): CapMessage | undefined {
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
      aside: asideOf(each),
    };
  });
  runner.receive(arrivals, writes);
  for (const each of batch) origin.onExamined?.(each);
}

/** What the crash guard knows a message by. EAS+ brings no XML, and never the same twice. */
function namesInHand({ reading }: Pending): string[] {
  return reading.ok && reading.xml ? [crashKeyOf('judge', reading.xml)] : [];
}

async function judgeOne(each: Pending, names: readonly string[], origin: Origin): Promise<Judged> {
  const { guard } = origin;
  const reason = names[0] && guard?.refusalOf(names[0]);
  if (reason) origin.onSetAside?.(reason);
  const reading: CapReading =
    reason && each.reading.ok
      ? { ok: false, reason, identifier: each.reading.message.identifier }
      : each.reading;
  const inHand = reason ? [] : names;
  const work = () => examine(reading, origin);
  const examined = await (guard?.during(inHand, work) ?? work());
  const verdict = each.progress.delivery.review?.(examined.verdict) ?? examined.verdict;
  return { ...each, ...examined, reading, verdict, inHand };
}

/** The verdicts come back in the order of the deliveries, whichever went first. */
export async function takeIn(
  deliveries: Delivery | readonly Delivery[],
  origin: Origin,
  runner: AirRunner,
): Promise<Verdict[]> {
  const { guard } = origin;
  const outlook = { station: origin.ruleContext(), isDue: (name: string) => isDue(runner, name) };
  const pending = [deliveries]
    .flat()
    .flatMap((delivery) => {
      const readings = requireMessages(delivery.document);
      const progress: Progress = { delivery, left: readings.length };
      return readings.map((reading) => ({ reading, progress }));
    })
    .map(({ reading, progress }, place): Pending => {
      const summary = summaryOf(reading.ok ? [keyFieldsOf(reading.message)] : [], outlook);
      return { reading, progress, place, summary };
    });
  const isSlow = ({ reading }: Pending) =>
    origin.verify !== undefined && reading.ok && isSlowToVerify(reading.xml);

  const verdicts = new Array<Verdict>(pending.length);
  let batch: Judged[] = [];
  async function handBatch(): Promise<void> {
    const names = batch.flatMap(({ inHand }) => inHand);
    const work = () => hand(batch, origin, runner);
    await (guard ? guard.during(names, work) : work());
    guard?.clear(names);
    batch = [];
  }

  // The most urgent of a backlog does not wait for a batch to fill.
  let batchStarted = pending.length > WITHOUT_HURRY ? -Infinity : performance.now();
  let wasSuspect = false;
  for (const group of triage(pending)) {
    const names = group.map(namesInHand);
    // A thread that was in hand when the engine died goes in by itself.
    const isSuspect = names.flat().some((name) => guard?.isSuspect(name));
    const isFull = batch.length >= BATCH_SIZE || performance.now() - batchStarted > BATCH_MS;
    if (batch.length > 0 && (isFull || isSuspect || wasSuspect || group.some(isSlow))) {
      await handBatch();
      await breathe();
      batchStarted = performance.now();
    }
    wasSuspect = isSuspect;
    for (const [index, each] of group.entries()) {
      if (index % BATCH_SIZE === BATCH_SIZE - 1) await breathe();
      const judged = await judgeOne(each, names[index] ?? [], origin);
      verdicts[each.place] = judged.verdict;
      batch.push(judged);
    }
  }
  if (batch.length > 0) await handBatch();
  return verdicts;
}
