// Divides a monitor's audio into messages. docs/monitors.md gives the rules for a header or an
// end-of-message that comes inside a message.
import { duplicateKey } from '../../same/header.ts';
import {
  createReceiver,
  type HeaderEvent,
  type Receiver,
  type ReceiverEvent,
  type UnreadEvent,
} from '../../same/receiver/receiver.ts';
import { periodOf } from '../../translate/header-period.ts';
import type { Copy } from '../copy.ts';
import { AudioHistory } from './audio-history.ts';
import { HeardRecording } from './heard-recording.ts';
import { MessageRecording, type Span } from './message-recording.ts';
import type { ListenerEvent, RecordingFiles } from './protocol.ts';

const PIECE_SECONDS = 0.1;
/** The voice is taken this far behind the receiver, which needs the time to notice a burst. */
const LAG_SECONDS = 0.8;
/** Muted on each side of a burst, for the spare bytes of some encoders. */
const BURST_MARGIN_SECONDS = 0.03;
/** Three lost end-of-message bursts leave a longer gap than this, and a speaker seldom does. */
const LOST_END_SECONDS = 3.5;
/** An attention signal starts within this time of its header. */
const ATTENTION_WITHIN_SECONDS = 6;
/** After a recording of a whole message, the outer one's own end may take this long. */
const OUTER_END_SECONDS = 10;
const QUIET_END_SECONDS = 7;
/** The longest attention signal, two minutes of voice, and an end-of-message. */
const UNREAD_SECONDS = 150;

export interface MessagesHost {
  readonly dataDir: string;
  now(): number;
  nameFiles(label: string): RecordingFiles;
  tell(news: ListenerEvent): void;
}

/** A header that was heard while another's message was being recorded. */
interface Inner {
  readonly take: MessageRecording;
  /** How much voice the outer message had before it. */
  readonly outerLength: number;
  /** What follows it will show whether it is a message of its own. */
  isUndecided: boolean;
}

/** An end-of-message that may have been an inner header's. */
interface DoubtfulEnd {
  readonly at: number;
  readonly until: number;
  readonly outerLength: number;
}

export class Messages {
  readonly rate: number;
  readonly #host: MessagesHost;
  readonly #history: AudioHistory;
  readonly #receiver: Receiver;
  #bursts: Span[] = [];
  #saving: HeardRecording[] = [];
  /** What follows unread bursts is kept for an operator to hear, and is never relayed. */
  #unread: HeardRecording | null = null;
  #outer: MessageRecording | null = null;
  #inner: Inner | null = null;
  #doubtfulEnd: DoubtfulEnd | null = null;

  constructor(rate: number, host: MessagesHost) {
    this.rate = rate;
    this.#host = host;
    this.#receiver = createReceiver(rate);
    this.#history = new AudioHistory(rate);
  }

  get isReceiving(): boolean {
    const sinceBurst = this.#history.end - (this.#bursts.at(-1)?.to ?? -Infinity);
    return this.#outer !== null || sinceBurst < this.#history.lengthOf(LOST_END_SECONDS);
  }

