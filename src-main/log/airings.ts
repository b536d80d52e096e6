// The log's entries as transmissions, each with the best evidence that it left the transmitter.
import type { Entry, Proof } from './entry.ts';
import type { LogReader } from './reader.ts';

export interface Airing {
  /** Null if the log has lost it. */
  readonly start: Entry | null;
  readonly end: Entry;
  /** Null for an entry from a release that kept none. */
  readonly proof: Proof | null;
  /** The entry that gave that proof: the `air-end`, or a later one. */
  readonly evidence: Entry;
  /** What a person last said of a doubtful one. */
  readonly answer: Entry | null;
}

/** A `proof` entry is about its message's last `air-end` before it. `story` is oldest first. */
export function airingsOf(story: readonly Entry[]): Airing[] {
  const airings: Airing[] = [];
  let start: Entry | null = null;
  for (const entry of story) {
    const last = airings.at(-1);
    if (entry.kind === 'air-start') {
      start = entry;
    } else if (entry.kind === 'air-end') {
      airings.push({
        start,
        end: entry,
        proof: entry.proof ?? null,
        evidence: entry,
        answer: null,
      });
      start = null;
    } else if (entry.kind === 'proof' && last) {
      const news = entry.proof ? { proof: entry.proof, evidence: entry } : { answer: entry };
      airings[airings.length - 1] = { ...last, ...news };
    }
  }
  return airings;
}

/** Those that ended in the period, oldest first, with all that was learnt of them since. */
export function airingsBetween(log: LogReader, from: number, to: number): Airing[] {
  return [...log.messagesOfKind('air-end', from, to)]
    .flatMap((message) => airingsOf(log.story(message)))
    .filter(({ end }) => Date.parse(end.at) >= from && Date.parse(end.at) < to)
    .sort((a, b) => a.end.seq - b.end.seq);
}

/** Whether it can meet a duty. */
export function hasAired({ end, proof, answer }: Airing): boolean {
  if (answer?.result === 'confirmed') return true;
  return end.result === 'aired' && proof !== 'doubtful' && proof !== 'pending';
}
