// A message becomes a fact, with what the station's settings say of it.
import type { Alert, Hold } from '../translate/alert.ts';
import { coversStation } from '../translate/coverage.ts';
import { areaHold, BLOCKED } from '../translate/holds.ts';
import { plainLineage } from '../translate/lineage.ts';
import { dutyUnder } from '../translate/us.ts';
import { coverageAt, isOutside } from './coverage.ts';
import { refusalOfSender } from './easplus.ts';
import type { Arrival } from './events.ts';
import { FactIndex } from './fact-index.ts';
import { ELSEWHERE, isVersion, type Message, startsItself, type Version } from './message.ts';
import { standings } from './standing.ts';
import type { Policy } from './state.ts';
import type { Step } from './step.ts';

function filterOf(alert: Alert, at: number, policy: Policy): string | undefined {
  if (!coversStation(alert.places, policy)) return ELSEWHERE;
  const map = policy.coverage && coverageAt(policy.coverage.maps, policy.coverage.timeZone, at);
  const isOut = map && isOutside({ ...alert, duty: dutyUnder(alert, policy.mustCarry) }, map);
  return isOut ? `Its polygon lies outside the coverage map "${map.name}".` : undefined;
}

/** Settings add holds, and never take one away. What an operator made, chose or sent, they leave be. */
function underSettings(version: Version, policy: Policy): Version {
  const { alert, source, receivedAt, chosenBy, press, told } = version;
  if (chosenBy || told?.sentBy || (alert.origin === 'desk' && press)) return version;
  // An operator may still air it: a wrong list of senders must not lose a real warning.
  const refusal = refusalOfSender(alert, policy);
  const added = [
    alert.blocksEas && policy.blockingSources?.includes(source) && BLOCKED,
    areaHold(alert, policy.areas),
    refusal && ({ kind: 'authority', reason: refusal } satisfies Hold),
  ]
    .flatMap((hold) => hold || [])
    .filter((hold) => !alert.holds.some(({ kind }) => kind === hold.kind));
  const filter = filterOf(alert, receivedAt, policy);
  if (added.length === 0 && filter === version.filter) return version;
  return { ...version, filter, alert: { ...alert, holds: [...alert.holds, ...added] } };
}

export function admit(step: Step, arrival: Arrival): void {
  const { id, identifier, source, trust, alert, audioDueAt, notBefore, chosenBy, sentBy } = arrival;
  const lineage = arrival.lineage ?? (alert && plainLineage(alert));
  if (!lineage) return;
  const message: Message = {
    id,
    identifier,
    source,
    trust,
    receivedAt: step.now,
    lineage,
    alert,
    isOpen: alert !== null,
    notBefore,
    audioDueAt,
    voice: audioDueAt === undefined ? undefined : 'coming',
    chosenBy,
    attempts: 0,
    ...(sentBy && {
      press: { key: 'send', by: sentBy, at: step.keyTime() },
      overruled: ['repeat'],
    }),
  };
  step.set({ lastArrivalAt: step.now });
  step.record(isVersion(message) ? underSettings(message, step.state.policy) : message);
}

/** New settings can stop a countdown, and never start what was left to an operator or an ENDEC. */
export function readmit(step: Step, policy: Policy): void {
  step.set({ policy });
  const before = new FactIndex(step.state, step.now);
  for (const version of step.state.facts.open()) {
    // The hold is there so that a radio version does not air as well. This one has given way.
    const hasDisplacedRadio = before
      .copiesOf(version)
      .some(({ alert }) => alert.origin === 'radio');
    const heeded = hasDisplacedRadio ? { ...policy, blockingSources: [] } : policy;
    const judged = underSettings(version, heeded);
    if (judged !== version) step.keep(judged);
    step.touched.add(version.id);
  }
  const factIndex = new FactIndex(step.state, step.now);
  const standingOf = standings(factIndex);
  const isLeftToOthers = (each: Message) =>
    each.told !== undefined && !startsItself(each.told.mode) && !factIndex.isOnAir(each);
  for (const version of step.state.facts.open()) {
    if (!isLeftToOthers(version)) continue;
    const standing = standingOf(version);
    if (standing.state === 'over') continue;
    if (version.told?.mode === 'endec' && standing.mode !== 'endec') {
      step.amend(version.id, { leftTo: 'endec' });
    } else if (startsItself(standing.mode)) {
      // A later version that waits beside it would inherit the new rule when its own hold lifts.
      const heirs = factIndex.threadOf(version).later.filter(isLeftToOthers);
      for (const { id } of [version, ...heirs]) step.amend(id, { leftTo: 'operator' });
    }
  }
}
