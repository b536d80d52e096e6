// The contract between the station and a device. A driver is told what should be true now, never
// what just happened, so a device that was away is put right by the same code that drives it.
import type { z } from 'zod';
import type { CapMessage } from '../src-main/cap/message.ts';
import type { ReportHealth } from '../src-main/health/report.ts';
import type { SameHeader } from '../src-main/same/header.ts';
import type { LinkSettings } from './kit/links/settings.ts';
import type { OpenTap } from './kit/links/tap.ts';

/** Times are milliseconds since 1970. */
export interface DeviceAlert {
  /** Differs from alert to alert. */
  readonly id: number;
  /** With this station's ID. Null in Canada. */
  readonly header: SameHeader | null;
  /** The SAME code, or in Canada the CAP-CP event. */
  readonly event: string;
  readonly eventName: string;
  readonly severity: 'warning' | 'watch' | 'test';
  /** 1 is the most urgent. */
  readonly priority: number;
  /** The primary language first. Untrusted: fit it to the device before it is sent. */
  readonly texts: readonly { readonly language: string; readonly text: string }[];
  readonly sentAt: number;
  readonly expiresAt: number;
  /** `context.picture` may have one for it. */
  readonly hasPicture?: boolean;
  /** The languages for which `context.voice` has audio. */
  readonly voices?: readonly string[];
  /** The US CAP message that it came from, without its embedded files. Untrusted. */
  readonly cap?: CapMessage | undefined;
  /** Of an alert made at this station: its texts without the required sentence. */
  readonly ownWords?: DeviceAlert['texts'] | undefined;
}

export interface AiringAlert extends DeviceAlert {
  /** Differs each time that the alert is started. */
  readonly startedAt: number;
  readonly part: 'lead' | 'header' | 'attention' | 'message' | 'end-of-message';
  /** The language being spoken. */
  readonly language: string | null;
  /** It is being cut short. */
  readonly stopping: boolean;
  /** The languages that are on audio channels of their own now. */
  readonly parallelLanguages?: readonly string[];
}

export interface PendingAlert extends DeviceAlert {
  /** When it airs, whatever automation says. Null while it needs an operator. */
  readonly deadline: number | null;
}

export interface AudioSpan {
  readonly firstToneAt: number;
  /** Null until it is known, which is usually some seconds ahead. */
  readonly lastToneAt: number | null;
}

/** A contact input of an ENDEC. Hold-off is a level; the others are pulsed. */
export type EndecContact = 'weekly-test' | 'forward' | 'abort' | 'hold-off';

export interface StationState {
  readonly onAir: AiringAlert | null;
  /** Set while Tocsin's own audio goes out, a lone end-of-message included. */
  readonly audio: AudioSpan | null;
  /** In the order in which they would air. */
  readonly pending: readonly PendingAlert[];
  /** Aired, and neither expired nor withdrawn. The latest first. */
  readonly inForce: readonly DeviceAlert[];
  /** Some part of the station has a fault. */
  readonly fault: boolean;
  /** The staff have left, and switched Abandon Facility on. */
  readonly abandoned: boolean;
  /** Its loop is playing, so Tocsin's audio should be on air between alerts too. */
  readonly looping: boolean;
  /** Whether it answered that its air relay closed by that first tone, and was not lost since. */
  heldAirRelay?(firstToneAt: number): boolean;
  /** The ENDEC's contact inputs that should be closed now. */
  readonly endecContacts: readonly EndecContact[];
}

/** What a device is given at the start and the stop, to put it in its safe state. */
export const IDLE: StationState = {
  onAir: null,
  audio: null,
  pending: [],
  inForce: [],
  fault: false,
  abandoned: false,
  looping: false,
  endecContacts: [],
};

/** `forward` sends the first waiting alert that is not held; `abort` stops the one on air. */
export type Request = 'weekly-test' | 'forward' | 'abort';

/** `match` passed the filters, `nomatch` did not, and `dup` was heard before. */
export type HeardAs = 'match' | 'nomatch' | 'dup';

/** What an ENDEC's feed says. */
export type EndecReport =
  | {
      /** The unit is putting it on air. */
      readonly type: 'sending';
      /** Null in the generic CG format, which has a severity in its place. */
      readonly header: SameHeader | null;
      readonly text: string | null;
      readonly severity?: DeviceAlert['severity'];
      /** An `ended` will follow. */
      readonly marksEnd: boolean;
    }
  /** Its on-air contact has closed. */
  | { readonly type: 'began' }
  /** What it was sending is over. */
  | { readonly type: 'ended'; readonly by?: 'contact' }
  | {
      readonly type: 'heard';
      readonly header: SameHeader;
      readonly text: string | null;
      /** Null if the feed does not say. */
      readonly as: HeardAs | null;
      /** The number of the unit's input. */
      readonly monitor?: number | undefined;
      /** The name of the unit's filter that it matched. */
      readonly filter?: string | undefined;
    }
  | {
      /** A message on one of the unit's inputs is over. */
      readonly type: 'heard-end';
      readonly monitor: number | undefined;
      /** The unit gave up waiting for its end-of-message. */
      readonly isTimeout: boolean;
    }
  | { readonly type: 'unreadable'; readonly text: string; readonly reason: string };

