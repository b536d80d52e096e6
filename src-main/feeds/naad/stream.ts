// One host's stream, kept connected.
import { NetFailure, netCause } from '../../net/failure.ts';
import type { Network } from '../../net/network.ts';
import { hostAndPort, openStream, type StreamHost } from '../../net/stream-socket.ts';
import { jitteredBackoffMs, pause } from '../../system/wait.ts';
import { type Frame, Framer } from './framer.ts';

const CONNECT_MS = 15_000;
const FIRST_RETRY_MS = 500;
const LONGEST_RETRY_MS = 30_000;
/** Bytes that keep coming without ever making a message get this many times the longest silence. */
const DRIP_TIMES = 3;

export interface StreamOptions {
  readonly network: Network;
  readonly silenceMs: number;
  readonly signal: AbortSignal;
  /** Resolves to whether any of them was CAP. */
  onFrames(frames: readonly Frame[], from: string): Promise<boolean>;
  onChange(): void;
}

export class NaadStream {
  readonly name: string;
  /** After a failure it is up again only once CAP has come, not as soon as it connects. */
  state: 'starting' | 'up' | 'down' = 'starting';
  cause = '';
  readonly #host: StreamHost;
  readonly #options: StreamOptions;
  #failures = 0;

  constructor(host: StreamHost, options: StreamOptions) {
    this.name = hostAndPort(host);
    this.#host = host;
    this.#options = options;
  }

  /** Resolves when the signal has ended it. */
  async run(): Promise<void> {
    const { signal } = this.#options;
    while (!signal.aborted) {
      const cause = await this.#listen();
      this.#become('down', cause);
      await pause(jitteredBackoffMs(++this.#failures, FIRST_RETRY_MS, LONGEST_RETRY_MS), signal);
    }
  }

  #become(state: NaadStream['state'], cause = ''): void {
    this.state = state;
    this.cause = cause;
    if (!this.#options.signal.aborted) this.#options.onChange();
  }

  /** Resolves to why the connection ended. */
  async #listen(): Promise<string> {
    const { network, silenceMs, onFrames } = this.#options;
    const ended = new AbortController();
    const signal = AbortSignal.any([this.#options.signal, ended.signal]);
    const giveUpIn = (ms: number, what: string) =>
      setTimeout(() => ended.abort(new NetFailure(`${what} for ${ms / 1000} s`)), ms);
    const connecting = giveUpIn(Math.min(CONNECT_MS, silenceMs), 'there was no answer');
    const silence = giveUpIn(silenceMs, 'no heartbeat came');
    const drip = giveUpIn(silenceMs * DRIP_TIMES, 'no whole message came');
    const framer = new Framer();
    try {
      const socket = await openStream(this.#host, network, signal);
      clearTimeout(connecting);
      if (this.state === 'starting') this.#become('up');
      for await (const chunk of socket) {
        silence.refresh();
        const frames = framer.push(chunk);
        if (frames.length === 0 || !(await onFrames(frames, this.name))) continue;
        drip.refresh();
        this.#failures = 0;
        if (this.state !== 'up') this.#become('up');
      }
      return 'the server closed the connection';
    } catch (error) {
      return netCause(signal.aborted ? signal.reason : error);
    } finally {
      for (const timer of [connecting, silence, drip]) clearTimeout(timer);
      ended.abort();
      if (!this.#options.signal.aborted) await onFrames(framer.end(), this.name);
    }
  }
}
