// The station's readiness as findings.
import { existsSync } from 'node:fs';
import { Doubts, recentAirings } from '../../air/doubts.ts';
import { describeSource } from '../../feeds/registry.ts';
import {
  rejectionOf,
  SIGNATURE_ROWS,
  type Signatures,
  trustEdition,
} from '../../feeds/signature-record.ts';
import { HealthBoard } from '../../health/board.ts';
import type { Readiness, Reason, Waiver } from '../../health/readiness.ts';
import { logPath, withLog } from '../../log/database.ts';
import { LogReader } from '../../log/reader.ts';
import { TrustFile } from '../../trust/trust-file.ts';
import { verdictOf } from '../readiness/changes.ts';
import { ENDEC_TEST_ROW } from '../readiness/endec-tests.ts';
import { judgeReadiness, type Observations } from '../readiness/judge.ts';
import { WAIVER_ROWS } from '../readiness/waivers.ts';
import { type Configuration, withTimeZone } from '../settings/load.ts';
import { sourcesOf } from '../settings/slices.ts';
import { type CheckContext, type Finding, ok, warning } from './finding.ts';

const SUBJECT = 'Readiness';

/** The alarm that the log's unanswered doubtful airings would raise. */
function alarmsIn(log: LogReader, now: number) {
  const board = new HealthBoard(() => now);
  const doubts = new Doubts(board);
  for (const { end, evidence, answer } of recentAirings(log, now, false))
    for (const entry of [evidence, answer ?? []].flat()) doubts.follow(entry, Date.parse(end.at));
  doubts.announce();
  return board.parts;
}

function storedIn(log: LogReader, { settings, resolvePath }: Configuration, now: number) {
  const records = log.state<Signatures>(SIGNATURE_ROWS);
  const rejecting = sourcesOf(settings).flatMap((source) => {
    const { name, key } = describeSource(source);
    const file = source.trust === 'unsigned' ? null : new TrustFile(resolvePath(source.trust));
    const message = rejectionOf(records.get(key), trustEdition(file, source.signers), now);
    return message ? { source: name, message } : [];
  });
  return {
    parts: alarmsIn(log, now),
    rejecting,
    endecTestAt: log.state<number>(ENDEC_TEST_ROW.owner).get(ENDEC_TEST_ROW.key) ?? null,
    waivers: [...log.state<Waiver>(WAIVER_ROWS).values()],
  } satisfies Partial<Observations>;
}

/** Throws if there is a log that cannot be read. */
function judgeStopped({ configuration, dataDir }: CheckContext): Readiness {
  const now = Date.now();
  const stored = existsSync(logPath(dataDir))
    ? withLog(dataDir, (db) => storedIn(new LogReader(db, dataDir), configuration, now))
    : { parts: [], rejecting: [], endecTestAt: null, waivers: [] };
  return judgeReadiness(withTimeZone(configuration), {
    now,
    practice: false,
    isRunning: false,
    ...stored,
  });
}

/** Settings that load are never the doctor's fault, so scripts that test its status go on working. */
function stateOf({ state, live }: Reason): Finding['state'] {
  return state === 'fault' && live ? 'fault' : 'warning';
}

function detailsOf({ reasons, accepted }: Readiness): Finding[] {
  return [
    ...reasons.map((reason) => {
      const { title, message, code } = reason;
      return { subject: title, state: stateOf(reason), message, code };
    }),
    ...accepted
      .filter(({ applies }) => applies)
      .map(({ title, message, by, note }) => ok(title, `${message} Accepted by ${by}: ${note}`)),
  ];
}

/** `live` is the running station's own judgement, if it gave one. */
export function readinessFindings(patient: CheckContext, live: Readiness | null): Finding[] {
  const readiness = live ?? judgeStopped(patient);
  const { state, reasons } = readiness;
  const verdict: Finding = {
    subject: SUBJECT,
    state: reasons.map(stateOf).find((each) => each === 'fault') ?? (reasons[0] ? 'warning' : 'ok'),
    message: verdictOf(readiness),
    readiness: state,
  };
  if (live) return [verdict, ...detailsOf(readiness)];
  const standing = patient.isRunning
    ? 'The station is running, but did not answer. Run this as its user.'
    : 'The station is not running, so nothing airs until it is started.';
  if (state !== 'ready')
    return [{ ...verdict, message: `${verdict.message} ${standing}` }, ...detailsOf(readiness)];
  const message = `The settings and the log show nothing amiss. ${standing}`;
  return [(patient.isRunning ? warning : ok)(SUBJECT, message), ...detailsOf(readiness)];
}
