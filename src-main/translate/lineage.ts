// A message's part in an alert's life: what it follows, and what it says of which places.
// The queue builds threads from this alone, also for messages that are not for air.
import { referencedKeys } from '../cap/identity.ts';
import { type CapInfo, sameWord, valuesOf } from '../cap/message.ts';
import { hasVtec, vtecOf } from '../cap/vtec.ts';
import type { Alert, Places } from './alert.ts';
import { ENDING_ACTIONS, expiryOf, isEnding, placesOf } from './blocks.ts';
import type { CompleteMessage } from './common-rules.ts';
import type { Finding } from './finding.ts';

/** From the least to the greatest. */
const SEVERITIES = ['Minor', 'Moderate', 'Severe', 'Extreme'];
const DAMAGE_THREATS = ['CONSIDERABLE', 'DESTRUCTIVE', 'CATASTROPHIC'];

export interface Lineage {
  /** Its CAP key. A header has none. */
  readonly key: string | null;
  readonly type: 'Alert' | 'Update' | 'Cancel';
  readonly sentAt: number;
  /** Its last expiry, or the end of its VTEC event if that is later. */
  readonly lastsUntil: number;
  readonly references: readonly string[];
  /** The VTEC events that it is about. */
  readonly vtec: readonly string[];
  /** A continuation is a VTEC CON or a Canadian minor change. */
  readonly role: 'original' | 'change' | 'continuation';
  /** It speaks for its whole thread, for all places of what it references, or for its own places. */
  readonly reach: 'thread' | 'references' | 'places';
  readonly scheme: Places['scheme'];
  readonly warns: readonly string[];
  readonly ends: readonly string[];
  /** Ranks, from 0 for none. */
  readonly severity: number;
  readonly damageThreat: number;
  /** It cannot air, yet it replaces what it follows, as an Update does that has expired since. */
  readonly isFinal?: boolean;
}

/** Of what follows nothing: a header, or an alert made at this station. */
export function plainLineage({ capKey, sentAt, expiresAt, places }: Alert): Lineage {
  return {
    key: capKey,
    type: 'Alert',
    sentAt,
    lastsUntil: expiresAt,
    references: [],
    vtec: [],
    role: 'original',
    reach: 'places',
    scheme: places.scheme,
    warns: places.codes,
    ends: [],
    severity: 0,
    damageThreat: 0,
  };
}

function highest(ladder: readonly string[], words: readonly string[]): number {
  return ladder.findLastIndex((rung) => words.some((word) => sameWord(rung, word))) + 1;
}

function damageThreatsOf({ parameters }: CapInfo): string[] {
  return parameters.filter(({ name }) => /DamageThreat$/i.test(name)).map(({ value }) => value);
}

function roleOf(type: Lineage['type'], warnings: readonly CapInfo[]): Lineage['role'] {
  const actions = warnings
    .flatMap(vtecOf)
    .map(({ action }) => action)
    .filter((action) => !ENDING_ACTIONS.includes(action));
  if (actions.includes('NEW')) return 'original';
  if (actions.length > 0)
    return actions.every((each) => each === 'CON') ? 'continuation' : 'change';
  if (type === 'Alert') return warnings.length > 0 ? 'original' : 'change';
  const isMinor = ({ parameters }: CapInfo) =>
    valuesOf(parameters, 'profile:CAP-CP:0.4:MinorChange').length > 0;
  return warnings.length > 0 && warnings.every(isMinor) ? 'continuation' : 'change';
}

function reachOf(
  type: Lineage['type'],
  infos: readonly CapInfo[],
  ends: boolean,
): Lineage['reach'] {
  if (type === 'Alert' || infos.some(hasVtec)) return 'places';
  if (type === 'Cancel') return 'thread';
  return ends ? 'places' : 'references';
}

/** Null for an Ack or an Error. */
export function capLineage(
  sound: CompleteMessage,
  scheme: Places['scheme'],
  finding: Finding,
): Lineage | null {
  const { message, capKey: key, sent } = sound;
  const { infos } = message;
  const type = (['Alert', 'Update', 'Cancel'] as const).find((each) =>
    sameWord(each, message.msgType),
  );
  if (!type) return null;
  // A Cancel ends all that it names, unless its VTEC codes tell what ends from what goes on.
  const isMixed = infos.some((info) => isEnding(info, sound));
  const ends = (info: CapInfo) =>
    isEnding(info, sound) || (type === 'Cancel' && !(isMixed && hasVtec(info)));
  const [endings, warnings] = [infos.filter(ends), infos.filter((info) => !ends(info))];
  const references = type === 'Alert' ? [] : referencedKeys(message.references);
  const codes = infos.flatMap(vtecOf);

  // What airs may be only some of its blocks, and the others must not stand in for a warning.
  const airing = finding.result === 'accepted' && new Set(finding.alert.places.codes);
  const airs = (code: string) => !airing || airing.has(code);
  const spoken = warnings.filter((info) => placesOf([info], scheme).codes.some(airs));
  const times = [
    ...infos.map((info) => expiryOf(info, sound)),
    ...codes.map((each) => each.endsAt),
  ];
  return {
    key,
    type,
    sentAt: sent.at,
    lastsUntil: times.reduce((last: number, time) => Math.max(last, time ?? 0), sent.at),
    references: [...new Set(references)].filter((each) => each !== key),
    vtec: [...new Set(codes.map(({ event }) => event))],
    role: roleOf(type, spoken),
    reach: reachOf(type, infos, endings.length > 0),
    scheme,
    warns: placesOf(spoken, scheme).codes.filter(airs),
    ends: placesOf(endings, scheme).codes,
    severity: highest(
      SEVERITIES,
      spoken.map(({ severity }) => severity),
    ),
    damageThreat: highest(DAMAGE_THREATS, spoken.flatMap(damageThreatsOf)),
    isFinal: finding.result === 'ignored' && finding.hasLapsed === true,
  };
}
