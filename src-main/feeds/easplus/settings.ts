import { z } from 'zod';
import { easPlusLink } from '../../../drivers/easplus/link.ts';
import { describeLink } from '../../../drivers/kit/links/settings.ts';
import { cardInput, commandInput } from '../../audio/input-settings.ts';
import { commonSourceSettings } from '../source.ts';

const audio = z.discriminatedUnion('type', [
  cardInput,
  commandInput('The rate of its signed 16-bit mono samples.'),
]);

export const easPlusSourceSettings = z
  .strictObject({
    name: commonSourceSettings.name,
    link: easPlusLink.optional().describe('Where the messages come as data.'),
    audio: audio.optional().describe('Where they come as tones.'),
    waitSeconds: z
      .int()
      .min(0)
      .max(600)
      .default(60)
      .describe('How long an alert waits for its CAP original. One of priority 1 never does.'),
    files: z
      .string()
      .min(1)
      .optional()
      .describe('The folder for files that come by CAP Broadcast.'),
    monitorId: z
      .string()
      .regex(/^\d{3}$/, 'should be three digits, such as "001"')
      .optional()
      .describe('With this number it acknowledges each message on its link, and answers RUOK.'),
    ignoreBlockChannel: commonSourceSettings.ignoreBlockChannel,
    ackUrl: commonSourceSettings.ackUrl,
  })
  .refine(
    (settings) => Boolean(settings.link) !== Boolean(settings.audio),
    'should have a "link" or an "audio", but not both',
  );

export type EasPlusSourceSettings = z.output<typeof easPlusSourceSettings>;
export type ToneInput = z.output<typeof audio>;

/** As the other sources are. It can have no signature and no envelope, so these are not settings. */
export function asSource(settings: EasPlusSourceSettings, index: number) {
  const { name = index === 0 ? 'EAS+' : `EAS+ ${index + 1}` } = settings;
  return {
    ...settings,
    name,
    type: 'easplus',
    trust: 'unsigned',
    signers: [],
    edxlAddresses: [],
  } as const;
}

export function describeInput({ link, audio }: Pick<EasPlusSourceSettings, 'link' | 'audio'>) {
  if (audio?.type === 'card') return `channel ${audio.channel} of "${audio.device}"`;
  if (audio) return `the output of "${audio.command[0]}"`;
  return link ? describeLink(link) : '';
}

export const easPlusSourcesSettings = z
  .array(easPlusSourceSettings)
  .max(8)
  .refine(
    (list) => new Set(list.map(asSource).map(({ name }) => name)).size === list.length,
    'should each have a name of their own',
  )
  .default([])
  .describe('Where EAS+ messages come from. Each is made into CAP again, and counts as unsigned.');
