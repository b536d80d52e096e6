// A link on which an ENDEC reports, whatever its format.
import { z } from 'zod';
import type { ReportHealth } from '../../src-main/health/report.ts';
import type { EndecReport } from '../contract.ts';
import { Link, type LinkListener } from '../kit/links/link.ts';
import type { LinkSettings } from '../kit/links/settings.ts';
import { type FeedReader, STRAY } from './codec/feed.ts';

const SHORT_SILENCE_MS = 700;
/** Longer than the gap between two bursts of the longest header. */
const LONG_SILENCE_MS = 6000;

export const confirmSecondsSetting = z
  .int()
  .min(1)
  .max(900)
  .default(60)
  .describe('How long the unit may take to send what it was told to, before that is a fault.');

interface Feed extends Pick<LinkListener, 'capture'> {
  createReader(): FeedReader;
  tell(report: EndecReport): void;
  readonly report: ReportHealth;
  onOpen?(): void;
}

export function openFeed(settings: LinkSettings, feed: Feed): Link {
  let reader = feed.createReader();
  let timers: NodeJS.Timeout[] = [];
  /** Since the last long silence. A stray line beside a message is no sign of a wrong format. */
  let isUnderstood = false;

  function pass(reports: readonly EndecReport[]): void {
    isUnderstood ||= reports.some(({ type }) => type !== 'unreadable');
    for (const report of reports) {
      if (report.type !== 'unreadable') {
        if (link.isOpen) link.reportOpen();
      } else if (report.reason !== STRAY || !isUnderstood) {
        const message = `What it sent could not be read. ${report.reason} Alerts that it airs may be missing from the log. Check the port's format and speed.`;
        feed.report({ state: 'warning', message });
      }
      feed.tell(report);
    }
  }

  function settle(): void {
    for (const timer of timers) clearTimeout(timer);
    pass(reader.rest('long'));
    isUnderstood = false;
  }

  const link = new Link(settings, {
    report: feed.report,
    capture: feed.capture,
    loss: 'What the ENDEC airs is not being logged or crawled.',
    onOpen: () => feed.onOpen?.(),
    onData(bytes) {
      for (const timer of timers) clearTimeout(timer);
      timers = [
        setTimeout(() => pass(reader.rest('short')), SHORT_SILENCE_MS),
        setTimeout(settle, LONG_SILENCE_MS),
      ];
      pass(reader.read(bytes));
    },
    onClose() {
      settle();
      reader = feed.createReader();
    },
  });
  return link;
}
