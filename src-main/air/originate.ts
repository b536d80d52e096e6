// Puts an alert of the station's own into the queue, already sent.
import { OWN_SOURCE } from '../log/views.ts';
import { TRUST } from '../queue/message.ts';
import { entryAbout } from '../queue/step.ts';
import { copyName, MAX_LOCATIONS } from '../same/header.ts';
import { type Phrase, phraseLanguage } from '../same/language.ts';
import { MINUTE_MS } from '../text/durations.ts';
import type { Alert } from '../translate/alert.ts';
import { deskAlert, isCorrection, type Origination } from '../translate/desk.ts';
import type { RuleContext } from '../translate/finding.ts';
import type { StationSettings } from '../translate/settings.ts';
import type { AirRunner } from './runner.ts';

/** Decoders take a header that is dated up to 15 minutes ahead: 47 CFR 11.33(a)(10). */
const MAX_MINUTES_AHEAD = 10;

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

/**
 * What would be sent now. A correction must not share its header with another alert, or every
 * decoder drops the later one as a duplicate, so that one is dated the next minute that is free.
 */
export function ownAlert(
  origination: Origination,
  { ruleContext, runner, now }: OriginationContext,
): Alert {
  const at = now();
  for (let ahead = 0; ; ahead++) {
    const alert = deskAlert(origination, ruleContext(), at, at + ahead * MINUTE_MS);
    const namesakes = alert.header ? runner.state.facts.named(copyName(alert.header)) : [];
    const isTaken = namesakes.some(
      (other) => isCorrection(alert) || (other.alert && isCorrection(other.alert)),
    );
    if (!isTaken || ahead === MAX_MINUTES_AHEAD) return alert;
  }
}

/** Why it cannot be sent from this station; null if it can. */
export function refusalToSend(alert: Alert, runner: AirRunner): string | null {
  return alert.places.codes.length === 0
    ? 'The station has no areas to send it for. Add them in the settings.'
    : runner.refusalOf(alert);
}

/** Null if it is in the queue, or else why not. */
export function originate(origination: Origination, context: OriginationContext): string | null {
  const { runner, by, note } = context;
  const alert = ownAlert(origination, context);
  const refusal = refusalToSend(alert, runner);
  if (refusal) return refusal;
  const id = runner.nextMessageId();
  const source = OWN_SOURCE;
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
