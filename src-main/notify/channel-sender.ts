// Takes one channel through the log, in order. The log is its outbox: all that is stored is how
// far the channel has come, so nothing is lost to an outage or a restart.
import type { HealthReport } from '../health/report.ts';
import { NetFailure, retryAfterOf } from '../net/failure.ts';
import { jitteredBackoffMs, pause, unlessAborted, within } from '../system/wait.ts';
import type { Channel } from './channels/channel.ts';
import { openChannel } from './channels/open.ts';
import { CHANNEL_PREFIX, type Notice, noticeOf } from './notice.ts';
import type { NotifierParts } from './parts.ts';
import { safeCause } from './secrets.ts';
import { type ChannelSettings, channelName } from './settings.ts';
import { entriesAfter } from './tail.ts';

const SEND_SECONDS = 60;
const RETRY_MS = { first: 1000, longest: 120_000 };
/** A notice that is refused this often is passed over, so that it does not hold up the rest. */
const MAX_REFUSALS = 3;
/** Saving waits for the disk, so a backlog saves its place only this often. */
const SAVE_MS = 1000;

export interface ChannelView {
  readonly name: string;
  readonly type: ChannelSettings['type'];
  /** Log entries that it has still to look at. */
  readonly behind: number;
  /** Since the station started, or the channel's settings changed. */
  readonly delivered: number;
  readonly failures: number;
  readonly problem: string | null;
}

export class ChannelSender {
  readonly name: string;
  readonly settings: ChannelSettings;
  readonly #parts: NotifierParts;
  readonly #save: (seq: number) => void;
  readonly #stopping = new AbortController();
  #resting = new AbortController();
  #channel: Channel | undefined;
  #round: Promise<void> | null = null;
  #seq: number;
  #saved: { seq: number; at: number };
  #problem: string | null = null;
  #delivered = 0;
  #failures = 0;
  #failuresInRow = 0;
  #refusalsInRow = 0;

  constructor(
    settings: ChannelSettings,
    parts: NotifierParts,
    place: { seq: number; save(seq: number): void },
  ) {
    this.name = channelName(settings);
    this.settings = settings;
    this.#parts = parts;
    this.#seq = place.seq;
    this.#saved = { seq: place.seq, at: -Infinity };
    this.#save = place.save;
  }

  get view(): ChannelView {
    return {
      name: this.name,
      type: this.settings.type,
      behind: Math.max(this.#parts.reader.head().seq - this.#seq, 0),
      delivered: this.#delivered,
      failures: this.#failures,
      problem: this.#problem,
    };
  }

  wake(): void {
    if (this.#stopping.signal.aborted) return;
    this.#round ??= this.#catchUp();
  }

  /** Sends at once, past whatever waits. Rejects with the cause. */
  async sendNow(notice: Notice): Promise<string | undefined> {
    const channel = await openChannel(this.settings, this.#parts);
    try {
      const remark = await this.#send(channel, notice);
      this.#resting.abort();
      return remark;
    } catch (error) {
      throw new Error(safeCause(error, this.settings));
    } finally {
      await channel.close?.();
    }
  }

  /** What has not gone in that time goes at the next start. */
  async stop(graceMs: number): Promise<void> {
    if (this.#round && this.#failuresInRow === 0) await within(graceMs, this.#round);
    this.#stopping.abort(new NetFailure('the channel was stopped'));
    this.#resting.abort();
    await this.#round;
    await this.#hangUp();
    this.#keepPlace();
    this.#parts.health.remove('system', CHANNEL_PREFIX + this.name);
  }

  async #catchUp(): Promise<void> {
    const { signal } = this.#stopping;
    while (!signal.aborted) {
      try {
        await this.#deliverAll();
        // Something may have been logged while the last page was being put away.
        if (signal.aborted || this.#parts.reader.head().seq <= this.#seq) break;
      } catch (error) {
        if (!signal.aborted) await this.#recoverFrom(error);
      }
    }
    this.#round = null;
  }

  async #deliverAll(): Promise<void> {
    const { reader } = this.#parts;
    const { signal } = this.#stopping;
    const head = reader.head().seq;
    const delivered = this.#delivered;
    for await (const entry of entriesAfter(reader, this.#seq, signal)) {
      const settings = this.#parts.settings();
      const notice = noticeOf(entry, { settings, reader, wanted: this.settings.about });
      if (notice) await this.#deliver(notice);
      this.#seq = entry.seq;
      if (notice && performance.now() - this.#saved.at > SAVE_MS) this.#keepPlace();
    }
    if (!signal.aborted) this.#seq = Math.max(this.#seq, head);
    if (this.#delivered > delivered) this.#keepPlace();
  }

  async #deliver(notice: Notice): Promise<void> {
    let remark: string | undefined;
    try {
      this.#channel ??= await openChannel(this.settings, this.#parts);
      remark = await this.#send(this.#channel, notice);
      this.#delivered++;
    } catch (error) {
      const isRefusal = error instanceof NetFailure && error.isFinal;
      if (!isRefusal || ++this.#refusalsInRow < MAX_REFUSALS) throw error;
      remark = `The notice of log entry ${notice.entry?.seq} was refused (${safeCause(error, this.settings)}), and is passed over.`;
      const source = CHANNEL_PREFIX + this.name;
      this.#parts.writer.append({ kind: 'note', source, reason: remark });
    }
    this.#failuresInRow = 0;
    this.#refusalsInRow = 0;
    this.#report(remark ?? null);
  }

  async #send(channel: Channel, notice: Notice): Promise<string | undefined> {
    const late = new AbortController();
    const signal = AbortSignal.any([this.#stopping.signal, late.signal]);
    const giveUp = () => late.abort(new NetFailure(`there was no answer in ${SEND_SECONDS} s`));
    const timer = setTimeout(giveUp, SEND_SECONDS * 1000);
    try {
      return await unlessAborted(signal, channel.send(notice, signal));
    } catch (error) {
      if (late.signal.aborted) await this.#hangUp();
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  async #recoverFrom(error: unknown): Promise<void> {
    this.#failures++;
    // One failure is a passing thing, and nobody need be woken for it.
    if (++this.#failuresInRow > 1) {
      this.#report(
        `Nothing can be delivered (${safeCause(error, this.settings)}). Notices wait, and air is not affected. Check the server and the settings.`,
      );
    }
    const { first, longest } = RETRY_MS;
    const wait = Math.max(
      jitteredBackoffMs(this.#failuresInRow, first, longest),
      retryAfterOf(error),
    );
    this.#resting = new AbortController();
    await pause(wait, this.#resting.signal);
  }

  #report(problem: string | null): void {
    this.#problem = problem;
    const report: HealthReport = problem
      ? { state: 'warning', message: problem }
      : { state: 'ok', message: 'Notices are being sent again.' };
    this.#parts.health.reportTrouble(CHANNEL_PREFIX + this.name, report);
  }

  async #hangUp(): Promise<void> {
    const channel = this.#channel;
    this.#channel = undefined;
    await channel?.close?.().catch(() => {});
  }

  #keepPlace(): void {
    if (this.#seq === this.#saved.seq) return;
    this.#saved = { seq: this.#seq, at: performance.now() };
    this.#save(this.#seq);
  }
}
