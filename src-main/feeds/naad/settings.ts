import { z } from 'zod';
import { port, webAddress } from '../../net/settings.ts';
import { commonSourceSettings, type TrustDefaults, trustSettings } from '../source.ts';

/** NAAD signs with a web server's certificate, from an authority that sells them to anyone. */
export const NAAD_TRUST: TrustDefaults = {
  trust: 'trust/naad.pem',
  signers: ['CN=*.pelmorex.com', 'CN=*.naad-adna.pelmorex.com', 'CN=*.alertready.ca'],
};

const streamHost = z.strictObject({
  host: z
    .string()
    .regex(
      /^([\w.-]+|[\da-f]*:[\da-f]*:[\da-f:]*)$/i,
      "should be a host's name or address, without a port",
    )
    .describe("The host's name or address."),
  port: port.default(8443).describe('Its TCP port.'),
  tls: z.boolean().default(true).describe('Whether the stream is inside TLS.'),
});

export const naadSettings = z.strictObject({
  type: z.literal('naad'),
  hosts: z
    .array(streamHost)
    .min(1)
    .max(8)
    .prefault([{ host: 'streaming.alertready.ca' }])
    .describe('The streams to read, all at once.'),
  archives: z
    .array(webAddress)
    .max(4)
    .default(['https://cap.alertready.ca'])
    .describe('Where to fetch an alert that a heartbeat names and the streams did not bring.'),
  silenceSeconds: z
    .number()
    .min(1)
    .max(600)
    .default(120)
    .describe('Connect again after this long without data. Heartbeats come every 60 s.'),
  ...commonSourceSettings,
  ...trustSettings(NAAD_TRUST),
});

export type NaadSettings = z.output<typeof naadSettings>;
