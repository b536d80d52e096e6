// A Canadian thread, which follows the storm: one message ends it here and warns of it there.
import { MINUTE, SECOND } from '../time.ts';
import { capMessage, referencesTo, TOWNS } from './message.ts';

function sequelTo(random, last) {
  const places = random.some(TOWNS);
  const left = last.places.filter((place) => !places.includes(place));
  return random.pick([
    {},
    { isMinor: true },
    { isMinor: true },
    { isMinor: true, places: [...new Set([...last.places, random.pick(TOWNS)])] },
    { isMinor: true, severity: Math.min(3, last.severity + 1) },
    { isImmediate: true },
    { places, ended: left },
    { places, ended: left, isMinor: true },
    { places: [], ended: last.places, isImmediate: random.chance(0.1) },
    { type: 'Cancel' },
  ]);
}

export function canadianAlert(random, name, sentAt) {
  const messages = [
    capMessage({
      name: `${name}1`,
      isCanadian: true,
      event: random.pick(['tornado', 'thunderstorm']),
      places: random.some(TOWNS),
      sentAt,
      expiresAt: sentAt + random.pick([20, 60]) * MINUTE,
      isImmediate: random.chance(0.25),
      hasAudio: random.chance(0.15),
    }),
  ];
  for (let sequels = random.below(5); sequels > 0; sequels--) {
    const last = messages.at(-1);
    if (last.places.length === 0 || last.type === 'Cancel') break;
    const at = last.sentAt + random.pick([20, 70, 130, 400]) * SECOND;
    messages.push({
      ...last,
      name: `${name}${messages.length + 1}`,
      type: 'Update',
      references: referencesTo(random.pick([messages, [last]])),
      sentAt: at,
      expiresAt: at + random.pick([20, 60]) * MINUTE,
      ended: [],
      endsBy: random.pick(['AllClear', 'Past']),
      isMinor: false,
      ...sequelTo(random, last),
    });
  }
  return messages;
}
