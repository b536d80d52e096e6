// An NWS warning over several counties, and its follow-ups county by county.
import { MINUTE, SECOND } from '../time.ts';
import { COUNTIES, capMessage, referencesTo } from './message.ts';

const HAZARDS = [
  { event: 'TOR', statement: 'SVS', code: 'TO.W' },
  { event: 'TOR', statement: 'SVS', code: 'TO.W' },
  { event: 'SVR', statement: 'SVS', code: 'SV.W' },
  { event: 'FFW', statement: 'FFS', code: 'FF.W' },
  { event: 'FFA', statement: 'FFA', code: 'FA.A' },
];

/** What an office says next: one segment, or two that are sent together. */
function segmentsFor(random, warned) {
  const part = random.some(warned);
  const rest = warned.filter((place) => !part.includes(place));
  const others = COUNTIES.filter((place) => !warned.includes(place));
  const segments = random.pick([
    [['CON', warned]],
    [['CON', warned]],
    [['CON', warned]],
    [['CON', part]],
    [
      ['CON', part],
      ['CON', rest],
    ],
    [
      ['CAN', part],
      ['CON', rest],
    ],
    [[random.pick(['CAN', 'CAN', 'EXP', 'UPG']), part]],
    [[random.pick(['CAN', 'EXP']), warned]],
    [['EXT', warned]],
    [[random.pick(['EXA', 'CON']), [...others.slice(0, 1), ...(random.chance(0.5) ? warned : [])]]],
  ]);
  return segments.filter(([, places]) => places.length > 0);
}

export function weatherWarning(random, name, sentAt) {
  const { event, statement, code } = random.pick(HAZARDS);
  const hazard = `KOUN.${code}.${String(name.charCodeAt(0)).padStart(4, '0')}`;
  let warned = random.shuffled(COUNTIES).slice(0, 2 + random.below(3));
  let latest = capMessage({
    name: `${name}1`,
    originator: 'WXR',
    event,
    vtec: { action: 'NEW', hazard },
    places: warned,
    sentAt,
    expiresAt: sentAt + random.pick([12, 30, 45, 60]) * MINUTE,
    blocksEas: random.chance(0.4),
  });
  const messages = [latest];
  for (let rounds = random.below(5); rounds > 0 && warned.length > 0; rounds--) {
    const earlier = [...messages];
    const rises = random.chance(0.25) && random.pick(['threat', 'threat', 'severity']);
    latest = {
      ...latest,
      sentAt: latest.sentAt + random.pick([20, 70, 130, 240, 420]) * SECOND,
      ...(rises && { [rises]: Math.min(3, latest[rises] + 1) }),
    };
    if (latest.sentAt >= latest.expiresAt) break;
    for (const [action, places] of segmentsFor(random, warned)) {
      const ends = ['CAN', 'EXP', 'UPG'].includes(action);
      if (action === 'EXT') latest = { ...latest, expiresAt: latest.expiresAt + 15 * MINUTE };
      const type = random.pick(['Update', 'Update', 'Update', 'Alert', ends ? 'Cancel' : 'Update']);
      const named = random.pick([earlier, earlier, earlier.slice(-1), earlier.slice(0, 1)]);
      const hasOwnCode = ['EXT', 'EXA'].includes(action) || random.chance(0.25);
      messages.push({
        ...latest,
        name: `${name}${messages.length + 1}`,
        type,
        references: type === 'Alert' ? [] : referencesTo(named),
        event: random.chance(0.05) ? null : hasOwnCode ? event : statement,
        vtec: { action, hazard },
        places: ends ? [] : places,
        ended: ends ? places : [],
        blocksEas: latest.blocksEas || random.chance(0.1),
      });
      warned = ends
        ? warned.filter((place) => !places.includes(place))
        : [...new Set([...warned, ...places])];
    }
  }
  return messages;
}
