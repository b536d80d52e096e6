// The Acks that a source owes. Each is stored in one transaction with what it answers, so that
// neither a restart nor new settings lose or repeat one.
import { randomUUID } from 'node:crypto';
import type { Answer } from '../../cap/ack.ts';
import type { LogParts } from '../../log/parts.ts';
import type { Write } from '../../log/writer.ts';

const OWNER = 'acks';
/** Past this, the oldest are dropped. */
const MAX_WAITING = 10_000;
/** How long those of a source that has left the settings are kept, in case it comes back. */
const KEEP_UNCLAIMED_MS = 7 * 24 * 3_600_000;

/** New settings may change any of these, and it is the same source while one stays. */
const TRAITS = ['key', 'name', 'ackUrl'] as const;
export type AckRecipient = Readonly<Record<(typeof TRAITS)[number], string>>;

type Debt =
  /** The document is kept whole: if a crash has it sent twice, it has one identifier. */
  | { readonly body: string; readonly place: number }
  /** The second Ack, should this message air. */
  | { readonly message: number; readonly to: Answer['to'] };

type Row = Debt & { readonly creditor: AckRecipient; readonly at: number };

function write(key: string, value: Row | null): Write {
  return { type: 'state', owner: OWNER, key, value };
}

export class AckOutbox {
  /** By the key of their row. */
  readonly awaited = new Map<string, { readonly message: number; readonly to: Answer['to'] }>();
  /** How many were dropped for want of room. */
  dropped = 0;
  readonly #creditor: AckRecipient;
  readonly #parts: LogParts;
  /** In order. */
  readonly #bodies = new Map<string, string>();
  #lastPlace = 0;

  constructor(creditor: AckRecipient, rows: readonly (readonly [string, Row])[], parts: LogParts) {
    this.#creditor = creditor;
    this.#parts = parts;
    const placeOf = (row: Row) => ('place' in row ? row.place : 0);
    for (const [key, row] of rows.toSorted(([, a], [, b]) => placeOf(a) - placeOf(b))) {
      this.#keep(key, row);
    }
    const moved = rows.filter(([, row]) =>
      TRAITS.some((each) => row.creditor[each] !== creditor[each]),
    );
    parts.writer.write(moved.map(([key, row]) => write(key, { ...row, creditor })));
  }

  get next(): readonly [key: string, body: string] | undefined {
    return this.#bodies.entries().next().value;
  }

  /** This and the next two leave the storing to the caller's transaction. */
  add(body: string): Write[] {
    const added = this.#stage({ body, place: this.#lastPlace + 1 });
    if (this.#bodies.size <= MAX_WAITING) return [added];
    // The first may be on its way.
    const [, oldest = ''] = this.#bodies.keys();
    this.dropped++;
    return [added, this.remove(oldest)];
  }

  expect(message: number, to: Answer['to']): Write {
    return this.#stage({ message, to });
  }

  remove(key: string): Write {
    this.#bodies.delete(key);
    this.awaited.delete(key);
    return write(key, null);
  }

  #stage(debt: Debt): Write {
    const key = randomUUID();
    this.#keep(key, debt);
    return write(key, { ...debt, creditor: this.#creditor, at: this.#parts.now() });
  }

  #keep(key: string, debt: Debt): void {
    if ('message' in debt) {
      this.awaited.set(key, debt);
    } else {
      this.#bodies.set(key, debt.body);
      this.#lastPlace = debt.place;
    }
  }
}

/** One for each creditor, with what the last run left owing to it. */
export function openOutboxes(creditors: readonly AckRecipient[], parts: LogParts): AckOutbox[] {
  const heirOf = ({ creditor }: Row) =>
    TRAITS.flatMap((trait) => creditors.filter((each) => each[trait] === creditor[trait]))[0];
  const byHeir = Map.groupBy(parts.reader.state<Row>(OWNER), ([, row]) => heirOf(row));
  const stale = (byHeir.get(undefined) ?? []).filter(
    ([, { at }]) => parts.now() - at > KEEP_UNCLAIMED_MS,
  );
  parts.writer.write(stale.map(([key]) => write(key, null)));
  return creditors.map((each) => new AckOutbox(each, byHeir.get(each) ?? [], parts));
}
