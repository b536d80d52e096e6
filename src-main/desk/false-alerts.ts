// Recording and correcting a false alert, and the report that 47 CFR 11.45(b) wants within 24 hours.
import { type OriginationContext, originate } from '../air/originate.ts';
import type { AirRunner } from '../air/runner.ts';
import type { Entry, EntryFields } from '../log/entry.ts';
import type { LogReader } from '../log/reader.ts';
import { StoredMap } from '../log/stored-map.ts';
import type { LogWriter } from '../log/writer.ts';
import { isCorrection, type Origination } from '../translate/desk.ts';
import type { StationSettings } from '../translate/settings.ts';
import { correctionOf } from './correction.ts';
import { type CorrectionFate, correctionFate } from './false-alert-story.ts';
import { causeIn } from './false-alert-text.ts';

const REPORT_MS = 24 * 3_600_000;
const CORRECTABLE_MS = 24 * 3_600_000;
export const FCC_ADDRESS = 'FCCOPS@fcc.gov';

export const NOT_AIRED = 'That alert did not air at this station.';
const CORRECTED = 'That alert has already been corrected.';

/** A false alert whose report is still to be sent. */
export interface FalseAlert {
  readonly id: number;
  readonly eventName: string;
  readonly discoveredAt: number;
  readonly dueAt: number;
  readonly by: string;
  readonly correction: CorrectionFate;
}

export interface Outcome {
  /** Why the correction that was asked for is not in the queue. */
  readonly refusal: string | null;
  /** Why the false alert could not be taken off the air. */
  readonly stillOnAir: string | null;
}

export class FalseAlerts {
  readonly #open: StoredMap<Omit<FalseAlert, 'correction'>>;
  readonly #reader: LogReader;
  readonly #writer: LogWriter;
  readonly #practice: boolean;

  constructor(reader: LogReader, writer: LogWriter, practice: boolean) {
    const owner = practice ? 'practice false alerts' : 'false alerts';
    this.#open = new StoredMap(owner, { reader, writer });
    this.#reader = reader;
    this.#writer = writer;
    this.#practice = practice;
  }

  get unreported(): FalseAlert[] {
    const log = this.#reader;
    return [...this.#open.values()].map((owed) => ({
      ...owed,
      correction: correctionFate(log, log.story(owed.id)),
    }));
  }

  /** The correction of a message that aired in the last day, or else why there is none. */
  correctionFor(
    id: number,
    desk: OriginationContext,
    station: StationSettings,
  ): Origination | string {
    const start = this.#startOf(id);
    if (!start) return NOT_AIRED;
    if (this.#isCorrected(id, desk.runner)) return CORRECTED;
    if (desk.now() - Date.parse(start.at) > CORRECTABLE_MS)
      return 'That alert aired more than a day ago, which is too late for a correction.';
    const version = this.#reader.versions(id).find((each) => each.id === id);
    return version
      ? correctionOf(version, station)
      : 'The log has too little of that alert to word a correction.';
  }

  /** Takes it off the air, queues the correction if it can, and starts the report. A string is a refusal of it all. */
  correct(id: number, desk: OriginationContext, station: StationSettings): Outcome | string {
    const start = this.#startOf(id);
    if (!start) return NOT_AIRED;
    const correction = this.correctionFor(id, desk, station);
    if (correction === CORRECTED) return CORRECTED;
    const stillOnAir = withdraw(id, desk);
    const note = `It corrects the false ${start.title}.`;
    const refusal =
      typeof correction === 'string' ? correction : originate(correction, { ...desk, note });
    if (refusal)
      this.#store(id, start, desk, 'recorded', [`No correction was sent. ${refusal}`, stillOnAir]);
    else this.#store(id, start, desk, 'corrected', ['A correction was queued.', stillOnAir]);
    return { refusal, stillOnAir };
  }

  /** The same, with no correction. It does nothing to one that is recorded already. */
  record(id: number, desk: OriginationContext): Outcome | string {
    const start = this.#startOf(id);
    if (!start) return NOT_AIRED;
    if (this.#entriesOf(id).length > 0) return { refusal: null, stillOnAir: null };
    const stillOnAir = withdraw(id, desk);
    this.#store(id, start, desk, 'recorded', ['No correction was sent from Tocsin.', stillOnAir]);
    return { refusal: null, stillOnAir };
  }

  /** False if that alert is not recorded as false. */
  keepCause(id: number, cause: string, by: string): boolean {
    const entries = this.#entriesOf(id);
    const [found] = entries;
    if (found && cause !== causeIn(entries)) {
      const reason = 'An operator gave the cause.';
      this.#writer.append({ ...about(id, found), result: 'cause', by, reason, cause, text: cause });
    }
    return found !== undefined;
  }

  markReported(id: number, by: string): boolean {
    const title = this.#open.get(String(id))?.eventName;
    if (!this.#open.has(String(id))) return false;
    const reason = 'An operator said that the report has been sent.';
    const entry = { message: id, title, result: 'reported', by, reason };
    this.#open.store(String(id), null, { kind: 'false-alert', ...entry });
    return true;
  }

  #startOf(id: number): Entry | undefined {
    const start = this.#reader.story(id).findLast(({ kind }) => kind === 'air-start');
    return Boolean(start?.practice) === this.#practice ? start : undefined;
  }

  #entriesOf(id: number): Entry[] {
    return this.#reader.story(id).filter(({ kind }) => kind === 'false-alert');
  }

  /** A correction that was stopped, or ran out before it aired, may be sent again. */
  #isCorrected(id: number, runner: AirRunner): boolean {
    if (!this.#entriesOf(id).some(({ result }) => result === 'corrected')) return false;
    const sent = correctionsOf(id, runner);
    return (
      sent.length === 0 || sent.some(({ isOpen, airing, stop }) => !stop && (isOpen || airing))
    );
  }

  /** The 24 hours run from the first entry, and a report that has been sent is not owed again. */
  #store(
    id: number,
    start: Entry,
    { runner, now, by }: OriginationContext,
    result: 'recorded' | 'corrected',
    sentences: readonly (string | null)[],
  ): void {
    const isNew = this.#entriesOf(id).length === 0;
    const eventName = start.title ?? 'alert';
    const owed = isNew
      ? { id, eventName, discoveredAt: now(), dueAt: now() + REPORT_MS, by }
      : this.#open.get(String(id));
    const correction = result === 'corrected' ? correctionsOf(id, runner).at(-1)?.id : undefined;
    const reason = [isNew && 'An operator found it to be false.', ...sentences]
      .filter(Boolean)
      .join(' ');
    const entry = { ...about(id, start), by, result, reason, correction };
    this.#open.store(String(id), owed ?? null, entry);
  }
}

function correctionsOf(id: number, { state }: AirRunner) {
  return state.facts.all().filter(({ alert }) => alert && isCorrection(alert, id));
}

function about(message: number, { title, header }: Entry): EntryFields {
  return { kind: 'false-alert', message, title, header };
}

/** Neither it nor a copy airs again. Null if it is off the air, or else why it is not. */
function withdraw(id: number, { runner, by }: OriginationContext): string | null {
  const isOnAir = runner.state.air.onAir?.item.id === id;
  const refusal = runner.command({ type: isOnAir ? 'abort' : 'dismiss', id, by });
  runner.command({ type: 'false-alert', id, by });
  return isOnAir && refusal ? `It could not be taken off the air. ${refusal}` : null;
}
