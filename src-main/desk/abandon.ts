// Abandon Facility: the station goes on warning people after its staff have had to leave.
import type { AirRunner } from '../air/runner.ts';
import type { Transmitter } from '../air/transmitter.ts';
import type { ReportHealth } from '../health/report.ts';
import type { LogParts } from '../log/parts.ts';
import type { Version } from '../log/reader.ts';
import { StoredMap } from '../log/stored-map.ts';
import { ABANDON_SOURCE } from '../log/views.ts';
import { isInForce, withCopies } from '../queue/queries.ts';
import type { DeskSettings } from './settings.ts';

export const ABANDON_WORD = 'ABANDON';
const REPEAT_MS = 15 * 60_000;
const LOOK_BACK_MS = 100 * 3_600_000;
const LOOK_EVERY_MS = 1000;
const LOOP_RETRY_MS = 30_000;

const BESIDE_ENDEC =
  'Beside an ENDEC, Tocsin airs nothing by itself, so no warning would air without you. Set the unit itself to forward automatically.';

export interface Abandonment {
  readonly by: string;
  readonly since: number;
}

interface Parts extends LogParts {
  settings(): DeskSettings['abandon'];
  resolvePath(path: string): string;
  readonly runner: AirRunner;
  readonly transmitter: Transmitter;
  readonly report: ReportHealth;
  /** It was switched, or its loop started or stopped. */
  onChange(): void;
}

export class AbandonFacility {
  readonly #parts: Parts;
  readonly #stored: StoredMap<Abandonment>;
  #timer: NodeJS.Timeout | undefined;
  #isLooping = false;
  #loopRestsUntil = 0;

  constructor(parts: Parts) {
    this.#parts = parts;
    this.#stored = new StoredMap(parts.runner.isPractice ? 'practice desk' : 'desk', parts);
  }

  get state(): Abandonment | null {
    return this.#stored.get('abandoned') ?? null;
  }

  get isLooping(): boolean {
    return this.#isLooping;
  }

  /** Why it cannot be on at this station; null if it can. */
  get refusal(): string | null {
    return this.#parts.runner.state.policy.besideEndec ? BESIDE_ENDEC : null;
  }

  /** Carries on as the switch stands, also after a restart. */
  resume(): void {
    this.stop();
    if (this.state && this.refusal) {
      this.#giveUp();
      return;
    }
    if (this.state) this.#timer = setInterval(() => this.#look(), LOOK_EVERY_MS);
    this.#parts.runner.dispatch({ type: 'unattended', on: this.state !== null });
    this.#parts.onChange();
  }

  switch(on: boolean, by: string): void {
    if (on === (this.state !== null)) return;
    const reason = on
      ? 'The facility was abandoned. Warnings no longer wait for an operator, unless they are held.'
      : 'An operator switched it off.';
    this.#set(on, by, reason);
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#parts.transmitter.stopFiller();
  }

  #set(on: boolean, by: string, reason: string): void {
    const { now, report } = this.#parts;
    const entry = { kind: 'abandon', result: on ? 'on' : 'off', by, reason } as const;
    this.#stored.store('abandoned', on ? { by, since: now() } : null, entry);
    this.#loopRestsUntil = 0;
    report({ state: 'ok', message: on ? 'On.' : 'Off.' });
    this.resume();
  }

  /** New settings put an ENDEC in charge, so the band, the relays and the log must not say "on". */
  #giveUp(): void {
    this.#set(
      false,
      ABANDON_SOURCE,
      `It was switched off, because the settings now name an ENDEC. ${BESIDE_ENDEC}`,
    );
  }

  #look(): void {
    const { runner, reader, now, settings, resolvePath } = this.#parts;
    const { loop, repeatEvents } = settings();
    const { air, closing, outputReady } = runner.state;
    if (this.refusal) {
      this.#giveUp();
      return;
    }
    if (air.onAir || closing || !outputReady) return;
    const aired =
      repeatEvents.length > 0 ? reader.airedSince(now() - LOOK_BACK_MS, runner.isPractice, 50) : [];
    const due = aired.find(
      (version) =>
        version.alert.events.some((event) => repeatEvents.includes(event)) && this.#isDue(version),
    );
    if (due) this.#repeat(due);
    else if (loop && !this.#isLooping && now() >= this.#loopRestsUntil)
      void this.#loop(resolvePath(loop));
  }

  #isDue(version: Version): boolean {
    const { runner, reader, now } = this.#parts;
    const { state } = runner;
    const forms = withCopies(version.id, state, now());
    const isResting = forms.some(
      ({ airing, stop }) =>
        (airing && now() - airing.at < REPEAT_MS) || (stop && stop !== 'dismissed'),
    );
    const isDismissed = forms.some(({ stop, source }) => stop && source === ABANDON_SOURCE);
    if (forms.length === 0 || isResting || isDismissed || !isInForce(version, state, now()))
      return false;
    const wasFalse = ({ id }: Version) =>
      reader.story(id).some(({ kind }) => kind === 'false-alert');
    return (
      ![...state.waiting].some((item) => item.source === ABANDON_SOURCE) &&
      !reader.versions(version.id).some(wasFalse)
    );
  }

  /** Under the identical header, so that other stations know it for a duplicate. */
  #repeat(version: Version): void {
    const { runner } = this.#parts;
    const reason = 'It is repeated every 15 minutes while the facility is abandoned.';
    runner.command({
      type: 'send',
      id: runner.requeue(version, ABANDON_SOURCE, ABANDON_SOURCE, { reason }),
      by: ABANDON_SOURCE,
    });
  }

  async #loop(path: string): Promise<void> {
    const { transmitter, report, now, onChange } = this.#parts;
    this.#isLooping = true;
    onChange();
    const trouble = await transmitter.fill(path, () =>
      report({ state: 'ok', message: 'On, and playing its loop.' }),
    );
    this.#isLooping = false;
    if (trouble) {
      this.#loopRestsUntil = now() + LOOP_RETRY_MS;
      report({
        state: 'fault',
        message: `The loop cannot be played. ${trouble} That stops no alert. Check desk.abandon.loop.`,
      });
    }
    onChange();
  }
}
