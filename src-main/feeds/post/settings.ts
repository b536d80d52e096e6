import { z } from 'zod';
import { MAX_MESSAGE_BYTES, MEGABYTE } from '../../cap/limits.ts';
import { commonSourceSettings } from '../source.ts';

const MIN_TOKEN_LENGTH = 16;

/** A wrong one is not repeated in the complaint. */
const token = z.string().check((context) => {
  if (context.value.length >= MIN_TOKEN_LENGTH && /^[!-~]+$/.test(context.value)) return;
  const message = `should be at least ${MIN_TOKEN_LENGTH} ASCII characters, without spaces`;
  context.issues.push({ code: 'custom', message, input: undefined });
});

export const postSettings = z.strictObject({
  type: z.literal('post'),
  host: z
    .string()
    .min(1)
    .default('127.0.0.1')
    .describe('The address to listen on. "0.0.0.0" lets other computers in.'),
  port: z.number().int().min(0).max(65535).default(7913).describe('The port to listen on.'),
  token: token.describe('The secret that a sender gives as "Authorization: Bearer".'),
  tls: z
    .strictObject({
      certificate: z.string().min(1).describe("A PEM file of the server's certificate and chain."),
      key: z.string().min(1).describe('A PEM file of its private key.'),
    })
    .optional()
    .describe('Listen with HTTPS.'),
  maxMegabytes: z
    .number()
    .min(0.1)
    .max(64)
    .default(MAX_MESSAGE_BYTES / MEGABYTE)
    .describe('The largest body that a sender may post.'),
  maxPerMinute: z
    .number()
    .int()
    .min(1)
    .max(60_000)
    .default(600)
    .describe('How many posts are taken in a minute. More are told to try again.'),
  ...commonSourceSettings,
});

export type PostSettings = z.output<typeof postSettings>;
