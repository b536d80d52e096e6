// EAS+ as data on a link, and what the far end says back.
import { setTimeout as sleep } from 'node:timers/promises';
import {
  bodyBytes,
  HEADER_COPIES,
  headerBytes,
  LINE_END,
  type Outgoing,
} from '../../../src-main/easplus/frame.ts';
import { MAX_FRAME_BYTES } from '../../../src-main/easplus/framer.ts';
import { ARE_YOU_OK, isAcknowledgement, isStatusReply } from '../../../src-main/easplus/monitor.ts';
import type { ReportHealth } from '../../../src-main/health/report.ts';
import { Link } from '../../kit/links/link.ts';
import type { LinkSettings } from '../../kit/links/settings.ts';
import type { OpenTap } from '../../kit/links/tap.ts';
import { Outbox, type Piece, type Sending } from './outbox.ts';

/** From the start of one header to the next, so that one stroke of lightning spoils only one. */
const HEADER_SPACING_MS = 275;
/** These two keep the rate under what a receiving Tocsin takes. */
const PIECE_BYTES = 1024;
const PIECE_MS = 20;
const MAX_UNANSWERED = 2;

export interface Carrier {
  /** What the log calls it. */
  readonly name: string;
  send(message: Outgoing, sending: Sending): void;
  close(): Promise<void>;
}

interface LinkCarrierOptions {
  readonly askSeconds: number;
  readonly report: ReportHealth;
  readonly capture: OpenTap;
  note(text: string): void;
}

export class LinkCarrier implements Carrier {
  readonly name = 'its link';
  readonly #outbox = new Outbox();
  readonly #link: Link;
  readonly #report: ReportHealth;
  readonly #asking: NodeJS.Timeout | undefined;
  #isMidLine = false;
  #unanswered = 0;
  /** So that a far end cannot fill the log: each message sent may have a few. */
  #acksExpected = 0;

  constructor(settings: LinkSettings, { askSeconds, report, capture, note }: LinkCarrierOptions) {
    this.#report = report;
    this.#link = new Link(settings, {
      report,
      capture,
      loss: 'EAS+ messages wait for it, and the analog output is not affected.',
      onLine: (line) => {
        if (isStatusReply(line)) this.#answered();
        if (!isAcknowledgement(line) || this.#acksExpected === 0) return;
        this.#acksExpected--;
        note(`The far end acknowledged ${line}`);
      },
    });
    this.#asking = askSeconds > 0 ? setInterval(() => this.#ask(), askSeconds * 1000) : undefined;
  }

  send(message: Outgoing, sending: Sending): void {
    const body = bodyBytes(message);
    if (body.length > MAX_FRAME_BYTES) {
      sending.onEnd(false);
      return;
    }
    const pieces: Piece[] = [() => this.#sendHeaders(headerBytes(message))];
    for (let at = 0; at < body.length; at += PIECE_BYTES) {
      pieces.push(async () => {
        this.#isMidLine = true;
        const isSent = await this.#write(body.subarray(at, at + PIECE_BYTES), PIECE_MS);
        this.#isMidLine = !isSent || at + PIECE_BYTES < body.length;
        return isSent;
      });
    }
    this.#acksExpected += 4;
    this.#outbox.add(pieces, sending);
  }

  async close(): Promise<void> {
    clearInterval(this.#asking);
    await Promise.all([this.#outbox.close(), this.#link.close()]);
  }

  async #write(bytes: Uint8Array, leastMs: number): Promise<boolean> {
    if (!this.#link.isOpen) return false;
    const [isSent] = await Promise.all([this.#link.write(bytes), sleep(leastMs)]);
    return isSent;
  }

  async #sendHeaders(header: Buffer): Promise<boolean> {
    if (this.#isMidLine && !(await this.#write(Buffer.from(LINE_END), 0))) return false;
    for (let copy = 1; copy <= HEADER_COPIES; copy++) {
      if (!(await this.#write(header, copy < HEADER_COPIES ? HEADER_SPACING_MS : 0))) return false;
    }
    return true;
  }

  #ask(): void {
    if (!this.#link.isOpen || !this.#outbox.isEmpty) return;
    if (this.#unanswered++ >= MAX_UNANSWERED) {
      const message =
        'The far end does not answer when asked if it is well. EAS+ messages may not be reaching it. Check it, and that it is set to answer.';
      this.#report({ state: 'warning', message });
    }
    void this.#link.write(Buffer.from(ARE_YOU_OK + LINE_END));
  }

  #answered(): void {
    this.#unanswered = 0;
    this.#link.reportOpen();
  }
}
