// Rule 4: one outcome for each message, and every entry true of what happened.
import { CLAIMS, wasPressed } from './claims.ts';
import { ruleFor } from './forwarding.ts';
import {
  continuesWhatAired,
  hasAiredItself,
  hasLaterAired,
  isReplaced,
  isWithdrawn,
} from './life.ts';
import { lendersTo } from './may-air.ts';
import { covers } from './message.ts';
import { asVersion } from './threads.ts';
import { any, check, NO } from './truth.ts';

/** What must be so for an entry of each kind. */
const KINDS = {
  cancelled: (record, message) =>
    any(isWithdrawn(record, message), isReplaced(record, message), hasLaterAired(record, message)),
  duplicate: (record, message) =>
    any(
      message.copies.length > 1,
      hasLaterAired(record, message),
      asVersion(message, (version) => continuesWhatAired(record, version)),
    ),
  expired: (record, message) => message.expiresAt <= record.now,
  filtered: (record, message) =>
    record
      .settingsSince(message)
      .some(
        (settings) =>
          !covers(message, settings) ||
          lendersTo(record, message).some((each) => ruleFor(each, settings).mode === 'log'),
      ),
  dismissed: (_, message) =>
    ['dismiss', 'false-alert'].some((key) => wasPressed(message.copies, key)),
  sent: (_, message) => wasPressed(message.kin, 'send'),
  'air-start': (_, { airings }) => airings.length > 0,
  'air-end': (_, { airings }) => airings.length > 0,
};

export function checkEntry(record, message, entry) {
  const { kind, reason = '', result, outcome } = entry;
  const about = `Rule 4: #${message.id}`;
  const isTrue = (test, ...captured) => Number(test(record, message, ...captured)) > NO;
  check(!KINDS[kind] || isTrue(KINDS[kind]), `${about} is logged as ${kind}, which is not so.`);
  for (const [words, test] of CLAIMS) {
    const [said, ...captured] = words.exec(reason) ?? [];
    if (said)
      check(isTrue(test, ...captured), `${about} is logged with "${said}", which is not so.`);
  }
  if (kind === 'air-end' && result === 'aired')
    check(hasAiredItself(message) > NO, `${about} is logged as aired, and was not.`);
  if (!outcome) return;
  check(message.isAccepted, `${about} was not accepted, and has a second outcome.`);
  check(!hasOutcome(message), `${about} has two outcomes.`);
  check(reason.length > 10, `${about} has an outcome with no reason.`);
}

export const hasOutcome = ({ entries }) => entries.some(({ outcome }) => outcome);

/** The log says that it is on the operator's list. */
export function isListed(message) {
  const last = message.entries.findLast(({ kind, result }) => kind !== 'note' || result);
  return ['queued', 'held'].includes(last?.kind) && !hasOutcome(message);
}
