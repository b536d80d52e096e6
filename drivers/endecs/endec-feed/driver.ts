// Speaks as an ENDEC would, to software that was written for one.
import { z } from 'zod';
import type { AiringAlert, Driver } from '../../contract.ts';
import { charsetSetting } from '../../kit/charset.ts';
import { Link } from '../../kit/links/link.ts';
import { commonDeviceSettings, linkSettings } from '../../kit/links/settings.ts';
import { StateSync } from '../../kit/state-sync.ts';
import { encodeAlert, encodeAlertEnd, FORMATS } from './codec.ts';
import { simulateListener } from './simulator.ts';

/** A backlog of alerts must not stand between the listener and one that airs. */
const MAX_UNSENT_HEARD = 8;

const settings = z.strictObject({
  type: z.literal('endec-feed'),
  ...commonDeviceSettings,
  link: linkSettings,
  format: z.enum(FORMATS).default('news-feed').describe('The port that the software expects.'),
  charset: charsetSetting,
  received: z
    .boolean()
    .default(true)
    .describe('The decoder and news feeds also tell of alerts as they come in.'),
});

export const endecFeed: Driver<typeof settings> = {
  title: 'Feed for software written for an ENDEC',
  settings,
  simulate: simulateListener,

  start(options, { report, capture, station, now }) {
    const port = { ...options, timeZone: station.timeZone };
    // Kept across a lost link: a listener that is told twice logs two alerts.
    let toldAt: number | null = null;
    let owedEnd: Buffer | null = null;
    let unsentHeard = 0;

    async function tell(onAir: AiringAlert | null): Promise<boolean> {
      const isNew = onAir !== null && onAir.startedAt !== toldAt;
      const bytes = isNew && encodeAlert(port, 'local', onAir, onAir.startedAt);
      const isOver = !onAir || isNew || onAir.part === 'end-of-message';
      if (owedEnd && isOver) {
        if (!(await link.write(owedEnd))) return false;
        owedEnd = null;
      }
      if (!bytes) return true;
      if (!(await link.write(bytes))) return false;
      toldAt = onAir.startedAt;
      owedEnd = encodeAlertEnd(options.format);
      return true;
    }

    const sync = new StateSync<AiringAlert | null>(null, (_known, wanted) => tell(wanted));
    const link = new Link(options.link, {
      report,
      capture,
      loss: 'The software on it will miss alerts.',
      onOpen: () => sync.forget(),
    });

    return {
      apply: ({ onAir }) => sync.want(onAir),
      hear(alert, as) {
        if (!options.received || unsentHeard >= MAX_UNSENT_HEARD) return;
        const bytes = encodeAlert(port, as, alert, now());
        if (!bytes) return;
        unsentHeard++;
        void link.write(bytes).then(() => unsentHeard--);
      },
      async stop() {
        sync.want(null);
        await sync.settled();
        await link.close();
      },
    };
  },
};
