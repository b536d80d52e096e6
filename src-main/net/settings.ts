// The `network` section of station.json, and the forms that addresses take in any section.
import { z } from 'zod';

export const port = z.int().min(1).max(65535);

function isWebAddress(text: string): boolean {
  return /^https?:$/.test(URL.parse(text)?.protocol ?? '');
}

/** An address may hold a password, so a wrong one is not repeated in the complaint. */
export const webAddress = z.string().check((context) => {
  if (isWebAddress(context.value)) return;
  const message = 'should be an address that starts with https:// or http://';
  context.issues.push({ code: 'custom', message, input: undefined });
});

const host = z
  .string()
  .regex(
    /^((\*\.)?[\w.-]+|\[[\da-f:.]+\])(:\d{1,5})?$/i,
    'should be a host such as "audio.example.org", "*.example.org" or "10.0.0.5:8080"',
  );

export const networkSettings = z.strictObject({
  proxy: webAddress
    .optional()
    .describe(
      'The HTTP proxy for feeds, audio and Acks, with a user and password if it needs them.',
    ),
  noProxy: z
    .array(host)
    .default(['localhost', '127.0.0.1', '[::1]'])
    .describe('Hosts that are reached without the proxy.'),
  allowHosts: z
    .array(host)
    .default([])
    .describe('Hosts that an alert or a feed may link to although their address is not public.'),
  tlsTrust: z
    .string()
    .min(1)
    .optional()
    .describe("A file of authorities to trust for TLS besides the usual ones, such as a proxy's."),
  audioWaitSeconds: z
    .number()
    .min(0)
    .max(120)
    .default(10)
    .describe('How long an alert waits for its audio to download. The most urgent never wait.'),
  maxAudioMegabytes: z
    .number()
    .min(1)
    .max(100)
    .default(32)
    .describe('The largest audio file to download. A live stream has no limit.'),
});

export type NetworkSettings = z.output<typeof networkSettings>;
