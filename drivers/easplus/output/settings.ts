import { z } from 'zod';
import { SPLITS } from '../../../src-main/easplus/encode.ts';
import { FIELD_VALUES } from '../../../src-main/easplus/header.ts';
import { commonDeviceSettings, linkSettings } from '../../kit/links/settings.ts';
import { easPlusLink } from '../link.ts';

const soundOutput = z.string().trim().min(1);
const pid = z.int().min(16).max(8185);

const fields = z.strictObject({
  type: z.literal('easplus'),
  ...commonDeviceSettings,
  link: easPlusLink.optional().describe('Where the messages go as data.'),
  dataOutput: soundOutput
    .optional()
    .describe("A sound output where they go as tones. Never the station's own."),
  split: z
    .enum(SPLITS)
    .default('none')
    .describe('Send one message for each state or each county of an alert.'),
  privateMessages: z
    .boolean()
    .default(false)
    .describe('Also send exercises, CAP tests and messages for first responders, in private mode.'),
  alternateOutput: soundOutput
    .optional()
    .describe('A sound output for the voice of private messages. The public must not hear it.'),
  channels: z
    .array(
      z.strictObject({
        language: z.string().min(2).describe('Such as "es-US".'),
        output: soundOutput.describe('The sound output that carries it.'),
      }),
    )
    .max(4)
    .default([])
    .describe('Languages that play at the same time, each on an output of its own.'),
  pidLink: linkSettings.optional().describe('Where a multiplexer is told what each PID carries.'),
  programmePid: pid.default(52).describe("The programme's usual audio PID."),
  alternatePid: pid
    .optional()
    .describe("The alternate audio PID. Without one, the programme's plus 5."),
  outbox: z.string().min(1).optional().describe('A folder whose files go out by CAP Broadcast.'),
  codeRate: z
    .enum(['none', ...FIELD_VALUES.codeRate])
    .default('3/4')
    .describe("The share of a file's bits that is data. The rest corrects errors."),
  askSeconds: z
    .int()
    .min(0)
    .max(86_400)
    .default(0)
    .describe('How often to ask the far end of the link whether it is well. 0 is never.'),
});

export type OutputSettings = z.output<typeof fields>;

export function soundOutputsOf({
  dataOutput,
  alternateOutput,
  channels,
}: OutputSettings): string[] {
  const all = [dataOutput, alternateOutput, ...channels.map(({ output }) => output)];
  return all.filter((output) => output !== undefined).filter((output) => output !== 'none');
}

export const outputSettings = fields.refine(
  ({ link, dataOutput }) => link ?? dataOutput,
  'should have a "link" or a "dataOutput"',
);
