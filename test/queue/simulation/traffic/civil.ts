// What emergency managers send: alerts with Updates, corrections and Cancels, and tests.
import { MINUTE, SECOND } from '../time.ts';
import { COUNTIES, capMessage, referencesTo } from './message.ts';

const EVENTS = ['EVI', 'EVI', 'CAE', 'CEM', 'CEM', 'SPW', 'LAE'];

/** How the next message differs from the last version. */
function sequelTo(random, last, sentAt) {
  const allOver = { places: [], laterPlaces: [], ended: random.pick([last.places, COUNTIES]) };
  return random.pick([
    {},
    {},
    { places: random.some(COUNTIES), laterPlaces: [] },
    { severity: Math.min(3, last.severity + 1) },
    { event: random.pick(EVENTS) },
    { blocksEas: true, isAside: true },
    { blocksEas: true, isAside: true, event: random.pick(EVENTS) },
    { blocksEas: true, isAside: true, event: random.pick(EVENTS) },
    { event: null, isAside: true },
    { type: 'Cancel', isAside: true },
    { type: 'Cancel', isAside: true, blocksEas: random.chance(0.5) },
    { ...allOver, isAside: true, endsBy: random.pick(['AllClear', 'Past']) },
    { ...allOver, isAside: true, endsBy: 'expiry', expiresAt: sentAt },
    { places: [], ended: random.some(last.places), isAside: true, endsBy: 'AllClear' },
  ]);
}

/** An original and its sequels. One that is `isAside` is not what the next is written from. */
function thread(random, original, sequels) {
  const messages = [original];
  let last = original;
  for (let { sentAt } = original; sequels > 0; sequels--) {
    sentAt += random.pick([0, 15, 70, 130, 300]) * SECOND;
    const { isAside, ...changes } = sequelTo(random, last, sentAt);
    const message = {
      ...last,
      name: `${original.name[0]}${messages.length + 1}`,
      type: 'Update',
      references: referencesTo(random.pick([messages, [last], [last], [original]])),
      sentAt,
      expiresAt: random.pick([Math.max(last.expiresAt, sentAt + MINUTE), sentAt + 30 * MINUTE]),
      ...changes,
      ...(changes.ended && { laterPlaces: [] }),
    };
    const flaw = random.chance(0.08) && random.pick([{ status: 'Test' }, { isMalformed: true }]);
    messages.push({ ...message, ...flaw });
    if (!isAside && !flaw) last = message;
  }
  return messages;
}

export function civilAlert(random, name, sentAt) {
  const places = random.some(COUNTIES);
  const original = capMessage({
    name: `${name}1`,
    sender: 'county@tocsin.example',
    status: random.chance(0.05) ? random.pick(['Test', 'Exercise', 'Draft']) : 'Actual',
    originator: 'CIV',
    event: random.pick(EVENTS),
    urgency: random.pick(['Immediate', 'Expected']),
    places,
    laterPlaces: random.chance(0.08) ? COUNTIES.filter((place) => !places.includes(place)) : [],
    sentAt,
    expiresAt: sentAt + random.pick([8, 30, 60, 120]) * MINUTE,
    blocksEas: random.chance(0.1),
    hasAudio: random.chance(0.3),
    isMustCarry: random.chance(0.08),
  });
  const twins = random.chance(0.2) ? [{ ...original, name: `${name}-twin` }] : [];
  return [...thread(random, original, random.below(4)), ...twins];
}

/** An originator may press Send more than once. */
export function requiredTest(random, name, sentAt) {
  const event = random.pick(['RMT', 'RMT', 'RWT']);
  const life = random.pick([15, 60, 120]) * MINUTE;
  const [first, ...repeats] = [0, 20, 71, 600].slice(0, 1 + random.below(4)).map((seconds, index) =>
    capMessage({
      name: index === 0 ? `${name}1` : `${name}-again${index}`,
      originator: 'CIV',
      event,
      places: ['040000'],
      sentAt: sentAt + seconds * SECOND,
      expiresAt: sentAt + seconds * SECOND + life,
    }),
  );
  const later = { type: random.pick(['Update', 'Cancel']), sentAt: sentAt + 2 * MINUTE };
  const sequel = { ...first, ...later, name: `${name}2`, references: referencesTo([first]) };
  return [first, ...(random.chance(0.25) ? [sequel] : repeats)];
}

export function nationalMessage(random, name, sentAt) {
  const first = capMessage({
    name: `${name}1`,
    originator: 'PEP',
    event: random.pick(['EAN', 'EAN', 'NPT']),
    places: ['000000'],
    sentAt,
    expiresAt: sentAt + 30 * MINUTE,
  });
  const type = random.pick(['Alert', 'Update', 'Cancel']);
  const references = type === 'Alert' ? [] : referencesTo([first]);
  const sequel = { ...first, name: `${name}2`, type, references, sentAt: sentAt + 90 * SECOND };
  return random.chance(0.4) ? [first, sequel] : [first];
}
