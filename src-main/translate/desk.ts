// An alert that the station makes itself.
import { eventName, eventPriority, isTestEvent } from '../same/events.ts';
import {
  durationField,
  durationMs,
  issuedField,
  type SameHeader,
  stationField,
} from '../same/header.ts';
import { phraseLanguage } from '../same/language.ts';
import { isLocationCode } from '../same/location.ts';
import { collapse } from '../text/words.ts';
import type { Alert, Voice } from './alert.ts';
import type { RuleContext } from './finding.ts';
import { fitText } from './fit-text.ts';
import { placeWords } from './place-words.ts';
import { requiredSentence } from './required-sentence.ts';

export interface Origination {
  readonly event: string;
  /** SAME location codes, or in Canada SGC codes. */
  readonly locations: readonly string[];
  readonly minutes: number;
  /** One for each language to air, the primary one first. */
  readonly messages: readonly {
    readonly language: string;
    /** What follows the required sentence. */
    readonly text: string;
    /** A WAV or MP3 file in base64, to air in place of speech. */
    readonly audio?: string | undefined;
  }[];
  /** The number of the false alert that it corrects. */
  readonly corrects?: number | undefined;
}

const CORRECTION = 'desk correction of';

/** Of that message, if one is named. */
export function isCorrection({ capKey }: Alert, of?: number): boolean {
  return capKey?.startsWith(of === undefined ? CORRECTION : `${CORRECTION} ${of} `) ?? false;
}

export function deskAlert(
  { event, locations, minutes, messages, corrects }: Origination,
  ruleContext: RuleContext,
  now: number,
  issuedAt = now,
): Alert {
  const isCanadian = ruleContext.country === 'CA';
  const header: SameHeader = {
    originator: 'EAS',
    event,
    locations: locations.filter(isLocationCode),
    duration: durationField(minutes * 60_000),
    issued: issuedField(issuedAt),
    station: stationField(ruleContext.stationId),
  };
  const context = {
    near: now,
    timeZone: ruleContext.timeZone ?? 0,
    importedPlaces: ruleContext.importedPlaces,
  };
  const worded = messages.map(({ language, text, audio }) => {
    const lead = isCanadian ? '' : requiredSentence(header, phraseLanguage(language), context);
    const words = { language, text: fitText(lead, collapse(text), '') };
    const recording = audio ? ({ kind: 'embedded', base64: audio } as const) : null;
    return { words, voice: { language, recording, speech: [words] } satisfies Voice };
  });
  const isCodesOnly = event === 'RWT' && !isCanadian && !ruleContext.weeklyTestVoice;
  const attention = isCanadian ? 'canadian' : 'two-tone';
  return {
    origin: 'desk',
    // Two presses in one minute are one alert.
    capKey:
      corrects === undefined
        ? `desk ${event} ${locations.join(' ')} ${header.issued}`
        : `${CORRECTION} ${corrects} ${now}`,
    header: isCanadian ? null : header,
    events: [event],
    eventName: eventName(event),
    areaName: isCanadian
      ? locations.join(', ')
      : placeWords(locations, 'en', ruleContext.importedPlaces),
    places: { scheme: isCanadian ? 'sgc' : 'same', codes: locations },
    priority: eventPriority(event),
    isTest: isTestEvent(event),
    sentAt: now,
    expiresAt: issuedAt - (issuedAt % 60_000) + durationMs(header),
    duty: null,
    holds: [],
    ownWords: messages.map(({ language, text }) => ({ language, text })),
    texts: worded.map(({ words }) => words),
    audio: {
      attention: isCodesOnly ? 'none' : attention,
      voices: isCodesOnly ? [] : worded.map(({ voice }) => voice),
      fallback: null,
      unlimited: false,
    },
  };
}
