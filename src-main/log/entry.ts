// An entry of the station log. Scripts read these fields: add to them, never change them.

export type EntryKind =
  // What happens to a message.
  | 'received'
  | 'filtered'
  | 'queued'
  | 'duplicate'
  | 'cancelled'
  | 'expired'
  | 'held'
  | 'sent'
  | 'dismissed'
  | 'air-start'
  | 'air-end'
  | 'recorded'
  | 'confirmed'
  | 'proof'
  | 'unread'
  | 'saved'
  | 'false-alert'
  // What people do.
  | 'refused'
  | 'abandon'
  | 'settings'
  | 'user'
  | 'sign-in'
  | 'sign-out'
  // The required tests and the weekly review.
  | 'duties'
  | 'scheduled'
  | 'gap'
  | 'cause'
  | 'week'
  | 'signed'
  | 'equipment'
  | 'waiver'
  // The care of the log itself.
  | 'verified'
  | 'backup'
  | 'restored'
  | 'pruned'
  // What happens to the station.
  | 'end-of-message'
  | 'started'
  | 'stopped'
  | 'resumed'
  | 'readiness'
  | 'fault'
  | 'recovered'
  | 'trust'
  | 'note';

/** How well it is known that an activation left the transmitter. */
export type Proof = 'heard' | 'pending' | 'played' | 'reported' | 'doubtful';

export interface Position {
  readonly latitude: number;
  readonly longitude: number;
}

/** What a station owes. */
export interface Duties {
  readonly stationId: string;
  readonly timeZone: string;
  readonly country: 'US' | 'CA';
  /** The monitors, feeds and station IDs from which a test must come each week. */
  readonly sources: readonly string[];
  readonly sendsWeekly: boolean;
  readonly countsActivations: boolean;
  readonly originatesMonthly: boolean;
  /** Null if it is not known, and then the monthly test's hour cannot be judged. */
  readonly position: Position | null;
  readonly warnHours: number;
  /** Each group of sources that listen to one input. Left out if there is none. */
  readonly sharedInputs?: readonly (readonly string[])[] | undefined;
}

export interface EntryFields {
  readonly kind: EntryKind;
  /** The number that ties together every entry about one message. */
  readonly message?: number | undefined;
  /** True on the one entry that says how a message ended. */
  readonly outcome?: true | undefined;
  readonly identifier?: string | undefined;
  readonly header?: string | undefined;
  readonly event?: string | undefined;
  /** The event's name, or the sender's headline. */
  readonly title?: string | undefined;
  readonly source?: string | undefined;
  /** The file or address that the message came from. */
  readonly from?: string | undefined;
  readonly sender?: string | undefined;
  readonly sent?: string | undefined;
  readonly senderStationId?: string | undefined;
  /** The subject of the certificate whose signature holds. */
  readonly signer?: string | undefined;
  /** The distributionID of the EDXL-DE envelope that it came in. */
  readonly distribution?: string | undefined;
  /** The elements of a CAP message that fail each of IPAWS's other channels. */
  readonly channels?: Readonly<Record<'cmas' | 'hazCollect', readonly string[]>> | undefined;
  /** The SHA-256 of the original bytes, under which they are stored. */
  readonly original?: string | undefined;
  /** Of a header heard off the air: whether two of its bursts agreed exactly. */
  readonly quality?: 'matched' | 'recovered' | undefined;
  /** Its sender marked it as a governor's message that must be carried. */
  readonly mustCarry?: true | undefined;
  readonly result?: string | undefined;
  readonly reason?: string | undefined;
  readonly text?: string | undefined;
  /** The operator. */
  readonly by?: string | undefined;
  /** The recording. Stored relative to the data folder, and read back as an absolute path. */
  readonly audio?: string | undefined;
  /** The SHA-256 of that recording's file, once it is finished. */
  readonly audioHash?: string | undefined;
  readonly proof?: Proof | undefined;
  /** An operator or a more urgent alert stopped it, so its doubtful proof raises no alarm. */
  readonly onPurpose?: true | undefined;
  /** The last moment at which the station is known to have run. ISO 8601. */
  readonly downSince?: string | undefined;
  /** A reason why the station is not ready. */
  readonly code?: string | undefined;
  /** The number of the message that corrects a false alert. */
  readonly correction?: number | undefined;
  /** Why a false alert went out, in the operator's words. */
  readonly cause?: string | undefined;
  /** The week that it is about, as the date of its Sunday. */
  readonly week?: string | undefined;
  /** Which of that week's obligations. */
  readonly duty?: string | undefined;
  /** When a planned test will air, or the time to put something right runs out. ISO 8601. */
  readonly due?: string | undefined;
  /** When equipment was taken out of service or put back. ISO 8601. */
  readonly since?: string | undefined;
  /** When the newest of the deleted recordings began. ISO 8601. */
  readonly upTo?: string | undefined;
  /** The chain's head at the time, as `seq:hash`. */
  readonly head?: string | undefined;
  /** What the station owes from this entry on. */
  readonly duties?: Duties | undefined;
  /** The week as it was when it was signed. The review gives it its shape. */
  readonly review?: object | undefined;
  /** True on everything that a practice station did. */
  readonly practice?: true | undefined;
}

export interface Entry extends EntryFields {
  readonly seq: number;
  /** ISO 8601 in UTC, with milliseconds. */
  readonly at: string;
}
