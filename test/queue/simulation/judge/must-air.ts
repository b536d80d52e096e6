// Rule 5: what is owed to the listener, and by when. A debt belongs to the version that the rules
// called for, and outlives it: any copy or later version that airs pays it.
import { SECOND } from '../time.ts';
import { delayOf, isCalledFor, legalWait, MONTHLY_MARGIN_MS } from './forwarding.ts';
import { isHeld, keepsFailing } from './holds.ts';
import {
  bringsNews,
  continuesWhatAired,
  hasCopyAired,
  hasLaterAired,
  isContradicted,
  isEndedAt,
  isPassedOver,
  isReplaced,
  isWithdrawn,
  replacesAt,
} from './life.ts';
import { isAtOnce, isBlurred, MAX_AHEAD_MS, warnedAreas, warns } from './message.ts';
import { isStopped, sendOf } from './operator.ts';
import { comesAfter, follows, versionsOf } from './threads.ts';
import { all, NO, YES } from './truth.ts';

const AUDIO_WAIT_MS = 10 * SECOND;

/** The message whose rule it goes by. For news of what has aired, that is the original. */
function ruleGivers(record, message) {
  const versions = versionsOf(message);
  const continuing = versions.filter((version) => continuesWhatAired(record, version) > NO);
  if (continuing.length === 0) return [message];
  const earlier = message.kin.filter((other) => other.form === 'cap' && comesAfter(message, other));
  const original = earlier.find(({ vtec, type }) =>
    vtec ? vtec.action === 'NEW' : type === 'Alert',
  );
  const isNews = (version) =>
    all(continuesWhatAired(record, version), bringsNews(record, version)) === YES;
  if (original?.isAccepted && versions.every(isNews)) return [original];
  return continuing.some((version) => bringsNews(record, version))
    ? [message, ...earlier]
    : [message];
}

/** It is in force, and nothing stands against it but, perhaps, a later version. */
function isFit(record, message, isSent) {
  return (
    message.isAccepted &&
    isWithdrawn(record, message) === NO &&
    hasCopyAired(message) === NO &&
    isStopped(record, message) === NO &&
    isContradicted(record, message) === NO &&
    (isSent || isHeld(record, message) === NO)
  );
}

/** The versions that may carry its debt for this area; null if the debt may have lapsed. */
function bearersAt(record, message, area, isSent) {
  if (isEndedAt(message, area) > NO) return null;
  const line = new Set([message]);
  for (const version of line)
    for (const later of message.kin)
      if (replacesAt(record, later, version, area) > NO) line.add(later);
  const heirs = [...line].slice(1);
  const canCarry = (heir) =>
    heir.expiresAt > record.now &&
    warnedAreas(heir, record.settings).length > 0 &&
    record.settingsSince(heir).every((s) => warnedAreas(heir, s).length > 0) &&
    isFit(record, heir, isSent && follows(heir, message) === YES) &&
    (heir.isMinor || isPassedOver(record, heir) === NO);
  if (!heirs.every(canCarry)) return null;
  const tookOver = (heir) =>
    heir.receivedAt < message.expiresAt && replacesAt(record, heir, message, area) === YES;
  return message.expiresAt > record.now || heirs.some(tookOver) ? [message, ...heirs] : null;
}

/** Until when it may wait for a voice, a download or a CAP version. */
function audioWait(record, { kin }, bearers) {
  const isReady = ({ form, hasAudio, voice }) => form === 'cap' && (!hasAudio || voice === 'whole');
  const waits = kin.map((each) => {
    const { form, voice, audioDueAt = 0, notBefore = 0, receivedAt, copies } = each;
    // A header may outlive its CAP version, if the Update has a hold that only the header lacks.
    const isFallenAlike = (cap) =>
      isReplaced(record, cap) === NO || isReplaced(record, each) === YES;
    const hasReadyCap = copies.some(
      (copy) => bearers.includes(copy) && isReady(copy) && isFallenAlike(copy),
    );
    if (form === 'radio' && (isAtOnce(each) || hasReadyCap)) return 0;
    const hasRadio = audioDueAt > 0 && copies.some((copy) => copy.form === 'radio');
    const forAudio = Math.max(audioDueAt, hasRadio ? receivedAt + AUDIO_WAIT_MS : 0);
    return Math.max(notBefore, voice ? 0 : forAudio);
  });
  return Math.max(...waits);
}

function dueTime(record, message, bearers, givers) {
  const { settings, isHeldOff } = record;
  const own = Math.max(...givers.map((giver) => delayOf(giver, settings)));
  // Of two countdowns, the rulings do not say which is kept.
  const others = bearers.map((each) => delayOf(each, settings)).filter((ms) => ms < Infinity);
  const isPutOff = message.kin.some(({ presses }) => presses.some(({ key }) => key === 'hold'));
  const countdown = own === 0 ? 0 : Math.max(own, ...others);
  const wait = isHeldOff || isPutOff ? legalWait(message) : Math.min(countdown, legalWait(message));
  const from = Math.max(message.receivedAt, ...bearers.map(({ sentAt }) => sentAt - MAX_AHEAD_MS));
  const margin = message.event === 'RMT' ? MONTHLY_MARGIN_MS : SECOND;
  const lasting = [...bearers, ...message.copies].map(({ expiresAt }) => expiresAt);
  return Math.min(from + wait, Math.max(...lasting) - margin);
}

/** When some version of it must be on air at the latest; Infinity if that is not sure. */
export function owedAt(record, message) {
  if (!message.isAccepted || hasCopyAired(message) > NO) return Infinity;
  // A header's duration is rounded, so it may outlast the alert that it stands for.
  const hasLapsed = versionsOf(message).some(({ expiresAt }) => expiresAt <= record.now);
  if (message.form === 'radio' && (hasLapsed || isBlurred(message))) return Infinity;
  const since = record.settingsSince(message);
  const areas = record.settings.areas.filter(
    (area) => warns(message, area) && since.every((s) => s.areas.includes(area)),
  );
  const send = sendOf(message);
  const isSent = send !== null;
  if (areas.length === 0 || (record.settings.besideEndec && !isSent)) return Infinity;
  const givers = ruleGivers(record, message);
  const isCalled = givers.every((giver) => since.every((s) => isCalledFor(giver, s)));
  if (!isSent && !(isCalled && isPassedOver(record, message) === NO)) return Infinity;
  if (!isFit(record, message, isSent) || hasLaterAired(record, message) > NO) return Infinity;
  if (keepsFailing(message)) return Infinity;
  const times = areas.map((area) => {
    const bearers = bearersAt(record, message, area, isSent);
    if (!bearers) return Infinity;
    // What waited for an operator under the old settings may go on waiting, in whatever form.
    const hasWaited = bearers.some(({ copies }) => copies.some((copy) => copy.mayGoOnWaiting));
    if (hasWaited && !isSent && !isAtOnce(message) && message.event !== 'RMT') return Infinity;
    const dueAt = isSent ? send.at : dueTime(record, message, bearers, givers);
    return Math.max(dueAt, audioWait(record, message, bearers));
  });
  return Math.min(...times);
}

/** The first debt that falls due before `until`, and is still owed then. */
export function firstOverdue(record, until) {
  const { now } = record;
  for (const message of record.messages.values()) {
    if (message.kin.every(({ expiresAt }) => expiresAt <= now)) continue;
    const dueAt = owedAt(record, message);
    if (dueAt >= until) continue;
    record.now = Math.max(now, dueAt);
    const isStillOwed = owedAt(record, message) <= record.now;
    record.now = now;
    if (isStillOwed) return { message, dueAt };
  }
  return null;
}
