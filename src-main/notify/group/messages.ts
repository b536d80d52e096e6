// What the stations of a group tell each other. Add to these, never change them: a station ignores
// the fields that it does not know.
import { z } from 'zod';
import { READINESS_STATES } from '../../health/readiness.ts';

export const MAX_MESSAGE_BYTES = 128 * 1024;
export const MAX_RECEIPTS = 30;
export const MAX_LISTED = 20;
export const MAX_AREAS = 500;
export const MAX_OUTLINE_POINTS = 100;
export const MAX_WORDS = 200;
/** A station that restarts tells of no alert that is older. */
export const REMEMBERED_MS = 14 * 24 * 3_600_000;
/** A station repeats its state this often. */
export const HEARTBEAT_MS = 60_000;

const words = z.string().max(MAX_WORDS);
const time = z.iso.datetime({ offset: true });
const places = z.array(z.string().regex(/^\d{2,7}$/)).max(MAX_AREAS);
const longitude = z.number().min(-180).max(180);
const latitude = z.number().min(-90).max(90);

/** `lost` is the last will, which the broker publishes for a station that vanishes. */
export const presenceMessage = z.enum(['online', 'stopped', 'lost']);

export const stateMessage = z.object({
  at: time,
  health: z.enum(['ok', 'warning', 'fault']),
  /** The parts that are not well. */
  troubles: z.array(words).max(MAX_LISTED).default([]),
  /** Null from a station that does not say. `reasons` are their titles. */
  readiness: z
    .object({
      state: z.enum(READINESS_STATES),
      reasons: z.array(words).max(MAX_LISTED).default([]),
    })
    .nullable()
    .default(null),
  onAir: words.nullable().default(null),
  waiting: z.int().min(0).default(0),
  gaps: z
    .array(z.object({ week: z.iso.date(), name: words, state: z.enum(['at-risk', 'missed']) }))
    .max(MAX_LISTED)
    .default([]),
  areas: places.default([]),
  position: z.object({ latitude, longitude }).nullable().default(null),
});

/** In rising order of how well it went, for a station that had one alert in several ways. */
export const FATES = ['rejected', 'passed', 'missed', 'waiting', 'on-air', 'aired'] as const;
export const WAYS = ['cap', 'cap-broadcast', 'eas-plus', 'eas', 'eas-plus-private'] as const;

const receipt = z.object({
  /** The SAME header without the station's ID, which is the same at every station. */
  header: z.string().max(260).nullable().default(null),
  identifier: words.nullable().default(null),
  title: words,
  places: places.default([]),
  outline: z
    .array(z.tuple([longitude, latitude]))
    .max(MAX_OUTLINE_POINTS)
    .default([]),
  way: z.enum(WAYS),
  /** `passed`: by the station's rules or the sender's wish, it was not to air. */
  fate: z.enum(FATES),
  /** With `missed`: it was played, but is not known to have left the transmitter. */
  doubtful: z.boolean().default(false),
  /** Its header had to be pieced together from damaged bursts. */
  damaged: z.boolean().default(false),
  receivedAt: time,
  airedAt: time.nullable().default(null),
});

export const receiptsMessage = z.object({ receipts: z.array(receipt).max(MAX_RECEIPTS) });

export type Presence = z.output<typeof presenceMessage>;
export type StationState = z.output<typeof stateMessage>;
export type Receipt = z.output<typeof receipt>;
