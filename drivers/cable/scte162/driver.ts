import { z } from 'zod';
import type { Driver } from '../../contract.ts';
import { jointHealth } from '../../kit/links/joint-health.ts';
import { commonDeviceSettings, linkSettings, portNumber } from '../../kit/links/settings.ts';
import { translateCable } from './cable-input.ts';
import { presentationSettings } from './codec/presentation.ts';
import { HomeServer } from './server.ts';
import { simulateHomeDevice } from './simulator.ts';

const settings = z.strictObject({
  type: z.literal('scte162'),
  ...commonDeviceSettings,
  host: z
    .ipv4('should be a dotted address such as "192.168.1.56"')
    .refine((host) => host !== '0.0.0.0', "should be one of this computer's own addresses")
    .default('127.0.0.1')
    .describe("This computer's dotted address on the home network. Anyone there can read alerts."),
  port: portNumber.default(8162).describe('The port to listen on.'),
  cableInput: linkSettings
    .optional()
    .describe('A link on which SCTE 18 packets arrive, to be passed on to the home network.'),
  ...presentationSettings.shape,
});

export const scte162: Driver<typeof settings> = {
  title: 'Home network (SCTE 162)',
  settings,
  simulate: simulateHomeDevice,

  start(options, context) {
    const reporter = jointHealth(context.report);
    const server = new HomeServer(options, { ...context, report: reporter() });
    const input =
      options.cableInput &&
      translateCable(options.cableInput, options, server.board, {
        ...context,
        report: reporter(),
      });
    return {
      apply: (state) => server.apply(state),
      test: () => server.test(),
      async stop() {
        await Promise.all([input?.close(), server.stop()]);
      },
    };
  },
};
