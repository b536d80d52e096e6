// Whether a message would pass IPAWS's other channels, by the CAP 1.1 IPAWS profile (working
// draft 05): its section 2 and the table in its appendix C. It has no bearing on air.
// The draft is stricter than today's wireless alerts. HazCollect's checks that an identifier is
// unique, and that `senderName` is the sender's log-in, cannot be made here.
import { type CapInfo, type CapMessage, firstValue, sameWord, valuesOf } from '../cap/message.ts';
import { parseCapTime } from '../cap/time.ts';
import { EVENT_CODES, eventName } from '../same/events.ts';
import { baseLanguage } from '../same/language.ts';
import { isOriginator } from '../same/originators.ts';
import { MINUTE_MS } from '../text/durations.ts';
import { quote } from '../text/words.ts';

export interface Conformance {
  readonly meets: boolean;
  readonly failures: readonly { readonly element: string; readonly reason: string }[];
}

export interface OtherChannels {
  readonly cmas: Conformance;
  readonly hazCollect: Conformance;
}

type Rule = readonly [element: string, holds: boolean, reason: string];

const MAX_CMAM_TEXT = 90;

function conformance(rules: readonly Rule[]): Conformance {
  const failures = rules.flatMap(([element, holds, reason]) => (holds ? [] : { element, reason }));
  return { meets: failures.length === 0, failures };
}

function isAmong(value: string, ...words: string[]): boolean {
  return words.some((word) => sameWord(word, value));
}

function oneOf(element: string, value: string, ...words: string[]): Rule {
  const reason = `It is ${value ? quote(value) : 'missing'}, and must be ${words.join(' or ')}.`;
  return [element, isAmong(value, ...words), reason];
}

function sameCodeRule(code: string): Rule {
  return ['eventCode', /^[A-Z]{3}$/.test(code), 'It needs a SAME code of three letters.'];
}

function hasGeocode({ areas }: CapInfo, forms: Readonly<Record<string, RegExp>>): boolean {
  const geocodes = areas.flatMap((area) => area.geocodes);
  return Object.entries(forms).some(([name, form]) =>
    valuesOf(geocodes, name).some((value) => form.test(value)),
  );
}

/** NaN if either time cannot be read. */
function minutesOf({ sent }: CapMessage, { expires }: CapInfo): number {
  const at = (time: string) => parseCapTime(time)?.at ?? Number.NaN;
  return (at(expires) - at(sent)) / MINUTE_MS;
}

function cmasExpiry(message: CapMessage, info: CapInfo, now: number): Rule[] {
  if (!info.expires) return [];
  const expiresAt = parseCapTime(info.expires)?.at;
  if (expiresAt === undefined) return [['expires', false, 'It needs a time with its zone.']];
  return [
    ['expires', expiresAt > now, 'It has passed.'],
    ['expires', !(minutesOf(message, info) > 24 * 60), 'It is over 24 hours after the sent time.'],
  ];
}

function cmasInfoRules(message: CapMessage, now: number): Rule[] {
  const english = message.infos.find(({ language }) => baseLanguage(language) === 'en');
  const info = english ?? message.infos[0];
  if (!info) return [['info', sameWord(message.msgType, 'Cancel'), 'It is missing.']];
  const code = firstValue(info.eventCodes, 'SAME');
  const { length } = [...firstValue(info.parameters, 'CMAMtext')];
  return [
    ['language', english !== undefined, 'It has no info block in English.'],
    ['responseType', !isAmong('Assess', ...info.responseTypes), 'It may not be Assess.'],
    oneOf('urgency', info.urgency, 'Immediate', 'Expected'),
    oneOf('severity', info.severity, 'Extreme', 'Severe'),
    oneOf('certainty', info.certainty, 'Observed', 'Likely'),
    sameCodeRule(code),
    ['eventCode', !isAmong(code, 'NIC', 'EAT'), `The gateway ignores ${code}.`],
    ...cmasExpiry(message, info, now),
    [
      'parameter',
      length <= MAX_CMAM_TEXT,
      `CMAMtext has ${length} characters, and may have ${MAX_CMAM_TEXT}.`,
    ],
    [
      'geocode',
      hasGeocode(info, { SAME: /^\d{6}$/, FIPS6: /^\d{6}$/, fips: /^\d{5}$/, state: /^\w\w$/ }),
      'It names no county or state by its code.',
    ],
  ];
}

function cmas(message: CapMessage, now: number): Rule[] {
  return [
    ['sent', parseCapTime(message.sent) !== null, 'It needs a time with its zone.'],
    ['status', !sameWord(message.status, 'Draft'), 'It may not be Draft.'],
    ['msgType', !sameWord(message.msgType, 'Ack'), 'It may not be Ack.'],
    oneOf('scope', message.scope, 'Public'),
    ['restriction', !message.restriction, 'It may not be present.'],
    ['addresses', !message.addresses, 'It may not be present.'],
    ...cmasInfoRules(message, now),
  ];
}

function isEasInterval(minutes: number): boolean {
  return minutes > 0 && minutes <= 360 && minutes % (minutes <= 120 ? 15 : 30) === 0;
}

function hazCollectInfoRules(message: CapMessage, info: CapInfo): Rule[] {
  const code = firstValue(info.eventCodes, 'SAME');
  const name = EVENT_CODES.includes(code) ? eventName(code) : null;
  return [
    oneOf('language', info.language, 'en-US', 'sp-US'),
    name ? oneOf('event', info.event, name) : ['event', info.event !== '', 'It is missing.'],
    sameCodeRule(code),
    [
      'expires',
      isEasInterval(minutesOf(message, info)),
      'It must follow the sent time by quarter hours up to 2 hours, or half hours up to 6.',
    ],
    ['senderName', info.senderName !== '', 'It is missing.'],
    [
      'parameter',
      isOriginator(firstValue(info.parameters, 'EAS-ORG')),
      'It needs EAS-ORG, with a SAME originator code.',
    ],
    [
      'geocode',
      hasGeocode(info, { fips: /^\d{5}$/, state: /^[A-Z]{2}$/i, zone: /./ }),
      'It needs one named fips (five digits), state (two letters) or zone.',
    ],
  ];
}

function hazCollect(message: CapMessage): Rule[] {
  const { infos } = message;
  return [
    ['identifier', message.identifier !== '', 'It is missing.'],
    ['source', message.source !== '', "It needs the sender's name or initials."],
    oneOf('scope', message.scope, 'Public'),
    ['info', infos.length === 1, `There must be one, and there are ${infos.length}.`],
    ...(infos[0] ? hazCollectInfoRules(message, infos[0]) : []),
  ];
}

export function otherChannels(message: CapMessage, now: number | 'sent'): OtherChannels {
  const at = now === 'sent' ? (parseCapTime(message.sent)?.at ?? 0) : now;
  return { cmas: conformance(cmas(message, at)), hazCollect: conformance(hazCollect(message)) };
}

/** The same without the reasons, which is small enough for every entry of the log. */
export function failingElements(message: CapMessage, now: number | 'sent') {
  const { cmas, hazCollect } = otherChannels(message, now);
  const names = ({ failures }: Conformance) => [...new Set(failures.map(({ element }) => element))];
  return { cmas: names(cmas), hazCollect: names(hazCollect) };
}
