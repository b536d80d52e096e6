import { z } from 'zod';
import type { Driver, EndecReport } from '../../contract.ts';
import { jointHealth } from '../../kit/links/joint-health.ts';
import { commonDeviceSettings, linkSettings } from '../../kit/links/settings.ts';
import { createBurstReader } from '../codec/bursts.ts';
import { confirmSecondsSetting, openFeed } from '../feed-link.ts';
import { DataPort } from './data-port.ts';
import { Remote, remoteSettings } from './remote.ts';
import { simulateTft } from './simulator.ts';

const settings = z.strictObject({
  type: z.literal('tft-911'),
  ...commonDeviceSettings,
  link: linkSettings.describe('The data port, J103, at 1200 baud.'),
  stationId: z
    .string()
    .min(1)
    .max(8)
    .optional()
    .describe("The ID in the unit's own headers, if it is not this station's."),
  remote: remoteSettings.optional().describe('The remote port, COM3, at 9600 baud.'),
  confirmSeconds: confirmSecondsSetting,
});

export const tft911: Driver<typeof settings> = {
  title: 'TFT EAS 911',
  settings,
  simulate: simulateTft,
  meetsEndec: () => true,

  start(options, { report, capture, tellEndec, station, now }) {
    const port = new DataPort(options.stationId ?? station.id, now);
    function tell(told: EndecReport): void {
      const sorted = port.sort(told);
      if (sorted) tellEndec(sorted);
    }

    const reporter = jointHealth(report);
    const data = openFeed(options.link, {
      report: reporter(),
      capture,
      createReader: createBurstReader,
      tell,
    });
    const remote =
      options.remote && new Remote(options.remote, { report: reporter(), capture, now });
    return {
      apply({ onAir }) {
        // After a restart, only the station knows what the unit is still sending.
        port.own ??= onAir?.header ?? null;
      },
      endec: remote,
      confirmMs: options.confirmSeconds * 1000,
      async stop() {
        await Promise.all([data.close(), remote?.close()]);
      },
    };
  },
};
