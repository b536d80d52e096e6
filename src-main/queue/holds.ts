// Every reason why a version that stands waits for an operator, whatever its forwarding rule.
import { ENDING } from '../translate/holds.ts';
import type { FactIndex } from './fact-index.ts';
import { testName } from './facts.ts';
import type { History } from './history.ts';
import {
  type Hold,
  isEnding,
  isVersion,
  type Message,
  unreadHolds,
  type Version,
} from './message.ts';
import { counts } from './thread.ts';
import { appliesToPlace, cancelsOf, type InForce, nameOf } from './withdrawal.ts';

const REPEATED_TEST_MS = 15 * 60_000;
/** After this many starts that broke off, the public has heard enough headers. */
export const MAX_ATTEMPTS = 3;

const REPEATED_TEST: Hold = {
  kind: 'repeat',
  reason: 'The same test was started within the last 15 minutes.',
};

const KEEPS_FAILING: Hold = {
  kind: 'failure',
  reason: `It was started ${MAX_ATTEMPTS} times and never finished. Check the sound card, then press Send.`,
};

const UNLISTED: Hold = {
  kind: 'unlisted',
  reason: 'Its source no longer lists it as active, so it may have been cancelled.',
};

const STOPS = {
  dismissed: 'dismissed',
  aborted: 'aborted on air',
  false: 'found to be false',
};

function isRepeatedTest(
  { id, alert, receivedAt, chosenBy }: Version,
  { facts }: FactIndex,
): boolean {
  if (!alert.isTest || alert.events[0] === 'NPT' || chosenBy) return false;
  return facts
    .named(testName(alert))
    .some(
      (test) => test.id !== id && test.airing && test.airing.at > receivedAt - REPEATED_TEST_MS,
    );
}

/** A held Update that names another event may be the correction of a mistake. */
function conflictOf(
  { alert }: Version,
  { thread, places }: InForce,
  factIndex: FactIndex,
): Hold | null {
  const rival = thread.later
    .filter(isVersion)
    .find(
      (later) =>
        later.lineage.vtec.length === 0 &&
        later.alert.events[0] !== alert.events[0] &&
        unreadHolds(later, factIndex.now).length > 0 &&
        counts(later, thread.self, factIndex.facts) &&
        places.some((place) => appliesToPlace(later, place, thread, factIndex)),
    );
  if (!rival) return null;
  const reason = `The ${nameOf(rival)} changes it to ${rival.alert.eventName}, but is held. Read both, and send the right one.`;
  return { kind: 'conflict', reason };
}

function afterCancel([cancel]: readonly Message[]): Hold | null {
  const reason = cancel && `It follows an alert that the ${nameOf(cancel)} has withdrawn.`;
  return reason ? { kind: 'cancelled', reason } : null;
}

function afterStop({ stop }: History): Hold | null {
  return stop
    ? { kind: 'stopped', reason: `It updates an alert that an operator ${STOPS[stop]}.` }
    : null;
}

/** `isRequired` by the law, which only the message's own holds and a broken output outweigh. */
export function holdsOf(
  version: Version,
  { inForce, history, isRequired }: { inForce: InForce; history: History; isRequired: boolean },
  factIndex: FactIndex,
): Hold[] {
  const { thread } = inForce;
  const isCopyOfEnding = thread.self !== version && isEnding(thread.self);
  const isUnlisted = version.isUnlisted && !thread.later.some(isFollowUp);
  const doubts = [
    conflictOf(version, inForce, factIndex),
    afterCancel(cancelsOf(thread, factIndex)),
    afterStop(history),
    isUnlisted && UNLISTED,
  ];
  return [
    ...unreadHolds(version, factIndex.now),
    isCopyOfEnding && ENDING,
    ...(isRequired ? [] : doubts),
    isRepeatedTest(version, factIndex) && REPEATED_TEST,
    version.isFailing && KEEPS_FAILING,
  ].flatMap((hold) => hold || []);
}

/** It explains why a source dropped the version before it. */
function isFollowUp({ lineage }: Message): boolean {
  return lineage.warns.length > 0 || lineage.ends.length > 0;
}
