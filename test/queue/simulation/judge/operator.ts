// What an operator's keys mean for a version, for its copies and for later versions.
import { isRequired } from './holds.ts';
import { hasAired, hasCopyAired, isWithdrawn, replacesAt } from './life.ts';
import { areTwins, hasRisen, priorityOf, warnedAreas } from './message.ts';
import { asVersion, comesAfter, follows, speaksFor } from './threads.ts';
import { all, any, every, MAYBE, NO, not, perhaps, some, YES } from './truth.ts';

/** The Send that stands for this very message, if there is one. */
export function sendOf({ presses, airings }) {
  const press = presses.at(-1);
  const isSpent = airings.some(({ result, turn }) => result === 'aired' && turn >= press?.turn);
  return press?.key === 'send' && !isSpent ? press : null;
}

/** A Send may pass to a copy, and to a later version if the one that was sent has not aired. */
export function isSent(message) {
  if (sendOf(message)) return YES;
  const passes = (other) => {
    if (!sendOf(other)) return NO;
    if (message.copies.includes(other)) return not(hasCopyAired(other));
    const isHeir = some(other.copies, (copy) => comesAfter(message, copy));
    return all(isHeir, not(hasAired(other)));
  };
  return perhaps(some(message.kin, passes));
}

const exceeds = (message, other) =>
  priorityOf(message) < priorityOf(other) || hasRisen(message, other);

/** It is more urgent than what the operator saw, which may have inherited its own urgency. */
function goesAfresh(message, pressed) {
  return asVersion(message, (version) => {
    const others = version.kin.filter((each) => each.form === 'cap' && each.name !== version.name);
    const before = others.filter((each) => !comesAfter(each, version));
    if ([pressed, ...before].every((each) => exceeds(version, each))) return YES;
    const seen = [pressed, ...pressed.copies];
    return perhaps([version, ...before].some((each) => seen.some((one) => exceeds(each, one))));
  });
}

function stopsCopy(press, pressed, message) {
  const { key, wasBlocked, wasHeld } = press;
  if (wasBlocked && message.form === 'radio' && key !== 'abort' && key !== 'false-alert')
    return perhaps(key === 'hold' || pressed.presses.some((each) => each.key === 'send'));
  return wasHeld || areTwins(pressed, message) ? MAYBE : YES;
}

function stopsLater(record, press, pressed, message) {
  const { key, wasHeld } = press;
  const isHold = key === 'hold';
  const areas = warnedAreas(pressed, record.settings);
  const inherits = all(
    areas.length > 0,
    every(areas, (area) => replacesAt(record, message, pressed, area)),
    not(any(hasAired(pressed), isWithdrawn(record, pressed))),
    pressed.expiresAt > record.now,
  );
  // The rulings do not say whether stopping an Update that does not count stops its thread.
  const isOfThread = all(follows(message, pressed), speaksFor(pressed, pressed));
  const reaches = all(isOfThread, !wasHeld, isHold ? inherits : YES);
  const isAfresh = isHold || key === 'dismiss' ? goesAfresh(message, pressed) : NO;
  const isExempt = any(
    isHold ? perhaps(isRequired(record, message)) : isRequired(record, message),
    perhaps(some(message.kin, (each) => isRequired(record, each))),
  );
  return all(any(MAYBE, reaches), not(isAfresh), not(isExempt));
}

function stops(record, press, pressed, message) {
  // What the law requires, Hold only puts off.
  const isPutOff = press.key === 'hold' ? isRequired(record, message) : NO;
  if (pressed === message) return not(isPutOff);
  if (message.copies.includes(pressed))
    return all(stopsCopy(press, pressed, message), not(perhaps(isPutOff)));
  if (comesAfter(message, pressed) === YES) return stopsLater(record, press, pressed, message);
  return MAYBE;
}

/** Hold, Dismiss, Abort or "false alert" keeps it from airing by itself. */
export function isStopped(record, message) {
  const send = sendOf(message);
  return some(message.kin, (pressed) =>
    some(pressed.presses, (press) => {
      if (press.key === 'send' || press.turn < send?.turn) return NO;
      const isSentSince = (each) =>
        each.presses.some(({ key, turn }) => key === 'send' && turn > press.turn);
      const isLifted = perhaps(message.kin.some(isSentSince));
      return all(stops(record, press, pressed, message), not(isLifted));
    }),
  );
}