/** How a device makes an ENDEC send. */
export interface EndecControl {
  /** The unit sends the header that it is given. Otherwise it makes one of its own. */
  readonly keepsHeader: boolean;
  /** It takes Tocsin's voice from the sound card. */
  readonly takesVoice: boolean;
  /** Why it cannot take this alert now, as a sentence; null if it can. */
  refusal(alert: DeviceAlert): string | null;
  /** Once, and never again by itself. Rejects with the cause if it did not all go out. */
  originate(alert: DeviceAlert, playVoice: () => Promise<void>): Promise<void>;
  /** Resolves to false if the command could not be sent. */
  abort?(): Promise<boolean>;
}

export interface Picture {
  /** JPEG, PNG, GIF or WebP, as its content shows. */
  readonly type: string;
  readonly bytes: Uint8Array;
}

/** A sound output of a device's own. It is never the one that carries the station's activations. */
export interface DigitalAudio {
  readonly rate: number;
  /** Takes samples or a voice. Resolves shortly before their end; to false if they were cut off. */
  play(sound: Float32Array | Uint8Array, signal: AbortSignal): Promise<boolean>;
  close(): Promise<void>;
}

export interface DriverContext {
  readonly name: string;
  readonly station: {
    readonly id: string;
    readonly timeZone: string;
    readonly languages: readonly string[];
    readonly areas?: readonly string[];
  };
  readonly report: ReportHealth;
  /** Give it to each `Link`. */
  readonly capture: OpenTap;
  readonly now: () => number;
  /** Logged with the device's name, as an operator's action would be. */
  request(request: Request): void;
  /** Asks alerts to wait for a break. They wait while any device asks, up to their deadline. */
  holdOff(on: boolean): void;
  /** Puts a sentence into the station's log, under the device's name and any alert's. */
  note(reason: string, alertId?: number): void;
  tellEndec(report: EndecReport): void;
  /** Of an alert that is or was lately on air. Null if it cannot be had. */
  picture(alertId: number): Promise<Picture | null>;
  /** The same alert's voice in one language as WAV, with no tones. Null if it has none. */
  voice(alertId: number, language: string): Promise<Uint8Array | null>;
  /** Any text as a voice. Null if it cannot be spoken. */
  speak(text: string, language: string): Promise<Uint8Array | null>;
  /** An output that may be the station's own is reported as a fault, and plays nothing. */
  openAudio(output: string, report: ReportHealth): DigitalAudio;
  /** Makes a path from the settings absolute. */
  resolvePath(path: string): string;
}

export interface Device {
  /** Must return at once. It is called at every change, and may be called with none. */
  apply(state: StationState): void;
  /** How long before the first tone the device must hear of an activation. */
  readonly leadMs?: number;
  /** Whether it answered that its air relay closed by that first tone, and was not lost since. */
  heldAirRelay?(firstToneAt: number): boolean;
  /** The ENDEC's contact inputs that it is wired to. */
  readonly contacts?: readonly EndecContact[];
  readonly endec?: EndecControl | undefined;
  /** How long the ENDEC that it reads may take to send what it was told to. */
  readonly confirmMs?: number;
  /** An alert with a header came in. Told once, and never again after a lost link. */
  hear?(alert: DeviceAlert, as: HeardAs): void;
  /**
   * A message came in that is not for air: it may be private, so no public device has this.
   * `withdrawn` holds the alerts, on air or in force, that it has the trust to withdraw.
   */
  overhear?(message: CapMessage, id: number, withdrawn: readonly DeviceAlert[]): void;
  /** The languages that it plays on audio channels of their own. */
  readonly parallelLanguages?: readonly string[];
  /** Shows that the wiring works, without airing anything. Resolves to what to look for. */
  test?(): Promise<string>;
  /** Leaves the device in its safe state, and closes its link. */
  stop(): Promise<void>;
}

export interface Simulator {
  /** The lines that `command` knows. */
  readonly help?: string;
  /** A line that the user typed, such as "input 1 on". Returns false if it means nothing. */
  command?(line: string): boolean;
  stop(): Promise<void>;
}

export interface Driver<Schema extends z.ZodObject = z.ZodObject> {
  readonly title: string;
  /** A strict object with a literal `type`. Its descriptions become the settings form. */
  readonly settings: Schema;
  /** Returns at once: the link opens by itself, and says so through `context.report`. */
  start(settings: z.output<Schema>, context: DriverContext): Device;
  /** With these settings it reads or commands an ENDEC, so Tocsin must not air by itself. */
  meetsEndec?(settings: z.output<Schema>): boolean;
  /** Plays the far end on `link`, and tells in words what the real device would do. */
  simulate(link: LinkSettings, say: (line: string) => void): Simulator;
}
