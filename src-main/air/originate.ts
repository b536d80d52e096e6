// Puts an alert of the station's own into the queue, already sent.
import { TRUST } from '../queue/message.ts';
import { entryAbout } from '../queue/step.ts';
import { MAX_LOCATIONS } from '../same/header.ts';
import { type Phrase, phraseLanguage } from '../same/language.ts';
import { deskAlert, type Origination } from '../translate/desk.ts';
import type { RuleContext } from '../translate/finding.ts';
import type { StationSettings } from '../translate/settings.ts';
import type { AirRunner } from './runner.ts';

export const ONLY_A_TEST: Phrase = {
  en: 'This is only a test. No action is required.',
  es: 'Esto es solo una prueba. No tiene que hacer nada.',
  fr: "Ceci n'est qu'un test. Aucune mesure n'est requise.",
};

export function weeklyTest(station: StationSettings): Origination {
  return {
    event: 'RWT',
    locations: station.areas.slice(0, MAX_LOCATIONS),
    minutes: 15,
    messages: station.languages.map((language) => ({
      language,
      text: ONLY_A_TEST[phraseLanguage(language)],
    })),
  };
}

export interface OriginationContext {
  ruleContext(): RuleContext;
  readonly runner: AirRunner;
  readonly now: () => number;
  /** The operator, or the device whose contact closed. */
  readonly by: string;
  /** Anything more that the log should say of it. */
  readonly note?: string | undefined;
}

/** Null if it is on its way to air, or else why not. */
export function originate(
  origination: Origination,
  { ruleContext, runner, now, by, note }: OriginationContext,
): string | null {
  if (origination.locations.length === 0)
    return 'The station has no areas to send it for. Add them in the settings.';
  const alert = deskAlert(origination, ruleContext(), now());
  const refusal = runner.refusalOf(alert);
  if (refusal) return refusal;
  const id = runner.nextMessageId();
  const source = 'This station';
  const entry = {
    kind: 'received',
    result: 'accepted',
    ...entryAbout({ id, identifier: null, source, alert }),
    text: alert.texts[0]?.text,
    reason: note,
    by,
  } as const;
  const arrival = {
    id,
    identifier: null,
    source,
    trust: TRUST.signed,
    alert,
    lineage: null,
    sentBy: by,
  };
  runner.receive([arrival], [{ type: 'entry', entry }]);
  const { air, waiting } = runner.state;
  const isQueued = air.onAir?.item.id === id || waiting.get(id) !== undefined;
  return isQueued
    ? null
    : 'The same alert was sent less than a minute ago, so this one is a duplicate.';
}
