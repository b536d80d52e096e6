// The care of the log while the station runs: backups, verifying, and the audio's disk budget.
import type { HealthBoard } from '../health/board.ts';
import type { BackupResult } from '../log/backup.ts';
import type { LogParts } from '../log/parts.ts';
import type { ArchiveSettings } from '../log/settings.ts';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../text/durations.ts';
import { causeOf } from '../text/words.ts';
import { ReportJobRunner } from './job-runner.ts';

/** The first round waits this long too, so that a start is spent on alerts. */
const ROUND_MS = 10 * MINUTE_MS;
const GIGABYTE = 1e9;

export interface LogMaintenanceParts extends LogParts {
  readonly dataDir: string;
  readonly settingsFile: string;
  readonly practice: boolean;
  settings(): ArchiveSettings;
  /** The files that the settings name, which a backup takes too. */
  namedFiles(): string[];
  resolvePath(path: string): string;
  readonly health: HealthBoard;
}

export class LogMaintenance {
  readonly jobs = new ReportJobRunner();
  readonly #parts: LogMaintenanceParts;
  readonly #triedAt = new Map<string, number>();
  #timer: NodeJS.Timeout | undefined;
  #isStopped = false;

  constructor(parts: LogMaintenanceParts) {
    this.#parts = parts;
  }

  /** `finding` is what opening the log showed. */
  start(finding: string | null): void {
    const last = this.#parts.reader.lastOfKind('verified');
    const known = finding ?? (last?.result === 'altered' ? last.text : null);
    if (known) this.#tellIntegrity(known);
    this.#timer = setInterval(() => void this.round(), ROUND_MS);
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    clearInterval(this.#timer);
    await this.jobs.stop();
  }

  /** Does whatever is due. A failure is on the health board, and is tried again in an hour. */
  async round(): Promise<void> {
    const { settings, reader, practice } = this.#parts;
    const everyMs = practice ? 0 : settings().backup.everyHours * HOUR_MS;
    const lastAt = (kind: 'backup' | 'verified') =>
      Date.parse(reader.lastOfKind(kind)?.at ?? '1970');
    const chores = [
      ['prune', true, () => this.#prune()],
      ['backup', everyMs > 0 && this.#isPast(lastAt('backup'), everyMs), () => this.backUp()],
      ['verify', this.#isPast(lastAt('verified'), DAY_MS), () => this.verify()],
    ] as const;
    for (const [name, isDue, chore] of chores) {
      if (!isDue || !this.#isPast(this.#triedAt.get(name) ?? 0, HOUR_MS)) continue;
      this.#triedAt.set(name, this.#parts.now());
      await chore().catch(() => {});
    }
  }

  async backUp(by?: string): Promise<BackupResult> {
    const { dataDir, settingsFile, settings, resolvePath, writer, now } = this.#parts;
    const namedFiles = this.#parts.namedFiles();
    const { folder, audio, keep } = settings().backup;
    const parent = resolvePath(folder);
    const made = await this.#watched(
      'Backup',
      this.jobs.run('backup', {
        dataDir,
        settingsFile,
        namedFiles,
        parent,
        audio,
        keep,
        now: now(),
      }),
      (cause) =>
        `No backup could be made in ${parent} (${cause}). That stops no alert. Check that disk.`,
    );
    const reason = `A backup of ${(made.bytes / 1e6).toFixed(1)} MB was made.`;
    writer.append({ kind: 'backup', from: made.folder, head: made.head, reason, by });
    if (made.alteration) this.#tellIntegrity(made.alteration);
    return made;
  }

  async verify(by?: string): Promise<{ head: string; alteration: string | null }> {
    const { dataDir, writer } = this.#parts;
    const { head, alteration } = await this.#watched(
      'Log check',
      this.jobs.run('verify', { dataDir }),
      (cause) =>
        `The log cannot be read to its end (${cause}). Check the disk, and keep the backups.`,
    );
    const found = alteration
      ? { result: 'altered', reason: `The log was altered. ${alteration}`, text: alteration }
      : { result: 'whole', reason: 'The log is as the station wrote it.' };
    writer.append({ kind: 'verified', head, by, ...found });
    this.#tellIntegrity(alteration);
    return { head, alteration };
  }

  async #prune(): Promise<void> {
    const { dataDir, settings, writer, health, now } = this.#parts;
    const { audioGigabytes } = settings();
    const budgetBytes = audioGigabytes * GIGABYTE;
    const { deleted, upTo, bytesLeft } = await this.#watched(
      'Old recordings',
      this.jobs.run('prune', { dataDir, budgetBytes, now: now() }),
      (cause) => `They cannot be deleted (${cause}), so the disk may fill. Check the audio folder.`,
    );
    if (upTo !== null) {
      const reason = `Recordings up to ${new Date(upTo).toISOString()}, ${deleted} in all, were deleted to stay within ${audioGigabytes} GB.`;
      writer.append({ kind: 'pruned', upTo: new Date(upTo).toISOString(), reason });
    }
    const message = `The last five days alone take more than ${audioGigabytes} GB, and are kept. Raise archive.audioGigabytes.`;
    health.reportTrouble(
      'Recordings',
      bytesLeft > budgetBytes
        ? { state: 'warning', message }
        : { state: 'ok', message: 'They are within their budget.' },
    );
  }

  /** A time in the future means that the clock was set back, and must not put a chore off. */
  #isPast(time: number, afterMs: number): boolean {
    return Math.abs(this.#parts.now() - time) >= afterMs - MINUTE_MS;
  }

  async #watched<Result>(name: string, job: Promise<Result>, words: (cause: string) => string) {
    const { health } = this.#parts;
    try {
      const result = await job;
      if (this.#isStopped) throw new Error('Tocsin is stopping');
      health.reportTrouble(name, { state: 'ok', message: 'It works again.' });
      return result;
    } catch (error) {
      const message = words(causeOf(error));
      if (!this.#isStopped) health.reportTrouble(name, { state: 'warning', message });
      throw new Error(message);
    }
  }

  #tellIntegrity(alteration: string | null): void {
    const message = `The log was altered. ${alteration} That stops no alert. Tell the chief operator, and keep the backups.`;
    this.#parts.health.reportTrouble(
      'Log integrity',
      alteration ? { state: 'fault', message } : { state: 'ok', message: 'The log is whole.' },
    );
  }
}
