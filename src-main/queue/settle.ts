// Brings the line-up into step with the facts, and tells the log what has changed.
import { copyName } from '../same/header.ts';
import { holdWords } from '../translate/holds.ts';
import { FactIndex } from './fact-index.ts';
import { ELSEWHERE, isVersion, type LastLogged, type Message, type Version } from './message.ts';
import type { Over, Standby, Waiting } from './outcome.ts';
import { regionOf } from './places.ts';
import { nextChangeAt, standings } from './standing.ts';
import type { Policy } from './state.ts';
import type { Step } from './step.ts';
import { walk } from './thread.ts';

const STAYED_OFF = 'It stood by, and was not needed.';

/** The messages whose standing can depend on these: their threads, and the copies of any of those. */
function affectedBy(touched: readonly Message[], factIndex: FactIndex): Message[] {
  const { facts } = factIndex;
  const starts = new Set(touched.flatMap((message) => [message, ...factIndex.copiesOf(message)]));
  const kin = new Set([
    ...[...starts].flatMap((each) => walk(each, facts, () => true)),
    ...touched.flatMap(({ lineage }) => lineage.references).flatMap((key) => facts.withKey(key)),
  ]);
  const headers = new Set(
    [...kin].flatMap(({ alert }) => (alert?.header ? copyName(alert.header) : [])),
  );
  return [...new Set([...kin, ...[...headers].flatMap((name) => facts.named(name))])];
}

/** The log has had the reason why it was put on standby, if that was as good as an outcome. */
function close(step: Step, version: Version, { kind, reason, by, wasPassedOver }: Over): void {
  const standby = version.told?.standby;
  const wasTold = standby && standby !== 'note';
  if (wasPassedOver) step.keep({ ...version, wasPassedOver });
  step.conclude(
    version,
    wasTold || (standby && kind === 'expired')
      ? { kind: 'note', reason: kind === 'expired' ? STAYED_OFF : `${STAYED_OFF} ${reason}` }
      : { kind, reason, by },
  );
}

function standBy(step: Step, version: Version, { kind, reason, mode }: Standby): LastLogged {
  const { told } = version;
  if (told?.standby !== kind) step.log(version, { kind, result: 'standby', reason });
  const wasQueued = told?.wasQueued ?? false;
  return { wasQueued, standby: kind, mode, hold: null, sentBy: null, notices: [] };
}

function wait(step: Step, version: Version, { item, mode, reason }: Waiting): LastLogged {
  const { told, press, chosenBy } = version;
  const { sentBy, notices } = item;
  const hold = holdWords(item.holds);
  const isAtDesk = !told && press?.key === 'send';
  if (!told?.wasQueued) {
    const result = hold ? 'held' : mode === 'endec' ? 'manual' : mode;
    const by = isAtDesk ? press.by : chosenBy;
    step.log(item, { kind: 'queued', result, reason: hold ?? reason, by });
  } else if (hold && hold !== told.hold) {
    step.log(item, { kind: 'held', reason: hold });
  } else if (!hold && !sentBy && (told.standby || told.hold || told.mode !== mode)) {
    const change = told.hold ? 'Its hold has lifted.' : 'It was judged again.';
    step.log(item, { kind: 'note', reason: `${change} ${reason}` });
  }
  if (sentBy && !press && sentBy !== told?.sentBy) {
    const reason = 'It takes the place of an alert that an operator had sent.';
    step.log(item, { kind: 'sent', by: sentBy, reason });
  }
  for (const notice of notices) {
    if (!told?.notices.includes(notice)) step.log(item, { kind: 'note', reason: notice });
  }
  return { wasQueued: true, standby: null, mode, hold, sentBy, notices };
}

/** What is far from the station, and neither joins nor ends other messages, will never be asked for. */
function isOfNoConcern({ filter, lineage }: Version, { areas }: Policy): boolean {
  const isLink = lineage.references.length > 0 && lineage.vtec.length === 0;
  if (filter !== ELSEWHERE || isLink || lineage.ends.length > 0) return false;
  // New settings may add a place nearby while its warning lasts.
  const regions = new Set(areas.map((area) => regionOf(area, lineage.scheme)));
  return !lineage.warns.some((code) => regions.has(regionOf(code, lineage.scheme)));
}

export function settle(step: Step): void {
  if (step.touched.size === 0) return;
  const factIndex = new FactIndex(step.state, step.now);
  const touched = [...step.touched].flatMap((id) => factIndex.facts.get(id) ?? []);
  step.touched.clear();
  const standingOf = standings(factIndex);
  const affected = affectedBy(touched, factIndex)
    .filter(isVersion)
    .filter((version) => version.isOpen && !factIndex.isOnAir(version))
    .sort((a, b) => a.id - b.id);

  for (const version of affected) {
    const standing = standingOf(version);
    if (standing.state === 'over') {
      close(step, version, standing);
      if (isOfNoConcern(version, factIndex.policy)) step.forget(version);
      continue;
    }
    const item = standing.state === 'waiting' ? standing.item : null;
    const told =
      standing.state === 'waiting'
        ? wait(step, version, standing)
        : standBy(step, version, standing);
    if (JSON.stringify(told) !== JSON.stringify(version.told)) step.keep({ ...version, told });
    const alarmAt = nextChangeAt(version, item, step.now);
    step.set({ waiting: step.state.waiting.with(version.id, item, alarmAt, step.now) });
  }
}
