// How each station is drawn. Every colour comes with words, for those who cannot tell them apart.
import type { Layer, MemberView } from '../../src-main/api/types.ts';
import { t } from '../i18n/t.ts';

export interface Marker {
  readonly colour: string;
  readonly words: string;
  /** It is drawn as a square, and over the others. */
  readonly isTrouble?: true;
}

const GREY = '#7f8d97';
const RED = '#ff4538';
const ORANGE = '#ff9a1f';

/** The colours are those of EAS+ "Quality Monitoring". The worst come first. */
const LAYERS: Readonly<Record<Layer | 'unknown', Marker>> = {
  unreported: { colour: RED, words: t('Not reported as aired'), isTrouble: true },
  corrupted: { colour: ORANGE, words: t('Corrupted or rejected'), isTrouble: true },
  cap: { colour: '#9cf59c', words: t('Aired from CAP') },
  'cap-broadcast': { colour: '#1e9140', words: t('Aired from CAP Broadcast') },
  'eas-plus': { colour: '#9fdcff', words: t('Aired from EAS+') },
  eas: { colour: '#2f55f0', words: t('Aired from EAS') },
  'eas-plus-private': { colour: '#bd7bff', words: t('EAS+ in private mode') },
  'not-required': { colour: GREY, words: t('Not required') },
  unknown: { colour: '#3c4851', words: t('No longer known') },
};

export const BOUNDARY: Marker = { colour: '#ffe93e', words: t("The alert's area") };

const CONDITIONS = {
  down: { colour: RED, words: t('Down'), isTrouble: true },
  fault: { colour: '#ff8f87', words: t('Has a fault'), isTrouble: true },
  missed: { colour: ORANGE, words: t('Missed a test'), isTrouble: true },
  warning: { colour: '#ffd98a', words: t('Has a warning') },
  well: { colour: '#52d68a', words: t('Well') },
} as const satisfies Record<string, Marker>;

export function markersFor(isAlert: boolean): Marker[] {
  return Object.values(isAlert ? LAYERS : CONDITIONS);
}

export function conditionOf({ presence, health, readiness, gaps = [] }: MemberView): Marker {
  if (presence !== 'online') return CONDITIONS.down;
  // A station of an earlier release tells only of its parts.
  const state = readiness?.state ?? health;
  if (state === 'fault') return CONDITIONS.fault;
  if (gaps.some(({ state }) => state === 'missed')) return CONDITIONS.missed;
  return (state === 'ready' || state === 'ok') && gaps.length === 0
    ? CONDITIONS.well
    : CONDITIONS.warning;
}

export function markerOf(station: MemberView, isAlert: boolean): Marker {
  return isAlert ? LAYERS[station.response?.layer ?? 'unknown'] : conditionOf(station);
}

/** One that is down or has a fault may have missed a test as well. */
export function isCountedAs(mark: Marker, station: MemberView, isAlert: boolean): boolean {
  if (mark !== CONDITIONS.missed) return markerOf(station, isAlert) === mark;
  return station.gaps?.some(({ state }) => state === 'missed') ?? false;
}
