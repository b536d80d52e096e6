// What one info block says: for which places, until when, and whether it warns them or ends a warning.
import { type CapArea, type CapInfo, sameWord, valuesOf } from '../cap/message.ts';
import { parseCapTime } from '../cap/time.ts';
import { vtecOf } from '../cap/vtec.ts';
import { isLocationCode } from '../same/location.ts';
import type { Places } from './alert.ts';
import { type CompleteMessage, DEFAULT_LIFE_MS } from './common-rules.ts';

/** Cancelled, expired, and upgraded to another hazard. */
export const ENDING_ACTIONS = ['CAN', 'EXP', 'UPG'];

/** As written, sound or not. */
export function sameCodesOf(areas: readonly CapArea[]): string[] {
  return areas.flatMap(({ geocodes }) => valuesOf(geocodes, 'SAME', 'FIPS6')).filter(Boolean);
}

function sgcCodesOf(areas: readonly CapArea[]): string[] {
  return areas
    .flatMap(({ geocodes }) => geocodes)
    .filter(({ name, value }) => /^profile:CAP-CP:Location:/i.test(name) && /^\d+$/.test(value))
    .map(({ value }) => value);
}

export function placesOf(infos: readonly CapInfo[], scheme: Places['scheme']): Places {
  const areas = infos.flatMap((info) => info.areas);
  const codes = scheme === 'sgc' ? sgcCodesOf(areas) : sameCodesOf(areas).filter(isLocationCode);
  return { scheme, codes: [...new Set(codes)] };
}

export function expiryOf(info: CapInfo, { sent }: CompleteMessage): number {
  return parseCapTime(info.expires)?.at ?? sent.at + DEFAULT_LIFE_MS;
}

export function isEnding(info: CapInfo, sound: CompleteMessage): boolean {
  const codes = vtecOf(info);
  return (
    (codes.length > 0 && codes.every(({ action }) => ENDING_ACTIONS.includes(action))) ||
    info.responseTypes.some((type) => sameWord(type, 'AllClear')) ||
    sameWord(info.urgency, 'Past') ||
    (sameWord(sound.message.msgType, 'Update') && expiryOf(info, sound) <= sound.sent.at)
  );
}

export function isInForce(info: CapInfo, sound: CompleteMessage): boolean {
  return expiryOf(info, sound) > Math.max(sound.now, sound.sent.at) && !isEnding(info, sound);
}
