// Keeps a crawl page of its own playing on one layer. The page is transparent between alerts.
import { z } from 'zod';
import { quote } from '../../../src-main/text/words.ts';
import type { Driver } from '../../contract.ts';
import { jointHealth } from '../../kit/links/joint-health.ts';
import { Link } from '../../kit/links/link.ts';
import { commonDeviceSettings, portNumber } from '../../kit/links/settings.ts';
import { CrawlServer, pageAddress, pageSettings } from '../crawl-page/server.ts';
import { encodeClear, encodePlay } from './amcp.ts';
import { simulateCaspar } from './simulator.ts';

const ANSWER_MS = 10_000;
/** A page gets this long to load before it is played again. */
const LOAD_MS = 10_000;
const CHECK_MS = 500;
const LOSS = 'Alerts may air without their crawl.';

const settings = z.strictObject({
  type: z.literal('casparcg'),
  ...commonDeviceSettings,
  host: z.string().min(1).default('127.0.0.1').describe("The server's name or address."),
  port: portNumber.default(5250).describe("The server's AMCP port."),
  channel: z.int().min(1).max(999).default(1).describe('The channel that goes to air.'),
  layer: z.int().min(0).max(9999).default(900).describe('A layer above all others.'),
  page: z.strictObject(pageSettings(8791)).prefault({}).describe('The crawl page that it plays.'),
  url: z
    .string()
    .regex(
      /^https?:\/\/[!#-[\]-~]+$/,
      'should be an http address with no spaces or quotation marks',
    )
    .optional()
    .describe("The page's address as the server reaches it, if that differs."),
});

export const casparCg: Driver<typeof settings> = {
  title: 'CasparCG',
  settings,
  simulate: simulateCaspar,

  start(options, context) {
    const reporter = jointHealth(context.report);
    const report = reporter();
    let isServed = false;
    let playedAt = -Infinity;
    let airingSince: number | undefined;
    let unanswered: NodeJS.Timeout | undefined;

    function answered(): void {
      clearTimeout(unanswered);
      unanswered = undefined;
    }

    // The server asks for the page once, so it must be there first.
    function play(): void {
      if (!isServed || !link.isOpen) return;
      playedAt = performance.now();
      unanswered ??= setTimeout(() => link.reopen('it does not answer'), ANSWER_MS);
      void link.write(encodePlay(options, options.url ?? pageAddress(options.page)));
    }

    function hear(answer: string): void {
      if (!/^[245]\d\d /.test(answer)) return;
      answered();
      const message = `The server answered ${quote(answer)}. ${LOSS} Check the channel, and that it can play HTML.`;
      if (answer.startsWith('2')) link.reportOpen();
      else report({ state: 'fault', message });
    }

    const link = new Link(
      { type: 'tcp', host: options.host, port: options.port },
      {
        report,
        capture: context.capture,
        loss: LOSS,
        onOpen: play,
        onLine: hear,
        onClose: answered,
      },
    );
    const page = new CrawlServer(options.page, { ...context, report: reporter() }, () => {
      isServed = true;
      play();
    });

    // Playout may clear the channel, and the page goes with it.
    const checking = setInterval(() => {
      if (!page.isViewed && performance.now() - playedAt > LOAD_MS) play();
    }, CHECK_MS);

    return {
      apply(state) {
        page.apply(state);
        const startedAt = state.onAir?.startedAt;
        if (startedAt !== undefined && startedAt !== airingSince) playedAt = -Infinity;
        airingSince = startedAt;
      },
      test: () => page.test(),
      async stop() {
        clearInterval(checking);
        await link.write(encodeClear(options));
        await Promise.all([link.close(), page.stop()]);
      },
    };
  },
};
