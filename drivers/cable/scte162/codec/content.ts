// What a home-network document says, from each kind of alert.
import { formatCapTime } from '../../../../src-main/cap/ack.ts';
import { type CapInfo, sameWord } from '../../../../src-main/cap/message.ts';
import { parseCapTime } from '../../../../src-main/cap/time.ts';
import { eventNames } from '../../../../src-main/same/events.ts';
import { duplicateKey } from '../../../../src-main/same/header.ts';
import { baseLanguage, phraseLanguage } from '../../../../src-main/same/language.ts';
import { splitLocation } from '../../../../src-main/same/location.ts';
import { collapse, shorten } from '../../../../src-main/text/words.ts';
import type { DeviceAlert } from '../../../contract.ts';
import { priorityClassOf } from '../../scte18/codec/from-alert.ts';
import { timeOfGps } from '../../scte18/codec/gps-time.ts';
import { languageTag } from '../../scte18/codec/languages.ts';
import type { CableAlert } from '../../scte18/codec/section.ts';
import { CERTAINTIES, DEFAULT_LIFE_MS, SEVERITIES, URGENCIES } from './document.ts';
import type { AlertContent } from './presentation.ts';

const MAX_LABEL_LENGTH = 500;
const LAST_TIME = Date.UTC(9999, 11, 31);

const PRIORITIES = { national: 'High', warning: 'High', watch: 'Normal', test: 'Test' } as const;

/** 47 CFR 11.31(d). */
const SENDERS = new Map([
  ['CIV', 'Civil authorities'],
  ['EAS', 'EAS Participant'],
  ['PEP', 'United States Government'],
  ['WXR', 'National Weather Service'],
]);

function label(text: string | undefined): string | undefined {
  return shorten(collapse(text ?? ''), MAX_LABEL_LENGTH) || undefined;
}

function timeOf(at: number): string {
  return formatCapTime(Math.min(at, LAST_TIME));
}

function among<Word extends string>(words: readonly Word[], given = ''): Word | undefined {
  return words.find((word) => sameWord(word, given));
}

/** As XML Schema's `language` type wants it. */
function tagOf(language: string): string {
  const tag = language.replaceAll('_', '-').replace(/^sp\b/i, 'es');
  return /^[a-z]{1,8}(-[a-z\d]{1,8})*$/i.test(tag) ? tag : 'und';
}

function blockIn(infos: readonly CapInfo[], language: string): CapInfo | undefined {
  return infos.find((info) => baseLanguage(info.language) === baseLanguage(language));
}

/** `audioUrl` gives the address of a language's audio, if it has any. */
export function contentOf(
  alert: DeviceAlert,
  audioUrl: (language: string) => string | null,
): AlertContent {
  const { header, cap, event, sentAt } = alert;
  const infos = cap?.infos ?? [];
  const [first] = infos;
  const onset = parseCapTime(first?.onset || first?.effective || '')?.at ?? sentAt;
  return {
    SenderID: label(cap?.sender) ?? header?.originator ?? 'CAP-CP',
    // Without the station's ID, so that two stations' copies of one header are duplicates.
    AlertID: label(cap?.identifier) ?? (header ? duplicateKey(header) : `${event}-${sentAt}`),
    EventCode: { valueName: header ? 'same' : 'profile:CAP-CP:Event:0.4', value: event },
    EventOnset: timeOf(onset),
    EventExpires: timeOf(alert.expiresAt),
    AlertPriority: PRIORITIES[priorityClassOf(event, alert.severity)],
    Urgency: among(URGENCIES, first?.urgency),
    Severity: among(SEVERITIES, first?.severity),
    Certainty: among(CERTAINTIES, first?.certainty),
    TargetLocation: (header?.locations ?? []).map(splitLocation).map(({ state, county, part }) => ({
      StateCode: Number(state),
      CountyCode: Number(county),
      SubDivision: [part],
    })),
    info: alert.texts.map(({ language, text }) => {
      const block = blockIn(infos, language);
      const name = header ? eventNames(event)[phraseLanguage(language)] : alert.eventName;
      const url = audioUrl(language);
      return {
        Language: tagOf(language),
        SenderName: label((block ?? first)?.senderName) ?? SENDERS.get(header?.originator ?? ''),
        Headline: label(block?.headline) ?? name,
        AlertText: text,
        AlertAudioReference: url === null ? undefined : { ResourceURL: url },
      };
    }),
  };
}

function cablePriority({ priority }: CableAlert): AlertContent['AlertPriority'] {
  if (priority === 0) return 'Test';
  // From 8 up, SCTE 18 has a box show it whatever is being watched.
  return priority < 8 ? 'Normal' : 'High';
}

export function contentOfCable(alert: CableAlert, now: number): AlertContent {
  const { originator, event, nature, texts, startTime, durationMinutes } = alert;
  const onset = startTime === 0 ? now : timeOfGps(startTime);
  const languages = new Set([...texts, ...nature].map(({ language }) => language));
  const places = alert.locations.filter(
    ({ state, county, subdivision }) => state <= 99 && county <= 999 && subdivision <= 9,
  );
  return {
    SenderID: label(originator) ?? 'EAS',
    AlertID: `SCTE18-${alert.eventId}-${startTime}`,
    EventCode: { valueName: 'same', value: collapse(event) },
    EventOnset: timeOf(onset),
    EventExpires: timeOf(onset + (60_000 * durationMinutes || DEFAULT_LIFE_MS)),
    AlertPriority: cablePriority(alert),
    TargetLocation: places.map(({ state, county, subdivision }) => ({
      StateCode: state,
      CountyCode: county,
      SubDivision: [subdivision],
    })),
    info: [...languages].map((code) => {
      const [Headline, text] = [nature, texts].map(
        (strings) => strings.find(({ language }) => language === code)?.text,
      );
      const SenderName = SENDERS.get(originator);
      return { Language: languageTag(code), SenderName, Headline, AlertText: text ?? Headline };
    }),
  };
}
