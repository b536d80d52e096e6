// Incidents in the words of the log and the reports.
import { eventName } from '../../same/events.ts';
import { MINUTE_MS } from '../../text/durations.ts';
import { collapse } from '../../text/words.ts';
import { localWords } from '../calendar.ts';
import type { Incident } from './incidents.ts';

export const INCIDENT_NAMES: Readonly<Record<Incident['kind'], string>> = {
  down: 'Station down',
  'not-aired': 'Did not air',
  elsewhere: 'For another area',
  doubtful: 'Doubtful airing',
  'wrong-hour': 'Outside its hours',
  unread: 'Heard, not read',
  'not-ours': 'Not sent by Tocsin',
  'false-alert': 'False alert',
  waiver: 'Accepted shortcoming',
};

const ANSWERS: Readonly<Record<string, string>> = {
  confirmed: 'Confirmed as aired',
  acknowledged: 'Seen, and not confirmed,',
  resent: 'Sent again',
  reported: 'Marked as reported to the FCC',
};

const HOURS = 'They are 8:30 to sunset in odd months, and sunset to 8:30 in even ones.';

export function lengthWords(milliseconds: number): string {
  if (milliseconds < 2 * MINUTE_MS) return `${Math.round(milliseconds / 1000)} s`;
  const minutes = Math.round(milliseconds / MINUTE_MS);
  return minutes < 120 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function answerWords(answer: NonNullable<Incident['answer']>, zone: string): string {
  const { result = '', by, at, text } = answer;
  return `${ANSWERS[result] ?? result} by ${by}, ${localWords(at, zone)}${text ? `: ${text}` : '.'}`;
}

function sentencesOf(incident: Incident, zone: string): (string | false | undefined)[] {
  const { kind, at, until, reason, source, by, text, answer, event = '' } = incident;
  const when = localWords(at, zone);
  const name = incident.title ?? eventName(event);
  const said = answer && answerWords(answer, zone);
  switch (kind) {
    case 'down': {
      const end = until
        ? `to ${localWords(until, zone)} (${lengthWords(until - at)})`
        : 'and not started since';
      return [`From ${when} ${end}.`, reason, 'The log cannot tell what came meanwhile.'];
    }
    case 'not-aired':
    case 'elsewhere': {
      const known = incident.identifier ?? incident.header;
      const came = `${eventName(event)} (${event}) from ${source}, received ${when}.`;
      return [came, reason, by && `By ${by}.`, known && `[${known}]`];
    }
    case 'doubtful':
      return [`${name}, ${when}.`, reason, said, text ?? (!said && 'Nobody has answered for it.')];
    case 'wrong-hour': {
      const whose = 'A station must relay it within 60 minutes, at whatever hour it comes.';
      return [`${name}, ${when}.`, reason, HOURS, incident.how === 'relayed' && whose];
    }
    case 'unread':
      return [`${source}, ${when}.`, reason, text && `[${text}]`];
    case 'not-ours':
      return [`${name}, heard by ${source}, ${when}.`, reason, `[${incident.header}]`];
    case 'false-alert':
      return [
        `${name}, found to be false by ${by}, ${when}.`,
        incident.cause ? `Cause: ${incident.cause}` : 'No cause has been entered.',
        text,
        said ?? 'Not marked as reported to the FCC.',
      ];
    case 'waiver':
      return [
        reason,
        `Accepted by ${by}, ${when}: ${text}`,
        until ? `(Until ${localWords(until, zone)}.)` : false,
      ];
  }
}

export function incidentWords(incident: Incident, zone: string): string {
  return collapse(sentencesOf(incident, zone).filter(Boolean).join(' '));
}
