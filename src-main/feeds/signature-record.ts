// How a source's latest signatures have fared. A feed that is reached may still air nothing.
import { hash } from 'node:crypto';
import type { LogParts } from '../log/parts.ts';
import { StoredMap } from '../log/stored-map.ts';
import { DAY_MS, HOUR_MS } from '../text/durations.ts';
import type { TrustFile } from '../trust/trust-file.ts';

export const SIGNATURE_ROWS = 'signatures';

/** On a busy feed, fewer may be one sender's mistake. On a quiet one, a single failure is all there is. */
const FAILURES_IN_A_ROW = 3;
const QUIET_MS = DAY_MS;
/** IPAWS sends a test each week, which renews it. */
const RECENT_MS = 8 * DAY_MS;

export interface Signatures {
  /** Of the certificates and signers that they were checked by. */
  readonly edition: string;
  readonly passedAt: number | null;
  /** Those since the last that passed, counted no further than matters. */
  readonly failures: { readonly count: number; readonly at: number; readonly cause: string } | null;
}

export interface Rejecting {
  readonly source: string;
  readonly message: string;
}

/** Changes with the certificates, and with who may sign. */
export function trustEdition(file: TrustFile | null, signers: readonly string[]): string {
  return `${file?.read().edition.slice(0, 16)},${hash('sha256', signers.join('\n')).slice(0, 8)}`;
}

/** What to tell the engineer, if the source's recent messages have all failed. */
export function rejectionOf(
  record: Signatures | undefined,
  edition: string,
  now: number,
): string | null {
  if (record?.edition !== edition || !record.failures) return null;
  const { passedAt, failures } = record;
  const isQuiet = passedAt === null || failures.at - passedAt > QUIET_MS;
  if (now - failures.at > RECENT_MS || !(isQuiet || failures.count >= FAILURES_IN_A_ROW))
    return null;
  return `Its recent messages all fail their signature check, so a warning from it will not air. ${failures.cause} If they are genuine, check Certificates and the source's signers.`;
}

export class SignatureRecords {
  readonly #stored: StoredMap<Signatures>;
  readonly #now: () => number;

  constructor(parts: LogParts) {
    this.#stored = new StoredMap(SIGNATURE_ROWS, parts);
    this.#now = parts.now;
  }

  /** `cause` is null for a signature that held. A run of like messages is written once an hour. */
  note(source: string, edition: string, cause: string | null): void {
    const [at, stored] = [this.#now(), this.#stored.get(source)];
    const last = stored?.edition === edition ? stored : undefined;
    const before = last?.failures?.count ?? 0;
    const count = cause === null ? 0 : Math.min(before + 1, FAILURES_IN_A_ROW);
    const lastAt = last?.failures?.at ?? last?.passedAt ?? -Infinity;
    if (count === before && Math.abs(at - lastAt) < HOUR_MS) return;
    this.#stored.store(
      source,
      cause === null
        ? { edition, passedAt: at, failures: null }
        : { edition, passedAt: last?.passedAt ?? null, failures: { count, at, cause } },
    );
  }

  rejection(source: string, edition: string): string | null {
    return rejectionOf(this.#stored.get(source), edition, this.#now());
  }
}
