// What the engine tells the console. The renderer imports these types, and nothing else.
import type { Doubt } from '../air/doubts.ts';
import type { Part } from '../audio/activation.ts';
import type { Outline } from '../cap/outline.ts';
import type { Abandonment } from '../desk/abandon.ts';
import type { FalseAlert } from '../desk/false-alerts.ts';
import type { EndecStatus } from '../devices/endec/bridge.ts';
import type { Readiness } from '../health/readiness.ts';
import type { PartHealth } from '../health/report.ts';
import type { Entry, Proof } from '../log/entry.ts';
import type { MonitorView } from '../monitors/view.ts';
import type { Person, Right } from '../people/roles.ts';
import type { Caller } from '../people/sessions.ts';
import type { RackLine } from '../station/practice/simulated-rack.ts';
import type { JsonSchema } from '../station/settings/form-schema.ts';
import type { LocalText } from '../translate/alert.ts';

export type { CaptureName, LinkEntry, LinkView, SavedCapture } from '../capture/format.ts';
export type { Template } from '../desk/drafts.ts';
export type { Reason, Waiver } from '../health/readiness.ts';
export type { ChannelView } from '../notify/channel-sender.ts';
export type { Layer } from '../notify/group/responses.ts';
export type { GroupView, MemberView } from '../notify/group/roster.ts';
export type { TrialResult } from '../queue/trial.ts';
export type { Origination as Draft } from '../translate/desk.ts';
export type { CertificateView, TrustChange, TrustFileView, TrustView } from '../trust/view.ts';
/** @public Programs import these from here. */
export type { AudioPreview, DeskView, DraftPreview, FalseAlertReport } from './desk-types.ts';
export type {
  EndecStatus,
  Entry,
  JsonSchema,
  LocalText,
  MonitorView,
  Outline,
  Part,
  PartHealth,
  Person,
};

export interface AlertView {
  /** The number of its message in the log. */
  readonly id: number;
  readonly identifier: string | null;
  readonly source: string;
  readonly header: string | null;
  readonly event: string | null;
  readonly eventName: string;
  readonly areaName: string;
  /** SAME location codes; none for a Canadian alert. */
  readonly locations: readonly string[];
  readonly outlines: readonly Outline[];
  readonly isTest: boolean;
  readonly hasVoice: boolean;
  /** Times are milliseconds since 1970. */
  readonly receivedAt: number;
  readonly expiresAt: number;
  readonly texts: readonly LocalText[];
}

export interface WaitingView extends AlertView {
  /** When it airs by itself, the air being free. Null while it needs an operator. */
  readonly startsAt: number | null;
  readonly hold: string | null;
  /** The name of the alert that it replaced before that had aired, if its own is another. */
  readonly replaces: string | null;
  /** What later messages of its thread said without withdrawing it. */
  readonly notices: readonly string[];
  readonly sentBy: string | null;
  /** The law requires it to air. */
  readonly required: boolean;
  /** It was given to the ENDEC, whose header has not come back yet. */
  readonly handed: boolean;
}

export interface OnAirView extends AlertView {
  readonly startedAt: number;
  /** It is being cut short. */
  readonly stopping: boolean;
  /** It is the ENDEC that airs it. */
  readonly byEndec: boolean;
  /** No time ends it: only the ENDEC's word, or an operator's. */
  readonly openEnded: boolean;
  /** False if the ENDEC airs it, and cannot be told to abort. */
  readonly abortable: boolean;
  /** The parts that it is expected to have, in order. */
  readonly plan: readonly Pick<Part, 'kind' | 'language'>[];
  /** The parts that have started, in order. */
  readonly parts: readonly Part[];
}

export interface PracticeView {
  readonly speakers: boolean;
  /** The last thing that each simulated device did. */
  readonly rack: readonly RackLine[];
  readonly samples: readonly {
    readonly name: string;
    readonly title: string;
    readonly lesson: string;
  }[];
}

