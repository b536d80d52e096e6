// What an RDS encoder should be sending at each moment.
import type { StationState } from '../contract.ts';
import { alertPages, pagesOf, vehiclePages } from './pages.ts';
import type { RdsSettings } from './settings.ts';

const ALARM = 31;
/** Receivers do not interrupt for it. */
const ALARM_TEST = 30;

export interface Flags {
  readonly programmeType: number;
  readonly trafficProgramme: boolean;
  readonly trafficAnnouncement: boolean;
}

export interface RdsState {
  readonly flags: Flags;
  readonly text: string;
  /** Counts pages, so that an alert's text is sent again over whatever automation has written. */
  readonly turn: number;
}

export class Display {
  readonly normal: RdsState;
  readonly #settings: RdsSettings;
  readonly #fit: (text: string) => string;
  #subject = '';
  #pages: readonly string[] = [];
  #since = 0;
  #spoken: { readonly startedAt: number; readonly language: string } | null = null;

  constructor(settings: RdsSettings, stationId: string, fit: (text: string) => string) {
    const { normalText = stationId, normalProgrammeType, trafficProgramme } = settings;
    this.#settings = settings;
    this.#fit = fit;
    this.normal = {
      flags: { programmeType: normalProgrammeType, trafficProgramme, trafficAnnouncement: false },
      text: pagesOf(fit(normalText))[0] ?? '',
      turn: 0,
    };
  }

  at(now: number, state: StationState): RdsState {
    this.#choosePages(now, state);
    if (this.#pages.length === 0) return this.normal;
    const turn = Math.floor(Math.abs(now - this.#since) / (this.#settings.pageSeconds * 1000));
    return { flags: this.#flags(state), text: this.#pages[turn % this.#pages.length] ?? '', turn };
  }

  #flags({ onAir }: StationState): Flags {
    const { flags } = this.normal;
    if (!onAir) return flags;
    if (onAir.severity === 'test') return { ...flags, programmeType: ALARM_TEST };
    const { trafficAnnouncement } = this.#settings;
    // TA without TP means something else: that another station carries the traffic news.
    const trafficProgramme = flags.trafficProgramme || trafficAnnouncement;
    return { programmeType: ALARM, trafficProgramme, trafficAnnouncement };
  }

  #choosePages(now: number, { onAir, inForce }: StationState): void {
    if (onAir?.language) this.#spoken = { startedAt: onAir.startedAt, language: onAir.language };
    const spoken = this.#spoken?.startedAt === onAir?.startedAt ? this.#spoken?.language : null;
    const language = spoken ?? onAir?.texts[0]?.language ?? null;
    const subject = onAir
      ? `${onAir.id} at ${onAir.startedAt} in ${language}`
      : inForce.map(({ id }) => id).join();
    if (subject === this.#subject) return;
    this.#subject = subject;
    this.#since = now;
    this.#pages = onAir
      ? alertPages(onAir, language, this.#fit)
      : inForce.flatMap((alert) => vehiclePages(alert, this.#fit));
  }
}
