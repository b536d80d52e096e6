// When the self-test runs, and what the panel and the log say of it. An alert always goes first.
import { statfs } from 'node:fs/promises';
import type { HealthReport } from '../../health/report.ts';
import { isAirBusy } from '../../queue/state.ts';
import { DAY_MS, MINUTE_MS } from '../../text/durations.ts';
import { causeOf } from '../../text/words.ts';
import type { Station } from '../station.ts';
import { selfTest } from './self-test.ts';

const NAME = 'Self-test';
const LOOK_MS = 1000;
/** The voice waits this long after a start, which is spent on what the feeds hold. */
const FIRST_VOICE_MS = 2 * MINUTE_MS;
const RETRY_MS = 10 * MINUTE_MS;
const GIVE_UP_MS = 3 * MINUTE_MS;
/** About twenty full-length recordings. */
const LOW_DISK_BYTES = 250e6;
/** The words in which an activation's entry tells of trouble with speech. */
const VOICE_TROUBLE = /The voice .* failed|not (be )?spoken|audio could not be made/;

const PASSED =
  'A test alert was made and checked in memory. The sound card and the relays were not tried.';

export class SelfTestSchedule {
  readonly #station: Station;
  readonly #timer = setInterval(() => this.#look(), LOOK_MS).unref();
  #running: AbortController | null = null;
  /** By `performance.now()`, which no setting of the clock moves. */
  #dueAt = performance.now() + FIRST_VOICE_MS;
  #lastAiring: number | undefined;
  #hasAired = false;

  constructor(station: Station) {
    this.#station = station;
    station.runner.on('change', this.#giveWay);
    station.events.on('configured', this.#startAfresh);
    // The codes alone, at once: the first real alert then finds its code compiled.
    if (!isAirBusy(this.#station.runner.state)) void this.#run(false);
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#station.runner.off('change', this.#giveWay);
    this.#station.events.off('configured', this.#startAfresh);
    this.#running?.abort();
  }

  readonly #giveWay = (): void => {
    if (!isAirBusy(this.#station.runner.state)) return;
    this.#hasAired = true;
    this.#running?.abort();
  };

  /** New settings may close the audio renderer under it, and may name another voice. */
  readonly #startAfresh = (): void => {
    this.#running?.abort();
    this.#dueAt = Math.min(this.#dueAt, performance.now() + FIRST_VOICE_MS);
  };

  #look(): void {
    if (this.#running || isAirBusy(this.#station.runner.state)) return;
    const airing = this.#hasAired ? this.#station.log.lastOfKind('air-end') : undefined;
    this.#hasAired = false;
    if (airing && airing.seq !== this.#lastAiring && VOICE_TROUBLE.test(airing.reason ?? ''))
      this.#dueAt = 0;
    this.#lastAiring = airing?.seq ?? this.#lastAiring;
    if (performance.now() >= this.#dueAt) void this.#run(true);
  }

  async #run(withVoice: boolean): Promise<void> {
    const station = this.#station;
    const calledOff = new AbortController();
    this.#running = calledOff;
    const report = await this.#verdict(withVoice, calledOff.signal);
    this.#running = null;
    if (calledOff.signal.aborted) return;
    // Ends whatever work it left behind.
    calledOff.abort();
    station.health.reportTrouble(NAME, report);
    if (!withVoice) return;
    this.#dueAt = performance.now() + (report.state === 'ok' ? DAY_MS : RETRY_MS);
    if (report.state === 'ok') station.append({ kind: 'note', source: NAME, reason: PASSED });
  }

  async #verdict(withVoice: boolean, calledOff: AbortSignal): Promise<HealthReport> {
    const { configuration, renderer, dataDir, now } = this.#station;
    const signal = AbortSignal.any([calledOff, AbortSignal.timeout(GIVE_UP_MS)]);
    try {
      const notes = await selfTest({ configuration, renderer, now: now(), withVoice, signal });
      if (notes.length > 0) {
        const message = `${notes.join(' ')} An alert may not be spoken as planned. Check the voices in the audio settings.`;
        return { state: 'warning', message };
      }
    } catch (error) {
      const message = `A test alert could not be made in silence: ${causeOf(error).replace(/\.$/, '')}. Real alerts may not air whole. Restart Tocsin, and check the audio settings.`;
      return { state: 'fault', message };
    }
    const disk = withVoice ? await statfs(dataDir).catch(() => null) : null;
    const freeBytes = disk ? disk.bavail * disk.bsize : Infinity;
    if (freeBytes >= LOW_DISK_BYTES) return { state: 'ok', message: PASSED };
    const message = `The disk of ${dataDir} has less than ${LOW_DISK_BYTES / 1e6} MB free. When it is full, nothing is recorded. Free some space.`;
    return { state: 'warning', message };
  }
}
