// A display that is sent one page at a time over a link, and never answers.
import { z } from 'zod';
import type { ReportHealth } from '../../src-main/health/report.ts';
import type { Device } from '../contract.ts';
import { Link } from '../kit/links/link.ts';
import type { LinkSettings } from '../kit/links/settings.ts';
import type { OpenTap } from '../kit/links/tap.ts';
import { StateSync } from '../kit/state-sync.ts';
import { Rotation, type ShownAlert, type TimedPage } from './rotation.ts';

export function speedSetting(standard: number, description: string) {
  return z.number().min(2).max(40).default(standard).describe(description);
}

interface BytePage extends TimedPage {
  readonly bytes: Buffer;
}

interface Display {
  readonly link: LinkSettings;
  readonly report: ReportHealth;
  readonly capture: OpenTap;
  readonly loss: string;
  /** Takes the page down. */
  readonly clear: Buffer;
  pagesOf(alert: ShownAlert): BytePage[];
}

export function startDisplay({ link: settings, clear, pagesOf, ...listener }: Display): Device {
  // Each showing has its own number, because a display may run a page only once.
  let showings = 0;
  const sync = new StateSync<{ page: BytePage; showing: number } | null>(
    null,
    async (_known, wanted) => {
      const bytes = wanted?.page.bytes ?? clear;
      return bytes.length === 0 || link.write(bytes);
    },
  );
  const rotation = new Rotation(pagesOf, (page) =>
    sync.want(page && { page, showing: showings++ }),
  );
  const link = new Link(settings, {
    ...listener,
    onOpen() {
      sync.forget();
      rotation.resume();
    },
  });
  return {
    apply: (state) => rotation.apply(state),
    test: () => rotation.test(link.isOpen),
    async stop() {
      rotation.stop();
      await sync.settled();
      await link.close();
    },
  };
}
