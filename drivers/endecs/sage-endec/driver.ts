import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import type { Driver, EndecControl } from '../../contract.ts';
import { charsetSetting } from '../../kit/charset.ts';
import { commonDeviceSettings, linkSettings } from '../../kit/links/settings.ts';
import { encodeEnd, encodeHeaders } from '../codec/bursts.ts';
import { confirmSecondsSetting, openFeed } from '../feed-link.ts';
import { FORMATS, READERS } from './codec.ts';
import { simulateSage } from './simulator.ts';

/** Three of the longest header take 0.9 s at 9600 baud, and the unit must then start recording. */
const BEFORE_VOICE_MS = 1500;

const settings = z.strictObject({
  type: z.literal('sage-endec'),
  ...commonDeviceSettings,
  link: linkSettings,
  format: z
    .enum(FORMATS)
    .default('decoder')
    .describe("The device type that the unit's port is set to. A DASDEC sends generic-cg."),
  charset: charsetSetting
    .unwrap()
    .default('windows-1252')
    .describe('The character set of its text.'),
  assignedMonitors: z
    .array(z.int().min(1).max(99))
    .max(16)
    .default([])
    .describe(
      "On a news feed: the numbers of the unit's monitors that must hear a test each week.",
    ),
  handOver: z
    .boolean()
    .default(false)
    .describe('On an encoder port: hand the unit the alerts that an operator sends.'),
  confirmSeconds: confirmSecondsSetting,
});

export const sageEndec: Driver<typeof settings> = {
  title: 'Sage ENDEC or DASDEC (serial feed)',
  settings: settings
    .refine(({ handOver, format }) => !handOver || format === 'encoder', {
      path: ['handOver'],
      message: 'should be off unless the format is "encoder"',
    })
    .refine(
      ({ assignedMonitors, format }) => assignedMonitors.length === 0 || format === 'news-feed',
      {
        path: ['assignedMonitors'],
        message: 'should be empty unless the format is "news-feed"',
      },
    ),
  simulate: simulateSage,
  meetsEndec: () => true,

  start(options, { report, capture, tellEndec }) {
    let owesEnd = false;
    async function sendEnd(): Promise<void> {
      owesEnd = !(await link.write(encodeEnd('\r\n')));
    }

    const link = openFeed(options.link, {
      report,
      capture,
      createReader: () => READERS[options.format](options.charset),
      tell: tellEndec,
      onOpen: () => void (owesEnd && sendEnd()),
    });

    const control: EndecControl = {
      keepsHeader: true,
      takesVoice: true,
      refusal({ header }) {
        if (!header) return 'A Sage takes only alerts that have a SAME header.';
        return link.isOpen ? null : "The link to the ENDEC's encoder port is down.";
      },
      async originate({ header }, playVoice) {
        try {
          if (!header || !(await link.write(encodeHeaders(header, '\r\n'))))
            throw new Error('its link went down');
          await sleep(BEFORE_VOICE_MS);
          await playVoice();
        } finally {
          await sendEnd();
        }
        if (owesEnd) throw new Error('its link went down before the end-of-message');
      },
    };

    return {
      apply() {},
      endec: options.handOver ? control : undefined,
      confirmMs: options.confirmSeconds * 1000,
      stop: () => link.close(),
    };
  },
};
