import { z } from 'zod';
import { webAddress } from '../../net/settings.ts';
import { pollingSettings } from '../feed/settings.ts';
import { commonSourceSettings } from '../source.ts';

export const nwsSettings = z
  .strictObject({
    type: z.literal('nws'),
    url: webAddress
      .default('https://api.weather.gov/alerts/active')
      .describe('The index of active alerts.'),
    contact: z
      .string()
      .regex(/^[ -~]{3,100}$/, 'should be an e-mail or web address, in plain ASCII')
      .describe('How the Weather Service can reach you. It requires this in every request.'),
    area: z
      .array(z.string().regex(/^[a-z]{2}$/i, 'should be a state or marine area such as "OK"'))
      .default([])
      .describe("States or marine areas. With no area and no zone, the station's own states."),
    zone: z
      .array(z.string().regex(/^[a-z]{2}[cz]\d{3}$/i, 'should be a zone such as "OKC109"'))
      .default([])
      .describe('Counties or forecast zones, instead of areas.'),
    ...pollingSettings({ least: 1, usual: 30 }),
    ...commonSourceSettings,
  })
  .refine(({ area, zone }) => area.length === 0 || zone.length === 0, {
    message: 'should have "area" or "zone", not both',
  });

export type NwsSettings = z.output<typeof nwsSettings>;
