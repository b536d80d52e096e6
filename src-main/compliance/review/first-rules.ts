// The rules of the releases whose signature did not hold the week itself. They judge only the weeks
// that were signed under them, and so never change.
import type { Duties, Entry } from '../../log/entry.ts';
import { OWN_SOURCE } from '../../log/views.ts';
import { HOUR_MS } from '../../text/durations.ts';
import { isWithin, type Span } from '../calendar.ts';
import { type Fact, factOf, receptionOf, type TestRecord } from './evidence.ts';
import { type Attempt, attemptOf, attemptsIn, relayOf } from './monthly.ts';
import type { Rules } from './obligations.ts';
import { cameFrom, findingAmong } from './receivers.ts';

/** Any monthly tests within this time were taken for one. */
const SAME_TEST_MS = 3 * HOUR_MS;

function follows(later: Fact, { at }: Fact): boolean {
  return isWithin(later.at, { start: at, end: at + SAME_TEST_MS });
}

function attemptsOf(toRelay: readonly Fact[], record: TestRecord, month: Span, duties: Duties) {
  const { evidence, zone, now } = record;
  const attempts: Attempt[] = [];
  for (const first of toRelay) {
    const last = attempts.at(-1)?.first;
    if (last && follows(first, last)) continue;
    const relay = evidence.aired.find((fact) => fact.event === 'RMT' && follows(fact, first));
    attempts.push(relayOf(first, relay, now));
  }
  for (const fact of evidence.aired) {
    const isRelay = !fact.isOwn && toRelay.some((first) => follows(fact, first));
    if (fact.event === 'NPT' || (fact.event === 'RMT' && !isRelay))
      attempts.push(attemptOf(fact, month, zone, duties));
  }
  const inOrder = attemptsIn(month, attempts);
  const good = inOrder.findIndex(({ state }) => state === 'met');
  return good < 0 ? inOrder : inOrder.slice(0, good + 1);
}

/** `entries` are the evidence that the log held at the signature. */
export function firstRules(entries: readonly Entry[]): Rules {
  const came = entries.filter(({ source }) => source !== OWN_SOURCE);
  const received = came.filter(({ kind }) => kind === 'received').map(receptionOf);
  const toRelay = came
    .filter(({ kind, event }) => kind === 'queued' && event === 'RMT')
    .map(factOf);
  return {
    findingsBySource: (sources, _record, week) =>
      new Map(sources.map((source) => [source, findingAmong(cameFrom(source, received), week)])),
    monthlyAttempts: (record, month, duties) => attemptsOf(toRelay, record, month, duties),
  };
}
