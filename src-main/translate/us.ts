// The US rule books. CAP 1.0 and 1.1 go by today's rules wherever they can (ECIG 3.10): the
// legacy book differs only in what it lets a message leave out and in its older names.
import {
  type CapInfo,
  firstValue,
  REBUILT_CODE,
  sameWord,
  valuesOf,
  withoutFiles,
} from '../cap/message.ts';
import { outlinesOf } from '../cap/outline.ts';
import { parseCapTime } from '../cap/time.ts';
import { eventName, eventPriority, isTestEvent } from '../same/events.ts';
import {
  durationField,
  issuedField,
  MAX_LOCATIONS,
  type SameHeader,
  stationField,
} from '../same/header.ts';
import { isLocationCode } from '../same/location.ts';
import { isOriginator, ORIGINATOR_CODES } from '../same/originators.ts';
import { quote } from '../text/words.ts';
import type { Alert } from './alert.ts';
import { expiryOf, isEnding, isInForce, placesOf, sameCodesOf } from './blocks.ts';
import {
  type CompleteMessage,
  checkExpiry,
  DEFAULT_LIFE_MS,
  unreadableTime,
} from './common-rules.ts';
import { coversStation } from './coverage.ts';
import { type Finding, ignored, type Refusal, type RuleContext, rejected } from './finding.ts';
import { aheadHold, areaHold, BLOCKED, ENDING } from './holds.ts';
import { placeWords } from './place-words.ts';
import { usWording } from './us-wording.ts';

/** What the National Weather Service puts where an alert has no SAME code. */
const PLACEHOLDERS = ['NWS', 'OTH'];

export function sameEventOf(info: CapInfo): string {
  const code = firstValue(info.eventCodes, 'SAME');
  return PLACEHOLDERS.includes(code) ? '' : code;
}

/** The legal duty of an event, whether it came by CAP or off the air. */
export function dutyOf(event: string, mustCarry: boolean): Alert['duty'] {
  if (event === 'EAN' || event === 'NPT') return 'at-once';
  if (mustCarry) return 'must-carry';
  return event === 'RMT' ? 'within-the-hour' : null;
}

/** A governor's must-carry binds only a station that has chosen to follow it: 47 CFR 11.56(a)(2). */
export function dutyUnder({ duty, events }: Alert, followsMustCarry = false): Alert['duty'] {
  return duty === 'must-carry' ? dutyOf(events[0] ?? '', followsMustCarry) : duty;
}

function buildHeader(
  { message, sent }: CompleteMessage,
  info: CapInfo,
  stationId: string,
): { header: SameHeader; expiresAt: number } | Refusal {
  const event = sameEventOf(info);
  const locations = sameCodesOf(info.areas.slice(0, 1));
  const originator = firstValue(info.parameters, 'EAS-ORG');
  if (locations.length === 0) return ignored('Its first area has no SAME location code.');
  if (!/^[A-Z]{3}$/.test(event)) {
    return rejected(`Its SAME event code, ${quote(event)}, is not three capital letters.`);
  }
  if (!locations.every(isLocationCode)) {
    const bad = locations.find((code) => !isLocationCode(code)) ?? '';
    return rejected(`Its location code ${quote(bad)} is not six digits.`);
  }
  if (originator && !isOriginator(originator)) {
    return rejected(
      `Its originator (EAS-ORG) is ${quote(originator)}, not one of ${ORIGINATOR_CODES.join(', ')}.`,
    );
  }
  const expiresAt = info.expires ? parseCapTime(info.expires)?.at : sent.at + DEFAULT_LIFE_MS;
  if (expiresAt === undefined) return unreadableTime('expires', info.expires);
  if (message.codes.some((code) => sameWord(code, 'IPAWSv1.0'))) {
    if (!originator) return rejected('It is marked IPAWSv1.0 but names no originator (EAS-ORG).');
    if (!info.expires) return rejected('It is marked IPAWSv1.0 but has no expires time.');
  }
  const header = {
    originator: originator || 'CIV',
    event,
    locations: locations.slice(0, MAX_LOCATIONS),
    duration: durationField(expiresAt - sent.at),
    issued: issuedField(sent.at),
    station: stationField(stationId),
  };
  return { header, expiresAt };
}

function rebuiltAs({ message }: CompleteMessage): Pick<Alert, 'rebuilt'> {
  if (!message.codes.includes(REBUILT_CODE)) return {};
  const hasWords = message.infos.some(
    (info) => info.description || info.instruction || firstValue(info.parameters, 'EASText'),
  );
  return { rebuilt: hasWords ? 'with-words' : 'header-only' };
}

export function judgeUs(sound: CompleteMessage, ruleContext: RuleContext): Finding {
  const { infos } = sound.message;
  if (infos.length === 0) return ignored('It has no info block, so there is nothing to air.');
  // The header never depends on the station's languages, or two stations would send two.
  const coded = infos.filter(sameEventOf);
  const isOurs = (each: CapInfo) => coversStation(placesOf([each], 'same'), ruleContext);
  const inForce = (each: CapInfo) => isInForce(each, sound);
  const ours = coded.filter(isOurs);
  const isOver = ours.length > 0 && !ours.some(inForce);
  const info = isOver
    ? (ours.find((each) => expiryOf(each, sound) > sound.now) ?? ours[0])
    : (coded.find(inForce) ?? coded[0]);
  if (!info) return ignored('It has no SAME event code, so it is not meant for EAS.');
  const built = buildHeader(sound, info, ruleContext.stationId);
  if ('result' in built) return built;
  const { header, expiresAt } = built;
  const blocksEas = valuesOf(info.parameters, 'BLOCKCHANNEL').some((each) => sameWord(each, 'EAS'));
  const isBlocked = blocksEas && !ruleContext.ignoreBlockChannel;
  const expired = checkExpiry(sound, expiresAt);
  if (expired) return isBlocked ? ignored(expired.reason) : expired;

  const { event } = header;
  const isTranslation = (other: CapInfo) =>
    sameEventOf(other) === event ||
    (!sameEventOf(other) && !sameWord(other.language, info.language));
  const alike = infos.filter((other) => isTranslation(other) && inForce(other) === inForce(info));
  const translations = isOver
    ? [info, ...alike.filter((other) => other !== info && !sameWord(other.language, info.language))]
    : alike;
  const places = placesOf(translations, 'same');
  const isEnded = isOver && isEnding(info, sound) && dutyOf(event, false) === null;
  const holds = [
    isBlocked && BLOCKED,
    areaHold({ header, places }, ruleContext.areas),
    aheadHold(sound),
    isEnded && !sameWord(sound.message.msgType, 'Cancel') && ENDING,
  ];
  const alert: Alert = {
    origin: 'cap',
    capKey: sound.capKey,
    cap: withoutFiles(sound.message),
    ...rebuiltAs(sound),
    header,
    events: [event],
    eventName: eventName(event),
    areaName: placeWords(header.locations, 'en', ruleContext.importedPlaces),
    places,
    outlines: outlinesOf(info.areas),
    priority: eventPriority(event),
    isTest: isTestEvent(event),
    sentAt: sound.sent.at,
    expiresAt,
    duty: dutyOf(event, sameWord(firstValue(info.parameters, 'EAS-Must-Carry'), 'true')),
    holds: holds.flatMap((hold) => hold || []),
    blocksEas,
    ...usWording(translations, header, ruleContext, {
      near: sound.sent.at,
      timeZone: ruleContext.timeZone ?? sound.sent.offset,
      importedPlaces: ruleContext.importedPlaces,
    }),
  };
  return { result: 'accepted', alert };
}
