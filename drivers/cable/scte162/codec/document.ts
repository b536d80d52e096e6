// The home-network alert of SCTE 162, section 3.4. The keys are the elements' names, in the
// schema's order, so that one description serves for reading and for writing.
import { z } from 'zod';

export const NAMESPACES = {
  eas: 'http://www.atis.org/schemas/0800012/eas/1',
  cap: 'http://www.atis.org/schemas/0800012/cap/1',
  mps: 'http://www.atis.org/schemas/0800013/mps/1',
} as const;

const OCTET = '(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)';

/** Section 4, rule 2. */
export const resourceUrl = z
  .string()
  .regex(
    new RegExp(`^http://(${OCTET}\\.){3}${OCTET}(:\\d{1,5})?/[!-~]*$`),
    'should be http:// and a dotted address, such as "http://192.168.1.56:8000/alert.mpg"',
  );

export const colour = z.string().regex(/^[\da-f]{6}$/i, 'should be a colour such as "FFFF00"');

/** The standard's own example has no zone. */
const time = z.iso.datetime({ offset: true, local: true });
const count = z.coerce.number().int();
const resource = z.object({ ResourceURL: resourceUrl });

const location = z.object({
  StateCode: count.min(0).max(99),
  CountyCode: count.min(0).max(999),
  SubDivision: z.array(count.min(0).max(9)).max(8),
});

const info = z.object({
  Language: z.string().default('en-US'),
  SenderName: z.string().optional(),
  Headline: z.string().optional(),
  AlertText: z.string().optional(),
  AlertAudioReference: resource.optional(),
  InterruptionText: z.string().optional(),
  InterruptionTextDuration: count.optional(),
});

export const URGENCIES = ['Immediate', 'Expected', 'Future', 'Past', 'Unknown'] as const;
export const SEVERITIES = ['Extreme', 'Severe', 'Moderate', 'Minor', 'Unknown'] as const;
export const CERTAINTIES = ['Observed', 'Likely', 'Possible', 'Unlikely', 'Unknown'] as const;

export const elements = z.object({
  SenderID: z.string().min(1),
  AlertID: z.string().min(1),
  AlertVersion: count.min(0).max(9999),
  EventCode: z.object({ valueName: z.string(), value: z.string() }),
  EventOnset: time.optional(),
  EventExpires: time.optional(),
  AlertPriority: z.enum(['Test', 'Normal', 'High']),
  AlertTextBackgroundColor: colour.optional(),
  AlertTextFontColor: colour.optional(),
  AlertTextRepeatCount: count.optional(),
  AlertTextPause: count.optional(),
  DetailsChannel: resource.optional(),
  RetuneDuration: count.optional(),
  Urgency: z.enum(URGENCIES).optional(),
  Severity: z.enum(SEVERITIES).optional(),
  Certainty: z.enum(CERTAINTIES).optional(),
  ExceptionChannel: z.array(resource),
  RetuneHold: count.optional(),
  LockoutDuration: count.optional(),
  TargetLocation: z.array(location),
  info: z.array(info),
});

export type HomeAlert = Readonly<z.output<typeof elements>> & {
  readonly AudioComponentRequired: boolean;
  readonly VisualComponentRequired: boolean;
};

export const REPEATED = new Set(['ExceptionChannel', 'TargetLocation', 'SubDivision', 'info']);

/** Section 3.4 has a device assume this of an alert with no EventExpires. */
export const DEFAULT_LIFE_MS = 24 * 3_600_000;
