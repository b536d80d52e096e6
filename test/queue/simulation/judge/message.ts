// What the rulings make of one message by itself.
import { DURATIONS, MINUTE } from '../time.ts';

/** The EAS+ priorities of the events in the traffic. 1 is the most urgent. */
const PRIORITIES = {
  ...{ EAN: 1, TOR: 1, FFW: 1, EVI: 1, CAE: 2, CEM: 3, SPW: 3, SVR: 4, LAE: 4 },
  ...{ SVS: 6, FFA: 6, FFS: 7, NPT: 8, RMT: 8, RWT: 10 },
};
const UNLISTED_PRIORITY = 9;
export const MAX_AHEAD_MS = 15 * MINUTE;

export const isTest = ({ event }) => event === 'RMT' || event === 'RWT';

/** One that is rejected, or is not Actual, counts for nothing. */
export const hasSay = (message) => message.status === 'Actual' && !message.isMalformed;

export const isAhead = ({ sentAt }, now) => sentAt - now > MAX_AHEAD_MS;

export function isAcceptable(message, now) {
  const { form, type, event, sentAt, expiresAt } = message;
  if (form === 'radio' && isAhead(message, now)) return false;
  return (
    hasSay(message) && type !== 'Cancel' && event !== null && expiresAt > Math.max(now, sentAt)
  );
}

export function priorityOf({ event, isImmediate }) {
  return isImmediate ? 1 : (PRIORITIES[event] ?? UNLISTED_PRIORITY);
}

export const isAtOnce = ({ event, isImmediate }) =>
  event === 'EAN' || event === 'NPT' || isImmediate === true;

export const isContinuation = ({ vtec, isMinor }) => vtec?.action === 'CON' || isMinor === true;

export const hasRisen = (message, over) =>
  message.severity > over.severity || message.threat > over.threat;

const matches = (code, area) => code === area || code === '000000' || code === '040000';

export const names = (codes, area) => codes.some((code) => matches(code, area));

export function warns(message, area) {
  return (
    message.type !== 'Cancel' && (names(message.places, area) || names(message.laterPlaces, area))
  );
}

export const ends = (message, area) => names(message.ended, area);

export const warnedAreas = (message, { areas }) => areas.filter((area) => warns(message, area));

export const covers = (message, { areas }) =>
  areas.some((area) => warns(message, area) || ends(message, area));

/** All of its blocks that cover the station are endings. */
export const isEnding = (message, settings) =>
  covers(message, settings) && warnedAreas(message, settings).length === 0;

export function headerOf({ originator, event, places, ended, sentAt, expiresAt }) {
  return {
    subject: `${originator}-${event}-${[...places, ...ended].sort().join('-')}`,
    minute: sentAt - (sentAt % MINUTE),
    step: DURATIONS.findIndex((minutes) => minutes * MINUTE >= expiresAt - sentAt),
  };
}

/** The same CAP message, or headers that differ by no more than a step of duration. */
export function areCopies(a, b) {
  if (a === b || (a.name !== null && a.name === b.name)) return true;
  if (!a.header || !b.header) return false;
  const { subject, minute, step } = a.header;
  return (
    minute === b.header.minute &&
    subject === b.header.subject &&
    Math.abs(step - b.header.step) <= 1
  );
}

/** The copy of a copy may be two steps away, and still be taken for the same alert. */
export const isBlurred = (message) =>
  message.copies.some(({ copies }) => copies.some((far) => !message.copies.includes(far)));

/** Two CAP messages with one header, which may be about different rivers. */
export const areTwins = (a, b) => a.name !== null && b.name !== null && a.name !== b.name;
