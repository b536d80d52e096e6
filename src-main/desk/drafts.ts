// What an operator may write, and what Tocsin writes for them.
import { z } from 'zod';
import { ONLY_A_TEST, weeklyTest } from '../air/originate.ts';
import type { Person } from '../people/roles.ts';
import { MAX_LOCATIONS } from '../same/header.ts';
import { type Phrase, phraseLanguage } from '../same/language.ts';
import { isLocationCode } from '../same/location.ts';
import { quote } from '../text/words.ts';
import type { Origination } from '../translate/desk.ts';
import type { StationSettings } from '../translate/settings.ts';
import type { DeskSettings } from './settings.ts';

export const TEST_EVENTS = ['RWT', 'RMT'];

export const draftSchema = z.object({
  event: z.string().regex(/^[A-Z]{3}$/, 'should be an event code'),
  locations: z.array(z.string().regex(/^\d{2,7}$/, 'should be a location code')).max(MAX_LOCATIONS),
  minutes: z.int().min(15).max(5970),
  messages: z
    .array(
      z.object({
        language: z.string().regex(/^[\w-]{2,20}$/),
        text: z.string().max(1800),
        audio: z.base64().optional(),
      }),
    )
    .min(1)
    .max(8),
});

export interface Template {
  readonly name: string;
  readonly isBuiltIn?: true;
  readonly draft: Origination;
}

const MONTHLY_TEST: Phrase = {
  en: 'This is a coordinated monthly test of the Emergency Alert System. In a real emergency, official instructions would follow the tones.',
  es: 'Esta es una prueba mensual coordinada del Sistema de Alerta de Emergencia. En una emergencia real, después de los tonos vendrían instrucciones oficiales.',
  fr: "Ceci est un test mensuel coordonné du système d'alerte d'urgence. En cas d'urgence réelle, des consignes officielles suivraient la tonalité.",
};

/** The weekly test, the monthly test, and then the station's own. */
export function templatesOf(desk: DeskSettings, station: StationSettings): Template[] {
  const weekly = weeklyTest(station);
  const own = desk.templates.map(({ name, event, locations, minutes, messages }) => ({
    name,
    draft: {
      event,
      locations: locations.length > 0 ? locations : weekly.locations,
      minutes,
      messages:
        messages.length > 0
          ? messages
          : station.languages.map((language) => ({ language, text: '' })),
    },
  }));
  const messages = station.languages.map((language) => {
    const words = phraseLanguage(language);
    return { language, text: `${MONTHLY_TEST[words]} ${ONLY_A_TEST[words]}` };
  });
  const builtIn: Template[] = [
    { name: 'Weekly test', isBuiltIn: true, draft: weekly },
    {
      name: 'Monthly test',
      isBuiltIn: true,
      draft: { ...weekly, event: 'RMT', minutes: 60, messages },
    },
  ];
  return [
    ...builtIn.filter(({ draft }) => !own.some((each) => each.draft.event === draft.event)),
    ...own,
  ];
}

export function warningsFor({ category }: Person, desk: DeskSettings): string[] {
  const events = desk.permissions
    .filter(({ categories }) => categories.includes(category))
    .flatMap((each) => each.events);
  return [...new Set(events)].filter((event) => !TEST_EVENTS.includes(event));
}

/** Why a draft is not fit for air yet. */
export function draftProblem(
  { event, locations, messages }: Origination,
  station: StationSettings,
): string | null {
  if (locations.length === 0) return 'Choose at least one place.';
  const odd =
    station.country === 'US' &&
    locations.find((code) => !isLocationCode(code) || code === '000000');
  if (odd) return `${quote(odd)} is not a county or a state that a station may send for.`;
  const silent = messages.find(({ text }) => text.trim() === '');
  const needsWords = station.country === 'CA' || !TEST_EVENTS.includes(event);
  return silent && needsWords
    ? `Write the message in ${silent.language}: it is also the crawl, for people who cannot hear it.`
    : null;
}
