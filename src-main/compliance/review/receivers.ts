// Which test counts for which source. 47 CFR 11.52(d) asks for two sources, so neither one receiver
// nor one station can stand for two.
import { isWithin, type Span } from '../calendar.ts';
import { idOf } from './duties.ts';
import { type Reception, type TestRecord, weeklyTestAmong } from './evidence.ts';
import type { Finding } from './findings.ts';

const OWN_ID = "It carries this station's own ID.";

interface Claim {
  readonly source: string;
  readonly fact: Reception;
  /** The source is a station's ID, and not a monitor's name. */
  readonly isById: boolean;
  readonly receiver: string;
}

export function cameFrom(source: string, received: readonly Reception[]): Reception[] {
  return received.filter((fact) => [fact.source, fact.station].includes(source));
}

/** Whether its alert stood for its test was the other station's choice. */
export function findingAmong(came: readonly Reception[], week: Span): Finding {
  const accepted = came.filter(({ refusal }) => refusal === null);
  const fact = weeklyTestAmong(accepted, week, true);
  if (fact) return { state: 'met', fact };
  const refused = weeklyTestAmong(came, week, false);
  return refused ? { flaw: 'refused', fact: refused, refusal: refused.refusal } : {};
}

function dutiesAt({ history }: TestRecord, time: number) {
  return history.findLast(({ at }) => at <= time)?.duties;
}

function receiverOf({ source, station, at }: Reception, record: TestRecord): string {
  const { sharedInputs = [], sources = [] } = dutiesAt(record, at) ?? {};
  const isKnown = record.evidence.receivers.has(source) || sources.includes(source);
  const [first] = sharedInputs.find((names) => names.includes(source)) ?? [];
  return first ?? (isKnown ? source : `${source} ${station}`);
}

/** The best test by each way that one came: a receiver, and the station that it heard. */
function claimsOf(source: string, came: Reception[], record: TestRecord, week: Span): Claim[] {
  const ways = Map.groupBy(came, (fact) => `${receiverOf(fact, record)}\n${fact.station}`);
  const facts = [...ways.values()].flatMap((own) => weeklyTestAmong(own, week, true) ?? []);
  const best = weeklyTestAmong(came, week, true);
  return facts
    .sort((a, b) => Number(b === best) - Number(a === best))
    .map((fact) => ({
      source,
      fact,
      isById: fact.source !== source,
      receiver: receiverOf(fact, record),
    }));
}

/** A feed has no receiver, and is no station. */
function overlaps(a: Claim, b: Claim): boolean {
  if (!a.fact.station || !b.fact.station) return false;
  return a.receiver === b.receiver || a.fact.station === b.fact.station;
}

function findRival(claim: Claim, granted: readonly Claim[]): Claim | undefined {
  const heard = [...granted, claim].filter(({ fact }) => fact.station);
  // Once two sources are proved, a monitor's name and a station's ID may be two names for one.
  const hasTwo = heard.some((a) => heard.some((b) => !overlaps(a, b)));
  return granted.find((each) => overlaps(each, claim) && (each.isById === claim.isById || !hasTwo));
}

export function findingsBySource(
  sources: readonly string[],
  record: TestRecord,
  week: Span,
): Map<string, Finding> {
  const received = record.evidence.received
    .filter(({ at }) => isWithin(at, week))
    .map((fact) => {
      const isOurs = fact.station === idOf(dutiesAt(record, fact.at)?.stationId ?? '');
      return isOurs ? { ...fact, refusal: fact.refusal ?? OWN_ID } : fact;
    });
  const findings = new Map(
    sources.map((source) => [source, findingAmong(cameFrom(source, received), week)]),
  );
  const accepted = received.filter(({ refusal }) => refusal === null);
  // Monitors first, and of those the ones with the least choice.
  const waiting = sources
    .map((source) => claimsOf(source, cameFrom(source, accepted), record, week))
    .filter((claims) => claims.length > 0)
    .sort((a, b) => Number(a[0]?.isById) - Number(b[0]?.isById) || a.length - b.length);

  const granted: Claim[] = [];
  // Twice, since a later source may be the second that an earlier one waits for.
  for (const claims of [...waiting, ...waiting]) {
    const claim = claims.find((each) => !findRival(each, granted)) ?? claims[0];
    if (!claim || granted.some(({ source }) => source === claim.source)) continue;
    const { source, fact, receiver } = claim;
    const rival = findRival(claim, granted);
    const flaw = rival?.receiver === receiver ? 'same-receiver' : 'same-station';
    findings.set(source, rival ? { flaw, fact, countedFor: rival.source } : { state: 'met', fact });
    if (!rival) granted.push(claim);
  }
  return findings;
}
