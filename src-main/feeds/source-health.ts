// A source's state on the panel. One that is reached but whose alerts are all rejected is not well.
import type { HealthReport, ReportHealth } from '../health/report.ts';
import { quote } from '../text/words.ts';
import type { TrustFile } from '../trust/trust-file.ts';
import type { Examined } from './examine.ts';

/** A rejected signature is shown this long, or until one holds. */
const SHOW_REJECTION_MS = 60 * 60_000;
const SHOW_SET_ASIDE_MS = 24 * 60 * 60_000;

/** The source's own record of signatures, under the trust that it has now. */
interface Signatures {
  note(cause: string | null): void;
  rejection(): string | null;
}

export class SourceHealth {
  /** What to say while all its recent messages fail their signature. */
  rejecting: string | null = null;
  readonly #board: ReportHealth;
  readonly #trust: TrustFile | null;
  readonly #signatures: Signatures;
  #own: HealthReport = { state: 'starting', message: 'Starting' };
  #rejection: { readonly message: string; readonly at: number } | null = null;
  #setAside: { readonly message: string; readonly at: number } | null = null;

  constructor(board: ReportHealth, trust: TrustFile | null, signatures: Signatures) {
    this.#board = board;
    this.#trust = trust;
    this.#signatures = signatures;
  }

  /** What the source says of itself. */
  readonly report: ReportHealth = (report) => {
    this.#own = report;
    this.refresh();
  };

  readonly setAside = (reason: string): void => {
    const message = `A message from it will not air. ${reason} Its bytes are in the log: read it there, and send the alert by hand if it is real.`;
    this.#setAside = { message, at: performance.now() };
    this.refresh();
  };

  examined({ verdict, signer, isUntrusted }: Examined): void {
    if (isUntrusted && verdict.result === 'rejected') {
      const { event, identifier } = verdict.particulars;
      const what = quote([event, identifier].filter(Boolean).join(' '));
      const cause = `The message ${what} was rejected, and will not air. ${verdict.reason}`;
      const message = `${cause} If it is genuine, check Certificates.`;
      this.#rejection = { message, at: performance.now() };
      this.#signatures.note(cause);
    } else if (signer !== null) {
      this.#signatures.note(null);
      if (!this.#rejection && !this.rejecting) return;
      this.#rejection = null;
    } else {
      return;
    }
    this.refresh();
  }

  refresh(): void {
    this.rejecting = this.#signatures.rejection();
    this.#board(this.#current());
  }

  #current(): HealthReport {
    const { state, problem } = this.#trust?.read() ?? {};
    if (problem) {
      const cause =
        state === 'damaged'
          ? `Its trust file cannot be used: ${problem}.`
          : 'It has no trusted certificate.';
      const also = this.#own.state === 'fault' ? ` Also: ${this.#own.message}` : '';
      const message = `${cause} Every alert from it will be rejected. Add its certificates under Certificates.${also}`;
      return { state: 'fault', message };
    }
    const aside = this.#setAside;
    if (aside && performance.now() - aside.at < SHOW_SET_ASIDE_MS && this.#own.state !== 'fault') {
      const also = this.#own.state === 'warning' ? ` Also: ${this.#own.message}` : '';
      return { state: 'warning', message: aside.message + also };
    }
    if (this.rejecting && this.#own.state === 'ok')
      return { state: 'warning', message: this.rejecting };
    const rejection = this.#rejection;
    const isShown = rejection && performance.now() - rejection.at < SHOW_REJECTION_MS;
    return isShown && this.#own.state === 'ok'
      ? { state: 'warning', message: rejection.message }
      : this.#own;
  }
}
