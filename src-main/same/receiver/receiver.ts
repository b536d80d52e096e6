// The SAME receiver: audio in, events out.
//
//   history ─► discriminator ─► preamble ─► sync ─► framer ─► demodulator ─► combiner
//                                                   clock     blanker        verdict
//                                                             carrier        grammar
//                                                             levels         unread
//
// Every stage works at positions that the audio alone decides, and waits until the history has
// reached them. That is why it makes no difference how the audio is cut into chunks.
import { END_OF_MESSAGE } from '../header.ts';
import { Combiner } from './combiner.ts';
import { demodulate } from './demodulator.ts';
import { CELLS_PER_BLOCK, Discriminator } from './discriminator.ts';
import type { BurstEvent, ReceiverEvent } from './events.ts';
import { type Frame, Framer, MAX_TRAILING_BYTES, type Preamble, reframe } from './framer.ts';
import { readHeader } from './grammar.ts';
import { HISTORY_SECONDS, History } from './history.ts';
import { Kernel } from './kernel.ts';
import { PreambleDetector } from './preamble.ts';
import { prefixEvidence, type SoftText } from './soft-text.ts';
import { BLOCKS_BEFORE, BLOCKS_SEARCHED, Synchronizer } from './sync.ts';

export type { EomEvent, HeaderEvent, ReceiverEvent, UnreadEvent } from './events.ts';

export const MIN_RATE = 5000;
export const MAX_RATE = 384_000;

/** The log of the odds against random bits. Two clean characters of the four are enough. */
const MIN_PREFIX_EVIDENCE = 8;

export interface Receiver {
  /** Mono samples, from -1 to 1 or as 16-bit integers. They are copied. */
  push(samples: Float32Array | Int16Array): ReceiverEvent[];
  /** The audio has ended or broken off: reports what was pending. More may be pushed after. */
  flush(): ReceiverEvent[];
  /**
   * True from about 0.2 s after a burst begins until its `burst` event. Now and then other audio
   * makes it true for a third of a second, and no event follows.
   */
  isHearingBurst(): boolean;
}

export function createReceiver(rate: number): Receiver {
  if (!(rate >= MIN_RATE && rate <= MAX_RATE)) {
    throw new RangeError(
      `The sample rate must be from ${MIN_RATE} to ${MAX_RATE} Hz, not ${rate}.`,
    );
  }
  return new SameReceiver(rate);
}

type State =
  | { readonly name: 'idle' }
  | { readonly name: 'woken'; confirmed?: boolean }
  | { readonly name: 'framing'; readonly framer: Framer; readonly preamble: Preamble };

const IDLE: State = { name: 'idle' };

class SameReceiver implements Receiver {
  private readonly rate: number;
  private readonly discriminator: Discriminator;
  private readonly detector: PreambleDetector;
  private readonly synchronizer: Synchronizer;
  private readonly combiner = new Combiner();
  private readonly lookBack: number;
  private readonly history: History;
  private state = IDLE;
  /** Where the block that is to be examined, or that woke the receiver, starts. */
  private position = 0;
  /** No burst is reported as starting before this: the end of the last, or of a flush. */
  private earliest = 0;
  private latest = Infinity;
  private events: ReceiverEvent[] = [];

  constructor(rate: number) {
    this.rate = rate;
    // The taps take a quarter of a second's room, and the rest is the same at any rate.
    const kernel = new Kernel((HISTORY_SECONDS + 0.5) * rate + 16_384);
    this.discriminator = new Discriminator(kernel, rate);
    this.detector = new PreambleDetector(kernel);
    this.synchronizer = new Synchronizer(kernel);
    this.lookBack = BLOCKS_BEFORE * this.discriminator.blockLength;
    this.history = new History(kernel, rate);
    this.history.restart(0, this.lookBack);
  }

  push(samples: Float32Array | Int16Array): ReceiverEvent[] {
    for (let done = 0; done < samples.length; ) {
      done += this.history.append(samples.subarray(done), this.position - this.lookBack);
      while (this.advance());
    }
    return this.events.splice(0);
  }

  flush(): ReceiverEvent[] {
    const { end } = this.history;
    this.latest = end;
    const silence = new Int16Array(this.discriminator.blockLength);
    const events: ReceiverEvent[] = [];
    while (this.position < end) events.push(...this.push(silence));
    this.history.restart(end, this.lookBack);
    this.state = IDLE;
    this.position = end;
    this.earliest = end;
    this.latest = Infinity;
    return [...events, ...this.combiner.close()];
  }

  isHearingBurst(): boolean {
    const { state } = this;
    return state.name === 'framing' || (state.name === 'woken' && state.confirmed === true);
  }

