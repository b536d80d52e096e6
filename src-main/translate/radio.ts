// The rule book for a header heard off the air, or reported by an ENDEC: 47 CFR 11.33(a)(10).
import { eventName } from '../same/events.ts';
import { issuedAt, type SameHeader, stationField } from '../same/header.ts';
import { baseLanguage, phraseLanguage } from '../same/language.ts';
import {
  type Alert,
  type AudioPlan,
  CODES_ONLY,
  type Hold,
  type LocalText,
  type Recording,
} from './alert.ts';
import { type Finding, ignored, type RuleContext } from './finding.ts';
import { factsOf } from './header-facts.ts';
import { periodOf } from './header-period.ts';
import { plainLineage } from './lineage.ts';
import { nationalTestText, requiredSentence } from './required-sentence.ts';
import { dutyOf } from './us.ts';
import type { Verdict } from './verdict.ts';

const RECOVERED: Hold = {
  kind: 'recovered',
  reason:
    'No two of its bursts matched, so its header was pieced together. Listen before you send it.',
};
const INSIDE: Hold = {
  kind: 'inside',
  reason:
    "Its header was heard inside another message's audio, and may be a recording. " +
    'Listen before you send it.',
};
const OWN_ID: Hold = {
  kind: 'own-id',
  reason: "It carries this station's ID, but Tocsin has not just sent it. Find out who did.",
};

export interface HeardHeader {
  readonly header: SameHeader;
  readonly quality: 'matched' | 'recovered';
  /** The voice that came with it. Without one, the required sentence is spoken. */
  readonly recording: Recording | null;
  /** It came in the middle of another message. */
  readonly isInside?: boolean | undefined;
}

/** Encoders differ in how they pad an ID. */
export function hasStationId(header: SameHeader, stationId: string): boolean {
  return stationField(header.station).trim() === stationField(stationId).trim();
}

export function textsOf(header: SameHeader, sentAt: number, ruleContext: RuleContext): LocalText[] {
  const { timeZone, importedPlaces } = ruleContext;
  const context = { near: sentAt, timeZone: timeZone ?? 0, importedPlaces };
  const languages = (ruleContext.languages ?? []).filter(
    (tag, index, all) =>
      all.findIndex((other) => baseLanguage(other) === phraseLanguage(tag)) === index,
  );
  return (languages.length > 0 ? languages : ['en-US']).map((language) => ({
    language,
    text:
      nationalTestText(header, phraseLanguage(language), context) ??
      requiredSentence(header, phraseLanguage(language), context),
  }));
}

function planOf(
  { header, recording }: HeardHeader,
  texts: readonly LocalText[],
  ruleContext: RuleContext,
): AudioPlan {
  if (header.event === 'RWT' && !ruleContext.weeklyTestVoice) {
    return CODES_ONLY;
  }
  return {
    attention: 'two-tone',
    voices: [{ language: texts[0]?.language ?? 'en-US', recording, speech: texts }],
    fallback: null,
    unlimited: header.event === 'EAN',
  };
}

function find(heard: HeardHeader, ruleContext: RuleContext, now: number): Finding {
  const period = periodOf(heard.header, now);
  if ('result' in period) return period;
  if (ruleContext.country === 'CA') {
    return ignored(
      'A station in Canada sends no SAME and has no SAME locations, so it is only logged.',
    );
  }
  const header = { ...heard.header, station: stationField(ruleContext.stationId) };
  const { event } = header;
  const holds = [
    hasStationId(heard.header, ruleContext.stationId) && OWN_ID,
    heard.isInside && INSIDE,
    heard.quality === 'recovered' && RECOVERED,
  ];
  const texts = textsOf(header, period.sentAt, ruleContext);
  const alert: Alert = {
    origin: 'radio',
    capKey: null,
    ...factsOf(header, ruleContext),
    ...period,
    duty: dutyOf(event, false),
    holds: holds.flatMap((hold) => hold || []),
    texts,
    audio: planOf(heard, texts, ruleContext),
  };
  return { result: 'accepted', alert };
}

/** The alert carries the same header under our station ID. `now` gives the header its year. */
export function judgeRadio(heard: HeardHeader, ruleContext: RuleContext, now: number): Verdict {
  const { header } = heard;
  const sentAt = issuedAt(header, now);
  const finding = find(heard, ruleContext, now);
  return {
    ...finding,
    particulars: {
      identifier: null,
      sender: header.station.trim(),
      sent: sentAt === null ? null : new Date(sentAt).toISOString(),
      event: header.event,
      headline: eventName(header.event),
      ruleBook: null,
      senderStationId: null,
    },
    lineage: finding.result === 'accepted' ? plainLineage(finding.alert) : null,
  };
}
