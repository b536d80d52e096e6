import { z } from 'zod';
import type { Driver } from '../../contract.ts';
import { commonDeviceSettings, linkSettings } from '../../kit/links/settings.ts';
import { speedSetting, startDisplay } from '../display.ts';
import { encodeClear, encodePage, signPages } from './codec.ts';
import { simulateSign } from './simulator.ts';

/** The last word must still cross the sign. */
const SIGN_CHARACTERS = 15;

const settings = z.strictObject({
  type: z.literal('alpha-sign'),
  ...commonDeviceSettings,
  link: linkSettings,
  address: z
    .string()
    .regex(/^[\da-f]{2}$/i, 'should be two hexadecimal digits')
    .default('00')
    .describe("The sign's address. 00 stands for every sign on the line."),
  charactersPerSecond: speedSetting(6, 'How fast the sign runs. It sets how long text stays.'),
});

export const alphaSign: Driver<typeof settings> = {
  title: 'Alpha or BetaBrite LED sign',
  settings,
  simulate: simulateSign,

  start: ({ link, address, charactersPerSecond }, { report, capture }) =>
    startDisplay({
      link,
      report,
      capture,
      loss: 'The sign will not show alerts.',
      clear: encodeClear(address),
      pagesOf: ({ texts, severity }) =>
        texts
          .flatMap(({ text }) => signPages(text))
          .map((page) => ({
            bytes: encodePage(address, severity, page),
            ms: ((page.length + SIGN_CHARACTERS) / charactersPerSecond) * 1000,
          })),
    }),
};
