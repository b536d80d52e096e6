// Why only an operator may air a message.
import { MINUTE } from '../time.ts';
import { covers, isAhead, isAtOnce, isEnding, isTest, names } from './message.ts';
import { agreed, all, any, NO, not, perhaps, some, YES } from './truth.ts';

const REPEAT_MS = 15 * MINUTE;

/** After three starts that broke off, an alert may be left to an operator. */
export function keepsFailing({ kin }) {
  const broken = kin.flatMap(({ airings }) => airings).filter(({ result }) => result === 'broken');
  return broken.length >= 3 && broken.some(({ hasFailed }) => hasFailed);
}

export function isRequired(record, message) {
  if (isAtOnce(message) || message.event === 'RMT') return YES;
  return message.isMustCarry
    ? perhaps(some(record.settingsSince(message), (s) => s.mustCarry))
    : NO;
}

/** The rulings do not say whether this hold passes when the 15 minutes are over. */
function isRepeatedTest(record, message) {
  if (!isTest(message)) return NO;
  return some(record.messages.values(), (other) => {
    if (other === message || other.header?.subject !== message.header.subject) return NO;
    return some(other.airings, ({ startedAt, endedAt, result }) => {
      if (result === 'aired' && record.now - startedAt < REPEAT_MS) return YES;
      return perhaps(message.receivedAt - (endedAt ?? record.now) <= REPEAT_MS);
    });
  });
}

/** Every event of the county needs more authority than the level that the traffic gives it. */
function lacksAuthority(record, message) {
  const isListed = record.settings.easPlus?.authorities.some(
    (each) => each.sender === message.sender,
  );
  return all(isListed ?? NO, not(isRequired(record, message)));
}

const blockedUnder = ({ blocksEas, source }, { blockingSources }) =>
  blocksEas === true && blockingSources.includes(source);

/** A hold that new settings have lifted is MAYBE. */
export function holdsOf(record, message) {
  const since = record.settingsSince(message);
  const under = (test) => (test(record.settings) ? YES : perhaps(some(since, test)));
  const blocks = (s) => blockedUnder(message, s);
  // New settings may spare a version for which its radio copy has given way.
  const isSpared = !blocks(since[0]) && message.copies.some(({ form }) => form === 'radio');
  const inHeader = [...message.places, ...message.ended];
  return {
    blocked: isSpared ? perhaps(under(blocks)) : under(blocks),
    area: agreed(since.map((s) => covers(message, s) && !s.areas.some((a) => names(inHeader, a)))),
    ahead: Number(isAhead(message, record.now)),
    repeat: isRepeatedTest(record, message),
    ending: isAtOnce(message) ? NO : under((s) => isEnding(message, s)),
    doubtful: Number(message.isDoubtful === true),
    authority: lacksAuthority(record, message),
  };
}

export const isHeld = (record, message) => any(...Object.values(holdsOf(record, message)));

export function hasFurtherHold(record, message, other) {
  const [own, others] = [holdsOf(record, message), holdsOf(record, other)];
  // Both may have been dated ahead when they met.
  const metAt = Math.max(message.receivedAt, other.receivedAt);
  others.ahead = any(others.ahead, perhaps(isAhead(other, metAt)));

  // New settings can stop a countdown, and need not bring back the version that was replaced.
  if (!blockedUnder(message, record.settingsSince(message)[0])) own.blocked = perhaps(own.blocked);

  const further = some(Object.keys(own), (kind) => all(own[kind], not(others[kind])));
  // A Send may lift the hold, and a copy that is free of it may stand in.
  const hasCopy = message.copies.some((copy) => copy !== message && copy !== other);
  return hasCopy || message.presses.some(({ key }) => key === 'send') ? perhaps(further) : further;
}
