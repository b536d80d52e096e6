// Compares this computer's clock with the feeds': a wrong one silently expires real alerts.
import type { ReportHealth } from '../health/report.ts';
import type { HttpAnswer } from '../net/http-client.ts';

const TOLERANCE_MS = 10_000;
/** A feed that has been silent this long no longer has a say. */
const STALE_MS = 15 * 60_000;

export interface Span {
  readonly from: number;
  readonly to: number;
}

/** One moment, as a feed's clock and as ours put it. Delays and caches make each a span. */
export type ReportClock = (theirs: Span, ours: Span) => void;

function lengthInWords(ms: number): string {
  const seconds = Math.round(Math.abs(ms) / 1000);
  if (seconds < 120) return `${seconds} s`;
  if (seconds < 7200) return `${Math.round(seconds / 60)} minutes`;
  return seconds < 172_800
    ? `${Math.round(seconds / 3600)} hours`
    : `${Math.round(seconds / 86_400)} days`;
}

/** A cache may keep the Date of its copy, or renew it. Either way the time is within Age of it. */
export function serverTimeOf({ header }: Pick<HttpAnswer, 'header'>): Span {
  const from = Date.parse(header('date'));
  return { from, to: from + 1000 * (Number(header('age')) || 0) + 1000 };
}

export class ClockCheck {
  /** How far ahead of each feed our clock is, at the least. */
  readonly #readings = new Map<string, { aheadMs: number; takenAt: number }>();
  readonly #report: ReportHealth;

  constructor(report: ReportHealth) {
    this.#report = report;
  }

  reporter(feed: string): ReportClock {
    return (theirs, ours) => {
      const aheadMs = Math.max(ours.from - theirs.to, 0) + Math.min(ours.to - theirs.from, 0);
      if (Number.isNaN(aheadMs)) return;
      this.#readings.set(feed, { aheadMs, takenAt: performance.now() });
      this.#judge();
    };
  }

  isOff(feed: string): boolean {
    return Math.abs(this.#readings.get(feed)?.aheadMs ?? 0) > TOLERANCE_MS;
  }

  #judge(): void {
    const fresh = [...this.#readings].filter(
      ([, { takenAt }]) => performance.now() - takenAt < STALE_MS,
    );
    const wrong = fresh.filter(([, { aheadMs }]) => Math.abs(aheadMs) > TOLERANCE_MS);
    if (!wrong[0]) {
      const message = `It is within ${TOLERANCE_MS / 1000} s of the feeds' clocks.`;
      this.#report({ state: 'ok', message });
      return;
    }
    const [feed, { aheadMs }] = wrong[0];
    const gap = `This computer's clock is ${lengthInWords(aheadMs)} ${aheadMs > 0 ? 'ahead of' : 'behind'} that of ${feed}.`;
    const risk = aheadMs > 0 ? 'be dropped as expired' : 'be held, or air after they have expired';
    this.#report(
      wrong.length === fresh.length
        ? {
            state: 'fault',
            message: `${gap} Real alerts may ${risk}. Set the clock, and turn on its time service.`,
          }
        : {
            state: 'warning',
            message: `${gap} Another feed agrees with ours. Check which clock is right.`,
          },
    );
  }
}