  push(samples: Int16Array): void {
    const history = this.#history;
    const pieceLength = history.lengthOf(PIECE_SECONDS);
    for (let at = 0; at < samples.length; at += pieceLength) {
      const piece = samples.subarray(at, at + pieceLength);
      history.append(piece);
      for (const event of this.#receiver.push(piece)) this.#hear(event);
      if (!this.#outer) continue;
      if (!this.#receiver.isHearingBurst())
        this.#advance(history.end - history.lengthOf(LAG_SECONDS));
      this.#decideInner();
      this.#closeOverdue();
      this.#save();
    }
    this.#save();
  }

  /** The input has ended or broken off. */
  finish(): void {
    for (const event of this.#receiver.flush()) this.#hear(event);
    this.#advance(this.#history.end);
    this.#decideInner();
    this.#closeInner('cut');
    this.#closeOuter('cut');
    for (const heard of this.#saving) heard.endIn(0);
    this.#save();
  }

  windDown(voice: string): void {
    [this.#outer, this.#inner?.take].find((take) => take?.files.voice === voice)?.windDown();
  }

  #save(): void {
    for (const heard of this.#saving) {
      const saved = heard.save();
      if (!saved) continue;
      this.#saving = this.#saving.filter((each) => each !== heard);
      this.#host.tell({ type: 'saved', saved });
    }
  }

  #advance(to: number): void {
    this.#outer?.advance(to, this.#bursts);
    this.#inner?.take.advance(to, this.#bursts);
  }

  #hear(event: ReceiverEvent): void {
    const history = this.#history;
    if (event.type === 'burst') {
      const from = history.lengthOf(event.at - BURST_MARGIN_SECONDS);
      const to = history.lengthOf(event.endsAt + BURST_MARGIN_SECONDS);
      this.#bursts = [...this.#bursts.filter((span) => span.to > history.start), { from, to }];
      return;
    }
    this.#unread?.endIn();
    if (event.type === 'unread') {
      this.#hearUnread(event);
      return;
    }
    this.#advance(history.lengthOf(event.endsAt));
    if (event.type === 'header') this.#hearHeader(event);
    else this.#hearEnd();
  }

  #hearUnread({ at, text }: UnreadEvent): void {
    const audio = this.#host.nameFiles('unread').heard;
    this.#unread = new HeardRecording(at, this.#history, audio, this.#host.dataDir);
    this.#unread.endIn(UNREAD_SECONDS);
    this.#saving.push(this.#unread);
    this.#save();
    this.#host.tell({ type: 'unread', unread: { text, audio } });
  }

  #hearHeader(event: HeaderEvent): void {
    const take = new MessageRecording(
      event,
      this.#history,
      this.#host.nameFiles(event.header.event),
      this.#host.dataDir,
    );
    this.#saving.push(take.heard);
    this.#save();
    this.#closeInner('unended');
    if (this.#doubtfulEnd) this.#closeOuter('whole');
    const outer = this.#outer;
    const standing = outer && this.#standingOf(event, outer);
    if (!outer || standing === 'own') {
      this.#closeOuter('unended');
      this.#outer = take;
      this.#announce(take, false);
      return;
    }
    this.#inner = { take, outerLength: outer.voiceLength, isUndecided: standing === 'undecided' };
    if (standing === 'inside') this.#announce(take, true);
  }

  #standingOf(event: HeaderEvent, outer: MessageRecording): 'own' | 'inside' | 'undecided' {
    const isValid = ({ header }: HeaderEvent) => !('result' in periodOf(header, this.#host.now()));
    if (!isValid(outer.event)) return 'own';
    if (!isValid(event)) return 'inside';
    if (duplicateKey(event.header) === duplicateKey(outer.event.header)) {
      return outer.event.quality === 'recovered' && event.quality === 'matched' ? 'own' : 'inside';
    }
    if (event.header.event === 'EAN') return 'own';
    const hadNoMessage = !outer.hadAttention && outer.voiceLength === 0;
    const quiet = this.#history.lengthOf(event.at) - outer.busyUntil;
    return hadNoMessage || quiet > this.#history.lengthOf(LOST_END_SECONDS) ? 'own' : 'undecided';
  }

  #decideInner(): void {
    const inner = this.#inner;
    if (!inner?.isUndecided) return;
    const { take } = inner;
    if (take.hadAttention) {
      this.#closeOuter('unended', inner.outerLength);
      this.#outer = take;
      this.#inner = null;
      this.#announce(take, false);
    } else if (take.secondsJudged > ATTENTION_WITHIN_SECONDS) {
      inner.isUndecided = false;
      this.#announce(take, true);
    }
  }

  #hearEnd(): void {
    this.#decideInner();
    const outer = this.#outer;
    const inner = this.#inner?.take;
    this.#closeInner('whole');
    // Live audio cannot be taken back, so its first end-of-message ends it.
    if (!outer || !inner || /^(EAN|NPT)$/.test(outer.event.header.event)) {
      this.#doubtfulEnd = null;
      this.#closeOuter('whole');
      return;
    }
    const at = this.#history.end;
    const until = inner.hasVoice ? at + this.#history.lengthOf(OUTER_END_SECONDS) : Infinity;
    outer.advance(at, this.#bursts);
    this.#doubtfulEnd = { at, until, outerLength: outer.voiceLength };
  }

  #closeOverdue(): void {
    const { end } = this.#history;
    const outer = this.#outer;
    const doubt = this.#doubtfulEnd;
    if (!outer) return;
    const quiet = end - Math.max(outer.busyUntil, doubt?.at ?? 0);
    const hasEnded =
      doubt && (end > doubt.until || quiet > this.#history.lengthOf(QUIET_END_SECONDS));
    if (!hasEnded && !outer.isOverdue) return;
    this.#closeOuter('unended');
    const inner = this.#inner;
    if (inner?.isUndecided) this.#announce(inner.take, false);
    this.#outer = inner?.take ?? null;
    this.#inner = null;
  }

  #announce({ event: { header, quality }, files }: MessageRecording, isInside: boolean): void {
    this.#host.tell({ type: 'header', hearing: { header, quality, isInside, files } });
  }

  #closeInner(copy: Copy): void {
    const inner = this.#inner;
    if (!inner) return;
    this.#inner = null;
    if (inner.isUndecided) this.#announce(inner.take, true);
    this.#host.tell({ type: 'recorded', recorded: inner.take.close(copy) });
  }

  /** With no other to follow it, a doubtful end-of-message was the message's own. */
  #closeOuter(copy: Copy, voiceLength?: number): void {
    const doubt = this.#doubtfulEnd;
    const recorded = doubt
      ? this.#outer?.close('whole', doubt.outerLength)
      : this.#outer?.close(copy, voiceLength);
    this.#outer = null;
    this.#doubtfulEnd = null;
    if (!recorded) return;
    this.#host.tell({
      type: 'recorded',
      recorded: { ...recorded, hadEnd: recorded.hadEnd && !doubt },
    });
  }
}
