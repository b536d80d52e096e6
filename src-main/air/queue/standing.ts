// The queue's one question: given the facts, the settings and the time, how does a version stand?
// It is asked first of the version alone, and then among its copies.
import type { EntryKind } from '../../log/entry.ts';
import { areTwins, hasRadioVoice, hopsOf, qualityOf } from './copies.ts';
import { historyOf } from './history.ts';
import { holdsOf } from './holds.ts';
import { aheadUntil, type Hold, type Mode, type Told, type Version } from './message.ts';
import type { Item } from './state.ts';
import { memoized, type Survey } from './survey.ts';
import { hasOwnRule, type Terms, termsOf } from './terms.ts';
import { type InForce, nameOf, noticesFor, type Withdrawal, withdrawalOf } from './withdrawal.ts';

/** While a voice off the air is at hand, even the most urgent CAP version waits for its audio. */
const AUDIO_RACE_MS = 10_000;
/** Of the twins of one alert, this many stand by in case it is cancelled. */
const MAX_TWINS = 8;

/** It will never air. */
export interface Over {
  readonly state: 'over';
  readonly kind: EntryKind;
  readonly reason: string;
  readonly by?: string | undefined;
  readonly wasPassedOver?: boolean;
}

/** It is not to air as things are, but something that may yet happen would change that. */
export interface Standby {
  readonly state: 'standby';
  readonly kind: NonNullable<Told['standby']>;
  readonly reason: string;
  readonly mode: Mode;
}

export interface Waiting {
  readonly state: 'waiting';
  readonly item: Item;
  readonly mode: Mode;
  readonly reason: string;
}

export type Standing = Over | Standby | Waiting;

const over = (kind: EntryKind, reason: string): Over => ({ state: 'over', kind, reason });

const STOPPED = {
  aborted: 'An operator aborted the same alert on air.',
  dismissed: 'An operator dismissed the same alert.',
  false: 'An operator found the same alert to be false.',
};

const WITHDRAWN = { cancelled: 'withdrawn', ended: 'ended', replaced: 'replaced' };

function expiry({ id, told }: Version, { state }: Survey): Over {
  if (!told) return over('expired', 'It expired before it arrived.');
  const wasToAir = (state.waiting.get(id)?.startsAt ?? null) !== null || isByItself(told);
  if (wasToAir) return over('expired', 'It expired before the air was free for it.');
  const who = told.mode === 'endec' && !told.hold ? 'the ENDEC' : 'an operator';
  return over('expired', `It expired while it waited for ${who}.`);
}

function isByItself({ mode, hold, sentBy }: Told): boolean {
  return hold === null && (sentBy !== null || mode === 'auto' || mode === 'timed');
}

function withdrawn({ how, by }: Withdrawal, { alert }: Version): Over {
  const what = hopsOf(alert) === 2 ? 'Its CAP version' : 'It';
  return over('cancelled', `${what} was ${WITHDRAWN[how]} by the ${nameOf(by)}.`);
}

/** One copy airs, and what an operator stopped does not come back as a copy. */
function repeatOfThePast(version: Version, survey: Survey): Over | Standby | null {
  const holds = version.alert.holds.map(({ kind }) => kind);
  const copies = survey.copiesOf(version).filter(({ id }) => !version.chosenBy || id > version.id);
  const stopped = copies.find(
    ({ stop, alert, overruled = [] }) =>
      stop && alert.holds.every(({ kind }) => overruled.includes(kind) || holds.includes(kind)),
  );
  if (stopped?.stop) return over('duplicate', STOPPED[stopped.stop]);
  const aired = copies.filter(({ airing }) => airing);
  const [copy] = aired.toSorted((a, b) => Number(survey.isOnAir(a)) - Number(survey.isOnAir(b)));
  if (!copy) return null;
  if (copy.airing?.byEndec) return over('duplicate', 'The ENDEC has aired the same alert.');
  if (!survey.isOnAir(copy)) return over('duplicate', 'The same alert has already aired.');
  const reason = 'The same alert is on air now.';
  return standsByFor(copy, version, survey)
    ? { state: 'standby', kind: 'duplicate', reason, mode: version.told?.mode ?? 'auto' }
    : over('duplicate', reason);
}

