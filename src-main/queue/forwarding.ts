// The station's forwarding rules, and the law that limits them.
import { z } from 'zod';
import { MINUTE_MS } from '../text/durations.ts';
import type { Alert } from '../translate/alert.ts';

/** 47 CFR 11.51(n). */
export const MAX_DELAY_MS = 15 * MINUTE_MS;
/** A monthly test is due this long before its legal hour ends or it expires. */
const MONTHLY_TEST_MARGIN_MS = 5 * MINUTE_MS;
export const MAX_MONTHLY_TEST_DELAY_MS = 60 * MINUTE_MS - MONTHLY_TEST_MARGIN_MS;
/** A countdown ends this long before its alert expires, so that waiting never loses it. */
const EXPIRY_MARGIN_MS = MINUTE_MS;

export const forwardRule = z.strictObject({
  events: z
    .array(
      z.string().regex(/^(\*|[a-z0-9]{3,40})$/i, 'should be an event code such as "TOR", or "*"'),
    )
    .default(['*'])
    .meta({
      format: 'events',
      description: 'SAME event codes or CAP-CP event names. "*" stands for every event.',
    }),
  originators: z
    .array(z.enum(['CIV', 'EAS', 'PEP', 'WXR']))
    .optional()
    .describe('If given, the rule applies only to these originators.'),
  mode: z
    .enum(['auto', 'timed', 'manual', 'log'])
    .default('manual')
    .describe('Air at once, air after a countdown, wait for an operator, or only log.'),
  delaySeconds: z
    .number()
    .min(0)
    .max(3600)
    .default(120)
    .describe('The countdown of a timed rule. It is cut to what the law allows.'),
});

export type ForwardRule = z.output<typeof forwardRule>;

export type Forwarding =
  | { readonly mode: 'auto' | 'timed'; readonly delayMs: number; readonly reason: string }
  | { readonly mode: 'manual' | 'log'; readonly reason: string };

function matches(rule: ForwardRule, alert: Alert): boolean {
  const events = alert.events.map((event) => event.toLowerCase());
  const isEvent = rule.events.some(
    (event) => event === '*' || events.includes(event.toLowerCase()),
  );
  return isEvent && (rule.originators?.some((code) => code === alert.header?.originator) ?? true);
}

/** Whether the rule that decides lists its event, and does not just take it in with all others. */
export function isNamedByRule(alert: Alert, rules: readonly ForwardRule[]): boolean {
  const rule = rules.find((candidate) => matches(candidate, alert));
  return rule !== undefined && matches({ ...rule, events: rule.events.filter(isCode) }, alert);
}

function isCode(event: string): boolean {
  return event !== '*';
}

export function forwardingFor(alert: Alert, rules: readonly ForwardRule[]): Forwarding {
  if (alert.duty === 'at-once') {
    const cause = alert.header ? 'It is a national message' : 'It is marked Broadcast Immediately';
    const reason = `${cause}, and must air at once, whatever the rules say.`;
    return { mode: 'auto', delayMs: 0, reason };
  }
  if (alert.duty === 'must-carry') {
    return {
      mode: 'auto',
      delayMs: 0,
      reason: "It is a governor's message, which must be carried.",
    };
  }
  const index = rules.findIndex((candidate) => matches(candidate, alert));
  const rule = rules[index];
  const name = `Forwarding rule ${index + 1}`;
  if (rule?.mode === 'auto')
    return { mode: 'auto', delayMs: 0, reason: `${name} airs it automatically.` };
  if (rule?.mode === 'timed') {
    return {
      mode: 'timed',
      delayMs: rule.delaySeconds * 1000,
      reason: `${name} airs it after a countdown.`,
    };
  }
  if (alert.duty === 'within-the-hour') {
    const reason =
      'A monthly test must air within 60 minutes. Unless it is held, it starts by itself if nobody sends it.';
    return { mode: 'timed', delayMs: MAX_MONTHLY_TEST_DELAY_MS, reason };
  }
  if (!rule)
    return { mode: 'manual', reason: 'No forwarding rule matches, so it waits for an operator.' };
  return rule.mode === 'log'
    ? { mode: 'log', reason: `${name} only logs this event.` }
    : { mode: 'manual', reason: `${name} leaves it to an operator.` };
}

/** The latest that an alert which airs by itself may be kept waiting. */
export function deadlineFor(alert: Alert, receivedAt: number): number {
  if (alert.duty === 'at-once') return receivedAt;
  return endOfWait(
    alert,
    receivedAt,
    alert.duty === 'within-the-hour' ? MAX_MONTHLY_TEST_DELAY_MS : MAX_DELAY_MS,
  );
}

export function endOfWait(alert: Alert, receivedAt: number, waitMs: number): number {
  const marginMs = alert.duty === 'within-the-hour' ? MONTHLY_TEST_MARGIN_MS : EXPIRY_MARGIN_MS;
  return Math.max(receivedAt, Math.min(receivedAt + waitMs, alert.expiresAt - marginMs));
}
