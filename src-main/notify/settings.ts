// The `notifications` and `monitoring` sections of station.json.
import { z } from 'zod';
import { port, webAddress } from '../net/settings.ts';
import {
  brokerFields,
  hasSnmpAccess,
  host,
  listenHost,
  NEEDS_SNMP_ACCESS,
  secret,
  signIn,
  snmpAccess,
} from './fields.ts';

export const SUBJECTS = ['alerts', 'faults', 'tests', 'weekly', 'quality', 'log'] as const;
export type Subject = (typeof SUBJECTS)[number];

const common = {
  name: z
    .string()
    .regex(/^\P{Cc}{1,40}$/u, 'should be a name of 1 to 40 characters')
    .optional()
    .describe('What the panel and the log call it. Two of one type each need a name.'),
  about: z
    .array(z.enum(SUBJECTS))
    .min(1)
    .default(['alerts', 'faults', 'tests', 'weekly'])
    .describe(
      'What it is told: alerts, faults, missed tests, the weekly summary, quality-control reports, or every other log entry.',
    ),
};

const mailbox = z
  .string()
  .regex(
    /^[\w.!#$%&'*+/=?^`{|}~-]+@[\p{L}\d.-]+$/u,
    'should be one address such as "chief@example.org"',
  );

const email = z.strictObject({
  type: z.literal('email'),
  to: z.array(mailbox).min(1).max(50).describe('The addresses to write to.'),
  from: mailbox.describe("The sender's address."),
  host: host.describe('The mail server.'),
  port: port.optional().describe('Its port. Without one: 587 for starttls, 465 for tls, else 25.'),
  security: z
    .enum(['starttls', 'tls', 'none'])
    .default('starttls')
    .describe('How the connection is encrypted.'),
  ...signIn,
  ...common,
});

const webhook = z.strictObject({
  type: z.literal('webhook'),
  url: webAddress.describe('The address to post to.'),
  body: z
    .enum(['json', 'chat'])
    .default('json')
    .describe('The whole notice as JSON, or only its words, for a chat room.'),
  token: secret('Sent as "Authorization: Bearer".').optional(),
  signingSecret: secret('Signs each post with HMAC-SHA-256.', 16).optional(),
  ...common,
});

const trap = z
  .strictObject({
    type: z.literal('snmp'),
    host: host.describe('The trap receiver.'),
    port: port.default(162).describe('Its port.'),
    ...snmpAccess,
    inform: z
      .boolean()
      .default(true)
      .describe('Send informs, which the receiver confirms. A plain trap can be lost unnoticed.'),
    ...common,
  })
  .refine(hasSnmpAccess, NEEDS_SNMP_ACCESS)
  .refine(({ user, inform }) => inform || !user, 'should have "inform" on for a version 3 user');

const syslog = z.strictObject({
  type: z.literal('syslog'),
  host: host.describe('The syslog server.'),
  port: port.optional().describe('Its port. Without one, 514, or 6514 with TLS.'),
  transport: z
    .enum(['udp', 'tcp', 'tls'])
    .default('udp')
    .describe('Over UDP, a message can be lost unnoticed.'),
  facility: z.int().min(0).max(23).default(16).describe('The facility. 16 to 23 are local0 to 7.'),
  ...common,
});

const mqtt = z.strictObject({ type: z.literal('mqtt'), ...brokerFields, ...common });

const channel = z.discriminatedUnion('type', [email, webhook, trap, syslog, mqtt]);
export type ChannelSettings = z.output<typeof channel>;
export type SettingsOf<Type> = Extract<ChannelSettings, { type: Type }>;

const TITLES = {
  email: 'E-mail',
  webhook: 'Webhook',
  snmp: 'SNMP',
  syslog: 'Syslog',
  mqtt: 'MQTT',
};

export function channelName({ name, type }: ChannelSettings): string {
  return name ?? TITLES[type];
}

export const notificationSettings = z
  .array(channel)
  .max(32)
  .superRefine((channels, context) => {
    const names = channels.map(channelName);
    for (const [index, name] of names.entries()) {
      const twin = names.indexOf(name);
      if (twin === index) continue;
      const message = `should have a "name" that differs from that of notifications[${twin}]`;
      context.addIssue({ code: 'custom', path: [index], message });
    }
  })
  .default([])
  .describe('Who is told what happens. What cannot be delivered waits, and never delays air.');

export const monitoringSettings = z.strictObject({
  http: z
    .strictObject({
      host: listenHost,
      port: port.default(7913).describe('The port to listen on.'),
      token: secret('If set, a caller must give it as "Authorization: Bearer".', 16).optional(),
    })
    .optional()
    .describe('Serve /healthz and /metrics on a port of their own.'),
  snmp: z
    .strictObject({
      host: listenHost,
      port: port.default(1161).describe('The UDP port. The usual 161 needs special rights.'),
      ...snmpAccess,
    })
    .refine(hasSnmpAccess, NEEDS_SNMP_ACCESS)
    .optional()
    .describe('Run a read-only SNMP agent.'),
});

export type MonitoringSettings = z.output<typeof monitoringSettings>;
