// An alert's live stream as bytes, each given once, over as many connections as that takes.
import { isFinal, netCause } from '../../net/failure.ts';
import { firstOf } from '../../net/first-of.ts';
import type { Network } from '../../net/network.ts';
import { type OpenedStream, openAudioStream } from '../../net/stream-client.ts';
import { pause, within } from '../../system/wait.ts';
import type { ByteReader } from '../../text/byte-reader.ts';
import type { Reception } from '../activation.ts';
import { type Lookahead, StreamHistory } from './stream-history.ts';

/** A connection that gives nothing for this long has another opened beside it. */
const STALL_MS = 3000;
/** So has a request that is not answered in this time. */
const ANSWER_MS = 4000;
export const RETRY_MS = 1000;
/** A close may be the end of the message or a server's restart. It has this long to go on. */
const CLOSED_MS = 10_000;
/** Ends a server that repeats the message in other bytes each time. */
const MAX_REOPENINGS = 30;

const CLOSED = 'the server closed it';
const STALLED = `nothing came for ${STALL_MS / 1000} s`;

interface Connection extends OpenedStream {
  /** It goes on from the last byte of the one before. */
  readonly isExact: boolean;
  readonly held: Uint8Array[];
  close(): void;
}

/** A string says why there are no more bytes. */
async function read({ body, held }: Connection): Promise<Uint8Array | string> {
  if (held.length > 0) return Buffer.concat(held.splice(0));
  try {
    return (await body.peek(1)).length > 0 ? await body.take(body.arrived.length) : CLOSED;
  } catch (error) {
    return netCause(error);
  }
}

function impatient(body: ByteReader): Lookahead {
  return {
    take: (count) => body.take(count),
    async peek(count) {
      const hasArrived = body.arrived.length >= count;
      const bytes = await (hasArrived ? body.peek(count) : within(STALL_MS, body.peek(count)));
      if (bytes === undefined) throw new Error('it brought nothing new');
      return bytes;
    },
  };
}

export class LiveStream implements Reception {
  isOver = false;
  hasGap = false;
  readonly notes: string[] = [];
  /** Why the latest try to open it failed. */
  refusal: string | null = null;
  readonly #url: URL;
  readonly #network: Network;
  readonly #signal: AbortSignal;
  readonly #heard = new StreamHistory();
  #connection: Connection | null = null;
  #breakCause: string | null = null;
  #openings = 0;

  /** It tries until the signal is aborted: how long to wait is for the air to say. */
  constructor(url: URL, network: Network, signal: AbortSignal) {
    this.#url = url;
    this.#network = network;
    this.#signal = signal;
  }

  get trouble(): string | null {
    const cause = this.#breakCause;
    if (cause === null || cause === CLOSED) return null;
    const broke = cause === STALLED ? 'it stalled' : cause;
    return `${broke}, and it could not be opened again (${this.refusal ?? 'nothing new came'})`;
  }

  /** As far as the bytes follow on from one another. After a gap, ask again. */
  async *stretch(): AsyncGenerator<Uint8Array, void> {
    if (!this.#connection) this.#use(await this.#connect(this.#signal));
    while (this.#connection) {
      const next = await this.#next(this.#connection);
      if (next instanceof Uint8Array) {
        this.#breakCause = null;
        this.#heard.add(next);
        yield next;
      } else {
        this.#use(next);
        if (!next?.isExact) return;
      }
    }
  }

  /** Gives up a connection whose audio cannot be read. */
  reject(cause: string): void {
    this.#connection?.close();
    this.#connection = null;
    this.#breakCause = cause;
  }

  #use(connection: Connection | null): void {
    this.#connection?.close();
    this.#connection = connection;
    this.isOver = connection === null;
    if (connection && this.#openings++ > 0) {
      if (this.#openings > MAX_REOPENINGS + 1) {
        throw new Error(`it had to be opened again more than ${MAX_REOPENINGS} times`);
      }
      this.hasGap ||= !connection.isExact;
      const outcome = connection.isExact ? 'with nothing lost' : 'and some of it may be missing';
      this.notes.push(`was opened again after ${this.#breakCause}, ${outcome}`);
    }
    this.#breakCause = null;
  }

  /** More bytes, or the connection that takes over, or null at the end of the message. */
  async #next(connection: Connection): Promise<Uint8Array | Connection | null> {
    const reading = read(connection);
    const next = (await within(STALL_MS, reading)) ?? (await this.#afterStall(reading));
    if (typeof next !== 'string') return next;
    this.#breakCause = next;
    if (next !== CLOSED) return this.#connect(this.#signal);
    return connection.isFile ? null : this.#afterClose();
  }

  /** The stalled connection stays open, since nothing is lost if it is the first to go on. */
  async #afterStall(reading: Promise<Uint8Array | string>) {
    this.#breakCause = STALLED;
    const needless = new AbortController();
    const other = this.#connect(AbortSignal.any([this.#signal, needless.signal]));
    const first = await Promise.race([reading, other]);
    if (typeof first === 'string' || first instanceof Uint8Array) needless.abort();
    return first;
  }

  async #afterClose(): Promise<Connection | null> {
    const late = new AbortController();
    const other = this.#connect(AbortSignal.any([this.#signal, late.signal]));
    const connection = await within(CLOSED_MS, other);
    if (connection !== undefined) return connection;
    late.abort();
    if (this.refusal !== null) {
      const tried = `it did not go on within ${CLOSED_MS / 1000} s (${this.refusal})`;
      this.notes.push(`was taken to have ended when ${CLOSED} and ${tried}`);
    }
    return null;
  }

  /** One that has something new. Null if the server gives only what was heard, and closes. */
  async #connect(wanted: AbortSignal): Promise<Connection | null> {
    this.refusal = null;
    for (let failures = 0; ; failures++) {
      const own = new AbortController();
      const close = () => own.abort();
      const opened = await this.#open(failures, AbortSignal.any([wanted, own.signal]));
      try {
        this.refusal = null;
        const splice = await this.#heard.splice(impatient(opened.body));
        if (splice) return { ...opened, isExact: splice.isExact, held: [...splice.held], close };
        close();
        return null;
      } catch (error) {
        close();
        wanted.throwIfAborted();
        this.refusal = netCause(error);
        await pause(RETRY_MS, wanted);
      }
    }
  }

  /** A stream may be announced before it is up, and a server under load may be slow to answer. */
  async #open(passOver: number, signal: AbortSignal): Promise<OpenedStream> {
    const hopeless = new AbortController();
    const trying = { headStartMs: ANSWER_MS, signal: AbortSignal.any([signal, hopeless.signal]) };
    return firstOf(forever(this.#url), trying, async (url, signal) => {
      try {
        return await openAudioStream(url, { network: this.#network, passOver, signal });
      } catch (error) {
        if (!signal.aborted) this.refusal = netCause(error);
        if (isFinal(error) && this.#openings === 0) hopeless.abort(error);
        await pause(RETRY_MS, signal);
        throw error;
      }
    });
  }
}

function* forever<Value>(value: Value): Generator<Value> {
  for (;;) yield value;
}
