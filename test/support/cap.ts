// CAP messages for tests, written as text so that they pass through the real reader.
import { readCapDocument } from '../../src-main/cap/read.ts';
import { judge } from '../../src-main/translate/judge.ts';

export const SENT = '2013-05-20T14:56:00-05:00';
export const MINUTE = 60_000;

const escapeText = (text) => String(text).replaceAll('&', '&amp;').replaceAll('<', '&lt;');

function element(name, value) {
  return value === undefined || value === null ? '' : `<${name}>${escapeText(value)}</${name}>\n`;
}

function pairs(name, list) {
  return list
    .map(
      ([key, value]) =>
        `<${name}>${element('valueName', key)}${element('value', value)}</${name}>\n`,
    )
    .join('');
}

function area(codes, scheme) {
  return `<area>${element('areaDesc', 'Test area')}${pairs(
    'geocode',
    codes.map((code) => [scheme, code]),
  )}</area>\n`;
}

export function capTime(time) {
  return new Date(time).toISOString().replace(/\.\d+Z$/, '-00:00');
}

function info(fields, sent) {
  const {
    event = 'TOR',
    eventCodes = event === null ? [] : [['SAME', event]],
    originator = 'WXR',
    expires = capTime((Date.parse(sent) || 0) + 30 * MINUTE),
    description = 'Take cover.',
    locations = ['040109'],
    areas = [locations],
    scheme = 'SAME',
    parameters = [],
    resources = [],
  } = fields;
  const resource = (each) =>
    Object.entries(each)
      .map(([name, value]) => element(name, value))
      .join('');
  return [
    '<info>\n',
    element('language', fields.language),
    element('category', 'Met'),
    element('event', fields.eventName ?? 'Test event'),
    element('responseType', fields.responseType),
    element('urgency', fields.urgency ?? 'Immediate'),
    element('severity', fields.severity ?? 'Extreme'),
    element('certainty', 'Observed'),
    pairs('eventCode', eventCodes),
    element('effective', fields.effective),
    element('expires', expires),
    element('senderName', fields.senderName),
    element('description', description),
    element('instruction', fields.instruction),
    pairs('parameter', [...(originator === null ? [] : [['EAS-ORG', originator]]), ...parameters]),
    ...resources.map((each) => `<resource>${resource(each)}</resource>\n`),
    ...areas.map((codes) => area(codes, scheme)),
    '</info>\n',
  ].join('');
}

/** A tornado warning, but for `fields`. Null leaves an element out; `infos` makes several blocks. */
export function capXml(fields = {}) {
  const { identifier = 'test-1', sender = 'tests@tocsin.example', sent = SENT } = fields;
  const { status = 'Actual', msgType = 'Alert', scope = 'Public', codes = ['IPAWSv1.0'] } = fields;
  return [
    `<alert xmlns="urn:oasis:names:tc:emergency:cap:${fields.version ?? '1.2'}">\n`,
    element('identifier', identifier),
    element('sender', sender),
    element('sent', sent),
    element('status', status),
    element('msgType', msgType),
    element('scope', scope),
    ...codes.map((code) => element('code', code)),
    element('references', fields.references),
    ...(fields.infos ?? [{}]).map((each) => info({ ...fields, ...each }, sent)),
    '</alert>\n',
  ].join('');
}

/** The same, sent just now. */
export function freshXml(fields = {}) {
  return capXml({ sent: capTime(Date.now()), ...fields });
}

export const CANADIAN = {
  codes: ['profile:CAP-CP:0.4'],
  language: 'en-CA',
  eventCodes: [['profile:CAP-CP:Event:0.4', 'tornado']],
  originator: null,
  scheme: 'profile:CAP-CP:Location:0.3',
  locations: ['3537001'],
};

export const RULE_CONTEXT = {
  now: 'sent',
  stationId: 'KXYZ/FM',
  country: 'US',
  areas: [],
  languages: null,
  timeZone: null,
  weeklyTestVoice: false,
  airCancels: false,
  ignoreBlockChannel: false,
};

export function verdictOn(fields = {}, ruleContext = {}) {
  const [reading] = readCapDocument(Buffer.from(capXml(fields))).readings;
  return judge(reading, { ...RULE_CONTEXT, ...ruleContext });
}
