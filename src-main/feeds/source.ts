// The contract between a source of CAP messages and the station.
import { z } from 'zod';
import type { OpenTap } from '../../drivers/kit/links/tap.ts';
import type { CapDocument } from '../cap/read.ts';
import type { ReportHealth } from '../health/report.ts';
import type { HttpClient } from '../net/http-client.ts';
import { webAddress } from '../net/settings.ts';
import type { Alert } from '../translate/alert.ts';
import type { Verdict } from '../translate/verdict.ts';
import type { ReportClock } from './clock-check.ts';
import type { GuardedReader } from './guarded-reader.ts';
import type { QueueView } from './queue-view.ts';
import type { TriageContext } from './triage.ts';

/** Whose signatures a kind of source requires, unless its settings say otherwise. */
export interface TrustDefaults {
  readonly trust: string;
  readonly signers: readonly string[];
}

export function trustSettings(defaults: TrustDefaults) {
  return {
    trust: z
      .string()
      .min(1)
      .default(defaults.trust)
      .transform((trust) => (trust.toLowerCase() === 'unsigned' ? 'unsigned' : trust))
      .describe(
        '"unsigned", or a PEM file of the certificates that its messages must be signed under.',
      ),
    signers: z
      .array(z.string().min(1).max(300))
      .default([...defaults.signers])
      .describe(
        'Who may sign for it, by subject, such as "CN=IPAWSOPEN*". With none, anyone under the trust file may.',
      ),
  };
}

/** The settings that every source has. */
export const commonSourceSettings = {
  name: z.string().min(1).max(60).optional().describe('What the panel and the log call it.'),
  ...trustSettings({ trust: 'unsigned', signers: [] }),
  ignoreBlockChannel: z
    .boolean()
    .default(false)
    .describe('Let messages air that are marked as not for broadcast, as all NWS alerts are.'),
  edxlAddresses: z
    .array(z.string().min(1))
    .default([])
    .describe('What an EDXL-DE envelope may call this station, besides its ID.'),
  ackUrl: webAddress
    .optional()
    .describe('Where to post the Ack or Error for each of its messages.'),
};

/** A note to the source's next start, stored in the same transaction as the messages. */
export interface Mark {
  readonly key: string;
  readonly value: string;
}

export interface Delivery {
  /** The file's name or the address, for the log. */
  readonly from: string;
  /** As they came. Null if they could not be read, or were too many to keep. */
  readonly bytes: Uint8Array | null;
  readonly document: CapDocument;
  readonly mark?: Mark;
  /** Marks that depend on how a message was judged. */
  readonly marksFor?: (verdict: Verdict) => readonly Mark[];
  /** For a source that knows more of a message than its text says. */
  readonly review?: (verdict: Verdict) => Verdict;
  /** Until when its alert should wait for a better version. */
  readonly notBefore?: (alert: Alert) => number | undefined;
}

/** Kept across restarts. */
export interface SourceMemory {
  get(key: string): string | undefined;
  keys(): string[];
  set(key: string, value: string): void;
  forget(keys: readonly string[]): void;
}

export interface SourceContext {
  readonly name: string;
  /** Resolves when every message is judged, logged and with the queue. Never rejects. */
  deliver(delivery: Delivery): Promise<Verdict[]>;
  /** As `deliver`, for what came together: the most urgent go first, and a Cancel wins. */
  deliverAll(deliveries: readonly Delivery[]): Promise<Verdict[]>;
  readonly reader: GuardedReader;
  /** What the order of a backlog depends on, as it stands now. */
  outlook(): TriageContext;
  readonly report: ReportHealth;
  readonly memory: SourceMemory;
  /** Makes a path from the settings absolute. */
  resolvePath(path: string): string;
  readonly now: () => number;
}

/** What a source that uses the network has besides. */
export interface NetworkContext extends SourceContext {
  readonly queue: QueueView;
  readonly station: { readonly id: string; readonly areas: readonly string[] };
  readonly http: HttpClient;
  readonly reportClock: ReportClock;
  /** Whether our clock was far from this source's when they were last compared. */
  isClockOff(): boolean;
  /** Changes with the source's trust and `isClockOff`: what was refused is then worth another look. */
  edition(): string;
  /** Puts a sentence in the log. */
  note(text: string): void;
  readonly capture: OpenTap;
}

export interface RunningSource {
  /** Resolves, within a bound, when any withdrawal that awaited its start is with the queue. */
  readonly firstLook?: Promise<unknown>;
  /** Polls at once. Resolves when what it found is with the queue, or the poll has failed. */
  poll?(): Promise<void>;
  stop(): Promise<void>;
}
