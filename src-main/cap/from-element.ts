// An <alert> element to a typed message. Schema validity is not demanded, because real senders
// put elements out of order, leave them empty and pad them.
import { childrenNamed, childText, childTexts, type Element, textOf } from './element.ts';
import type {
  CapArea,
  CapInfo,
  CapMessage,
  CapResource,
  CapVersion,
  NamedValue,
} from './message.ts';

/** CAP 1.0 writes a pair as `name=value`. */
function namedValue(pair: Element): NamedValue {
  const name = childText(pair, 'valueName');
  if (name) return { name, value: childText(pair, 'value') };
  const text = textOf(pair);
  const equals = text.indexOf('=');
  if (equals < 0) return { name: '', value: text };
  return { name: text.slice(0, equals).trim(), value: text.slice(equals + 1).trim() };
}

function resource(element: Element): CapResource {
  return {
    resourceDesc: childText(element, 'resourceDesc'),
    mimeType: childText(element, 'mimeType'),
    size: childText(element, 'size'),
    uri: childText(element, 'uri'),
    derefUri: childText(element, 'derefUri'),
    digest: childText(element, 'digest'),
  };
}

function area(element: Element): CapArea {
  return {
    areaDesc: childText(element, 'areaDesc'),
    polygons: childTexts(element, 'polygon'),
    circles: childTexts(element, 'circle'),
    geocodes: childrenNamed(element, 'geocode').map(namedValue),
    altitude: childText(element, 'altitude'),
    ceiling: childText(element, 'ceiling'),
  };
}

function info(element: Element): CapInfo {
  return {
    language: childText(element, 'language') || 'en-US',
    categories: childTexts(element, 'category'),
    event: childText(element, 'event'),
    responseTypes: childTexts(element, 'responseType'),
    urgency: childText(element, 'urgency'),
    severity: childText(element, 'severity'),
    certainty: childText(element, 'certainty'),
    audience: childText(element, 'audience'),
    eventCodes: childrenNamed(element, 'eventCode').map(namedValue),
    effective: childText(element, 'effective'),
    onset: childText(element, 'onset'),
    expires: childText(element, 'expires'),
    senderName: childText(element, 'senderName'),
    headline: childText(element, 'headline'),
    description: childText(element, 'description'),
    instruction: childText(element, 'instruction'),
    web: childText(element, 'web'),
    contact: childText(element, 'contact'),
    parameters: childrenNamed(element, 'parameter').map(namedValue),
    resources: childrenNamed(element, 'resource').map(resource),
    areas: childrenNamed(element, 'area').map(area),
  };
}

export function messageFromElement(alert: Element, version: CapVersion): CapMessage {
  return {
    version,
    identifier: childText(alert, 'identifier'),
    sender: childText(alert, 'sender'),
    sent: childText(alert, 'sent'),
    status: childText(alert, 'status'),
    msgType: childText(alert, 'msgType'),
    source: childText(alert, 'source'),
    scope: childText(alert, 'scope'),
    restriction: childText(alert, 'restriction'),
    addresses: childText(alert, 'addresses'),
    codes: childTexts(alert, 'code'),
    note: childText(alert, 'note'),
    references: childText(alert, 'references'),
    incidents: childText(alert, 'incidents'),
    infos: childrenNamed(alert, 'info').map(info),
  };
}
