import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import type { DeviceAlert, Driver } from '../../contract.ts';
import { charsetSetting, encodeFor } from '../../kit/charset.ts';
import { Link } from '../../kit/links/link.ts';
import { commonDeviceSettings, linkSettings } from '../../kit/links/settings.ts';
import { StateSync } from '../../kit/state-sync.ts';
import { TEST_TEXT } from '../rotation.ts';
import { type CgMessage, encodeCg, MAX_TEXT_BYTES } from './codec.ts';
import { simulateCg } from './simulator.ts';

const BLOCK_BYTES = 128;

const settings = z.strictObject({
  type: z.literal('generic-cg'),
  ...commonDeviceSettings,
  link: linkSettings,
  charset: charsetSetting,
  blockPauseMs: z
    .int()
    .min(0)
    .max(2000)
    .default(0)
    .describe('A pause after every 128 bytes, for units that need one.'),
});

type Settings = z.output<typeof settings>;

/** All languages in one crawl where they fit; otherwise one each, so that none is lost. */
function messagesFor({ severity, texts }: DeviceAlert, { charset }: Settings): CgMessage[] {
  const each = texts.map(({ text }) => text);
  const joined = each.join(' ');
  const fits = encodeFor(charset, joined).length <= MAX_TEXT_BYTES;
  return (fits ? [joined] : each).map((text) => ({ severity, text }));
}

export const genericCg: Driver<typeof settings> = {
  title: 'Character generator (generic CG protocol)',
  settings,
  simulate: simulateCg,

  start(options, { report, capture }) {
    async function send(messages: readonly CgMessage[]): Promise<boolean> {
      const bytes = Buffer.concat(messages.map((message) => encodeCg(message, options.charset)));
      const size = options.blockPauseMs > 0 ? BLOCK_BYTES : bytes.length;
      for (let at = 0; at < bytes.length; at += size) {
        if (at > 0) await sleep(options.blockPauseMs);
        if (!(await link.write(bytes.subarray(at, at + size)))) return false;
      }
      return true;
    }

    // The protocol cannot take a crawl down: the unit ends it by itself.
    type Crawl = { startedAt: number; messages: CgMessage[] } | null;
    const sync = new StateSync<Crawl>(null, (_known, wanted) => send(wanted?.messages ?? []));
    const link = new Link(options.link, {
      report,
      capture,
      loss: 'Alerts will air without their crawl.',
      onOpen: () => sync.forget(),
    });

    return {
      apply({ onAir }) {
        const shows = onAir && !onAir.stopping;
        sync.want(
          shows ? { startedAt: onAir.startedAt, messages: messagesFor(onAir, options) } : null,
        );
      },
      async test() {
        const text = TEST_TEXT;
        if (!(await send([{ severity: 'test', text }]))) throw new Error('Its link is down.');
        return `Tocsin cannot see the screen, so look at it. It should now crawl: ${text}`;
      },
      stop: () => link.close(),
    };
  },
};