function standsByFor(front: Version, twin: Version, survey: Survey): boolean {
  const ahead = survey.copiesOf(twin).filter(({ id, isOpen }) => isOpen && id < twin.id);
  const isAgain = ahead.some(({ lineage }) => lineage.key === twin.lineage.key);
  return areTwins(front, twin) && !isAgain && ahead.length <= MAX_TWINS;
}

/** What is on air may yet be cut off, and a follow-up's original may yet arrive. */
function passedOver(outcome: Over, { thread }: InForce, survey: Survey): Over | Standby {
  const isOnAir = thread.earlier
    .flatMap((each) => [each, ...survey.copiesOf(each)])
    .some((each) => survey.isOnAir(each));
  if (isOnAir) {
    const reason = 'It stands by while an earlier version is on air, in case that one is cut off.';
    return { state: 'standby', kind: 'note', reason, mode: 'auto' };
  }
  const hasOriginal = [thread.self, ...thread.earlier].some(
    ({ lineage }) => lineage.role === 'original',
  );
  if (outcome.kind === 'filtered' && !hasOriginal)
    return { state: 'standby', kind: 'filtered', reason: outcome.reason, mode: 'log' };
  return { ...outcome, wasPassedOver: true };
}

/** Until then it waits for its audio. */
function audioWaitOf(version: Version, survey: Survey): number {
  const isRaced =
    version.voice === 'coming' &&
    version.alert.origin !== 'radio' &&
    survey.copiesOf(version).some(hasRadioVoice);
  return isRaced ? version.receivedAt + AUDIO_RACE_MS : 0;
}

function startOf(version: Version, terms: Terms, sentBy: string | null, survey: Survey) {
  const { holdOff, unattended } = survey.state;
  const { alert, dueAt, overrideAt, deadline, mode, priority } = terms;
  const audioAt = Math.max(
    Math.min(version.audioDueAt ?? 0, deadline),
    audioWaitOf(version, survey),
  );
  if (sentBy !== null) return audioAt;
  if (dueAt === null) return unattended && mode !== 'endec' && !alert.isTest ? audioAt : null;
  // Automation may pick the break, but not for the warnings where seconds count.
  return Math.max(holdOff && priority > 1 ? overrideAt : dueAt, audioAt);
}

function alone(version: Version, survey: Survey): Standing {
  if (version.alert.expiresAt <= survey.now) return expiry(version, survey);
  if (version.filter) return over('filtered', version.filter);
  const repeat = repeatOfThePast(version, survey);
  if (repeat) return repeat;
  const inForce = withdrawalOf(version, survey);
  if ('how' in inForce) return withdrawn(inForce, version);

  const history = historyOf(version, inForce, survey);
  const terms = termsOf(version, history, survey);
  const { press, overruled = [] } = terms.pressed ?? {};
  const sentBy = press && 'by' in press ? press.by : null;
  const isWanted = sentBy !== null || version.chosenBy !== undefined;
  if (history.isRoutine && !isWanted && !hasOwnRule(version, history, survey.policy)) {
    const what = version.lineage.vtec.length > 0 || version.alert.header ? CONTINUES : CORRECTS;
    return passedOver(over('duplicate', what), inForce, survey);
  }
  if (terms.mode === 'log' && !isWanted)
    return passedOver(over('filtered', terms.reason), inForce, survey);

  const isRequired = terms.alert.duty !== null;
  const holds: Hold[] = [
    ...holdsOf(version, { inForce, history, isRequired }, survey).filter(
      ({ kind }) => !overruled.includes(kind),
    ),
    ...(press?.key === 'hold' ? [{ kind: 'operator', reason: press.reason } as const] : []),
  ];
  const isHeld = holds.length > 0;
  const { id, identifier, source, trust } = version;
  const item: Item = {
    id,
    identifier,
    source,
    trust,
    alert: terms.alert,
    receivedAt: terms.since,
    priority: terms.priority,
    startsAt: isHeld ? null : startOf(version, terms, sentBy, survey),
    overrideAt: terms.overrideAt,
    holds,
    notices: noticesFor(version, inForce, survey),
    sentBy: isHeld ? null : sentBy,
  };
  return { state: 'waiting', item, mode: terms.mode, reason: terms.reason };
}

