// The message that tells the public to disregard a false alert.
import type { Version } from '../log/reader.ts';
import { eventPhrase } from '../same/events.ts';
import { MAX_LOCATIONS } from '../same/header.ts';
import { phraseLanguage } from '../same/language.ts';
import type { Origination } from '../translate/desk.ts';
import type { StationSettings } from '../translate/settings.ts';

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
    corrects: version.id,
    messages: station.languages.map((language) => ({
      language,
      text: correctionText(version, language),
    })),
  };
}