export interface StationView {
  readonly stationId: string;
  readonly timeZone: string;
  /** The sound card that goes to air, which the desk's own sounds must avoid. */
  readonly airOutput: string;
  readonly country: 'US' | 'CA';
  readonly areas: readonly string[];
  readonly languages: readonly string[];
  /** The name of the coverage map that applies now. */
  readonly coverage: string | null;
  readonly abandoned: Abandonment | null;
  /** Those whose report is still to be sent. */
  readonly falseAlerts: readonly FalseAlert[];
  /** The doubtful airings that nobody has answered, the latest first. */
  readonly doubts: readonly Doubt[];
  readonly onAir: OnAirView | null;
  /** In the order in which they would air. A long queue is cut off; `waitingCount` is not. */
  readonly waiting: readonly WaitingView[];
  readonly waitingCount: number;
  readonly health: readonly PartHealth[];
  readonly readiness: Readiness;
  /** Null if no device meets an ENDEC. */
  readonly endec: EndecStatus | null;
  /** There is a Group screen. */
  readonly watchesGroup: boolean;
  /** Null on a real station. */
  readonly practice: PracticeView | null;
}

export interface VersionAudio {
  /** `relay` was recorded off the air; `file` and `stream` came by CAP; `none` is codes only. */
  readonly kind: 'relay' | 'file' | 'stream' | 'speech' | 'none';
  /** How a relay's recording turned out. Null for the other kinds. */
  readonly copy: 'recording' | 'whole' | 'unended' | 'cut' | 'no-voice' | null;
  /** The same in an operator's words. */
  readonly description: string;
}

/** One of the messages that carry the same alert. */
export interface VersionView {
  readonly id: number;
  readonly identifier: string | null;
  readonly source: string;
  readonly receivedAt: number;
  readonly origin: 'cap' | 'radio' | 'desk';
  /** A header's quality, or whether a CAP message's signature was checked and holds. */
  readonly standing: 'matched' | 'recovered' | 'signed' | 'unsigned' | 'own';
  /** The CAP sender, or the ID of the station that was heard. */
  readonly sender: string | null;
  readonly hold: string | null;
  /** As it would air. */
  readonly header: string | null;
  readonly texts: readonly LocalText[];
  readonly audio: VersionAudio;
  readonly state: 'waiting' | 'on-air' | 'aired' | 'unused';
  /** Of one that has been on air. */
  readonly proof: Proof | null;
  /** The operator, if this message was made by choosing another version. */
  readonly chosenBy: string | null;
  /** Why it cannot be chosen; null if it can. */
  readonly refusal: string | null;
}

/** GET /api/alerts/:id/versions */
export interface VersionsView {
  /** In their order of arrival. */
  readonly versions: readonly VersionView[];
  /** The one that Tocsin ranks first. */
  readonly pick: { readonly id: number; readonly reason: string };
}

/** POST /api/alerts/:id/choose */
export interface ChoiceResult {
  /** The new message, which waits for Send. */
  readonly id: number;
}

/** What the WebSocket sends. `clock` comes every second, so silence means a lost engine. */
export type LiveMessage =
  | { readonly type: 'station'; readonly station: StationView }
  | { readonly type: 'caller'; readonly caller: CallerView }
  | { readonly type: 'log'; readonly entries: readonly Entry[] }
  | { readonly type: 'monitors'; readonly monitors: readonly MonitorView[] }
  | { readonly type: 'clock'; readonly now: number };

export interface ReplayResult {
  readonly identifier: string | null;
  readonly result: 'accepted' | 'ignored' | 'rejected';
  readonly reason: string | null;
}

export interface ApiError {
  readonly error: string;
}

export interface CallerView extends Caller {
  readonly rights: readonly Right[];
  readonly hasUsers: boolean;
}

/** GET /api/names */
export interface Names {
  readonly events: Readonly<Record<string, string>>;
  readonly places: readonly (readonly [code: string, name: string])[];
}

/** GET /api/settings */
export interface SettingsView {
  readonly value: unknown;
  readonly revision: string;
  readonly schema: JsonSchema;
  readonly deviceTitles: Readonly<Record<string, string>>;
  /** The names of the running devices that have a test. */
  readonly testable: readonly string[];
}