  /** Takes one step, or returns false if that needs more audio. */
  private advance(): boolean {
    const { state } = this;
    if (state.name === 'idle') return this.listen();
    if (state.name === 'woken') return this.synchronize(state);
    const audio = this.history.view(this.position - this.lookBack, this.history.end);
    const frame = state.framer.follow(audio);
    if (frame) this.finishBurst(audio, frame, state.preamble);
    return frame !== null;
  }

  private hasBlock(blocksAhead: number): boolean {
    const { blockLength, reach } = this.discriminator;
    return this.position + blocksAhead * blockLength + reach <= this.history.end;
  }

  private measureBlock(blocksAhead: number, balance: Float32Array, offset: number): void {
    const { discriminator, history } = this;
    const start = this.position + blocksAhead * discriminator.blockLength - history.origin;
    discriminator.measure(history.samples, start, balance, offset);
  }

  private isPreamble(blocksAhead: number): boolean {
    this.measureBlock(blocksAhead, this.detector.balance, 0);
    return this.detector.isPreamble();
  }

  private listen(): boolean {
    if (!this.hasBlock(0)) return false;
    if (this.isPreamble(0)) this.state = { name: 'woken' };
    else this.moveOn(1);
    return true;
  }

  private moveOn(blocks: number): void {
    this.position += blocks * this.discriminator.blockLength;
    const due = this.combiner.waitUntil((this.position - this.lookBack) / this.rate);
    if (due.length > 0) this.events.push(...due);
  }

  private synchronize(state: { confirmed?: boolean }): boolean {
    if (!this.hasBlock(1)) return false;
    state.confirmed ??= this.isPreamble(1);
    if (!this.hasBlock(BLOCKS_SEARCHED - BLOCKS_BEFORE - 1)) return false;
    const { synchronizer, history } = this;
    for (let block = 0; block < BLOCKS_SEARCHED; block++) {
      this.measureBlock(block - BLOCKS_BEFORE, synchronizer.balance, block * CELLS_PER_BLOCK);
    }
    const sync = synchronizer.search();
    if (sync === null || sync === 'later') {
      this.state = sync === 'later' ? { name: 'woken', confirmed: true } : IDLE;
      this.moveOn(1);
      return true;
    }
    const cellLength = this.discriminator.blockLength / CELLS_PER_BLOCK;
    const preambleBits = 8 * sync.preambleBytes;
    const bitLength = sync.bitLength * cellLength;
    const start = sync.textStart * cellLength - preambleBits * bitLength;
    const audio = history.view(this.position - this.lookBack, history.end);
    const preamble = { start, bitLength, preambleBits };
    const framer = new Framer(audio, this.rate, preamble, 'transitions');
    this.state = { name: 'framing', framer, preamble };
    return true;
  }

  private finishBurst(available: Float32Array, first: Frame, preamble: Preamble): void {
    const audio = available.subarray(0, Math.floor(first.edges.at(-1) ?? 0));
    const frame = reframe(audio, this.rate, preamble, first);
    const soft = demodulate(audio, this.rate, frame);
    const kind = kindOf(soft);
    const length = textLength(soft, kind, Math.round((frame.heardBits - frame.preambleBits) / 8));
    const lastBit = Math.min(frame.preambleBits + 8 * length, frame.bits.length);

    const origin = this.position - this.lookBack;
    const start = Math.max(origin + (frame.edges[0] ?? 0), this.earliest);
    const end = Math.max(Math.min(origin + (frame.edges[lastBit] ?? 0), this.latest), start);
    const burst: BurstEvent = {
      type: 'burst',
      at: start / this.rate,
      endsAt: end / this.rate,
      kind,
    };
    this.events.push(...this.combiner.add(burst, soft, length));
    this.earliest = end;
    this.position = Math.max(Math.floor(end), this.position + this.discriminator.blockLength);
    this.state = IDLE;
  }
}

function kindOf(soft: SoftText): BurstEvent['kind'] {
  const header = prefixEvidence(soft, 'ZCZC');
  const eom = prefixEvidence(soft, END_OF_MESSAGE);
  if (Math.max(header, eom) < MIN_PREFIX_EVIDENCE) return 'unknown';
  return header > eom ? 'header' : 'eom';
}

/** In characters. When other audio follows a weak burst at once, only the text shows its end. */
function textLength(soft: SoftText, kind: BurstEvent['kind'], heard: number): number {
  if (kind === 'unknown') return heard;
  const text = kind === 'eom' ? END_OF_MESSAGE : readHeader(soft, 'grammar').text;
  return text !== '' && heard >= text.length + MAX_TRAILING_BYTES ? text.length : heard;
}
