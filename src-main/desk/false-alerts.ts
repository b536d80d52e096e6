// Correcting a false alert, and the report that 47 CFR 11.45(b) wants within 24 hours.
import { type OriginationContext, originate } from '../air/originate.ts';
import type { LogReader, Version } from '../log/reader.ts';
import { StoredMap } from '../log/stored-map.ts';
import type { LogWriter } from '../log/writer.ts';
import { eventPhrase } from '../same/events.ts';
import { formatHeader, MAX_LOCATIONS } from '../same/header.ts';
import { phraseLanguage } from '../same/language.ts';
import type { Origination } from '../translate/desk.ts';
import type { StationSettings } from '../translate/settings.ts';
import { falseAlertText } from './false-alert-text.ts';

const REPORT_MS = 24 * 3_600_000;
export const FCC_ADDRESS = 'FCCOPS@fcc.gov';

/** A false alert whose report is still to be sent. */
export interface FalseAlert {
  readonly id: number;
  readonly eventName: string;
  readonly discoveredAt: number;
  readonly dueAt: number;
  readonly by: string;
}

function correctionText({ alert }: Version, language: string): string {
  const words = phraseLanguage(language);
  const what = alert.header ? eventPhrase(alert.header.event, words) : `"${alert.eventName}"`;
  return {
    en: `False alarm. This station has aired ${what} by mistake. Disregard it. Again, that was a false alarm.`,
    es: `Falsa alarma. Esta emisora transmitió por error ${what}. No lo tenga en cuenta. Repetimos: fue una falsa alarma.`,
    fr: `Fausse alerte. Cette station a diffusé par erreur ${what}. N'en tenez pas compte. Nous répétons : c'était une fausse alerte.`,
  }[words];
}

/** A Civil Emergency Message, because the stations that relayed the false one will relay that. */
export function correctionOf(version: Version, station: StationSettings): Origination {
  const { header, places } = version.alert;
  const named = header?.locations ?? places.codes;
  const locations = named.length === 0 || named.includes('000000') ? station.areas : named;
  return {
    event: 'CEM',
    locations: locations.slice(0, MAX_LOCATIONS),
    minutes: 60,
    messages: station.languages.map((language) => ({
      language,
      text: correctionText(version, language),
    })),
  };
}

export class FalseAlerts {
  readonly #open: StoredMap<FalseAlert>;
  readonly #reader: LogReader;

  constructor(reader: LogReader, writer: LogWriter, practice: boolean) {
    const owner = practice ? 'practice false alerts' : 'false alerts';
    this.#open = new StoredMap(owner, { reader, writer });
    this.#reader = reader;
  }

  get unreported(): FalseAlert[] {
    return [...this.#open.values()];
  }

  /** A message that this station began to air in the last day, and has not corrected. */
  correctable(id: number, practice: boolean, now: number): Version | string {
    const story = this.#reader.story(id);
    const start = story.findLast(({ kind }) => kind === 'air-start');
    const version = this.#reader.versions(id).find((each) => each.id === id);
    if (!start || !version || Boolean(start.practice) !== practice)
      return 'That alert did not air at this station.';
    if (now - Date.parse(start.at) > REPORT_MS) return 'That alert aired more than a day ago.';
    return story.some(({ kind }) => kind === 'false-alert')
      ? 'That alert has already been corrected.'
      : version;
  }

  /** Takes it off the air and airs the correction. Null if that was done, or else why not. */
  correct(id: number, desk: OriginationContext, station: StationSettings): string | null {
    const { runner, now, by } = desk;
    const version = this.correctable(id, runner.isPractice, now());
    if (typeof version === 'string') return version;
    const { eventName, header } = version.alert;
    if (runner.state.air.onAir?.item.id === id) runner.command({ type: 'abort', id, by });
    else runner.command({ type: 'dismiss', id, by });
    runner.command({ type: 'false-alert', id, by });
    const note = `It corrects the false ${eventName}.`;
    const refusal = originate(correctionOf(version, station), {
      ...desk,
      note,
    });
    if (refusal) return refusal;

    const falseAlert = { id, eventName, discoveredAt: now(), dueAt: now() + REPORT_MS, by };
    this.#open.store(String(id), falseAlert, {
      kind: 'false-alert',
      message: id,
      title: eventName,
      header: header ? formatHeader(header) : undefined,
      by,
      result: 'corrected',
      reason: 'An operator found it to be false, and sent a correction.',
    });
    return null;
  }

  /** The e-mail's text, with what the log knows filled in. */
  report(id: number, stationId: string): string | null {
    return falseAlertText(this.#reader.story(id), stationId);
  }

  markReported(id: number, by: string): boolean {
    const title = this.#open.get(String(id))?.eventName;
    if (!this.#open.has(String(id))) return false;
    const reason = 'An operator said that the report has been sent.';
    const entry = { message: id, title, result: 'reported', by, reason };
    this.#open.store(String(id), null, { kind: 'false-alert', ...entry });
    return true;
  }
}
