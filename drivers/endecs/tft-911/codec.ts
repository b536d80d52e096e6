// The commands of a TFT EAS 911's remote port.
import { durationField, durationMs, type SameHeader } from '../../../src-main/same/header.ts';

/** In the order of the unit's numbers, from 1. */
export const EVENT_ORDER = (
  'ADR AVA AVW BZW CAE CDW CEM CFA CFW DSW EQW EVI FRW FFA FFW FFS FLA FLS FLW HMW HWA HWW HUA ' +
  'HUW HLS LEW LAE NMN TOE NUW DMO RHW RMT RWT SVA SVR SVS SPW SMW SPS TOA TOR TRA TRW TSA TSW ' +
  'VOA VOW WSA WSW'
).split(' ');

export const CODES = {
  record: '21',
  weeklyTest: '30',
  weeklyTestWithTone: '31',
  originateSilent: '40',
  originateRecorded: '41',
  endOfMessage: '43',
} as const;

export const STOP = '#';

const QUARTER_HOUR_MS = 15 * 60_000;
const MAX_QUARTER_HOURS = 99;

export interface Unit {
  readonly pin: string;
  readonly events: readonly string[];
  readonly keys: readonly { readonly key: number; readonly locations: readonly string[] }[];
  readonly voice: 'tocsin' | 'recorded' | 'none';
  readonly weeklyTestTone: boolean;
}

export function command({ pin }: Pick<Unit, 'pin'>, name: keyof typeof CODES): string {
  return `*${pin}${CODES[name]}#`;
}

/** A key that would add a place is never pressed, and no place is ever left out. */
export function originationFor(
  unit: Unit,
  header: SameHeader,
  remainingMs: number,
): { readonly commands: readonly string[] } | { readonly refusal: string } {
  if (header.event === 'RWT')
    return { commands: [command(unit, unit.weeklyTestTone ? 'weeklyTestWithTone' : 'weeklyTest')] };
  const event = unit.events.indexOf(header.event) + 1;
  if (event === 0) return { refusal: `A TFT 911 has no number for the event ${header.event}.` };

  const wanted: readonly string[] = header.locations;
  const keys = unit.keys.filter(({ locations }) =>
    locations.every((code) => wanted.includes(code)),
  );
  const missing = wanted.filter((code) => !keys.some(({ locations }) => locations.includes(code)));
  if (missing.length > 0)
    return { refusal: `The TFT 911 has no location key for just ${missing.join(', ')}.` };

  const quarters =
    durationMs({ ...header, duration: durationField(remainingMs) }) / QUARTER_HOUR_MS;
  if (quarters > MAX_QUARTER_HOURS)
    return { refusal: 'A TFT 911 cannot be told a duration of more than 24 hours 30 minutes.' };
  const pressed = [...new Set(keys.map(({ key }) => key))].sort().join('');
  return {
    commands: [
      command(unit, unit.voice === 'none' ? 'originateSilent' : 'originateRecorded'),
      `*${event}#`,
      `*${pressed}#`,
      `*${String(quarters).padStart(2, '0')}#`,
    ],
  };
}
