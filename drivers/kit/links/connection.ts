import type { Duplex } from 'node:stream';

/** A serial port's modem-control lines. */
export interface ModemLines {
  set(lines: { rts: boolean; dtr: boolean }): Promise<void>;
  get(): Promise<{ cts: boolean; dsr: boolean; dcd: boolean }>;
}

/** One life of a link, from opening to its stream's `close`. */
export interface Connection {
  readonly stream: Duplex;
  readonly lines?: ModemLines;
  /** Lets what was written go out first, where the link can. */
  close(): Promise<void>;
}

/** Makes one connection after another. */
export interface Connector {
  /** Rejects with the cause. A server's waits for the device, and tells `onWaiting` so. */
  connect(signal: AbortSignal, onWaiting: () => void): Promise<Connection>;
  close?(): Promise<void>;
}
