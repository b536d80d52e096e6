// The order in which a backlog is taken in. It looks at messages that are not yet verified, so it
// decides only what goes first and what goes together, never what airs.
import { capKey, referencedKeys } from '../cap/identity.ts';
import { sameWord, valuesOf } from '../cap/message.ts';
import type { KeyFields } from '../cap/skim.ts';
import { parseCapTime } from '../cap/time.ts';
import { vtecOf } from '../cap/vtec.ts';
import { eventPriority } from '../same/events.ts';
import { coversStation } from '../translate/coverage.ts';
import type { RuleContext } from '../translate/finding.ts';

/** Added to the rank of what cannot air here: it is for other places, or over, or not real. */
export const ELSEWHERE = 100;
const UNREADABLE = 2 * ELSEWHERE;
/** It may withdraw an alert that is about to air. */
export const FOLLOWS_A_DUE_ALERT = -1;
/** A Cancel with no block may yet stop a radio copy. Only the most urgent warnings go before it. */
const BARE_CANCEL = 1.5;
/** A longer thread goes in by parts, the latest first, so that it cannot hold up the engine. */
const MAX_GROUP = 200;

export interface Summary {
  /** Lower goes first. */
  readonly rank: number;
  /** Messages that share one of these are one thread. */
  readonly names: readonly string[];
  /** Greater for a later version. */
  readonly order: number;
}

export interface TriageContext {
  readonly station: RuleContext;
  /** Whether an alert of the thread with this name waits, and will start by itself. */
  isDue(name: string): boolean;
}

/** Lower goes first. */
export function eventRank(code: string): number {
  if (code === 'NPT') return 0.5;
  return code === 'EAN' ? 0 : eventPriority(code);
}

function ownRank({ status, references, expires, pairs }: KeyFields, station: RuleContext): number {
  if (pairs.length === 0) return references ? BARE_CANCEL : UNREADABLE;
  const isImmediate = valuesOf(pairs, 'layer:SOREM:1.0:Broadcast_Immediately').some((value) =>
    sameWord(value, 'Yes'),
  );
  const events = valuesOf(pairs, 'SAME').filter((value) => /^[A-Z]{3}$/i.test(value));
  const rank = events.reduce(
    (best, code) => Math.min(best, eventRank(code.toUpperCase())),
    isImmediate ? 1 : eventRank(''),
  );
  const scheme = station.country === 'CA' ? 'sgc' : 'same';
  const codes = pairs.map(({ value }) => value).filter((value) => /^\d+$/.test(value));
  const now = station.now === 'sent' ? 0 : station.now;
  const isOver =
    expires.length > 0 && expires.every((time) => (parseCapTime(time)?.at ?? now) < now);
  const canAir = !isOver && sameWord(status, 'Actual') && coversStation({ scheme, codes }, station);
  return canAir ? rank : rank + ELSEWHERE;
}

function summaryOfOne(fields: KeyFields, { station, isDue }: TriageContext): Summary {
  const sentAt = parseCapTime(fields.sent)?.at ?? 0;
  const references = fields.references ? referencedKeys(fields.references) : [];
  const follows = [
    ...references,
    ...vtecOf({ parameters: fields.pairs }).map(({ event }) => event),
  ];
  return {
    rank: follows.some(isDue) ? FOLLOWS_A_DUE_ALERT : ownRank(fields, station),
    names: [capKey(fields.sender, fields.identifier, sentAt), ...follows],
    order: sentAt + (references.length > 0 ? 0.5 : 0),
  };
}

/** Of all the messages in one file; none if it could not be read. */
export function summaryOf(messages: readonly KeyFields[], outlook: TriageContext): Summary {
  const all = messages.map((fields) => summaryOfOne(fields, outlook));
  return {
    rank: all.reduce((best, { rank }) => Math.min(best, rank), UNREADABLE),
    names: all.flatMap(({ names }) => names),
    order: all.reduce((last, { order }) => Math.max(last, order), 0),
  };
}

interface Group<Item> {
  members: Item[];
  rank: number;
  mergedInto: Group<Item> | null;
}

function survivor<Item>(group: Group<Item>): Group<Item> {
  let found = group;
  while (found.mergedInto) found = found.mergedInto;
  return found;
}

function merge<Item>(a: Group<Item>, b: Group<Item>): void {
  if (a === b) return;
  const [larger, smaller] = a.members.length >= b.members.length ? [a, b] : [b, a];
  for (const member of smaller.members) larger.members.push(member);
  larger.rank = Math.min(a.rank, b.rank);
  smaller.mergedInto = larger;
}

function latestPartFirst<Item>(members: Item[]): Item[][] {
  const parts: Item[][] = [];
  while (members.length > 0) parts.push(members.splice(-MAX_GROUP));
  return parts;
}

/**
 * The most urgent group first. A message shares a group with the rest of its thread, oldest
 * first. A group reaches the queue in one step, so what is withdrawn never starts to air.
 */
export function triage<Item extends { readonly summary: Summary }>(
  items: Iterable<Item>,
): Item[][] {
  const byName = new Map<string, Group<Item>>();
  const groups = Array.from(items, (item) => {
    const own: Group<Item> = { members: [item], rank: item.summary.rank, mergedInto: null };
    for (const name of item.summary.names) {
      const other = byName.get(name);
      if (other) merge(survivor(other), survivor(own));
      else byName.set(name, own);
    }
    return own;
  });
  return groups
    .filter((group) => group.mergedInto === null)
    .sort((a, b) => a.rank - b.rank)
    .flatMap(({ members }) =>
      latestPartFirst(members.sort((a, b) => a.summary.order - b.summary.order)),
    );
}