const CONTINUES = 'It continues a hazard that has aired, and adds no place and no danger.';
const CORRECTS = 'It is a minor change to an alert that has aired.';

/** A download that is overdue counts as lost, until it comes. */
function voiceNow(version: Version, survey: Survey): Version['voice'] {
  if (version.voice !== 'coming' || version.alert.origin === 'radio') return version.voice;
  const dueAt = Math.max(version.audioDueAt ?? 0, audioWaitOf(version, survey));
  return survey.now < dueAt ? 'coming' : 'no-voice';
}

/** The greater goes first, by the first number that differs. */
function meritOf(version: Version, { item, mode }: Waiting, voice: Version['voice']): number[] {
  const isSentItself = version.press?.key === 'send' && hopsOf(version.alert) === 0;
  return [
    version.press?.key === 'handed',
    version.chosenBy ? version.id : 0,
    item.holds.length === 0,
    isSentItself,
    item.alert.duty !== null,
    ['timed', 'auto'].indexOf(mode),
    qualityOf(version, voice),
    -version.id,
  ].map(Number);
}

function beats(a: readonly number[], b: readonly number[]): boolean {
  const index = a.findIndex((value, at) => value !== b[at]);
  return (a[index] ?? 0) > (b[index] ?? 0);
}

function lostTo(front: Version, version: Version): Over {
  if (front.chosenBy) {
    const reason = `An operator chose the version from ${front.source} instead.`;
    return { ...over('duplicate', reason), by: front.chosenBy };
  }
  if (version.alert.origin !== 'radio' && version.voice === 'no-voice' && hasRadioVoice(front)) {
    const reason = `Its audio could not be had, so the voice from ${front.source} is used.`;
    return over('duplicate', reason);
  }
  return front.id < version.id
    ? over('duplicate', 'The same alert is already waiting.')
    : over('duplicate', `A better version of the same alert came from ${front.source}.`);
}

/** Gives the standing of any open version that is not on air. */
export function standings(survey: Survey): (version: Version) => Standing {
  const own = memoized((version: Version) => alone(version, survey));

  return (version) => {
    const standing = own(version);
    if (standing.state !== 'waiting') return standing;
    const rivals = survey.copiesOf(version).flatMap((copy) => {
      const theirs = copy.isOpen && !survey.isOnAir(copy) ? own(copy) : null;
      return theirs?.state === 'waiting' ? [{ version: copy, standing: theirs }] : [];
    });
    const merit = (each: (typeof rivals)[number], ifComing?: Version['voice']) => {
      const isComing = each.version.voice === 'coming';
      const voice = (isComing && ifComing) || voiceNow(each.version, survey);
      return meritOf(each.version, each.standing, voice);
    };
    const self = { version, standing };
    const front = rivals.reduce(
      (best, each) => (beats(merit(each), merit(best)) ? each : best),
      self,
    );
    if (front === self) return standing;

    const { mode } = standing;
    const lost = lostTo(front.version, version);
    if (rivals.every((each) => beats(merit(self, 'whole'), merit(each, 'no-voice')))) {
      const reason = `It stands by for the copy from ${front.version.source}, until both voices are known.`;
      return { state: 'standby', kind: 'note', reason, mode };
    }
    return standsByFor(front.version, version, survey)
      ? { state: 'standby', kind: 'duplicate', reason: lost.reason, mode }
      : lost;
  };
}

/** When the passing of time alone next changes how it stands. */
export function alarmOf(version: Version, item: Item | null, now: number): number {
  const times = [
    item?.startsAt ?? 0,
    aheadUntil(version.alert),
    version.audioDueAt ?? 0,
    version.voice === 'coming' ? version.receivedAt + AUDIO_RACE_MS : 0,
  ];
  return Math.min(version.alert.expiresAt, ...times.filter((time) => time > now));
}
