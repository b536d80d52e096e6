// The `remote` section of station.json.
import { z } from 'zod';
import { port } from '../net/settings.ts';

export const remoteSettings = z
  .strictObject({
    enabled: z
      .boolean()
      .default(false)
      .describe('Serve the console to other computers, over TLS and with sign-in.'),
    host: z
      .string()
      .min(1)
      .default('0.0.0.0')
      .describe("This computer's address to listen on. 0.0.0.0 is all of them."),
    port: port.default(7912).describe('The port to listen on.'),
    names: z
      .array(z.string().min(1).toLowerCase())
      .default([])
      .describe("Names that people reach it by, besides this computer's own and its addresses."),
    certificate: z
      .string()
      .min(1)
      .optional()
      .describe('A PEM certificate. Without one, Tocsin makes its own.'),
    key: z.string().min(1).optional().describe("The certificate's PEM key."),
  })
  .refine(
    ({ certificate, key }) => (certificate === undefined) === (key === undefined),
    'should have both "certificate" and "key", or neither',
  );
