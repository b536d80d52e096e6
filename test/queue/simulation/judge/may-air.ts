// Rules 1 and 6: what may not air.
import { MINUTE } from '../time.ts';
import { delayOf, isCalledFor, MONTHLY_MARGIN_MS } from './forwarding.ts';
import { holdsOf, isHeld, isRequired } from './holds.ts';
import {
  bringsNews,
  continuesWhatAired,
  hasAired,
  hasCopyAired,
  hasLaterAired,
  isContradicted,
  isPassedOver,
  isReplaced,
  isWithdrawn,
} from './life.ts';
import { covers, isAhead, isBlurred } from './message.ts';
import { isSent, isStopped, sendOf } from './operator.ts';
import { comesAfter, versionsOf } from './threads.ts';
import { all, check, NO, not, some, YES } from './truth.ts';

/** The messages whose rule it might go by: its copies, and earlier versions. */
export function lendersTo(record, message) {
  const isNews = some(versionsOf(message), (version) =>
    all(continuesWhatAired(record, version), bringsNews(record, version)),
  );
  return message.kin.filter((other) => {
    if (message.copies.includes(other)) return true;
    if (some(message.copies, (copy) => comesAfter(copy, other)) === NO) return false;
    const isOurs = record.settingsSince(other).some((settings) => covers(other, settings));
    return isNews > NO || (isOurs && hasAired(other) !== YES);
  });
}

export function mayBeCalledFor(record, message) {
  return record.unattendedAt >= message.turn || mayHaveRule(record, message);
}

export function mayHaveRule(record, message) {
  return lendersTo(record, message).some((lender) => isCalledFor(lender, record.settings));
}

/** A countdown may be cut short by the expiry of the alert, or by an EAS+ window. */
function earliestStart(record, message) {
  if (record.unattendedAt >= message.turn || record.settings.easPlus) return 0;
  const lenders = lendersTo(record, message);
  const delays = lenders.flatMap((lender) =>
    record.settingsSince(lender).map((settings) => delayOf(lender, settings)),
  );
  const margin = lenders.some(({ event }) => event === 'RMT') ? MONTHLY_MARGIN_MS : MINUTE;
  return Math.min(
    Math.min(...message.kin.map(({ receivedAt }) => receivedAt)) + Math.min(...delays),
    ...lenders.map(({ expiresAt }) => expiresAt - margin),
  );
}

/** The ways in which a version is over, whoever asks for it afterwards. */
export function endsOf(record, message) {
  return {
    'it was withdrawn': isWithdrawn(record, message),
    'a copy of it has aired': hasCopyAired(message),
    'a later version has aired': hasLaterAired(record, message),
    'a later version has taken its place': isReplaced(record, message),
  };
}

/** A CAP version with nothing against it, whose audio is not in doubt. */
function isSoundCap(record, copy) {
  const { form, isAccepted, expiresAt, hasAudio, voice } = copy;
  if (form !== 'cap' || !isAccepted || expiresAt <= record.now) return false;
  const doubts = [isStopped(record, copy), ...Object.values(endsOf(record, copy))];
  const isFree =
    sendOf(copy) || (isHeld(record, copy) === NO && isContradicted(record, copy) === NO);
  const isSettled = record.settingsSince(copy).length === 1 && !isAhead(copy, copy.receivedAt);
  return isFree && isSettled && (!hasAudio || voice === 'whole') && doubts.every((d) => d === NO);
}

export function checkMayAir(record, message) {
  const refuse = (rule, why, isSo) =>
    check(Number(isSo) !== YES, `Rule ${rule}: #${message.id} airs, though ${why}.`);
  refuse(1, 'it is not an actual alert', !message.isAccepted);
  refuse(1, 'it has expired', message.expiresAt <= record.now);
  // A Send overrides only what the operator could know of.
  const send = sendOf(message);
  for (const [why, isSo] of Object.entries(endsOf(record, message)))
    if (!send?.ends[why]) refuse(6, why, isSo);
  refuse(1, 'an operator stopped it', isStopped(record, message));
  if (isSent(message) > NO) return;

  refuse(1, 'it is for another area', !covers(message, record.settings));
  for (const [kind, isSo] of Object.entries(holdsOf(record, message)))
    refuse(1, `it is held (${kind})`, isSo);
  refuse(1, 'a held Update names another event', isContradicted(record, message));
  refuse(6, 'it only continues what has aired', isPassedOver(record, message));
  refuse(1, 'no rule calls for it', !mayBeCalledFor(record, message));
  const isUntouched = message.kin.every(({ turn }) => turn < message.leftToOperatorAt);
  const isOptional = not(some(message.kin, (each) => isRequired(record, each)));
  const isAttended = record.unattendedAt < message.turn;
  refuse(1, 'it waited for an operator before', all(isUntouched, isOptional, isAttended));
  refuse(1, 'its countdown is still running', record.now < earliestStart(record, message));
  // What was cut short may start again as it was.
  const isFresh =
    message.form === 'radio' && message.copies.every(({ airings }) => airings.length === 0);
  const hasCap =
    isFresh && !isBlurred(message) && message.copies.some((c) => isSoundCap(record, c));
  refuse(1, 'its CAP version should go first', hasCap);
}
