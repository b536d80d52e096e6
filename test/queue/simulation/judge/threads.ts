// "Threads": which messages are versions of one alert, which is later, and whose word counts.
import { agreed, all, any, MAYBE, NO, some, YES } from './truth.ts';

/** An answer holds until the next message of that kin arrives. */
function remembered(label, find) {
  return (a, b) => {
    if (a.kin !== b.kin) return NO;
    const key = `${label} ${a.id} ${b.id}`;
    if (!a.memo.has(key)) a.memo.set(key, find(a, b));
    return a.memo.get(key);
  };
}

const capsOf = ({ kin }) => kin.filter(({ form }) => form === 'cap');

/** It references the other, directly or through versions that have arrived. */
export const leadsTo = remembered('leads', (message, other) =>
  some(message.references, ({ name }) => {
    const between = message.kin.find((each) => each.name === name);
    return name === other.name || (between ? leadsTo(between, other) : NO);
  }),
);

function isLater(message, other) {
  if (message.name === other.name || leadsTo(other, message)) return NO;
  return any(leadsTo(message, other), message.sentAt > other.sentAt);
}

/** Its source is trusted as much as the other's, or delivered the other itself. */
function isTrustedFor(message, { name, kin }) {
  const deliveries = kin.filter((each) => each.name === name);
  if (deliveries.some(({ source }) => source === message.source)) return YES;
  return agreed(deliveries.map(({ trust }) => message.trust >= trust));
}

/** "The original" may be the first version, or the one that is spoken of. */
const counts = remembered('counts', (message, other) => {
  const originals = capsOf(message).filter((each) => isLater(message, each));
  return agreed([other, ...originals].map((each) => isTrustedFor(message, each)));
});

/** The ties from each name to the next. One that rests on a doubtful source is MAYBE. */
function tiesOf(caps) {
  return caps.flatMap((message) => {
    const strength = Math.max(MAYBE, counts(message, message));
    const sameEvent = caps.filter(
      (other) =>
        message.vtec &&
        other.vtec?.hazard === message.vtec.hazard &&
        other.sentAt <= message.sentAt,
    );
    return [
      ...message.references.map(({ name }) => [message.name, name, strength]),
      ...sameEvent.map(({ name, expiresAt }) => {
        const lasts = message.sentAt < expiresAt ? YES : MAYBE;
        return [message.name, name, all(strength, lasts)];
      }),
    ];
  });
}

/** How surely each name belongs to the thread of this message. */
function threadOf(message) {
  const { memo, name } = message;
  if (memo.has(name)) return memo.get(name);
  if (!memo.has('ties')) memo.set('ties', tiesOf(capsOf(message)));
  const thread = new Map([[name, YES]]);
  const reach = (from, to, strength) => {
    const sureness = all(thread.get(from) ?? NO, strength);
    return sureness > (thread.get(to) ?? NO) && thread.set(to, sureness);
  };
  const ties = memo.get('ties');
  while (ties.some(([a, b, strength]) => reach(a, b, strength) || reach(b, a, strength)));
  memo.set(name, thread);
  return thread;
}

const areLinked = (a, b) => threadOf(a).get(b.name) ?? NO;

/** The CAP versions for which a message stands: itself, or those that a header is a copy of. */
export function versionsOf(message) {
  return message.form === 'cap' ? [message] : message.copies.filter(({ form }) => form === 'cap');
}

/** A header is whatever its CAP versions agree on. One that came too late may or may not count. */
export function asVersion(message, test) {
  if (message.form === 'cap') return Number(test(message));
  const versions = versionsOf(message);
  const readings = versions.map(test);
  return agreed(versions.some(({ isAccepted }) => isAccepted) ? readings : [NO, ...readings]);
}

const between = (label, test) =>
  remembered(label, (a, b) => asVersion(a, (one) => asVersion(b, (other) => test(one, other))));

export const inThread = between('thread', areLinked);

/** It is of the other's thread, and its word counts there. */
export const speaksFor = between('speaks', (a, b) => all(areLinked(a, b), counts(a, b)));

/** It is a later version of the other, whoever sent it. */
export const comesAfter = between('after', (a, b) => all(areLinked(a, b), isLater(a, b)));

/** It is a later version of the other, and its word counts. */
export const follows = between('follows', (a, b) => all(comesAfter(a, b), counts(a, b)));
