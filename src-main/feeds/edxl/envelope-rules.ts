// What an EDXL-DE envelope forbids (EAS+ 3.2.1). No signature covers an envelope, so it can keep
// its own messages off the air, and can do nothing else.
import type { Envelope, TargetArea } from '../../cap/edxl.ts';
import { sameWord } from '../../cap/message.ts';
import { collapse, quote } from '../../text/words.ts';
import type { Verdict } from '../../translate/verdict.ts';
import { stateLetters } from '../states.ts';
import { circleExtent, mayTouch, placeExtent, polygonExtent } from './extent.ts';

export interface Recipient {
  readonly country: 'US' | 'CA';
  readonly areas: readonly string[];
  /** Its ID, and whatever else senders call it. */
  readonly addresses: readonly string[];
}

const FOR_AIR = ['Report', 'Update'];
/** These take something back, which the CAP message inside them then does. */
const TAKING_BACK = ['Cancel', 'Error'];
const FOR_THE_PUBLIC = /^(unclassified( and not sensitive)?|public)$/i;
/** ISO 3166-1 counts these as countries. */
const US_TERRITORIES = ['AS', 'GU', 'MP', 'PR', 'VI'];

function isOneOf(words: readonly string[], word: string): boolean {
  return words.some((each) => sameWord(each, word));
}

function notForUse({ status, type, confidentiality }: Envelope): string | null {
  if (!sameWord(status, 'Actual')) {
    return `has the status ${quote(status)}, and only Actual messages go on air`;
  }
  if (!isOneOf([...FOR_AIR, ...TAKING_BACK], type)) {
    return `is of the type ${quote(type)}, which is not for air`;
  }
  const secret = confidentiality.find((each) => !FOR_THE_PUBLIC.test(collapse(each)));
  return secret ? `is marked ${quote(secret)}: it is not meant for the public` : null;
}

/** An area is the union of its parts. One that names nothing leaves nobody out. */
function reaches(target: TargetArea, { country, areas }: Recipient): boolean {
  const states = stateLetters(country, areas);
  const territories = US_TERRITORIES.filter((each) => country === 'US' && states?.includes(each));
  const isOurCountry = (code: string) => isOneOf([country, ...territories], code.slice(0, 2));
  const isOurState = (code: string) => {
    const [, nation = country, state = ''] = /^(?:(\w\w)-)?(\w+)$/.exec(code) ?? [];
    return isOurCountry(nation) && (states === null || state === '' || isOneOf(states, state));
  };
  const places = country === 'US' && areas.length > 0 ? areas.map(placeExtent) : [null];
  const shapes = [...target.circles.map(circleExtent), ...target.polygons.map(polygonExtent)];
  const parts = [
    ...[...target.countries, ...target.locations].map(isOurCountry),
    ...target.subdivisions.map(isOurState),
    ...shapes.map((shape) => places.some((place) => mayTouch(shape, place))),
  ];
  return parts.length === 0 || parts.includes(true);
}

function notForUs({ addresses, targets }: Envelope, recipient: Recipient): string | null {
  if (addresses.some((address) => isOneOf(recipient.addresses, address))) return null;
  if (targets.length > 0) {
    return targets.some((target) => reaches(target, recipient)) ? null : 'targets another area';
  }
  if (!addresses[0]) return null;
  return `is addressed to others, such as ${quote(addresses[0])}, and to no name in this source's edxlAddresses`;
}

/** Without a recipient, as for `translate`, targeting is not looked at. */
export function underEnvelope(
  verdict: Verdict,
  envelope: Envelope,
  recipient: Recipient | null,
): Verdict {
  if (verdict.result === 'rejected') return verdict;
  const ignored = (words: string, lineage: Verdict['lineage']): Verdict => {
    const reason = `Its EDXL-DE envelope ${words}.`;
    return { result: 'ignored', reason, particulars: verdict.particulars, lineage };
  };
  const { lineage } = verdict;
  const unusable = notForUse(envelope);
  if (unusable) {
    const isHarmless = verdict.result === 'ignored' && !lineage?.references.length;
    return isHarmless ? { ...verdict, lineage: null } : ignored(unusable, null);
  }
  if (verdict.result === 'ignored') return verdict;
  if (isOneOf(TAKING_BACK, envelope.type)) {
    const words = `is of the type ${quote(envelope.type)}, which takes a message back and never airs`;
    return ignored(words, lineage && { ...lineage, isFinal: lineage.type !== 'Alert' });
  }
  const obstacle = recipient && notForUs(envelope, recipient);
  return obstacle ? ignored(obstacle, lineage) : verdict;
}
