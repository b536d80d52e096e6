// Listens to each channel of a recording by itself, and reports what they hear as one list.
// A mix would lose a signal that is in opposite phase on two channels, or bury one that has
// programme audio beside it.
import {
  createReceiver,
  type EomEvent,
  type HeaderEvent,
  type Receiver,
  type UnreadEvent,
} from './receiver.ts';

export type Message = HeaderEvent | EomEvent | UnreadEvent;

/** By this long after a message starts, every channel has reported it. */
const SETTLE_SECONDS = 30;
/** One channel may miss the first two of the three bursts that another hears. */
const EOM_SPREAD_SECONDS = 4;

interface Heard {
  message: Message;
  readonly channels: Set<number>;
}

export class RecordingReceiver {
  private receivers: Receiver[] = [];
  private rate = 0;
  /** When the receivers started, in seconds, and how many samples they have had. */
  private start = 0;
  private length = 0;
  private heard: Heard[] = [];

  get seconds(): number {
    return this.start + (this.length === 0 ? 0 : this.length / this.rate);
  }

  /** Returns messages in order of time, some way behind the audio. */
  push(rate: number, channels: readonly (Float32Array | Int16Array)[]): Message[] {
    if (rate !== this.rate || channels.length !== this.receivers.length) {
      this.drain();
      this.start = this.seconds;
      this.length = 0;
      this.rate = rate;
      this.receivers = channels.map(() => createReceiver(rate));
    }
    for (const [channel, samples] of channels.entries()) {
      this.note(channel, this.receivers[channel]?.push(samples) ?? []);
    }
    this.length += channels[0]?.length ?? 0;
    return this.release(this.seconds - SETTLE_SECONDS);
  }

  flush(): Message[] {
    this.drain();
    return this.release(Infinity);
  }

  private drain(): void {
    for (const [channel, receiver] of this.receivers.entries())
      this.note(channel, receiver.flush());
  }

  private note(channel: number, events: ReturnType<Receiver['push']>): void {
    for (const event of events) {
      if (event.type === 'burst') continue;
      const message = { ...event, at: this.start + event.at, endsAt: this.start + event.endsAt };
      const twin = this.heard.find(
        (other) => !other.channels.has(channel) && isSame(other.message, message),
      );
      if (!twin) this.heard.push({ message, channels: new Set([channel]) });
      else if (isBetter(message, twin.message)) twin.message = message;
      twin?.channels.add(channel);
    }
  }

  private release(before: number): Message[] {
    // Bursts that one channel could not read are no loss if another could.
    const isRead = ({ message, channels }: Heard) =>
      message.type === 'unread' &&
      this.heard.some(
        (other) =>
          other.message.type === 'header' &&
          overlap(message, other.message) &&
          !channels.isSupersetOf(other.channels),
      );
    const heard = this.heard.filter((each) => !isRead(each));
    const messages = heard.map(({ message }) => message).filter(({ at }) => at < before);
    this.heard = heard.filter(({ message }) => message.at >= before);
    return messages.sort((a, b) => a.at - b.at);
  }
}

function overlap(a: Message, b: Message): boolean {
  return a.at < b.endsAt && b.at < a.endsAt;
}

function isSame(a: Message, b: Message): boolean {
  if (a.type === 'header' && b.type === 'header') return a.text === b.text && overlap(a, b);
  if (a.type === 'unread' && b.type === 'unread') return overlap(a, b);
  return a.type === b.type && Math.abs(a.at - b.at) < EOM_SPREAD_SECONDS;
}

function isBetter(a: Message, b: Message): boolean {
  if (a.type === 'header' && b.type === 'header' && a.quality !== b.quality) {
    return a.quality === 'matched';
  }
  return a.at < b.at;
}
