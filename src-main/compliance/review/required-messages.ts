// The messages that must air, each with all of its versions: its copies by CAP, radio and ENDEC,
// those that were chosen or sent again, and the Updates of its thread.
import { capKey } from '../../cap/identity.ts';
import type { Airing } from '../../log/airings.ts';
import type { Entry } from '../../log/entry.ts';
import type { LogReader } from '../../log/reader.ts';
import { OWN_SOURCE } from '../../log/views.ts';
import { areCopies, copyName, parseHeader, type SameHeader } from '../../same/header.ts';
import { DAY_MS } from '../../text/durations.ts';

const REQUIRED_EVENTS = ['EAN', 'NPT', 'RMT'];
/** Longer than any of them lasts. Next month's test may well reference this month's. */
export const VERSIONS_MS = DAY_MS;

const SAME_STEP_MS = 1000;

export interface RequiredMessage {
  readonly event: string;
  readonly first: Entry;
  /** The station made it itself. Others may have relayed it back. */
  readonly isOwn: boolean;
  /** Where the 60 minutes begin. Null if no valid version came for the station's area. */
  readonly queued: Entry | null;
  /** The numbers of its versions. */
  readonly messages: readonly number[];
  readonly airings: readonly Airing[];
}

interface Version {
  readonly first: Entry;
  readonly entries: readonly Entry[];
  readonly header: SameHeader | null;
  readonly names: readonly string[];
}

function versionOf(first: Entry, entries: readonly Entry[], log: LogReader): Version {
  const { message, sender, identifier, sent = '', result } = first;
  const reading = parseHeader(entries.find(({ header }) => header)?.header ?? '');
  const header = reading.ok ? reading.header : null;
  const key = sender && identifier ? [capKey(sender, identifier, Date.parse(sent))] : [];
  const references = message && identifier && result !== 'rejected' ? log.references(message) : [];
  const names = [...key, ...references, ...(header ? [copyName(header)] : [])];
  return { first, entries, header, names };
}

function isSameMessage(earlier: Version, later: Version, name: string): boolean {
  const [a, b] = [earlier.header, later.header];
  const isOwn = ({ first }: Version) => first.source === OWN_SOURCE;
  return (
    earlier.first.event === later.first.event &&
    Date.parse(later.first.at) - Date.parse(earlier.first.at) < VERSIONS_MS &&
    (isOwn(earlier) || !isOwn(later)) &&
    (!a || !b || name !== copyName(a) || areCopies(a, b))
  );
}

/** `versions` are oldest first, and so is each group. */
function grouped(versions: readonly Version[]): Version[][] {
  const named = new Map<string, Version[]>();
  const groupOf = new Map<Version, Set<Version>>();
  for (const version of versions) {
    let group = new Set([version]);
    groupOf.set(version, group);
    for (const name of version.names) {
      const others = named.get(name) ?? [];
      const earlier = others.findLast((each) => isSameMessage(each, version, name));
      const joined = (earlier && groupOf.get(earlier)) ?? group;
      for (const each of joined === group ? [] : group) groupOf.set(each, joined.add(each));
      group = joined;
      others.push(version);
      named.set(name, others);
    }
  }
  return [...Map.groupBy(versions, (version) => groupOf.get(version)).values()];
}

/** An ENDEC may give no header. The queue then closes the version that it took it for. */
function isTakenFor({ start, end }: Airing, messages: readonly number[], log: LogReader): boolean {
  if (end.header || !start || end.source === OWN_SOURCE) return false;
  const isMeanwhile = ({ seq, at }: Entry) =>
    seq > start.seq && Date.parse(at) < Date.parse(end.at) + SAME_STEP_MS;
  return messages
    .flatMap((message) => log.story(message))
    .some((entry) => entry.kind === 'duplicate' && isMeanwhile(entry));
}

/** `entries` are oldest first. */
export function requiredMessages(
  entries: readonly Entry[],
  airings: readonly Airing[],
  log: LogReader,
): RequiredMessage[] {
  const about = entries.filter(({ event = '' }) => REQUIRED_EVENTS.includes(event));
  const versions = [...Map.groupBy(about, ({ message, seq }) => message ?? -seq).values()].flatMap(
    (own) => (own[0] ? versionOf(own[0], own, log) : []),
  );
  const byEvent = Map.groupBy(airings, ({ end }) => end.event);
  return grouped(versions).flatMap((group) => {
    const own = group.flatMap((version) => version.entries).sort((a, b) => a.seq - b.seq);
    const [first] = own;
    if (!first?.event) return [];
    const messages = group.flatMap((version) => version.first.message ?? []);
    const seqs = new Set(own.map(({ seq }) => seq));
    // 47 CFR 11.33(a)(10): a header that was pieced together may be a damaged copy of another.
    const isValid = group.some((version) => version.first.quality !== 'recovered');
    return {
      event: first.event,
      first,
      isOwn: first.source === OWN_SOURCE,
      queued: own.find(({ kind }) => isValid && kind === 'queued') ?? null,
      messages,
      airings: (byEvent.get(first.event) ?? []).filter(
        (airing) => seqs.has(airing.end.seq) || isTakenFor(airing, messages, log),
      ),
    };
  });
}
