import type { HealthReport, ReportHealth } from '../../src-main/health/report.ts';

/**
 * A port opens whether or not anything is plugged into it. This keeps a link's "ok" back until the
 * device has answered, so that a dead one is one fault in the log, and not one for each retry.
 */
export class ConfirmedHealth {
  readonly #report: ReportHealth;
  readonly #troubles = new Map<string, HealthReport>();
  #open: HealthReport | null = null;
  #isProven = false;
  #last: HealthReport | null = null;

  constructor(report: ReportHealth) {
    this.#report = report;
  }

  get isProven(): boolean {
    return this.#isProven;
  }

  /** For the link to report to. */
  readonly ofLink: ReportHealth = (report) => {
    this.#open = report.state === 'ok' ? report : null;
    if (report.state === 'fault') {
      this.#isProven = false;
      this.#troubles.clear();
    }
    this.#say(this.#open ? this.#verdict() : report);
  };

  /** The device has answered about `subject`: well, or with this trouble. */
  answered(subject = '', trouble?: HealthReport): void {
    this.#isProven = true;
    if (trouble) this.#troubles.set(subject, trouble);
    else this.#troubles.delete(subject);
    this.#say(this.#verdict());
  }

  #verdict(): HealthReport | null {
    if (!this.#isProven || !this.#open) return null;
    const [trouble] = this.#troubles.values();
    return trouble ?? this.#open;
  }

  #say(report: HealthReport | null): void {
    if (!report || report.message === this.#last?.message) return;
    this.#last = report;
    this.#report(report);
  }
}
