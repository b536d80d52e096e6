// Turns a plain description into CAP or a header, and has the real rule books judge that.
import { endecAlert } from '../../../src-main/translate/endec.ts';
import { judgeRadio } from '../../../src-main/translate/radio.ts';
import { CANADIAN, capTime, RULE_CONTEXT, verdictOn } from '../../support/cap.ts';
import { MINUTE } from './time.ts';

const SEVERITIES = ['Minor', 'Moderate', 'Severe', 'Extreme'];
const THREATS = [null, 'CONSIDERABLE', 'DESTRUCTIVE', 'CATASTROPHIC'];
const AUDIO = { mimeType: 'audio/x-ipaws-audio-mp3', uri: 'http://127.0.0.1/voice.mp3' };

const digits = (number, count) => String(number).padStart(count, '0');
const vtecTime = (time) => `${new Date(time).toISOString().replace(/[-:]/g, '').slice(2, 13)}Z`;

function parametersOf(message) {
  const { vtec, sentAt, expiresAt, threat } = message;
  const period = `${vtecTime(vtec?.action === 'NEW' ? sentAt : 0)}-${vtecTime(expiresAt)}`;
  return [
    vtec && ['VTEC', `/O.${vtec.action}.${vtec.hazard}.${period.replace(/^700101/, '000000')}/`],
    message.blocksEas && ['BLOCKCHANNEL', 'NWEM'],
    message.blocksEas && ['BLOCKCHANNEL', 'EAS'],
    threat > 0 && ['tornadoDamageThreat', THREATS[threat]],
    message.isMustCarry && ['EAS-Must-Carry', 'True'],
    message.isMinor && ['profile:CAP-CP:0.4:MinorChange', 'text'],
    message.isImmediate && ['layer:SOREM:1.0:Broadcast_Immediately', 'Yes'],
  ].filter(Boolean);
}

function capFields(message) {
  const { places, laterPlaces, ended, endsBy, event, isCanadian } = message;
  const resourceDesc = isCanadian ? 'Broadcast Audio' : 'EAS Broadcast Content';
  const references = message.references.map(
    ({ sender, name, sentAt }) => `${sender},${name},${capTime(sentAt)}`,
  );
  return {
    identifier: message.name,
    sender: message.sender,
    sent: capTime(message.sentAt),
    status: message.status,
    scope: message.isMalformed ? null : 'Public',
    msgType: message.type,
    references: references.join(' ') || null,
    originator: message.originator,
    event,
    urgency: message.urgency,
    severity: SEVERITIES[message.severity],
    expires: capTime(message.expiresAt),
    parameters: parametersOf(message),
    resources: message.hasAudio ? [{ resourceDesc, ...AUDIO }] : [],
    ...(isCanadian && { ...CANADIAN, eventCodes: [['profile:CAP-CP:Event:0.4', event]] }),
    infos: [
      ended.length > 0 && {
        areas: [ended],
        ...(endsBy === 'AllClear' && { responseType: 'AllClear' }),
        ...(endsBy === 'Past' && { urgency: 'Past' }),
      },
      places.length > 0 && { areas: [places, laterPlaces].filter(({ length }) => length > 0) },
    ].filter(Boolean),
  };
}

function headerFor({ originator, event, places, sentAt, expiresAt }) {
  const minutes = (expiresAt - sentAt) / MINUTE;
  const date = new Date(sentAt);
  const day = Math.floor((sentAt - Date.UTC(date.getUTCFullYear(), 0, 0)) / (1440 * MINUTE));
  return {
    originator,
    event,
    locations: places,
    duration: digits(Math.floor(minutes / 60), 2) + digits(minutes % 60, 2),
    issued: digits(day, 3) + digits(date.getUTCHours(), 2) + digits(date.getUTCMinutes(), 2),
    station: 'KOUN/NWS',
  };
}

export function verdictFor(message, { country, areas, blockingSources }, now) {
  const ignoreBlockChannel = !blockingSources.includes(message.source);
  const ruleContext = { ...RULE_CONTEXT, now, country, areas, ignoreBlockChannel };
  if (message.form === 'cap') return verdictOn(capFields(message), ruleContext);
  const heard = {
    header: headerFor(message),
    quality: message.isDoubtful ? 'recovered' : 'matched',
    recording: { kind: 'relay', path: 'voice.wav' },
  };
  return judgeRadio(heard, ruleContext, now);
}

export function unitAlert(header, now) {
  return endecAlert({ header, text: header ? null : 'The words of the unit.' }, RULE_CONTEXT, now);
}

export function unitHeader(message) {
  return message && headerFor(message);
}
