// One copy airs. This says which, and what becomes of the others.
import { MINUTE_MS } from '../text/durations.ts';
import { areTwins, hasRadioVoice, hopsOf, qualityOf } from './copies.ts';
import type { FactIndex } from './fact-index.ts';
import { aheadUntil, type Version } from './message.ts';
import { type Over, over, type Standby, type Standing, type Waiting } from './outcome.ts';
import { hasNoExtraHold } from './withdrawal.ts';

/** While a voice off the air is at hand, even the most urgent CAP version waits for its audio. */
export const AUDIO_RACE_MS = 10_000;
/** Of the twins of one alert, this many stand by in case it is cancelled. */
const MAX_TWINS = 8;

/** A header's time is in whole minutes. */

const STOPPED = {
  aborted: (same: string) => `An operator aborted ${same} on air.`,
  dismissed: (same: string) => `An operator dismissed ${same}.`,
  false: (same: string) => `An operator found ${same} to be false.`,
};

export interface Candidate {
  readonly version: Version;
  readonly standing: Waiting;
}

/** Time may lift the hold of a CAP version, or run its header out first. */
function mayOutdo(front: Version, { alert }: Version, now: number): boolean {
  if (front.chosenBy || hopsOf(front.alert) <= hopsOf(alert)) return false;
  return now < aheadUntil(alert) || alert.expiresAt > front.alert.expiresAt + MINUTE_MS;
}

function standsByFor(front: Version, loser: Version, factIndex: FactIndex): boolean {
  const ahead = factIndex.copiesOf(loser).filter(({ id, isOpen }) => isOpen && id < loser.id);
  const isAgain = ahead.some(({ lineage }) => lineage.key === loser.lineage.key);
  const mayBeNeeded = areTwins(front, loser) || mayOutdo(front, loser, factIndex.now);
  return mayBeNeeded && !isAgain && ahead.length <= MAX_TWINS;
}

/** Dismissing one of two storms that share a header says nothing of the other. */
function isOtherEvent({ lineage }: Version, { lineage: { vtec } }: Version): boolean {
  return (
    vtec.length > 0 && lineage.vtec.length > 0 && !vtec.some((each) => lineage.vtec.includes(each))
  );
}

/** A twin may be about something else, so the log says only what is sure. */
function nameFor(copy: Version, version: Version): string {
  return areTwins(copy, version) ? 'another alert with the same header' : 'the same alert';
}

function duplicateOf(copy: Version, version: Version, state: string): Over {
  const name = nameFor(copy, version);
  return over('duplicate', `${name.charAt(0).toUpperCase()}${name.slice(1)} ${state}.`);
}

/** What has aired, and what an operator stopped, does not come back as a copy. */
export function repeatOfEarlier(version: Version, factIndex: FactIndex): Over | Standby | null {
  const copies = factIndex
    .copiesOf(version)
    .filter(({ id }) => !version.chosenBy || id > version.id);
  const stopped = copies.find(
    (copy) =>
      copy.stop && hasNoExtraHold(copy, version, factIndex.now) && !isOtherEvent(copy, version),
  );
  if (stopped?.stop) return over('duplicate', STOPPED[stopped.stop](nameFor(stopped, version)));
  const copy = copies.find(({ airing }) => airing);
  if (!copy) return null;
  if (copy.airing?.byEndec) return over('duplicate', 'The ENDEC reported sending the same alert.');
  if (!factIndex.isOnAir(copy)) return duplicateOf(copy, version, 'has already been played');
  const lost = duplicateOf(copy, version, 'is on air now');
  return standsByFor(copy, version, factIndex)
    ? { ...lost, state: 'standby', kind: 'duplicate', mode: version.told?.mode ?? 'auto' }
    : lost;
}

/** Until then it waits for its audio. */
export function audioWaitOf(version: Version, factIndex: FactIndex): number {
  const isRaced =
    version.voice === 'coming' &&
    version.alert.origin !== 'radio' &&
    factIndex.copiesOf(version).some(hasRadioVoice);
  return isRaced ? version.receivedAt + AUDIO_RACE_MS : 0;
}

/** A download that is overdue counts as lost, until it comes. */
function voiceNow(version: Version, factIndex: FactIndex): Version['voice'] {
  if (version.voice !== 'coming' || version.alert.origin === 'radio') return version.voice;
  const dueAt = Math.max(version.audioDueAt ?? 0, audioWaitOf(version, factIndex));
  return factIndex.now < dueAt ? 'coming' : 'no-voice';
}

/** The greater goes first, by the first number that differs. */
function meritOf({ version, standing }: Candidate, voice: Version['voice']): number[] {
  const { item, mode } = standing;
  const isSentByCap = item.sentBy !== null && hopsOf(version.alert) === 0;
  return [
    version.press?.key === 'handed',
    version.chosenBy ? version.id : 0,
    -item.holds.length,
    isSentByCap,
    item.alert.duty !== null,
    ['timed', 'auto'].indexOf(mode),
    qualityOf(version, voice),
    hopsOf(version.alert) === 2 && version.alert.expiresAt,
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
    ? duplicateOf(front, version, 'is already waiting')
    : over('duplicate', `A better version of the same alert came from ${front.source}.`);
}

export function standingAmongCopies(
  self: Candidate,
  rivals: readonly Candidate[],
  factIndex: FactIndex,
): Standing {
  const merit = (each: Candidate) => meritOf(each, voiceNow(each.version, factIndex));
  const front = rivals.reduce(
    (best, each) => (beats(merit(each), merit(best)) ? each : best),
    self,
  );
  if (front === self) return self.standing;

  const { mode } = self.standing;
  const meritIf = (each: Candidate, outcome: 'whole' | 'no-voice') =>
    each.version.voice === 'coming' ? meritOf(each, outcome) : merit(each);
  if (rivals.every((each) => beats(meritIf(self, 'whole'), meritIf(each, 'no-voice')))) {
    const reason = `It stands by for the copy from ${front.version.source}, until both voices are known.`;
    return { state: 'standby', kind: 'note', reason, mode };
  }
  const lost = lostTo(front.version, self.version);
  return standsByFor(front.version, self.version, factIndex)
    ? { state: 'standby', kind: 'duplicate', reason: lost.reason, mode }
    : lost;
}
