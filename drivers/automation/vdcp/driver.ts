import { z } from 'zod';
import type { Driver } from '../../contract.ts';
import { ConfirmedHealth } from '../../kit/health.ts';
import { Link } from '../../kit/links/link.ts';
import { commonDeviceSettings, linkSettings } from '../../kit/links/settings.ts';
import { Breaks, breakSettings } from '../breaks.ts';
import { LOSS } from '../messages.ts';
import { createMessageReader } from './codec.ts';
import { ClipServer } from './server.ts';
import { simulateVdcp } from './simulator.ts';

/** A controller asks for the port's status many times a second. */
const SILENCE_MS = 10_000;
/** A message comes all at once, so after this pause any half of one is rubbish. */
const PAUSE_MS = 100;

const settings = z.strictObject({
  type: z.literal('vdcp'),
  ...commonDeviceSettings,
  link: linkSettings,
  clipId: z
    .string()
    .regex(/^[!-~]{1,8}$/, 'should be one to eight characters, without spaces')
    .default('EAS')
    .describe('The clip that stands for the waiting alert.'),
  clipSeconds: z
    .int()
    .min(1)
    .max(3600)
    .default(120)
    .describe('The length that automation is told. The alert lasts as long as it needs.'),
  ...breakSettings,
});

export const vdcp: Driver<typeof settings> = {
  title: 'Automation (VDCP)',
  settings,
  simulate: simulateVdcp,
  start(options, context) {
    const health = new ConfirmedHealth(context.report);
    const breaks = new Breaks(context, options);
    const server = new ClipServer(options, breaks, context.now);
    const needs = options.link.type === 'serial' ? ' (VDCP needs 38400 baud and odd parity)' : '';
    let read = createMessageReader();
    let heardAt = 0;
    let silence: NodeJS.Timeout | undefined;

    const link: Link = new Link(options.link, {
      report: health.ofLink,
      capture: context.capture,
      loss: LOSS,
      onOpen() {
        silence = setTimeout(() => link.reopen(`automation sends nothing${needs}`), SILENCE_MS);
      },
      onData(bytes) {
        if (performance.now() - heardAt > PAUSE_MS) read = createMessageReader();
        heardAt = performance.now();
        for (const message of read(bytes)) {
          void link.write(server.answer(message));
          if (!message) continue;
          silence?.refresh();
          health.answered();
          breaks.setAlive(true);
        }
      },
      onClose() {
        clearTimeout(silence);
        breaks.setAlive(false);
      },
    });

    return {
      apply(state) {
        breaks.apply(state);
        server.refresh();
      },
      stop: () => link.close(),
    };
  },
};
