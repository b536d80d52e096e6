import type { ReportHealth } from '../../../src-main/health/report.ts';
import { backoffMs, pause } from '../../../src-main/system/wait.ts';
import { causeOf } from '../../../src-main/text/words.ts';
import { createLineReader } from '../lines.ts';
import type { Connection, Connector, ModemLines } from './connection.ts';
import { serialConnector } from './serial.ts';
import { describeLink, type LinkSettings } from './settings.ts';
import type { OpenTap, Tap } from './tap.ts';
import { tcpConnector, tcpServerConnector } from './tcp.ts';
import { udpConnector } from './udp.ts';

const FIRST_RETRY_MS = 100;
const LONGEST_RETRY_MS = 2000;
/** On top of the time that the bytes need at the link's speed. */
const WRITE_MS = 10_000;
const MAX_UNSENT_BYTES = 256 * 1024;
/** Several times what 115,200 baud can carry. Past it, reading pauses until the next second. */
const MAX_BYTES_A_SECOND = 64 * 1024;

export interface LinkListener {
  /** The device's state is unknown again. Called before any data. */
  onOpen?(): void;
  onData?(bytes: Buffer): void;
  /** For a device that talks in lines. A line never spans two connections. */
  onLine?(line: string): void;
  onClose?(): void;
  readonly report?: ReportHealth;
  /** What it means for air when the link is down, as a sentence. */
  readonly loss?: string;
  readonly capture?: OpenTap | undefined;
}

function connectorFor(settings: LinkSettings): Connector {
  switch (settings.type) {
    case 'serial':
      return serialConnector(settings);
    case 'tcp':
      return tcpConnector(settings);
    case 'tcp-server':
      return tcpServerConnector(settings);
    case 'udp':
      return udpConnector(settings);
  }
}

export class Link {
  readonly #settings: LinkSettings;
  readonly #listener: LinkListener;
  readonly #tap: Tap | undefined;
  readonly #closing = new AbortController();
  readonly #running: Promise<void>;
  #connection: Connection | null = null;
  #isReading = false;
  #drop: (cause: string) => void = () => {};

  constructor(settings: LinkSettings, listener: LinkListener, connector = connectorFor(settings)) {
    this.#settings = settings;
    this.#listener = listener;
    this.#tap = listener.capture?.(settings);
    listener.report?.({ state: 'starting', message: `Opening ${describeLink(settings)}` });
    this.#running = this.#run(connector);
  }

  get isOpen(): boolean {
    return this.#connection !== null;
  }

  /** Only on an open serial port. */
  get lines(): ModemLines | undefined {
    return this.#connection?.lines;
  }

  /** Resolves when the link has taken the bytes. False if it is down: nothing is kept for later. */
  write(bytes: Uint8Array): Promise<boolean> {
    const stream = this.#connection?.stream;
    const drop = this.#drop;
    if (!stream) return Promise.resolve(false);
    const unsent = stream.writableLength + bytes.length;
    if (unsent > MAX_UNSENT_BYTES) {
      drop('it does not keep up with what is sent');
      return Promise.resolve(false);
    }
    this.#tap?.sent(bytes, this.#isReading);
    const sendingMs =
      this.#settings.type === 'serial' ? (unsent * 12_000) / this.#settings.baudRate : 0;
    return new Promise((resolve) => {
      const finish = (isSent: boolean) => {
        clearTimeout(timer);
        resolve(isSent);
      };
      const timer = setTimeout(() => {
        drop('it has stopped taking data');
        finish(false);
      }, WRITE_MS + sendingMs).unref();
      stream.write(bytes, (error) => finish(!error));
    });
  }

  /** For a driver whose device has stopped answering: closes the link, which then opens again. */
  reopen(cause: string): void {
    this.#drop(cause);
  }

  /** Says again that the link is well, after a driver has reported trouble of its own. */
  reportOpen(): void {
    const where = describeLink(this.#settings);
    // Only TCP shows that anything is at the other end.
    const message = {
      serial: `Its port is open: ${where}`,
      udp: `Its UDP socket is open: ${where}`,
      tcp: `Connected to ${where}`,
      'tcp-server': `Something has connected to ${where}`,
    }[this.#settings.type];
    this.#listener.report?.({ state: 'ok', message });
  }

  async close(): Promise<void> {
    this.#closing.abort();
    this.#drop('it was closed');
    await this.#running;
  }

  #reportDown(cause: string): void {
    if (this.#closing.signal.aborted) return;
    const { report, loss = 'The device is not being driven.' } = this.#listener;
    const link = describeLink(this.#settings);
    report?.({
      state: 'fault',
      message: `No link on ${link}: ${cause}. ${loss} Check its cable and power; Tocsin keeps trying.`,
    });
  }

  async #run(connector: Connector): Promise<void> {
    const { signal } = this.#closing;
    let failures = 1;
    while (!signal.aborted) {
      const began = performance.now();
      try {
        const connection = await connector.connect(signal, () =>
          this.#reportDown('the device has not connected'),
        );
        this.#reportDown(await this.#serve(connection));
      } catch (error) {
        const cause = causeOf(error).replace(/^Error:? /, '');
        if (!signal.aborted) this.#tap?.closed(cause);
        this.#reportDown(cause);
      }
      failures = performance.now() - began > LONGEST_RETRY_MS ? 1 : failures + 1;
      await pause(backoffMs(failures, FIRST_RETRY_MS, LONGEST_RETRY_MS), signal);
    }
    await connector.close?.();
  }

  /** Resolves to why the connection ended. */
  async #serve(connection: Connection): Promise<string> {
    const { stream } = connection;
    const { promise: ended, resolve: drop } = Promise.withResolvers<string>();
    const guarded = (work: () => void) => {
      try {
        work();
      } catch (error) {
        drop(`its driver failed (${causeOf(error)})`);
      }
    };
    const readLines = createLineReader();
    let received = 0;
    let isBabbling = false;
    const meter = setInterval(() => {
      const wasBabbling = isBabbling;
      isBabbling = received > MAX_BYTES_A_SECOND;
      received = 0;
      stream.resume();
      if (isBabbling) this.#reportBabble();
      else if (wasBabbling) this.reportOpen();
    }, 1000);

    stream.on('error', (error) => drop(causeOf(error)));
    for (const event of ['end', 'close']) stream.on(event, () => drop('the other end went away'));
    stream.on('data', (bytes: Buffer) => {
      received += bytes.length;
      if (received > MAX_BYTES_A_SECOND) stream.pause();
      if (this.#connection !== connection) return;
      this.#tap?.received(bytes);
      this.#isReading = true;
      guarded(() => {
        this.#listener.onData?.(bytes);
        if (this.#listener.onLine) for (const line of readLines(bytes)) this.#listener.onLine(line);
      });
      this.#isReading = false;
    });
    this.#drop = drop;
    if (this.#closing.signal.aborted) {
      drop('it was closed');
    } else {
      this.#connection = connection;
      this.#tap?.opened();
      this.reportOpen();
      guarded(() => this.#listener.onOpen?.());
    }

    const cause = await ended;
    clearInterval(meter);
    this.#connection = null;
    this.#tap?.closed(cause);
    guarded(() => this.#listener.onClose?.());
    await connection.close();
    return cause;
  }

  #reportBabble(): void {
    const message = `${describeLink(this.#settings)} sends far more than any such device should, so what it says may be missed. Check that it is the right device.`;
    this.#listener.report?.({ state: 'warning', message });
  }
}
