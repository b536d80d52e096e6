// Names what the judge saw, so that traffic cannot go quiet unnoticed.
import { isCalledFor } from './forwarding.ts';
import { holdsOf } from './holds.ts';
import {
  bringsNews,
  continuesWhatAired,
  hasCopyAired,
  isCancelled,
  isContradicted,
  isPassedOver,
  isWithdrawn,
} from './life.ts';
import { isSent, isStopped } from './operator.ts';
import { follows } from './threads.ts';
import { all, MAYBE, some, YES } from './truth.ts';

const sureOf = (sights) => Object.keys(sights).filter((name) => Number(sights[name]) === YES);

export function sightsAtStart(record, message, wasOwed) {
  const isNews = all(continuesWhatAired(record, message), bringsNews(record, message));
  const sent = isSent(message);
  return sureOf({
    activations: YES,
    'activations that were surely owed': wasOwed,
    'follow-ups aired by an inherited rule':
      !sent && !isNews && !isCalledFor(message, record.settings) && record.unattendedAt < 0,
    'continuations aired for their news': all(isNews, !sent),
    'sent by an operator': sent,
    'aired by an inherited Send': sent === MAYBE,
    'aired from the radio': message.form === 'radio',
    'aired in Canada': message.isCanadian === true,
    'aired again after a break': message.airings.length > 0,
    'aired beside an ending for another place': some(message.kin, (other) =>
      all(other.ended.length > 0, follows(other, message)),
    ),
    'national messages aired': ['EAN', 'NPT'].includes(message.event),
  });
}

export function sightsAtOutcome(record, message) {
  const isPreempted = message.event !== 'EAN' && message.airings.some((each) => each.isPreempted);
  if (message.airings.length > 0)
    return sureOf({
      'pre-empted': isPreempted,
      'pre-empted by a more urgent alert':
        isPreempted && [...record.messages.values()].every(({ event }) => event !== 'EAN'),
    });
  if (!isCalledFor(message, record.settings)) return [];
  const [withdrawn, cancelled] = [isWithdrawn(record, message), isCancelled(record, message)];
  const holds = Object.entries(holdsOf(record, message));
  return sureOf({
    'withdrawn by a Cancel': cancelled,
    'withdrawn by an ending': all(withdrawn, !cancelled),
    'radio copies withdrawn': all(withdrawn, message.form === 'radio'),
    'copies of what aired': hasCopyAired(message),
    'continuations passed over': isPassedOver(record, message),
    'held by a correction': isContradicted(record, message),
    'stopped with another version': all(isStopped(record, message), message.presses.length === 0),
    ...Object.fromEntries(holds.map(([kind, isSo]) => [`held: ${kind}`, isSo])),
  });
}
