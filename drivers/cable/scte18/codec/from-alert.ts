// An alert as a cable system signals it.
import { eventNames } from '../../../../src-main/same/events.ts';
import { durationMs, type SameHeader } from '../../../../src-main/same/header.ts';
import { baseLanguage, phraseLanguage } from '../../../../src-main/same/language.ts';
import { splitLocation } from '../../../../src-main/same/location.ts';
import type { DeviceAlert } from '../../../contract.ts';
import { field, list } from './bytes.ts';
import { gpsSeconds } from './gps-time.ts';
import { cableLanguage } from './languages.ts';
import type { Plant } from './plant.ts';
import {
  type CableAlert,
  type Channel,
  type Descriptor,
  encodeSection,
  MAX_SECTION_BYTES,
} from './section.ts';
import { type CableString, fitStrings } from './strings.ts';

export const MAX_SECONDS_REMAINING = 120;
const MAX_NATURE_BYTES = 255;
const MAX_LANGUAGES = 8;
const HIGH_PRIORITY = 11;
const DESCRIPTOR_TAGS = { detailsCarrier: 0, exceptionCarriers: 1 };

export type SignalledAlert = Pick<DeviceAlert, 'severity' | 'texts' | 'sentAt'> & {
  readonly header: SameHeader;
};

export function priorityClassOf(
  event: string,
  severity: DeviceAlert['severity'],
): keyof Plant['priorities'] {
  if (event === 'EAN' || event === 'NPT') return 'national';
  return event === 'RMT' ? 'warning' : severity;
}

/** Above 11 a box must play audio, so there has to be somewhere to find it. */
function priorityOf({ header, severity }: SignalledAlert, plant: Plant): number {
  const wanted = plant.priorities[priorityClassOf(header.event, severity)];
  const hasAudio = plant.detailsChannel ?? plant.detailsSourceId ?? plant.audioSourceId;
  return hasAudio ? wanted : Math.min(wanted, HIGH_PRIORITY);
}

function channelOf(number = '0.0'): Channel {
  const [major = 0, minor = 0] = number.split(/[.-]/).map(Number);
  return { major, minor };
}

function descriptorsOf({ detailsCarrier, exceptionCarriers }: Plant): Descriptor[] {
  const encode = ({ rfChannel, program }: Plant['exceptionCarriers'][number]) =>
    Buffer.concat([field(rfChannel, 8), field(program, 16)]);
  const descriptors: Descriptor[] = [];
  if (detailsCarrier)
    descriptors.push({ tag: DESCRIPTOR_TAGS.detailsCarrier, bytes: encode(detailsCarrier) });
  if (exceptionCarriers.length > 0) {
    const bytes = list(exceptionCarriers.map(encode));
    descriptors.push({ tag: DESCRIPTOR_TAGS.exceptionCarriers, bytes });
  }
  return descriptors;
}

/** English, and each other language in which the event has a name. */
function natureOf({ header, texts }: SignalledAlert): CableString[] {
  const languages = new Set(texts.map(({ language }) => phraseLanguage(baseLanguage(language))));
  const names = [...languages.add('en')].map((language) => ({
    language: cableLanguage(language),
    text: eventNames(header.event)[language],
  }));
  return fitStrings(names, MAX_NATURE_BYTES);
}

function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}

export function cableAlertOf(alert: SignalledAlert, plant: Plant, eventId: number): CableAlert {
  const { header, sentAt } = alert;
  const withoutText: CableAlert = {
    sequence: 0,
    eventId,
    originator: header.originator,
    event: header.event,
    nature: natureOf(alert),
    secondsRemaining: MAX_SECONDS_REMAINING,
    startTime: clamp(gpsSeconds(sentAt), 0, 2 ** 32 - 1),
    durationMinutes: clamp(durationMs(header) / 60_000, 15, 6000),
    priority: priorityOf(alert, plant),
    detailsSourceId: plant.detailsSourceId ?? 0,
    detailsChannel: channelOf(plant.detailsChannel),
    audioSourceId: plant.audioSourceId ?? 0,
    texts: [],
    locations: header.locations.map(splitLocation).map(({ state, part, county }) => ({
      state: Number(state),
      subdivision: part,
      county: Number(county),
    })),
    exceptions: [
      ...plant.exceptionChannels.map(channelOf),
      ...plant.exceptionSourceIds.map((sourceId) => ({ sourceId })),
    ],
    descriptors: descriptorsOf(plant),
  };
  const texts = alert.texts.slice(0, MAX_LANGUAGES).map(({ language, text }) => ({
    language: cableLanguage(language),
    text: text.toWellFormed(),
  }));
  const room = MAX_SECTION_BYTES - encodeSection(withoutText).length;
  return { ...withoutText, texts: fitStrings(texts, room) };
}

/** Priority 0, which boxes discard once they have noted its sequence number. */
export const PRIMER: CableAlert = {
  sequence: 0,
  eventId: 0,
  originator: 'EAS',
  event: 'DMO',
  nature: [],
  secondsRemaining: 1,
  startTime: 0,
  durationMinutes: 0,
  priority: 0,
  detailsSourceId: 0,
  detailsChannel: { major: 0, minor: 0 },
  audioSourceId: 0,
  texts: [],
  locations: [{ state: 0, subdivision: 0, county: 0 }],
  exceptions: [],
  descriptors: [],
};
