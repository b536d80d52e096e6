// The National Weather Service's Valid Time Event Code (NWS Instruction 10-1703).
import { MAX_VTEC_CODES } from './limits.ts';
import { type CapInfo, type NamedValue, valuesOf } from './message.ts';

export interface Vtec {
  /** Such as NEW, CON or CAN. */
  readonly action: string;
  /** Office, hazard, significance and number: "KOUN.TO.W.0026". */
  readonly event: string;
  /** Null for "until further notice". */
  readonly endsAt: number | null;
}

const CODE = /[A-Z]\.([A-Z]{3})\.([A-Z]{4}\.[A-Z]{2}\.[A-Z]\.\d{4})\b(?:\.\w{12}-(\w{12}))?/g;
const TIME = /^(\d\d)(\d\d)(\d\d)T(\d\d)(\d\d)Z$/;

function timeOf(field = ''): number | null {
  return TIME.test(field) ? Date.parse(field.replace(TIME, '20$1-$2-$3T$4:$5Z')) || null : null;
}

export function hasVtec(info: CapInfo): boolean {
  return valuesOf(info.parameters, 'VTEC').some(Boolean);
}

/** One value may hold several codes, as when a watch is upgraded to a warning. */
export function vtecOf(info: { readonly parameters: readonly NamedValue[] }): Vtec[] {
  const codes = valuesOf(info.parameters, 'VTEC').join(' ').toUpperCase().matchAll(CODE);
  // One more than a message may have is enough to refuse it.
  return [...codes.take(MAX_VTEC_CODES + 1)].map(([, action = '', event = '', end]) => ({
    action,
    event,
    endsAt: timeOf(end),
  }));
}
