// The numbers of resources/TOCSIN-MIB.txt.

/** Under Net-SNMP's netSnmpPlaypen, since Tocsin has no enterprise number of its own. */
const ROOT = '1.3.6.1.4.1.8072.9999.9999.7911';

export const OIDS = {
  notifications: `${ROOT}.0`,
  station: `${ROOT}.1`,
  partEntry: `${ROOT}.2.1`,
  notice: `${ROOT}.3`,
  root: ROOT,
};

export const MAX_TEXT_BYTES = 255;

export const HEALTH_NUMBERS = { ok: 1, starting: 2, warning: 3, fault: 4 };
export const READINESS_NUMBERS = { ready: 1, check: 2, fault: 3 };
export const NOTIFICATION_NUMBERS = {
  alerts: 1,
  faults: 2,
  tests: 3,
  weekly: 4,
  quality: 5,
  log: 6,
  trial: 7,
};

/** SNMPv2-TC's TruthValue. */
export function truthValue(value: boolean): number {
  return value ? 1 : 2;
}
