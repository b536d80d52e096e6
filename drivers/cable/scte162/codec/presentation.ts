// What the provider adds to every alert: its channels, and how the text is to be shown.
import { z } from 'zod';
import { phraseLanguage } from '../../../../src-main/same/language.ts';
import { type HomeAlert, resourceUrl } from './document.ts';

const seconds = z.int().min(0).max(600);

export const presentationSettings = z.strictObject({
  detailsChannel: resourceUrl
    .optional()
    .describe("The media server's address for the channel that carries the alert."),
  retuneSeconds: seconds.min(1).default(120).describe('How long a device stays on that channel.'),
  retuneHoldSeconds: seconds.default(0).describe('How long the viewer cannot tune away from it.'),
  exceptionChannels: z
    .array(resourceUrl)
    .max(200)
    .default([])
    .describe('Channels that carry their own alerts, and are not interrupted.'),
  lockoutSeconds: seconds.default(0).describe('How long a device ignores its viewer.'),
  textRepeats: z.int().min(0).max(20).default(1).describe('How many times the text is repeated.'),
  textPauseSeconds: seconds.default(2).describe('The pause between repeats.'),
});

export type Presentation = z.output<typeof presentationSettings>;

/** The crawl's colours: white on scarlet, and black on yellow. */
const URGENT = { AlertTextBackgroundColor: 'D7141A', AlertTextFontColor: 'FFFFFF' };
const CALM = { AlertTextBackgroundColor: 'FFDD00', AlertTextFontColor: '000000' };

const INTERRUPTION_SECONDS = 5;
const INTERRUPTION = {
  en: 'This program is interrupted by the Emergency Alert System.',
  es: 'El Sistema de Alerta de Emergencia interrumpe este programa.',
  fr: "Le système d'alerte d'urgence interrompt cette émission.",
};

/** The elements that depend on the alert alone. */
export type AlertContent = Omit<
  HomeAlert,
  'AlertVersion' | 'ExceptionChannel' | 'AudioComponentRequired' | 'VisualComponentRequired'
>;

/** A device is required to give only what the document gives it the means for. */
export function present(content: AlertContent, presentation: Presentation): HomeAlert {
  const { detailsChannel, exceptionChannels } = presentation;
  const { AlertPriority, info } = content;
  const hasAudio = info.some((each) => each.AlertAudioReference) || detailsChannel !== undefined;
  const hasPicture = info.some((each) => each.AlertText) || detailsChannel !== undefined;
  return {
    ...content,
    ...(AlertPriority === 'High' ? URGENT : CALM),
    ...(detailsChannel && {
      DetailsChannel: { ResourceURL: detailsChannel },
      RetuneDuration: presentation.retuneSeconds,
      RetuneHold: presentation.retuneHoldSeconds,
    }),
    AlertVersion: 0,
    AudioComponentRequired: AlertPriority === 'High' && hasAudio,
    VisualComponentRequired: AlertPriority !== 'Test' && hasPicture,
    AlertTextRepeatCount: presentation.textRepeats,
    AlertTextPause: presentation.textPauseSeconds,
    ExceptionChannel: exceptionChannels.map((ResourceURL) => ({ ResourceURL })),
    LockoutDuration: presentation.lockoutSeconds,
    info: info.map((each) => ({
      ...each,
      InterruptionText: INTERRUPTION[phraseLanguage(each.Language)],
      InterruptionTextDuration: INTERRUPTION_SECONDS,
    })),
  };
}
