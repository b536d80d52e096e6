// One activation on its way out, from the first tone to the last, however it ends.
import { unlessAborted } from '../system/wait.ts';
import { causeOf } from '../text/words.ts';
import type { Part } from './activation.ts';
import type { Card } from './card/card.ts';
import { Recorder } from './recorder.ts';
import { BEFORE_BURSTS_SECONDS, opening, type Run, type Segment } from './sequencer.ts';
import { framesIn, silence } from './signal/samples.ts';
import { Timeline } from './timeline.ts';

/** An end-of-message this near is as good as begun: a cut might land inside it. */
const IMMINENT_FRAMES = framesIn(0.5);

export interface Outcome {
  readonly result: 'aired' | 'stopped' | 'failed';
  readonly reason: string | null;
  /** The primary message was heard whole, even if stopped later. For codes only, the header. */
  readonly messageComplete: boolean;
  /** The card was lost after a header and before the end of its end-of-message. */
  readonly endOfMessageOwed: boolean;
  /** What went otherwise than planned, in an operator's words. */
  readonly notes: string[];
  /** One of the notes tells of a voice that was cut, or left out. */
  readonly hasLoss: boolean;
  readonly recorded: boolean;
}

export interface Transmission {
  /** Cuts the audio at once, then sends the end-of-message if any header was sent. */
  stop(): void;
  /** Never rejects. Settles when the last tone has left the card, plus the closing second. */
  readonly done: Promise<Outcome>;
}

export interface Broadcast {
  /** The card, or the reason why there is none. */
  readonly card: Promise<Card | string>;
  readonly segments: (run: Run) => AsyncIterable<Segment>;
  readonly endOfMessage: Float32Array;
  readonly recordTo: string | null;
  readonly leadMs: number;
  readonly onPart: (part: Part) => void;
}

type Ending = Pick<Outcome, 'result' | 'reason'>;

const AIRED: Ending = { result: 'aired', reason: null };
const STOPPED: Ending = { result: 'stopped', reason: null };

export async function transmit(broadcast: Broadcast, stopped: AbortSignal): Promise<Outcome> {
  const card = await unlessAborted(stopped, broadcast.card).catch(causeOf);
  if (typeof card === 'string') {
    const ending: Ending = stopped.aborted ? STOPPED : { result: 'failed', reason: card };
    const nothing = { messageComplete: false, endOfMessageOwed: false, recorded: false };
    return { ...ending, ...nothing, notes: [], hasLoss: false };
  }

  const notes = new Set<string>();
  let hasLoss = false;
  const recorder = new Recorder(broadcast.recordTo);
  const timeline = new Timeline(card, recorder, (part) => {
    try {
      broadcast.onPart(part);
    } catch (error) {
      notes.add(`The start of the ${part.kind} could not be reported: ${causeOf(error)}.`);
    }
  });
  const finished = new AbortController();
  const signal = AbortSignal.any([stopped, card.lost, finished.signal]);
  const run: Run = {
    signal,
    leadSeconds: broadcast.leadMs / 1000,
    position: () => timeline.position(),
    note(text, weight) {
      // Work that is called off complains of it, which is no news.
      if (signal.aborted) return;
      notes.add(text);
      hasLoss ||= weight === 'loss';
    },
  };

  let ending: Ending;
  try {
    ending = await airAll(broadcast.segments(run), timeline, signal).catch(async (error) => {
      finished.abort();
      card.lost.throwIfAborted();
      const wasAllAired = await closeEarly(timeline, card, broadcast.endOfMessage);
      if (stopped.aborted) return wasAllAired ? AIRED : STOPPED;
      return { result: 'failed', reason: `The audio could not be made: ${causeOf(error)}.` };
    });
  } catch (error) {
    ending = { result: 'failed', reason: `The sound card was lost on air: ${causeOf(error)}.` };
  }
  finished.abort();
  timeline.close();

  const isClosed = card.heard() >= (timeline.endOfMessage?.end ?? Number.POSITIVE_INFINITY);
  const diskFault = await recorder.close();
  if (diskFault !== null) notes.add(`The audio as played could not be saved: ${diskFault}.`);
  return {
    ...ending,
    messageComplete: timeline.isMessageComplete,
    endOfMessageOwed: timeline.begun.has('header') && !isClosed,
    notes: [...notes],
    hasLoss,
    recorded: diskFault === null && !recorder.isEmpty,
  };
}

async function airAll(
  segments: AsyncIterable<Segment>,
  timeline: Timeline,
  signal: AbortSignal,
): Promise<Ending> {
  const iterator = segments[Symbol.asyncIterator]();
  for (;;) {
    const { done, value } = await unlessAborted(signal, iterator.next());
    if (done) break;
    await timeline.add(value, signal);
  }
  timeline.isAllQueued = true;
  await timeline.drain(signal);
  if (timeline.begun.has('message') || timeline.begun.has('end-of-message')) return AIRED;
  return { result: 'failed', reason: 'There was neither a recording nor speech to air.' };
}

/** True if it came too late to leave anything out. */
async function closeEarly(timeline: Timeline, card: Card, bursts: Float32Array): Promise<boolean> {
  const { endOfMessage } = timeline;
  if (endOfMessage && card.heard() + IMMINENT_FRAMES >= endOfMessage.start) {
    const isLast = timeline.isAllQueued && timeline.end <= endOfMessage.end;
    await timeline.cut(endOfMessage.end);
    return isLast;
  }
  await timeline.cut();
  timeline.endOfMessage = null;
  if (timeline.begun.has('header')) {
    await timeline.add({ samples: silence(BEFORE_BURSTS_SECONDS) }, card.lost);
    await timeline.add(opening('end-of-message', bursts), card.lost);
    await timeline.drain(card.lost);
  }
  return false;
}
