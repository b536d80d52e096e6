// What was received, what aired and what did not: questions that an entry's kind cannot answer.
// `match` narrows a search by the full-text index, and `where` decides.

export const OWN_SOURCE = 'This station';
/** The source of an alert that Abandon Facility repeats. */
export const ABANDON_SOURCE = 'Abandon Facility';
/** Logs have these words, and no other mark of a header that was heard on the station's own air. */
export const OWN_TRANSMISSION = "It is this station's own transmission.";
export const NOT_OURS = 'An own-air monitor heard it, and nothing is relayed from one.';
export const OWN_SIGNAL: readonly string[] = [OWN_TRANSMISSION, NOT_OURS];
export const SENT_BY_ENDEC = 'The ENDEC reports that it is sending it.';

const field = (name: string) => `coalesce(entries.fields ->> '${name}', '')`;
const listOf = (...texts: string[]) =>
  texts.map((text) => `'${text.replaceAll("'", "''")}'`).join();

/** It came from outside: it is not the station's own, nor a version that was queued again. */
const IS_RECEPTION = `entries.kind = 'received' AND ${field('by')} = ''
  AND ${field('source')} NOT IN (${listOf(OWN_SOURCE, ABANDON_SOURCE)})
  AND ${field('reason')} NOT IN (${listOf(...OWN_SIGNAL, SENT_BY_ENDEC)})`;

export const HAS_COME = `(entries.kind = 'unread' OR ${IS_RECEPTION})`;

/** No later proof or confirmation of the same airing has overtaken it. */
const IS_LAST_WORD = `NOT EXISTS (
  SELECT 1 FROM entries AS later INDEXED BY entries_by_message
  WHERE later.message = entries.message AND later.seq > entries.seq AND later.kind = 'proof'
    AND (later.fields ->> 'proof' IS NOT NULL OR later.fields ->> 'result' = 'confirmed')
    AND NOT EXISTS (
      SELECT 1 FROM entries AS again INDEXED BY entries_by_message
      WHERE again.message = entries.message AND again.kind = 'air-end'
        AND again.seq > entries.seq AND again.seq < later.seq))`;

const IS_FAILURE = `(${field('proof')} = 'doubtful'
  OR entries.kind = 'air-end' AND ${field('result')} <> 'aired')`;

export const VIEW_NAMES = ['received', 'aired', 'not-aired'] as const;
export type View = (typeof VIEW_NAMES)[number];

/** An airing is in `aired` or `not-aired` by the entry with the last word on it, once there is one. */
export const VIEWS: Readonly<Record<View, { match: string; where: string }>> = {
  received: {
    match: 'kind:received OR kind:unread',
    where: HAS_COME,
  },
  aired: {
    match: 'kind:airend OR kind:proof',
    where: `NOT ${IS_FAILURE} AND ${field('proof')} <> 'pending'
      AND (${field('proof')} <> '' OR ${field('result')} IN ('aired', 'confirmed'))
      AND ${IS_LAST_WORD}`,
  },
  'not-aired': {
    match: `kind:filtered OR kind:duplicate OR kind:cancelled OR kind:expired OR kind:dismissed
      OR kind:unread OR kind:airend OR kind:proof
      OR (kind:received AND (words:rejected OR words:ignored))`,
    where: `CASE
      WHEN entries.kind = 'received' THEN ${field('result')} <> 'accepted' AND ${IS_RECEPTION}
      WHEN entries.kind IN ('air-end', 'proof') THEN ${IS_FAILURE} AND ${IS_LAST_WORD}
      ELSE TRUE END`,
  },
};
