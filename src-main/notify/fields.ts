// The settings that several channels and listeners share.
import { z } from 'zod';
import { port } from '../net/settings.ts';

/** What is typed here may be an address with a password in it, so a wrong one is not repeated. */
export const host = z.string().check((context) => {
  if (/^([\w.-]{1,253}|[\da-f:.]{2,45})$/i.test(context.value)) return;
  const message = 'should be a name such as "noc.example.org" or an IP address, without a port';
  context.issues.push({ code: 'custom', message, input: undefined });
});

/** Its spaces count, and a wrong one is not repeated in the complaint. */
export function secret(description: string, shortest = 1) {
  const error = `should be text in quotes, of ${shortest} or more characters on one line`;
  return z
    .string()
    .check((context) => {
      if (context.value.length >= shortest && !/\p{Cc}/u.test(context.value)) return;
      context.issues.push({ code: 'custom', message: error, input: undefined });
    })
    .meta({ format: 'verbatim', description });
}

export const signIn = {
  user: z.string().min(1).optional().describe('The user to sign in as, if the server asks.'),
  password: secret("That user's password.").optional(),
};

export const listenHost = host
  .default('127.0.0.1')
  .describe('The address to listen on. "0.0.0.0" lets other computers in.');

export const brokerFields = {
  host: host.describe('The MQTT broker.'),
  port: port.optional().describe('Its port. Without one, 1883, or 8883 with TLS.'),
  tls: z.boolean().default(false).describe('Connect with TLS.'),
  ...signIn,
  topic: z
    .string()
    .regex(/^[\w.-]+(\/[\w.-]+)*$/, 'should be a topic such as "tocsin" or "radio/east"')
    .max(100)
    .default('tocsin')
    .describe('The start of every topic.'),
};

export type BrokerSettings = z.output<z.ZodObject<typeof brokerFields>>;

export const snmpAccess = {
  community: secret('The SNMP version 2c community.').optional(),
  user: z
    .strictObject({
      name: z.string().min(1).max(32).describe("The user's name."),
      authPassword: secret('For authentication, by SHA-256.', 8),
      privacyPassword: secret('For encryption, by AES-128.', 8),
    })
    .optional()
    .describe('An SNMP version 3 user.'),
};

export type SnmpAccess = z.output<z.ZodObject<typeof snmpAccess>>;

export function hasSnmpAccess({ community, user }: SnmpAccess): boolean {
  return community !== undefined || user !== undefined;
}

export const NEEDS_SNMP_ACCESS = 'should have a "community" or a "user"';
