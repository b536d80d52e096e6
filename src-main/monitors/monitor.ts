// One monitor: keeps its input open, feeds its worker, and says how it is.
import type { ReportHealth } from '../health/report.ts';
import { jitteredBackoffMs, pause } from '../system/wait.ts';
import { causeOf } from '../text/words.ts';
import { alarmsOf, bandOf, healthOf, lossOf } from './alarms.ts';
import type { HeardRecordings } from './heard-recordings.ts';
import type { Input } from './input.ts';
import { Listener } from './listener/listener.ts';
import { FLOOR_DB } from './listener/meter.ts';
import type {
  HeaderHeard,
  ListenerEvent,
  Reading,
  Recorded,
  RecordingFiles,
} from './listener/protocol.ts';
import type { MonitorSettings } from './settings.ts';
import type { MonitorView } from './view.ts';

const FIRST_RETRY_MS = 500;
const LONGEST_RETRY_MS = 10_000;
/** An input that lasted this long is not one that keeps failing. */
const STEADY_MS = 30_000;
/** A card's process, a receiver or a far server may take this long to give its first audio. */
const MIN_OPENING_MS = 15_000;
const REMEMBER_MS = 10 * 60_000;

const NOTHING: Reading = {
  levelDb: FLOOR_DB,
  peakDb: FLOOR_DB,
  silentSeconds: 0,
  isClipping: false,
  isReceiving: false,
};

export type LastHeard = Pick<MonitorView, 'lastAudioAt' | 'lastHeaderAt'>;

/** Where a monitor's messages go, which depends on its role. */
export interface Intake {
  heard(hearing: HeaderHeard, monitor: string, windDown: () => void): void;
  /** Once for each header. */
  recorded(recorded: Recorded): void;
  /** In place of `recorded`, when the worker was lost in the middle of a message. */
  abandoned(files: RecordingFiles): Promise<void>;
}

export interface MonitorParts {
  readonly name: string;
  /** In its files' names. */
  readonly label: string;
  readonly settings: MonitorSettings;
  readonly input: Input;
  readonly dataDir: string;
  readonly lastHeard: LastHeard | undefined;
  readonly report: ReportHealth;
  readonly now: () => number;
  remember(lastHeard: LastHeard): void;
  readonly intake: Intake;
  readonly recordings: HeardRecordings;
}

export class Monitor {
  readonly #parts: MonitorParts;
  readonly #listener: Listener;
  readonly #stopped = new AbortController();
  readonly #running: Promise<void>;
  /** What is being recorded, by the path of its voice. */
  readonly #open = new Map<string, HeaderHeard>();
  #reading = NOTHING;
  #lastHeard: LastHeard;
  #rememberedAt = 0;

  constructor(parts: MonitorParts) {
    const { dataDir, label, input, settings, now } = parts;
    this.#parts = parts;
    this.#lastHeard = parts.lastHeard ?? { lastAudioAt: null, lastHeaderAt: null };
    this.#listener = new Listener({
      setup: { dataDir, label, rawRate: input.rawRate, silenceDb: settings.silenceDb },
      now,
      onNews: (news) => this.#pass(news),
    });
    parts.report({ state: 'starting', message: `Opening ${input.description}.` });
    this.#running = this.#run();
  }

  get view(): MonitorView {
    const reading = this.#reading;
    return {
      name: this.#parts.name,
      isOwnAir: this.#parts.settings.role === 'own-air' || undefined,
      levelDb: Math.round(10 * reading.levelDb) / 10,
      band: bandOf(reading),
      ...alarmsOf(reading, this.#parts.settings),
      receiving: reading.isReceiving,
      ...this.#lastHeard,
    };
  }

  /** A message that is coming in is closed with what there is of it. */
  async stop(): Promise<void> {
    this.#stopped.abort();
    await this.#running;
    await this.#listener.close();
    this.#remember();
  }

  async #run(): Promise<void> {
    const { name, settings, input, report, intake, recordings } = this.#parts;
    const stopped = this.#stopped.signal;
    for (let failures = 1; !stopped.aborted; failures++) {
      const started = performance.now();
      const cause = (await this.#listen()).replace(/\.$/, '');
      this.#reading = NOTHING;
      for (const { files } of this.#open.values()) await intake.abandoned(files);
      this.#open.clear();
      await recordings.abandon(name);
      if (stopped.aborted) return;
      report({
        state: 'fault',
        message: `${name} has no input: ${cause}. ${lossOf(settings)} ${input.advice}`,
      });
      if (performance.now() - started > STEADY_MS) failures = 1;
      await pause(jitteredBackoffMs(failures, FIRST_RETRY_MS, LONGEST_RETRY_MS), stopped);
    }
  }

  /** Until the input is lost. Gives the cause. */
  async #listen(): Promise<string> {
    const { input, settings } = this.#parts;
    const over = new AbortController();
    const stop = () => over.abort();
    const giveUpAfter = (ms: number) =>
      setTimeout(() => over.abort(new Error(`no audio came for ${ms / 1000} s`)), ms);
    const lostMs = 1000 * settings.lostSeconds;
    let watch = giveUpAfter(Math.max(lostMs, MIN_OPENING_MS));
    let isHearing = false;
    this.#stopped.signal.addEventListener('abort', stop);
    try {
      for await (const bytes of input.open(over.signal)) {
        const answer = await this.#listener.hear(bytes);
        isHearing = answer.type === 'ready';
        if (answer.type === 'closed') return answer.fault ?? 'its audio ended';
        if (!answer.reading) continue;
        clearTimeout(watch);
        watch = giveUpAfter(lostMs);
        this.#show(answer.reading);
      }
      return 'it ended';
    } catch (error) {
      return causeOf(over.signal.aborted ? over.signal.reason : error);
    } finally {
      clearTimeout(watch);
      stop();
      this.#stopped.signal.removeEventListener('abort', stop);
      if (isHearing) await this.#listener.hear(null);
    }
  }

  #show(reading: Reading): void {
    const { name, settings, input, report, now } = this.#parts;
    this.#reading = reading;
    report(healthOf(reading, settings, { name, description: input.description }));
    if (reading.silentSeconds > 0) return;
    this.#lastHeard = { ...this.#lastHeard, lastAudioAt: now() };
    if (Math.abs(now() - this.#rememberedAt) > REMEMBER_MS) this.#remember();
  }

  #remember(): void {
    this.#rememberedAt = this.#parts.now();
    this.#parts.remember(this.#lastHeard);
  }

  #pass(news: ListenerEvent): void {
    const { name, intake, recordings, now } = this.#parts;
    if (news.type === 'recorded') {
      this.#open.delete(news.recorded.files.voice);
      intake.recorded(news.recorded);
    } else if (news.type === 'unread') {
      recordings.unread(news.unread, name);
    } else if (news.type === 'saved') {
      recordings.saved(news.saved);
    } else {
      const { voice } = news.hearing.files;
      this.#open.set(voice, news.hearing);
      intake.heard(news.hearing, name, () => this.#listener.windDown(voice));
      this.#lastHeard = { lastAudioAt: now(), lastHeaderAt: now() };
      this.#remember();
    }
  }
}
