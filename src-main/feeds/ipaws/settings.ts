import { z } from 'zod';
import { webAddress } from '../../net/settings.ts';
import { pollingSettings } from '../feed/settings.ts';
import { commonSourceSettings, type TrustDefaults, trustSettings } from '../source.ts';

/** FEMA's authority issues certificates to others too, so the subject is checked as well. */
export const IPAWS_TRUST: TrustDefaults = { trust: 'trust/ipaws.pem', signers: ['CN=IPAWSOPEN*'] };

export const ipawsSettings = z.strictObject({
  type: z.literal('ipaws'),
  url: webAddress
    // FEMA allows that form only every two minutes, which is too slow to be the feed.
    .refine(
      (url) => !url.includes('/recent/'),
      'should be the index (…/rest/feed), not the "recent" form',
    )
    .default('https://apps.fema.gov/IPAWSOPEN_EAS_SERVICE/rest/feed')
    .describe("The index of the EAS feed, FEMA's or that of a system which imitates it."),
  pin: z.string().min(1).optional().describe('The PIN, for a system that still asks for one.'),
  catchUp: z
    .boolean()
    .default(true)
    .describe('After an outage, ask for the messages that have left the index since.'),
  ...pollingSettings({ least: 1, usual: 30 }),
  ...commonSourceSettings,
  ...trustSettings(IPAWS_TRUST),
});

export type IpawsSettings = z.output<typeof ipawsSettings>;
